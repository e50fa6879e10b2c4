/* Paints a trend, in pixels: a lane for each logic value, and one for each unit of the numbers. */
#pragma once

#include "editor/debug/trend.h"
#include "editor/draw/paint/pen.h"

#define GW_PLOT_LEGEND 230.0 /* its width, left of the lanes */

typedef struct GwPlot {
    const GwTrend *trend;
    double width, height;
    gint64 from, to;   /* ms */
    gint64 cursors[2]; /* GW_ABSENT when not set */
    gint64 present;    /* the instant that the drawing shows */
} GwPlot;

void gw_paint_plot(GwPen *pen, const GwPlot *plot);
/* The least height in which the lanes can be read. */
double gw_plot_least_height(const GwTrend *trend);
gint64 gw_plot_time_at(const GwPlot *plot, double x);
