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

/* NULL for a project with errors, which are printed: it has no program to call the same. */
static GwProgram *compile(const GwProject *project, const char *path)
{
    g_autoptr(GwProgram) program = gw_compile(project, 0);

    if (program->image)
        return g_steal_pointer(&program);

    g_autofree char *problems = gw_diagnostics_format(program->diagnostics, path);
    fputs(problems, stderr);
    return NULL;
}

static bool compare_logic(const GwProject *before, const GwProject *after, char **paths)
{
    g_autoptr(GArray) changes = gw_diff(before, after);
    bool alike = gw_cli_print_changes(stdout, changes, true) == 0;
    g_autoptr(GwProgram) old = compile(before, paths[0]);
    g_autoptr(GwProgram) new = compile(after, paths[1]);

    if (!old || !new)
        return false;
    if (alike && old->checksum != new->checksum)
        fprintf(stderr, "gwctl: %s\n",
                _("the images differ all the same, as they do when wires or signals are in another "
                  "order or a default is written out; a station will not take one for the other"));
    return alike;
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
    if (logic_only)
        return compare_logic(before, after, paths);

    g_autoptr(GArray) changes = gw_diff(before, after);
    return gw_cli_print_changes(stdout, changes, false) == 0;
}
