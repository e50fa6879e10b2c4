/* The keyboard's cursor, which stands in for the pointer: Ctrl with an arrow moves it from thing to
 * thing, and Enter draws a wire from one pin to another or opens what it is on. */
#include "editor/ui/canvas/private.h"

static GwPointer pointer_at(GwCanvas *canvas, GwSpot spot)
{
    return (GwPointer){spot.x, spot.y, .live = gw_workspace_live(canvas->workspace) != NULL};
}

static GwHit hit_at(GwCanvas *canvas, GwSpot spot)
{
    return gw_scene_hit(gw_board_scene(canvas->board), spot.x, spot.y, false);
}

/* It first appears on what is selected. */
static bool appear(GwCanvas *canvas, GwSpot *spot)
{
    GwBoard *board = canvas->board;
    const GwFigure *figure =
        gw_scene_figure(gw_board_scene(board), gw_selection_only(gw_board_selection(board)));
    GwPointer corner = gw_canvas_to_sheet(canvas, 0, 0);

    *spot = figure ? gw_figure_spot(figure) : (GwSpot){corner.x, corner.y};
    return figure != NULL;
}

static void select_at(GwCanvas *canvas, GwUid uid, bool extend)
{
    GwBoard *board = canvas->board;

    if (!extend) {
        gw_board_select(board, uid);
        return;
    }
    gw_selection_add(gw_board_selection(board), uid);
    gw_board_select_many(board, gw_board_selection(board));
}

void gw_canvas_move_cursor(GwCanvas *canvas, GwPoint way, bool extend)
{
    GwBoard *board = canvas->board;
    bool wiring = gw_board_is_busy(board);
    GwSpot spot;

    if (!gw_canvas_cursor(canvas, &spot) && !appear(canvas, &spot))
        way = (GwPoint){1, 0};
    spot = gw_scene_next_stop(gw_board_scene(board), spot, way, wiring);

    GwHit hit = hit_at(canvas, spot);
    g_autofree char *description = gw_canvas_tooltip(canvas, &hit);

    if (wiring)
        gw_board_drag(board, pointer_at(canvas, spot));
    else
        select_at(canvas, hit.uid, extend);
    gw_canvas_set_cursor(canvas, &spot);
    gw_canvas_scroll_to(canvas, gw_rect_grow((GwRect){spot.x, spot.y}, 3));
    gtk_accessible_update_property(GTK_ACCESSIBLE(canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description ? description : "", -1);
}

void gw_canvas_press_cursor(GwCanvas *canvas)
{
    GwBoard *board = canvas->board;
    GwSpot spot;

    if (!gw_canvas_cursor(canvas, &spot) && !appear(canvas, &spot))
        return;

    GwHit hit = hit_at(canvas, spot);
    GwPointer pointer = pointer_at(canvas, spot);

    if (gw_board_is_busy(board)) {
        gw_board_release(board, pointer);
    } else if (hit.kind == GW_HIT_TERMINAL && !pointer.live) {
        gw_board_press(board, pointer);
        gw_board_say(board, _("Go to the other pin with the arrow keys, and press Enter."));
    } else {
        gw_canvas_open(canvas, &hit, pointer);
    }
}

void gw_canvas_menu_at_cursor(GwCanvas *canvas)
{
    GwSpot spot;

    if (!gw_canvas_cursor(canvas, &spot) && !appear(canvas, &spot))
        spot = (GwSpot){spot.x + 4, spot.y + 4};

    GwHit hit = hit_at(canvas, spot);
    gw_canvas_context_menu(canvas, &hit, pointer_at(canvas, spot));
}
