/* The widget that shows a workspace's board, with zoom and pan. */
#pragma once

#include "editor/session/workspace.h"
#include "editor/ui/theme.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_CANVAS gw_canvas_get_type()
G_DECLARE_FINAL_TYPE(GwCanvas, gw_canvas, GW, CANVAS, GtkWidget)

/* Pixels to a grid unit. */
#define GW_CANVAS_NATURAL_SCALE 10.0

GwCanvas *gw_canvas_new(GwWorkspace *workspace);
GwBoard *gw_canvas_board(GwCanvas *self);
GwSession *gw_canvas_session(GwCanvas *self);

/* Gives the window that holds it the actions "canvas.*", with their keys. */
void gw_canvas_add_actions(GwCanvas *self, GtkWindow *window);
