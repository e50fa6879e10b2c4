/* The window of the service tool for PROMOS RT stations. */
#pragma once

#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_SERVICE_WINDOW gw_service_window_get_type()
G_DECLARE_FINAL_TYPE(GwServiceWindow, gw_service_window, GW, SERVICE_WINDOW, AdwWindow)

void gw_service_window_show(GtkApplication *application);
