/* A trend from a history. A click sets the cursor, dragging pans and the wheel zooms. */
#pragma once

#include "editor/supervise/history.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_HISTORY_PLOT gw_history_plot_get_type()
G_DECLARE_FINAL_TYPE(GwHistoryPlot, gw_history_plot, GW, HISTORY_PLOT, GtkBox)

/* Starts with the first few of its items. The history must last until another is set. */
void gw_history_plot_set(GwHistoryPlot *self, GwHistory *history);
bool gw_history_plot_shows(GwHistoryPlot *self, const GwRecordedItem *item);
void gw_history_plot_toggle(GwHistoryPlot *self, const GwRecordedItem *item);
void gw_history_plot_refresh(GwHistoryPlot *self);
