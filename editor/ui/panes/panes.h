/* The window's smaller panes and bars. Each works on the board and session of the canvas, which
 * outlive it. */
#pragma once

#include "editor/session/monitor.h"
#include "editor/target/plant-view.h"
#include "editor/ui/canvas/canvas.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

GtkWidget *gw_sheet_tabs_new(GwCanvas *canvas);
GtkWidget *gw_signal_list_new(GwCanvas *canvas);
GtkWidget *gw_link_log_new(GwCanvas *canvas);
GtkWidget *gw_panel_pane_new(GwCanvas *canvas);
GtkWidget *gw_recipe_pane_new(GwCanvas *canvas);
/* The canvas, on which an alarm's block is shown, may be NULL. */
GtkWidget *gw_alarm_pane_new(GwSession *session, GwCanvas *canvas);
void gw_alarm_pane_allow(GtkWidget *widget, bool acknowledging);
GtkWidget *gw_history_pane_new(GwCanvas *canvas);

/* The controls of the mode, whether the drawing is what runs, and the list of forces. */
GtkWidget *gw_mode_bar_new(GwCanvas *canvas);

GtkWidget *gw_object_browser_new(GwCanvas *canvas);

/* Unfolds and selects a block or signal. */
void gw_object_browser_show(GtkWidget *widget, GwUid uid);

GtkWidget *gw_watch_list_new(GwCanvas *canvas);
void gw_watch_list_add(GtkWidget *list, const char *reference);

GtkWidget *gw_find_pane_new(GwCanvas *canvas);
void gw_find_pane_focus(GtkWidget *widget);
void gw_find_pane_list_uses(GtkWidget *widget, const char *reference);
/* False when nothing writes it. */
bool gw_find_pane_go_to_writer(GtkWidget *widget, const char *reference);

GtkWidget *gw_why_pane_new(GwCanvas *canvas);
void gw_why_pane_ask(GtkWidget *widget, const char *reference);

GtkWidget *gw_trend_pane_new(GwCanvas *canvas, GwMonitor *monitor);
void gw_trend_pane_add(GtkWidget *widget, const char *reference);

GtkWidget *gw_scenario_pane_new(GwCanvas *canvas);
void gw_scenario_pane_run(GtkWidget *widget);
void gw_scenario_pane_show_last(GtkWidget *widget);

GtkWidget *gw_compare_pane_new(GwCanvas *canvas);
void gw_compare_pane_set(GtkWidget *widget, const GwProject *other, const char *name);

void gw_signal_table_show(GtkWindow *parent, GwCanvas *canvas);

/* The state of a pane that is an ordinary widget. It is zeroed, and freed with the widget after
 * `clear`, which may be NULL. */
gpointer gw_pane_attach(GtkWidget *widget, size_t size, GDestroyNotify clear);
gpointer gw_pane_state(gpointer widget);

/* Calls `update` when the session has news, and when the pane is shown or hidden. */
void gw_pane_keep_updated(GtkWidget *widget, GwSession *session, void (*update)(GtkWidget *widget));

/* Has those parts fetched while the pane is on view. Returns the target then, and otherwise NULL.
 */
GwTarget *gw_pane_follow(GtkWidget *widget, GwSession *session, GwFollow parts);

/* As gw_canvas_reveal(), and goes to a line of a listing unless that is 0. */
void gw_reveal(GtkWidget *pane, GwCanvas *canvas, GwUid uid, unsigned listing_line);

/* A table cell with an item's live value; empty when there is none. */
GwTableCell gw_value_cell(GwTarget *target, GwAddress address, const char *unit);
