/* The window's smaller panes and bars. Each works on the board and session of the canvas, which
 * outlive it. */
#pragma once

#include "ui/canvas.h"
#include "ui/prompt.h"
#include "ui/table.h"

GtkWidget *gw_sheet_tabs_new(GwCanvas *canvas);
GtkWidget *gw_problems_new(GwCanvas *canvas);
GtkWidget *gw_signal_list_new(GwCanvas *canvas);
GtkWidget *gw_link_log_new(GwCanvas *canvas);

/* The controls of the mode, whether the drawing is what runs, and the list of forces. */
GtkWidget *gw_mode_bar_new(GwCanvas *canvas);

GtkWidget *gw_object_browser_new(GwCanvas *canvas);

/* Unfolds and selects a block or signal. */
void gw_object_browser_show(GtkWidget *widget, GwUid uid);

GtkWidget *gw_watch_list_new(GwCanvas *canvas);
void gw_watch_list_add(GtkWidget *list, const char *reference);

/* The state of a pane that is an ordinary widget. It is zeroed, and freed with the widget after
 * `clear`, which may be NULL. */
gpointer gw_pane_attach(GtkWidget *widget, size_t size, GDestroyNotify clear);
gpointer gw_pane_state(gpointer widget);

/* What a reference names in the program that is drawn. */
bool gw_session_find_item(GwSession *session, const char *reference, GwLiveItem *item,
                          GError **error);

/* A table cell with an item's live value; empty when there is none. */
GwTableCell gw_value_cell(GwTarget *target, GwAddress address, const char *unit);
