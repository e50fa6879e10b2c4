/* Lays out and paints the GRAFTEC chart of an SB, from the top down, in grid units. */
#pragma once

#include "editor/draw/pen.h"
#include "editor/target/target.h"

enum { GW_CHART_ROW = 5, GW_CHART_COLUMN = 20 };

typedef struct GwChartLayout {
    const GwChart *chart; /* which must outlive it */
    struct GwChartCell *cells;
    GwRect extent; /* from 0, 0 */
} GwChartLayout;

GwChartLayout *gw_chart_layout_new(const GwChart *chart);
void gw_chart_layout_free(GwChartLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwChartLayout, gw_chart_layout_free)

/* The node whose place that is, or NULL. */
const GwChartNode *gw_chart_node_at(const GwChartLayout *layout, double x, double y);

/* The target, which may be NULL, says which steps are active. */
void gw_paint_chart(GwPen *pen, const GwChartLayout *layout, const GwProgram *program,
                    GwTarget *target);
