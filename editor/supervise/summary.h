/* What a history says of a stretch of time: trends, and the figures of a report. */
#pragma once

#include "editor/debug/trend.h"
#include "editor/supervise/history.h"

/* Of up to GW_TREND_TRACES GwRecordedItem. Its times are ms since 1970; a long stretch has each
 * hour's least and greatest value. */
GwTrend *gw_history_trend(GwHistory *history, const GArray *items, gint64 from, gint64 to);

typedef struct GwSummary {
    gint64 known;           /* seconds for which there was a value; the next three need some */
    double low, high, mean; /* by time */
    gint64 running;         /* seconds for which it was not 0 */
    double total;           /* of a meter's increases, each counted when it was seen */
} GwSummary;

GwSummary gw_history_summarise(GwHistory *history, const GwRecordedItem *item, gint64 from,
                               gint64 to);
