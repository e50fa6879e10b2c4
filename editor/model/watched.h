/* What a project keeps of its watch list and its trend. */
#pragma once

#include "editor/model/project.h"

/* The first copies the list, so that it may be changed. The second says whether it has changed. */
GArray *gw_project_edit_watched(GwProject *project);
bool gw_project_watch(GwProject *project, GwWatchView view, const char *item, bool wanted);
