/* gwctl import and export. */
#include "editor/import/import.h"

#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/draw/layout/layout.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

static GBytes *read_operand(char **arguments, GStrv *paths, char **output, GError **error)
{
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, output, N_("The file to write"), N_("FILE")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 1, 1, paths, error))
        return NULL;
    if (*output && !gw_file_is_same(*output, **paths))
        return gw_file_read(**paths, error);
    gw_cli_misuse(error, _("name another file to write with -o"));
    return NULL;
}

bool gw_cli_import(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *output = NULL;
    g_autoptr(GwDiagnostics) report = gw_diagnostics_new();
    g_autoptr(GBytes) source = read_operand(arguments, &paths, &output, error);
    g_autoptr(GwProject) project = source ? gw_import(source, paths[0], report, error) : NULL;

    if (!project)
        return false;

    g_autofree char *problems = gw_diagnostics_format(report, paths[0]);

    fputs(problems, stderr);
    return gw_project_save(project, output, error) &&
           (report->errors == 0 ||
            gw_fail(error,
                    _("%s is written, but will not compile until these errors are mended in it"),
                    output));
}

bool gw_cli_export(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *output = NULL;
    g_autoptr(GBytes) source = read_operand(arguments, &paths, &output, error);
    g_autoptr(GwProject) project = source ? gw_layout_parse(source, paths[0], error) : NULL;
    char *text = project ? gw_export_plcopen(project, error) : NULL;

    return text && gw_file_write_text(output, text, error);
}
