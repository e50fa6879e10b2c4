/* The window's smaller panes and bars. Each works on the board and session of the canvas, which
 * outlive it. */
#pragma once

#include "editor/session/monitor.h"
#include "editor/target/plant-view.h"
#include "editor/ui/canvas/canvas.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

/* The state of a pane that is an ordinary widget. It is zeroed, and freed with the widget after
 * `clear`, which may be NULL. */
gpointer gw_pane_attach(GtkWidget *widget, size_t size, GDestroyNotify clear);
gpointer gw_pane_state(gpointer widget);

/* Calls `update` when the session has news, and when the pane is shown or hidden. */
void gw_pane_keep_updated(GtkWidget *widget, GwSession *session, void (*update)(GtkWidget *widget));
