/* gwctl signals. */
#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/model/file/signal-table.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

static bool import(GwProject *project, const char *path, const char *table, GError **error)
{
    g_autoptr(GBytes) csv = gw_file_read(table, error);

    return csv && gw_signals_from_csv(project, csv, table, error) &&
           gw_project_save(project, path, error);
}

bool gw_cli_signals(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *table = NULL;
    gboolean all = FALSE;
    const GOptionEntry options[] = {
        {"import", 0, 0, G_OPTION_ARG_FILENAME, &table,
         N_("Change and add signals from this table"), "CSV"},
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("Print the further columns too, such as limits")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 1, 1, &paths, error))
        return false;

    g_autoptr(GwProject) project = gw_cli_read_project(paths[0], error);
    if (!project)
        return false;
    if (table)
        return import(project, paths[0], table, error);

    g_autofree char *csv = all ? gw_signals_to_full_csv(project) : gw_signals_to_csv(project);
    return fputs(csv, stdout) >= 0;
}
