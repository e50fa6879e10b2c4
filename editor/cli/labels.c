/* gwctl labels. */
#include "editor/base/file.h"
#include "editor/cli/cli.h"
#include "editor/draw/layout/layout.h"
#include "editor/draw/layout/spacing.h"
#include "editor/draw/layout/tidy.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

static void tidy_sheet(GwProject **project, unsigned sheet)
{
    g_autoptr(GwScene) scene = gw_scene_new(*project, sheet, NULL);
    g_autoptr(GwSelection) all = gw_selection_new();
    GwProject *tidy = gw_tidy(scene, all);

    if (tidy) {
        gw_project_unref(*project);
        *project = tidy;
    }
}

bool gw_cli_labels(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    gboolean tidy = FALSE;
    const GOptionEntry options[] = {
        {"tidy", 0, 0, G_OPTION_ARG_NONE, &tidy, N_("Also lay the sheets out afresh")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 2, 2, &words, error))
        return false;
    if (!g_str_equal(words[1], "plain") && !g_str_equal(words[1], "vendor"))
        return gw_cli_misuse(error, _("'%s' is not one of %s"), words[1], "plain, vendor");

    g_autoptr(GwProject) project = gw_cli_read_project(words[0], error);
    if (!project)
        return false;
    gw_layout_project(project);
    gw_relabel(project, g_str_equal(words[1], "plain") ? GW_LABELS_PLAIN : GW_LABELS_VENDOR);
    for (unsigned i = 0; tidy && i < project->sheets->len; i++)
        tidy_sheet(&project, i);
    return gw_project_save(project, words[0], error);
}
