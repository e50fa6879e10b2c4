/* The settings of the selected block or signal that the target runs with another value. It gives
 * both values, and a button that keeps the running one in the project. Without any it is hidden. */
#pragma once

#include "editor/session/workspace.h"

#include <gtk/gtk.h>

#define GW_TYPE_TUNED_LIST gw_tuned_list_get_type()
G_DECLARE_FINAL_TYPE(GwTunedList, gw_tuned_list, GW, TUNED_LIST, GtkBox)

GtkWidget *gw_tuned_list_new(GwWorkspace *workspace);
