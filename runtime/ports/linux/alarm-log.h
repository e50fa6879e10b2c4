/* Logs what is wrong with the station: what it found at its start, and its own alarms as they come
 * and go, since no journal block records them. It is for the thread that serves. */
#pragma once

#include "runtime/station/points.h"
#include "runtime/station/station.h"

#include <glib.h>

/* It begins as zeros. */
typedef struct GwAlarmLog {
    GHashTable *active; /* their texts */
    bool stop_is_unstored;
} GwAlarmLog;

void gw_alarm_log_start(const GwStation *station, const char *folder);
void gw_alarm_log_tend(GwAlarmLog *log, const GwStation *station);
void gw_alarm_log_clear(GwAlarmLog *log);
