/* The selected block's curve or schedule, to be changed by dragging. It hides itself while there is
 * none. */
#pragma once

#include "editor/draw/board.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_CHART_EDITOR gw_chart_editor_get_type()
G_DECLARE_FINAL_TYPE(GwChartEditor, gw_chart_editor, GW, CHART_EDITOR, GtkDrawingArea)

GtkWidget *gw_chart_editor_new(GwBoard *board);

/* Where one of the chart's values lies in the widget. */
GwSpot gw_chart_editor_place(GwChartEditor *self, GwSpot value);
