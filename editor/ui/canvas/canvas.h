/* The widget that shows a board, with zoom and pan. */
#pragma once

#include "editor/session/workspace.h"
#include "editor/ui/theme.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_CANVAS gw_canvas_get_type()
G_DECLARE_FINAL_TYPE(GwCanvas, gw_canvas, GW, CANVAS, GtkWidget)

GwCanvas *gw_canvas_new(GwWorkspace *workspace);
GwWorkspace *gw_canvas_workspace(GwCanvas *self);
GwBoard *gw_canvas_board(GwCanvas *self);
GwSession *gw_canvas_session(GwCanvas *self);

/* The target whose values it shows, or NULL. The scene's addresses are then that target's. */
GwTarget *gw_canvas_live(GwCanvas *self);

/* Pixels to a grid unit. */
#define GW_CANVAS_NATURAL_SCALE 10.0
double gw_canvas_scale(GwCanvas *self);

/* Keeps the point at the widget's x, y where it is. */
void gw_canvas_zoom_at(GwCanvas *self, double scale, double x, double y);
void gw_canvas_zoom(GwCanvas *self, double scale);
void gw_canvas_pan(GwCanvas *self, double dx, double dy);
void gw_canvas_fit(GwCanvas *self);

/* Selects an element and brings it into view. */
void gw_canvas_reveal(GwCanvas *self, GwUid uid);
void gw_canvas_scroll_to(GwCanvas *self, GwRect rect);

GwPointer gw_canvas_to_sheet(GwCanvas *self, double x, double y);
GdkRectangle gw_canvas_from_sheet(GwCanvas *self, GwRect rect);

/* Keeps references to the marks. NULL takes them away, if they are still that owner's. */
void gw_canvas_set_marks(GwCanvas *self, gconstpointer owner, const GwMarks *marks);
void gw_canvas_show_order(GwCanvas *self, bool shown);

/* The keyboard's cursor. False, or NULL, while there is none. */
bool gw_canvas_cursor(GwCanvas *self, GwSpot *spot);
void gw_canvas_set_cursor(GwCanvas *self, const GwSpot *spot);

/* In canvas-cursor.c. */
void gw_canvas_move_cursor(GwCanvas *canvas, GwPoint way, bool extend);
void gw_canvas_press_cursor(GwCanvas *canvas);
void gw_canvas_menu_at_cursor(GwCanvas *canvas);

/* In canvas-input.c. */
void gw_canvas_add_input(GwCanvas *canvas);

/* Where on the sheet the cursor or the pointer is or, when it is elsewhere, a free spot in view.
 * False then. */
bool gw_canvas_pointer(GwCanvas *canvas, GwPointer *pointer);

/* In canvas-activate.c: what a click, a double click or a right click on something leads to. */
void gw_canvas_click(GwCanvas *canvas, const GwHit *hit);
void gw_canvas_open(GwCanvas *canvas, const GwHit *hit, GwPointer at);
void gw_canvas_context_menu(GwCanvas *canvas, const GwHit *hit, GwPointer at);
void gw_canvas_quick_add(GwCanvas *canvas, GwPointer at, const char *query);
void gw_canvas_type(GwCanvas *canvas, GwPointer at, const char *text);
char *gw_canvas_tooltip(GwCanvas *canvas, const GwHit *hit);
