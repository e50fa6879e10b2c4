/* The GRAFTEC chart of an SB as a diagram, laid out from the top down in grid units. */
#pragma once

#include "editor/draw/language.h"
#include "editor/languages/saia/assembler/assembly.h"

enum { GW_CHART_ROW = 5, GW_CHART_COLUMN = 20 };

typedef struct GwChartLayout {
    GwDiagram diagram;
    const GwProgram *program; /* which must outlive it */
    const GwChart *chart;     /* one of the program's */
    struct GwChartCell *cells;
} GwChartLayout;

GwChartLayout *gw_chart_layout_new(const GwProgram *program, const GwChart *chart);
void gw_chart_layout_free(GwChartLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwChartLayout, gw_chart_layout_free)

/* The node whose place that is, or NULL. */
const GwChartNode *gw_chart_node_at(const GwChartLayout *layout, double x, double y);
