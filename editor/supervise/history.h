/* The history database of a dispatch centre; docs/reference/supervision.md gives its tables.
 *
 * Times are seconds since 1970, UTC. One recorder writes it while any number of others read. A
 * handle belongs to one thread, and keeps its first failure until gw_history_check(). */
#pragma once

#include "editor/base/array.h"
#include "editor/base/error.h"
#include "library/value.h"

enum { GW_HISTORY_FORMAT = 1, GW_ACKNOWLEDGE_WITHIN_S = 60 };

typedef struct GwHistory GwHistory;

GwHistory *gw_history_open(const char *path, bool create, GError **error);
void gw_history_close(GwHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwHistory, gw_history_close)

bool gw_history_check(GwHistory *history, GError **error);

/* Strings are interned, and NULL where there is none. */

typedef struct GwRecordedStation {
    gint64 id;
    const char *name, *trouble;
    gint64 due;  /* when the recorder will have asked it again */
    gint64 seen; /* 0 for never */
    bool stopped;
    unsigned alarms; /* that are listed */
} GwRecordedStation;

typedef struct GwRecordedItem {
    gint64 id;
    const char *station, *name, *unit, *trouble;
    GwType type;
    bool meter, wanted;
    gint64 time; /* of its latest sample, or 0 */
    double value;
} GwRecordedItem;

typedef struct GwRecordedAlarm {
    gint64 id;
    const char *station, *name;
    gint64 raised, gone, acknowledged; /* 0 for not yet */
    bool listed;                       /* the station still shows it */
    bool asked;                        /* an acknowledgement is on its way */
    bool stale; /* its station is not being heard from, so this is the last that is known */
} GwRecordedAlarm;

GArray *gw_history_stations(GwHistory *history);
GArray *gw_history_items(GwHistory *history);
/* The listed ones first, then the newest. */
GArray *gw_history_alarms(GwHistory *history, unsigned most);

/* Translated. */
char *gw_recorded_station_state(const GwRecordedStation *station, gint64 now);
const char *gw_recorded_alarm_state(const GwRecordedAlarm *alarm);
/* The local date and time; empty for 0. */
char *gw_time_format(gint64 time);
gint64 gw_time_now(void);

/* Chooses or drops STATION:ITEM. A dropped one keeps its samples until they are too old. */
bool gw_history_choose(GwHistory *history, const char *item, bool wanted, bool meter,
                       GError **error);
/* Queues it for the recorder, which has the link. It lapses after GW_ACKNOWLEDGE_WITHIN_S, because
 * an acknowledgement may restart a plant. */
bool gw_history_acknowledge(GwHistory *history, gint64 alarm, gint64 now, GError **error);

/* Raises or ends the alarm that says that a station does not answer. */
void gw_history_set_offline(GwHistory *history, gint64 station, bool offline, gint64 now);

/* A sample stands until the next, but for at most twice its span. */
void gw_history_add_sample(GwHistory *history, gint64 item, gint64 time, gint64 span, double value);
void gw_history_forget_before(GwHistory *history, gint64 time);
