/* Logs the station's own alarms as they come and go, since no journal block records them. */
#pragma once

#include "runtime/station/points.h"

#include <glib.h>

/* It begins as zeros. */
typedef struct GwAlarmLog {
    GHashTable *active; /* their texts */
} GwAlarmLog;

void gw_alarm_log_tend(GwAlarmLog *log, const GwStation *station);
void gw_alarm_log_clear(GwAlarmLog *log);
