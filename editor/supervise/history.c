#include "editor/supervise/history.h"

#include "editor/supervise/sql.h"

#include <glib/gi18n.h>

/* The source of the recorder's own alarm. */
#define OFFLINE "'offline'"

GArray *gw_history_stations(GwHistory *history)
{
    GArray *stations = gw_array_new(GwRecordedStation);
    sqlite3_stmt *row =
        gw_sql_select(history,
                      "SELECT id, name, trouble, due, seen, stopped, (SELECT count(*) FROM alarm "
                      "WHERE station = station.id AND listed) FROM station"
                      " WHERE id IN (SELECT station FROM item WHERE wanted) ORDER BY name",
                      "");

    while (gw_sql_next(history, row))
        gw_array_add(stations,
                     &(GwRecordedStation){sqlite3_column_int64(row, 0), gw_sql_text(row, 1),
                                          gw_sql_text(row, 2), sqlite3_column_int64(row, 3),
                                          sqlite3_column_int64(row, 4), sqlite3_column_int(row, 5),
                                          (unsigned)sqlite3_column_int(row, 6)});
    return stations;
}

GArray *gw_history_items(GwHistory *history)
{
    GArray *items = gw_array_new(GwRecordedItem);
    sqlite3_stmt *row = gw_sql_select(
        history,
        "SELECT item.id, station.name, item.name, unit, item.trouble, type, meter, wanted, time, "
        "value"
        " FROM item JOIN station ON station.id = station LEFT JOIN sample ON item = item.id"
        " AND time = (SELECT max(time) FROM sample WHERE item = item.id) ORDER BY 2, 1",
        "");

    while (gw_sql_next(history, row))
        gw_array_add(
            items, &(GwRecordedItem){sqlite3_column_int64(row, 0), gw_sql_text(row, 1),
                                     gw_sql_text(row, 2), gw_sql_text(row, 3), gw_sql_text(row, 4),
                                     CLAMP(sqlite3_column_int(row, 5), GW_BOOL, GW_REAL),
                                     sqlite3_column_int(row, 6), sqlite3_column_int(row, 7),
                                     sqlite3_column_int64(row, 8), sqlite3_column_double(row, 9)});
    return items;
}

GArray *gw_history_alarms(GwHistory *history, unsigned most)
{
    GArray *alarms = gw_array_new(GwRecordedAlarm);
    sqlite3_stmt *row = gw_sql_select(
        history,
        "SELECT alarm.id, station.name, coalesce(nullif(alarm.name, ''), "
        "alarm.source), raised, gone, acknowledged, listed, asked > ?1,"
        " listed AND alarm.source != " OFFLINE " AND (trouble NOT NULL OR coalesce(due, 0) < ?3)"
        " FROM alarm JOIN station ON station.id = station ORDER BY listed DESC, "
        "raised DESC LIMIT ?2",
        "iii", gw_time_now() - GW_ACKNOWLEDGE_WITHIN_S, (gint64)most, gw_time_now());

    while (gw_sql_next(history, row))
        gw_array_add(alarms,
                     &(GwRecordedAlarm){sqlite3_column_int64(row, 0), gw_sql_text(row, 1),
                                        gw_sql_text(row, 2), sqlite3_column_int64(row, 3),
                                        sqlite3_column_int64(row, 4), sqlite3_column_int64(row, 5),
                                        sqlite3_column_int(row, 6), sqlite3_column_int(row, 7),
                                        sqlite3_column_int(row, 8)});
    return alarms;
}

char *gw_recorded_station_state(const GwRecordedStation *station, gint64 now)
{
    if (now > station->due)
        return g_strdup(_("Not being recorded"));
    return g_strdup(station->trouble   ? station->trouble
                    : station->stopped ? _("Stopped")
                                       : _("Running"));
}

const char *gw_recorded_alarm_state(const GwRecordedAlarm *alarm)
{
    if (!alarm->listed)
        return _("Over");
    if (alarm->asked)
        return _("Being acknowledged");
    if (alarm->gone)
        return _("Gone, latched");
    return alarm->acknowledged ? _("Active, acknowledged") : _("Active");
}

