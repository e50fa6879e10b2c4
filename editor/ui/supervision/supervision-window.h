/* The window that shows a history's stations, items, alarms and trend, and can record it. */
#pragma once

#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_SUPERVISION_WINDOW gw_supervision_window_get_type()
G_DECLARE_FINAL_TYPE(GwSupervisionWindow, gw_supervision_window, GW, SUPERVISION_WINDOW, AdwWindow)

/* Without a path it opens the history that it had last. */
void gw_supervision_window_show(GtkApplication *application, const char *path);
