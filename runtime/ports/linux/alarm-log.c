#include "runtime/ports/linux/alarm-log.h"

#include "runtime/engine/signals.h"
#include "runtime/operator/station-view.h"

#include <glib/gi18n.h>

static bool is_stations_own(const GwAlarmInfo *alarm)
{
    return alarm->address.object == GW_OBJECT_SIGNAL || alarm->address.object >= GW_ALARM_OF_STORE;
}

static void tell_difference(const char *format, GHashTable *these, GHashTable *not_those)
{
    GHashTableIter each;

    g_hash_table_iter_init(&each, these);
    for (gpointer text; g_hash_table_iter_next(&each, &text, NULL);) {
        if (!not_those || !g_hash_table_contains(not_those, text))
            g_printerr(format, (const char *)text);
    }
}

void gw_alarm_log_tend(GwAlarmLog *log, const GwStation *station)
{
    GHashTable *active = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (GwAlarmList list = {gw_points_generation(station)};
         gw_points_next_alarm(station, &list);) {
        if (list.alarm.active && is_stations_own(&list.alarm))
            g_hash_table_add(active, g_strdup(list.alarm.text.text));
    }
    if (log->active)
        tell_difference(_("gwstation: alarm gone: %s\n"), log->active, active);
    tell_difference(_("gwstation: alarm: %s\n"), active, log->active);
    gw_alarm_log_clear(log);
    log->active = active;
}

void gw_alarm_log_clear(GwAlarmLog *log)
{
    g_clear_pointer(&log->active, g_hash_table_unref);
}
