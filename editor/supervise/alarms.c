/* Keeps a station's alarms in the history. An alarm is known by its block and by when the station's
 * clock says that it was raised, which the list and the journal agree on. */
#include "editor/model/objects/objects.h"
#include "editor/supervise/outstation.h"
#include "editor/supervise/sql.h"

static gint64 from_local(int64_t clock)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    gint64 local = clock / 1000;
    int interval = g_time_zone_adjust_time(zone, G_TIME_TYPE_STANDARD, &local);

    return local - g_time_zone_get_offset(zone, interval);
}

gint64 gw_station_time(const GwVisit *visit, const GwClient *client, int64_t clock)
{
    return visit->now - (from_local(client->report.clock) - from_local(clock));
}

typedef struct Keeper {
    const GwVisit *visit;
    gint64 station;
    GwClient *client;
} Keeper;

static const char *source_of(GwAddress address)
{
    return gw_intern_printf("%u/%u/%u", address.object, address.instance, address.item);
}

static void raise_alarm(const Keeper *keeper, GwAddress address, int64_t since, const char *name)
{
    gw_sql(
        keeper->visit->history,
        "INSERT OR IGNORE INTO alarm (station, source, since, name, raised) VALUES (?, ?, ?, ?, ?)",
        "isisi", keeper->station, source_of(address), (gint64)since / 1000, name,
        gw_station_time(keeper->visit, keeper->client, since));
}

static void take_event(const Keeper *keeper, const GwLogView *event)
{
    gint64 time = gw_station_time(keeper->visit, keeper->client, event->clock);

    if (event->kind == GW_LOG_RAISED && time >= keeper->visit->oldest)
        raise_alarm(keeper, event->source, event->clock, event->text);
    if (event->kind == GW_LOG_GONE || event->kind == GW_LOG_ACKNOWLEDGED)
        gw_sql(keeper->visit->history,
               "UPDATE alarm SET gone = iif(?4, coalesce(gone, ?5), gone),"
               " acknowledged = iif(?4, acknowledged, coalesce(acknowledged, ?5)) WHERE station = "
               "?1 AND source = ?2"
               " AND since = (SELECT max(since) FROM alarm WHERE station = ?1 AND source = ?2 AND "
               "since <= ?3)",
               "isiii", keeper->station, source_of(event->source), (gint64)event->clock / 1000,
               (gint64)(event->kind == GW_LOG_GONE), time);
}

static void take_list(const Keeper *keeper, const GArray *alarms)
{
    GwHistory *history = keeper->visit->history;

    gw_sql(history, "UPDATE alarm SET listed = -1 WHERE station = ? AND listed", "i",
           keeper->station);
    GW_EACH (const GwAlarmView, alarm, alarms) {
        raise_alarm(keeper, alarm->address, alarm->since, alarm->name);
        gw_sql(history,
               "UPDATE alarm SET listed = 1, gone = iif(?4, NULL, coalesce(gone, ?6)),"
               " acknowledged = iif(?5, coalesce(acknowledged, ?6), iif(?4, NULL, acknowledged)) "
               "WHERE station = ?1 AND source = ?2 AND since = ?3",
               "isiiii", keeper->station, source_of(alarm->address), (gint64)alarm->since / 1000,
               (gint64)alarm->active, (gint64)alarm->acknowledged, keeper->visit->now);
    }
    gw_sql(history,
           "UPDATE alarm SET listed = 0, asked = NULL, gone = coalesce(gone, ?) WHERE station = ? "
           "AND listed = -1",
           "ii", keeper->visit->now, keeper->station);
}

/* Only the very alarm that the operator saw, and at most once. */
static bool acknowledge(const Keeper *keeper, const GArray *alarms, bool *any, GError **error)
{
    GW_EACH (const GwAlarmView, alarm, alarms) {
        if (!gw_sql(keeper->visit->history,
                    "UPDATE alarm SET asked = NULL WHERE station = ? AND source = ? AND since = ? "
                    "AND asked > ? RETURNING id",
                    "isii", keeper->station, source_of(alarm->address), (gint64)alarm->since / 1000,
                    keeper->visit->now - GW_ACKNOWLEDGE_WITHIN_S))
            continue;
        *any = true;
        if (!gw_client_command(
                keeper->client, keeper->client->report.checksum,
                &(GwCommand){GW_COMMAND_ACKNOWLEDGE, .probe.address = alarm->address}, error))
            return false;
    }
    return true;
}

bool gw_record_alarms(const GwVisit *visit, gint64 station, GwClient *client, GwLogPlace *journal,
                      GError **error)
{
    const Keeper keeper = {visit, station, client};
    const GwPlantSource source = {.client = client, .program = client->report.checksum};
    g_autoptr(GArray) events = gw_array_new(GwLogView);
    g_autoptr(GArray) alarms = gw_fetch_alarms(&source, error);
    GwLogPlace place = *journal;
    bool acknowledged = false;

    if (!alarms || !acknowledge(&keeper, alarms, &acknowledged, error))
        return false;
    if (acknowledged) {
        g_array_unref(alarms);
        alarms = gw_fetch_alarms(&source, error);
    }
    if (!alarms || !gw_fetch_log(&source, GW_LOG_JOURNAL, &place, events, error))
        return false;

    gw_sql_begin(visit->history);
    GW_EACH (const GwLogView, event, events)
        take_event(&keeper, event);
    take_list(&keeper, alarms);
    if (!gw_sql_commit(visit->history, error))
        return false;
    *journal = place;
    return true;
}
