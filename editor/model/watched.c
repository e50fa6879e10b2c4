#include "editor/model/watched.h"

GArray *gw_project_edit_watched(GwProject *project)
{
    g_autoptr(GArray) shared = project->watched;

    return project->watched = g_array_copy(shared);
}

bool gw_project_watch(GwProject *project, GwWatchView view, const char *item, bool wanted)
{
    const GwWatched entry = {gw_origin_new(), gw_intern(item), (int)view};
    GArray *list = gw_project_edit_watched(project);

    GW_EACH (const GwWatched, each, list) {
        if (each->item == entry.item && each->view == entry.view)
            return !wanted && g_array_remove_index(list, gw_array_index_of(list, each));
    }
    return wanted && gw_array_add(list, &entry);
}
