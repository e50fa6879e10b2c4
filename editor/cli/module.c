/* gwctl module. */
#include "editor/model/module.h"
#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

static bool list(const GwProject *project)
{
    for (unsigned i = 0; i < project->modules->len; i++) {
        const GwProject *module = gw_project_module_at(project, i);
        printf("%-12s %s\n", module->name, _(gw_module_type(module)->title));
    }
    return true;
}

/* Each source is a standard module's name, or a file whose modules are all taken. */
static bool add(const GwProject *before, const char *path, char **sources, GError **error)
{
    g_autoptr(GwProject) project = gw_project_copy(before);

    for (; *sources; sources++) {
        const GwProject *standard = gw_project_module(gw_standard_modules(), *sources);
        g_autoptr(GwProject) library = standard ? NULL : gw_cli_read_project(*sources, error);

        if (standard)
            gw_project_import_module(project, gw_standard_modules(), standard, true);
        else if (!library || !gw_project_import_library(project, library, error))
            return false;
    }
    gw_project_link_modules(project, before);
    gw_project_number_instances(project);
    return gw_project_save(project, path, error);
}

static bool export(const GwProject *project, const char *name, const char *output, GError **error)
{
    const GwProject *module = gw_project_module(project, name);
    g_autoptr(GwProject) library = gw_project_new();

    if (!module)
        return gw_fail(error, _("the project has no module '%s'"), name);
    gw_project_import_module(library, project, module, true);
    return gw_project_save(library, output, error);
}

bool gw_cli_module(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The library file to export to"),
         N_("FILE")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 1, -1, &words, error))
        return false;

    unsigned count = g_strv_length(words);
    bool listing = g_str_equal(words[0], "list") && count <= 2;
    bool adding = g_str_equal(words[0], "add") && count >= 3;
    if (!listing && !adding && !(g_str_equal(words[0], "export") && count == 3 && output))
        return gw_cli_misuse(error, _("say what to do with modules"));
    if (count == 1)
        return list(gw_standard_modules());
    if (output && gw_file_is_same(words[1], output))
        return gw_cli_misuse(error, _("the library would replace the project"));

    g_autoptr(GwProject) project = gw_cli_read_project(words[1], error);
    if (!project)
        return false;
    if (listing)
        return list(project);
    return adding ? add(project, words[1], words + 2, error)
                  : export(project, words[2], output, error);
}
