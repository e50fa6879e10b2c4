#include "editor/supervise/summary.h"

#include "editor/supervise/sql.h"
#include "protocols/promos/base.h"

#include <math.h>

enum { HOUR = 3600, LONGEST_IN_FULL = 10 * 24 * HOUR, MS = 1000 };

/* Each row is a time, the time until which it may stand, and one or two values. */
static void load_trace(GwHistory *history, sqlite3_stmt *row, GArray *points)
{
    gint64 until = G_MAXINT64;

    while (gw_sql_next(history, row)) {
        gint64 time = sqlite3_column_int64(row, 0);

        if (time > until)
            gw_array_add(points, &(GwTrendPoint){until * MS, NAN});
        for (int i = 2; i < sqlite3_column_count(row); i++)
            gw_array_add(points, &(GwTrendPoint){(time + (i - 2) * HOUR / 2) * MS,
                                                 sqlite3_column_double(row, i)});
        until = MAX(sqlite3_column_int64(row, 1), time + (sqlite3_column_count(row) - 3) * HOUR);
    }
    if (until != G_MAXINT64)
        gw_array_add(points, &(GwTrendPoint){until * MS, NAN});
}

GwTrend *gw_history_trend(GwHistory *history, const GArray *items, gint64 from, gint64 to)
{
    static const char in_full[] =
        "SELECT time, time + 2 * span, value FROM sample WHERE item = ?1 AND time <= ?3"
        " AND time >= coalesce((SELECT max(time) FROM sample WHERE item = ?1 AND time <= ?2), ?2)";
    static const char by_hours[] = "SELECT time, until, low, high FROM hour WHERE item = ?1 AND "
                                   "time > ?2 - 3600 AND time <= ?3";
    g_autoptr(GDateTime) local = g_date_time_new_from_unix_local(to);
    GwTrend *trend = gw_trend_new();

    trend->end = MIN(to, gw_time_now()) * MS;
    trend->epoch = local ? g_date_time_get_utc_offset(local) / G_TIME_SPAN_MILLISECOND : 0;
    for (unsigned i = 0; i < MIN(items->len, GW_TREND_TRACES); i++) {
        const GwRecordedItem *item = &g_array_index(items, GwRecordedItem, i);
        GwTrace trace = {gw_intern_printf("%s:%s", item->station, item->name),
                         item->unit,
                         {.type = item->type},
                         gw_array_new(GwTrendPoint)};

        load_trace(history,
                   gw_sql_select(history, to - from > LONGEST_IN_FULL ? by_hours : in_full, "iii",
                                 item->id, from, to),
                   trace.samples);
        g_array_append_val(trend->traces, trace);
    }
    return trend;
}

/* A meter that has fallen was reset or replaced, and has counted up from 0 since; but a counter of
 * the base protocol also wraps at 16 bits, and a slight fall is the noise of rounding. */
static double increase(const GwRecordedItem *item, double before, double after)
{
    const double wrap = UINT16_MAX + 1;

    if (after >= before * 0.99 || after >= before)
        return after - before;
    if (gw_base_point(item->name).kind == GW_POINT_COUNTER && before < wrap &&
        before - after > wrap / 2)
        return after + wrap - before;
    return after;
}

/* A station that has just started shows 0 until it has read its meter, and the step back up is no
 * consumption. So a 0 is passed over, which changes nothing for a meter that really began anew. */
static void add_reading(GwSummary *summary, const GwRecordedItem *item, double *reading,
                        double value)
{
    if (value == 0 && !isnan(*reading))
        return;
    summary->total += isnan(*reading) ? 0 : increase(item, *reading, value);
    *reading = value;
}

static double reading_at(GwHistory *history, const GwRecordedItem *item, gint64 time)
{
    sqlite3_stmt *row = gw_sql_select(history,
                                      "SELECT value FROM sample WHERE item = ? AND time <= ? AND "
                                      "value != 0 ORDER BY time DESC LIMIT 1",
                                      "ii", item->id, time);
    double reading = NAN;

    while (gw_sql_next(history, row))
        reading = sqlite3_column_double(row, 0);
    return reading;
}

static void add_stretch(GwSummary *summary, double value, gint64 seconds)
{
    if (seconds <= 0)
        return;
    summary->low = summary->known ? MIN(summary->low, value) : value;
    summary->high = summary->known ? MAX(summary->high, value) : value;
    summary->known += seconds;
    summary->running += value != 0 ? seconds : 0;
    summary->mean += (value - summary->mean) * (double)seconds / (double)summary->known;
}

GwSummary gw_history_summarise(GwHistory *history, const GwRecordedItem *item, gint64 from,
                               gint64 to)
{
    sqlite3_stmt *row = gw_sql_select(
        history,
        "SELECT time, span, value FROM sample WHERE item = ?1 AND time <= ?3"
        " AND time >= coalesce((SELECT max(time) FROM sample WHERE item = ?1 AND time <= ?2), ?2)",
        "iii", item->id, from, to);
    GwSummary summary = {0};
    gint64 began = 0;
    gint64 span = 0;
    double value = NAN;
    double reading = item->meter ? reading_at(history, item, from) : NAN;

    while (gw_sql_next(history, row)) {
        gint64 time = sqlite3_column_int64(row, 0);

        if (!isnan(value))
            add_stretch(&summary, value, MIN(time, began + 2 * span) - MAX(began, from));
        began = time;
        span = sqlite3_column_int64(row, 1);
        value = sqlite3_column_double(row, 2);
        add_reading(&summary, item, &reading, value);
    }
    if (!isnan(value))
        add_stretch(&summary, value,
                    MIN(MIN(to, MAX(gw_time_now(), began + 1)), began + 2 * span) -
                        MAX(began, from));
    return summary;
}
