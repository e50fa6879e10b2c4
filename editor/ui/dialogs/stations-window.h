/* The window that edits the station list, saving each field as it is finished, and searches for a
 * station. */
#pragma once

#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_STATIONS_WINDOW gw_stations_window_get_type()
G_DECLARE_FINAL_TYPE(GwStationsWindow, gw_stations_window, GW, STATIONS_WINDOW, AdwWindow)

/* Calls `closed`, which may be NULL, with the parent when the user is done. */
void gw_stations_window_show(GtkWindow *parent, void (*closed)(GtkWidget *parent));
