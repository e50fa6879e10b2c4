#include "runtime/ports/linux/alarm-log.h"

#include "runtime/engine/signals.h"
#include "runtime/host/image-needs.h"
#include "runtime/operator/station-view.h"

#include <glib/gi18n.h>

static void tell_problem(const GwStation *station, const char *folder)
{
    GwStatus status = gw_station_problem(station);

    if (status == GW_OK || status == GW_NO_PROGRAM)
        return;

    GwReader image = gw_station_stored_image(station);
    g_autofree char *problem = gw_image_problem(status, image.data, image.length);
    g_printerr(_("gwstation: the program in %s cannot run: %s\n"), folder, problem);
}

static void tell_damage(const GwStation *station, const char *folder)
{
    const GwStore *store = &station->store;

    if (store->ledger.stopped_by_damage)
        g_printerr(_("gwstation: the journal in %s was damaged, so the plant stays stopped; check "
                     "the program and its settings, then run it\n"),
                   folder);
    else if (store->damage != GW_DAMAGE_NONE)
        g_printerr(_("gwstation: the journal in %s was damaged, but its newest entry has been "
                     "recovered; check the disk\n"),
                   folder);
}

void gw_alarm_log_start(const GwStation *station, const char *folder)
{
    tell_damage(station, folder);
    tell_problem(station, folder);
}

static void tell_unstored_stop(GwAlarmLog *log, const GwStore *store)
{
    bool is_unstored =
        store->ledger.stopped && !store->holds_stop && !store->ledger.stopped_by_damage;

    if (is_unstored && !log->stop_is_unstored)
        g_printerr(_("gwstation: the stop cannot be stored, so a power cut would undo it\n"));
    log->stop_is_unstored = is_unstored;
}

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
    tell_unstored_stop(log, &station->store);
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
