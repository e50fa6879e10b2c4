/* The window for the day on site: the channels with their checkout, a Modbus line, and the audit
 * trail. An editor's window has at most one. */
#pragma once

#include "editor/session/workspace.h"

#include <adwaita.h>

#define GW_TYPE_COMMISSIONING_WINDOW gw_commissioning_window_get_type()
G_DECLARE_FINAL_TYPE(GwCommissioningWindow, gw_commissioning_window, GW, COMMISSIONING_WINDOW,
                     AdwWindow)

void gw_commissioning_window_show(GtkWindow *parent, GwWorkspace *workspace);