char *gw_time_format(gint64 time)
{
    g_autoptr(GDateTime) local = time ? g_date_time_new_from_unix_local(time) : NULL;

    return local ? g_date_time_format(local, "%F %T") : g_strdup("");
}

gint64 gw_time_now(void)
{
    return g_get_real_time() / G_USEC_PER_SEC;
}

bool gw_history_choose(GwHistory *history, const char *item, bool wanted, bool meter,
                       GError **error)
{
    g_auto(GStrv) parts = g_strsplit(item, ":", 2);

    if (g_strv_length(parts) < 2 || !*g_strstrip(parts[0]) || !*g_strstrip(parts[1]))
        return gw_fail(error, _("'%s' is not STATION:ITEM"), item);
    if (!wanted) {
        bool known = gw_sql(history,
                            "UPDATE item SET wanted = 0 WHERE name = ? AND station = (SELECT id "
                            "FROM station WHERE name = ?) RETURNING id",
                            "ss", parts[1], parts[0]);

        return gw_history_check(history, error) &&
               (known || gw_fail(error, _("'%s' is not recorded"), item));
    }
    gw_sql(history, "INSERT OR IGNORE INTO station (name) VALUES (?)", "s", parts[0]);
    gw_sql(history,
           "INSERT INTO item (station, name, meter, wanted) SELECT id, ?, ?, 1 FROM station WHERE "
           "name = ?"
           " ON CONFLICT DO UPDATE SET meter = excluded.meter, wanted = 1",
           "sis", parts[1], (gint64)meter, parts[0]);
    return gw_history_check(history, error);
}

bool gw_history_acknowledge(GwHistory *history, gint64 alarm, gint64 now, GError **error)
{
    bool asked = gw_sql(history,
                        "UPDATE alarm SET acknowledged = coalesce(acknowledged, ?2) WHERE id = ?1 "
                        "AND listed AND source = " OFFLINE " RETURNING id",
                        "ii", alarm, now) ||
                 gw_sql(history,
                        "UPDATE alarm SET asked = ?2 WHERE id = ?1 AND listed"
                        " AND station IN (SELECT id FROM station WHERE due >= ?2 AND trouble IS "
                        "NULL) RETURNING id",
                        "ii", alarm, now);

    return gw_history_check(history, error) &&
           (asked ||
            gw_fail(
                error,
                _("only a listed alarm of a station that is being recorded can be acknowledged")));
}

void gw_history_set_offline(GwHistory *history, gint64 station, bool offline, gint64 now)
{
    if (offline)
        gw_sql(history,
               "INSERT OR REPLACE INTO alarm (station, source, since, name, raised, listed) SELECT "
               "?1, " OFFLINE ", ?2, ?3, ?2, 1"
               " WHERE NOT EXISTS (SELECT 1 FROM alarm WHERE station = ?1 AND source = " OFFLINE
               " AND listed)",
               "iis", station, now, _("The station does not answer"));
    else
        gw_sql(history,
               "UPDATE alarm SET listed = 0, gone = ?2 WHERE station = ?1 AND source = " OFFLINE
               " AND listed",
               "ii", station, now);
}

void gw_history_add_sample(GwHistory *history, gint64 item, gint64 time, gint64 span, double value)
{
    gw_sql(history, "INSERT INTO sample VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING", "iiid", item,
           time, span, value);
}

void gw_history_forget_before(GwHistory *history, gint64 time)
{
    gw_sql(history, "DELETE FROM sample WHERE item IN (SELECT id FROM item) AND time < ?", "i",
           time);
    gw_sql(history, "DELETE FROM hour WHERE item IN (SELECT id FROM item) AND time + 3600 <= ?",
           "i", time);
    gw_sql(history, "DELETE FROM alarm WHERE NOT listed AND raised < ?", "i", time);
}
