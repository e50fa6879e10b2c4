/* gwctl diff. */
#include "editor/model/diff.h"
#include "editor/cli/cli.h"

#include <glib/gi18n.h>

unsigned gw_cli_print_changes(FILE *stream, const GArray *changes, bool logic_only)
{
    const GwChange *last = NULL;
    unsigned count = 0;

    GW_EACH (const GwChange, change, changes) {
        if (logic_only && !change->logic)
            break;
        if (!last || last->logic != change->logic)
            fputs(change->logic ? "logic:\n" : "layout:\n", stream);
        fprintf(stream, "%s %s\n", gw_change_sign(change), change->text);
        last = change;
        count++;
    }
    return count;
}

bool gw_cli_diff(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    gboolean logic_only = FALSE;
    const GOptionEntry options[] = {
        {"logic", 0, 0, G_OPTION_ARG_NONE, &logic_only,
         N_("Leave out positions, names, notes and scenarios")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 2, 2, &paths, error))
        return false;

    g_autoptr(GwProject) before = gw_cli_read_project(paths[0], error);
    g_autoptr(GwProject) after = before ? gw_cli_read_project(paths[1], error) : NULL;
    if (!after)
        return false;

    g_autoptr(GArray) changes = gw_diff(before, after);
    return gw_cli_print_changes(stdout, changes, logic_only) == 0;
}
