/* gwctl check, build and test. */
#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/compiler/envelope.h"
#include "editor/model/module.h"
#include "editor/target/sim/scenario.h"
#include "runtime/engine/names.h"
#include "runtime/host/image-needs.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>
#include <stdio.h>

/* Goes on after a project that cannot be read, as after one with errors. */
static GwProgram *compile_one_of_many(const char *path)
{
    g_autoptr(GError) error = NULL;
    GwProgram *program = gw_cli_compile(path, 0, NULL, &error);

    if (error)
        fprintf(stderr, "gwctl: %s\n", error->message);
    return program;
}

/* On its own, as its scenarios run it. */
static GwProgram *compile_module(const GwProject *project, unsigned index, const char *path)
{
    g_autoptr(GwProject) view = gw_module_view(project, gw_project_module_at(project, index));
    g_autoptr(GwProgram) program = gw_compile(view, 0);
    g_autofree char *problems = gw_diagnostics_format(program->diagnostics, path);

    fputs(problems, stderr);
    return program->image ? g_steal_pointer(&program) : NULL;
}

static bool check_modules(const GwProject *project, const char *path)
{
    bool sound = true;

    for (unsigned i = 0; i < project->modules->len; i++) {
        g_autoptr(GwProgram) program = compile_module(project, i, path);
        sound &= program != NULL;
    }
    return sound;
}

/* Its other warnings have been printed. */
static void print_review(GwProgram *program, const char *path)
{
    gw_diagnostics_free(program->diagnostics);
    program->diagnostics = gw_diagnostics_new();
    gw_program_review(program);

    g_autofree char *warnings = gw_diagnostics_format(program->diagnostics, path);
    fputs(warnings, stderr);
}

bool gw_cli_check(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    bool sound = true;

    if (!gw_cli_parse(arguments, NULL, NULL, 1, -1, &paths, error))
        return false;
    for (GStrv path = paths; *path; path++) {
        g_autoptr(GwProgram) program = compile_one_of_many(*path);
        if (program)
            print_review(program, *path);
        sound &= program && check_modules(program->project, *path);
    }
    return sound;
}

static bool is_renamed(const GwProgram *program)
{
    GwEnvelope envelope;
    GwImage image;

    if (!gw_image_open(program->image, &envelope) ||
        gw_image_verify(&image, g_bytes_get_data(program->image, NULL),
                        g_bytes_get_size(program->image)) != GW_OK)
        return false;

    GwRecords records = gw_envelope_records(&envelope);
    for (GwRecord record; gw_records_next(&records, &record);) {
        GwName name = gw_record_name(&image, &record);

        if (name.name_length != record.key_length ||
            memcmp(name.name, record.key, record.key_length) != 0)
            return true;
    }
    return false;
}

/* With no version asked for, it is 1 wherever a station of the first release could run the program,
 * since a script may be feeding one. */
static GBytes *image_of_version(const GwProgram *program, int version, GError **error)
{
    g_autoptr(GArray) newer =
        gw_image_needs(g_bytes_get_data(program->image, NULL), g_bytes_get_size(program->image));

    gw_needs_drop(newer, gw_need_is_released);
    if (version == 1 && newer->len > 0) {
        g_autofree char *list = gw_needs_describe(newer);

        gw_fail(error, _("version 1 is for stations of the first release, which lack: %s"), list);
        return NULL;
    }
    if (version > 1 || newer->len > 0)
        return g_bytes_ref(program->image);
    if (version == 0 && is_renamed(program))
        g_printerr(_("gwctl: an image of version 1 knows renamed blocks and signals by their first "
                     "names; for a station that is newer than the first release, add "
                     "--image-version 2\n"));
    return gw_image_reduce(program->image);
}

bool gw_cli_build(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *output = NULL;
    g_autofree char *version_text = NULL;
    int version = 0;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The image to write"), N_("IMAGE")},
        {"image-version", 0, 0, G_OPTION_ARG_STRING, &version_text,
         N_("2 adds names and units; by default 1, unless the project needs 2"), N_("N")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 1, 1, &paths, error))
        return false;
    if (!gw_option_number("--image-version", version_text, 1, GW_IMAGE_VERSION, &version, error))
        return gw_cli_as_misuse(error);
    if (!output)
        return gw_cli_misuse(error, _("name the image with -o"));
    if (gw_file_is_same(paths[0], output))
        return gw_cli_misuse(error, _("the image would replace the project"));

    g_autoptr(GwProgram) program = gw_cli_compile(paths[0], GW_COMPILE_FOR_STATION, NULL, error);
    g_autoptr(GBytes) image = program ? image_of_version(program, version, error) : NULL;
    return image && gw_file_write(output, image, error);
}

/* In TAP a "#" would start a directive such as SKIP, and a line break a new result. */
static void print_result(unsigned number, bool passed, const char *path, const char *name)
{
    g_autoptr(GString) description = g_string_new(NULL);

    g_string_printf(description, "%s: %s", path, name);
    g_strdelimit(description->str, "\r\n", ' ');
    g_string_replace(description, "\\", "\\\\", 0);
    g_string_replace(description, "#", "\\#", 0);
    printf("%s %u - %s\n", passed ? "ok" : "not ok", number, description->str);
}

static bool test_scenario(const GwProgram *program, const GwScenario *scenario, const char *path,
                          unsigned number)
{
    g_autoptr(GwDiagnostics) failures = gw_scenario_run(program, scenario);
    g_autofree char *text = gw_diagnostics_format(failures, path);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);

    g_autofree char *name = program->project->is_module
                                ? g_strdup_printf("%s: %s", program->project->name, scenario->name)
                                : g_strdup(scenario->name);

    print_result(number, failures->errors == 0, path, name);
    for (GStrv line = lines; *line; line++)
        printf("# %s\n", *line);
    return failures->errors == 0;
}

/* The program is NULL when it did not compile. */
static bool test_program(const GwProgram *program, const char *path, unsigned *count)
{
    bool passed = true;

    if (!program) {
        print_result(++*count, false, path, _("does not compile"));
        return false;
    }
    GW_EACH (const GwScenario, scenario, program->project->scenarios)
        passed &= test_scenario(program, scenario, path, ++*count);
    return passed;
}

bool gw_cli_test(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    unsigned count = 0;
    bool passed = true;

    if (!gw_cli_parse(arguments, NULL, NULL, 1, -1, &paths, error))
        return false;
    puts("TAP version 13");
    for (GStrv path = paths; *path; path++) {
        g_autoptr(GwProgram) program = compile_one_of_many(*path);
        unsigned before = count;

        passed &= test_program(program, *path, &count);
        for (unsigned i = 0; program && i < program->project->modules->len; i++) {
            g_autoptr(GwProgram) module = compile_module(program->project, i, *path);
            passed &= test_program(module, *path, &count);
        }
        if (count == before)
            fprintf(stderr, _("gwctl: %s has no scenario\n"), *path);
    }
    printf("1..%u\n", count);
    return passed;
}
