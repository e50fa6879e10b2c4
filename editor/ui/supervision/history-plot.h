/* A trend from a history. A click sets the cursor, dragging pans and the wheel zooms. */
#pragma once

#include "editor/supervise/history.h"
#include "editor/ui/widgets/widgets.h"

GtkWidget *gw_history_plot_new(void);
/* Starts with the first few of its items. The history must last until another is set. */
void gw_history_plot_set(GtkWidget *widget, GwHistory *history);
bool gw_history_plot_shows(GtkWidget *widget, const GwRecordedItem *item);
void gw_history_plot_toggle(GtkWidget *widget, const GwRecordedItem *item);
void gw_history_plot_refresh(GtkWidget *widget);
