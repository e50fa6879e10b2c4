/* gwctl download, take and upload. */
#include "editor/base/file.h"
#include "editor/cli/link.h"
#include "editor/compiler/devices.h"
#include "editor/model/file/writer.h"
#include "editor/target/link/transfer/fit.h"
#include "editor/target/link/transfer/preview.h"

#include <glib/gi18n.h>

static void print_preview(const GwPreview *preview)
{
    g_autofree char *summary = gw_preview_summary(preview);

    gw_cli_print_changes(stdout, preview->changes, true);
    if (preview->tunings->len > 0)
        puts("tuned:");
    GW_EACH (const GwTuning, tuning, preview->tunings) {
        g_autofree char *text = gw_tuning_describe(tuning);
        printf("%s %s\n", tuning->fate >= GW_FATE_REPLACED ? "!" : "=", text);
    }
    fflush(stdout);
    g_printerr("gwctl: %s\n", summary);
}

/* Compiles the operand, and finds out what the station holds. */
static GwStationContents *inspect_for_project(GwCliLink *link, GBytes **source, GError **error)
{
    link->program = gw_cli_compile(link->operands[0], GW_COMPILE_FOR_STATION, source, error);
    if (!link->program || !gw_cli_link_connect(link, NULL, error))
        return NULL;
    return gw_client_inspect(link->client, link->program->image, *source, error);
}

/* Of all that `gwctl check` tells, this decides what the plant does when a cable is cut. */
static void warn_of_devices(const GwProject *project, const char *path)
{
    GwDiagnostics *diagnostics = gw_diagnostics_new();

    gw_review_devices(project, diagnostics);

    g_autofree char *warnings = gw_diagnostics_format(diagnostics, path);
    fputs(warnings, stderr);
    gw_diagnostics_free(diagnostics);
}

bool gw_cli_download(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autoptr(GBytes) source = NULL;
    gboolean dry_run = FALSE;
    const GOptionEntry options[] = {
        {"dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run, N_("Only show what would change")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 1, 1, error))
        return false;

    GwLinkSettings before = link.client->settings;
    g_autoptr(GwStationContents) held = inspect_for_project(&link, &source, error);
    if (!held || !gw_fit_check(link.client, &held->fit, error))
        return false;

    g_autoptr(GwPreview) preview = gw_preview_new(held, link.program, source);
    warn_of_devices(link.program->project, link.operands[0]);
    print_preview(preview);
    if (dry_run)
        return true;
    if (!gw_client_download(link.client, link.program->image, source, held, error))
        return false;
    gw_cli_link_tell_arrival(&link, &before);
    return true;
}

bool gw_cli_take(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autoptr(GBytes) source = NULL;
    unsigned taken = 0;

    if (!gw_cli_link_parse(&link, arguments, NULL, 0, 1, 1, error))
        return false;

    g_autoptr(GwStationContents) held = inspect_for_project(&link, &source, error);
    if (!held)
        return false;

    g_autoptr(GwPreview) preview = gw_preview_new(held, link.program, source);
    g_autoptr(GwProject) project = gw_project_copy(link.program->project);
    GW_EACH (const GwTuning, tuning, preview->tunings) {
        if (!gw_tuning_can_be_taken(tuning))
            continue;
        if (!gw_tuning_take(tuning, project, error))
            return false;
        printf("%s: %s → %s\n", tuning->name, tuning->drawn, tuning->value);
        taken++;
    }
    return taken == 0 || gw_project_save(project, link.operands[0], error);
}

/* The file that is about to be replaced is likely to be much the same. */
static GwStationContents *inspect(GwClient *client, const char *guess, GError **error)
{
    g_autoptr(GBytes) source =
        g_file_test(guess, G_FILE_TEST_IS_REGULAR) ? gw_file_read(guess, NULL) : NULL;
    g_autoptr(GwProgram) program =
        source ? gw_compile_source(source, GW_COMPILE_FOR_STATION) : NULL;

    return gw_client_inspect(client, program ? program->image : NULL, source, error);
}

bool gw_cli_upload(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The project to write"),
         N_("PROJECT")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 0, 0, error))
        return false;
    if (!output)
        return gw_cli_misuse(error, _("name the project with -o"));
    if (!gw_cli_link_connect(&link, NULL, error))
        return false;

    g_autoptr(GwStationContents) contents = inspect(link.client, output, error);
    int address = link.client->settings.address;
    if (!contents)
        return false;
    if (!contents->source)
        return gw_fail(error, _("station %d: %s"), address,
                       _(gw_status_text(link.client->report.problem)));
    if (g_bytes_get_size(contents->source) == 0)
        return gw_fail(error,
                       _("station %d was given only an image, so it has no project to upload"),
                       address);
    if (contents->tuned->len > 0)
        g_printerr(_("gwctl: settings have been tuned since the download; 'gwctl status' lists "
                     "them\n"));
    return gw_file_write(output, contents->source, error);
}
