/* What the parts of the station share behind its door. */
#pragma once

#include "runtime/engine/item.h"
#include "runtime/station/points.h"
#include "runtime/station/station.h"

static inline uint64_t gw_station_now(const GwStation *station)
{
    return station->platform->microseconds(station->platform->context);
}

static inline void gw_station_lock(const GwStation *station)
{
    if (station->platform->lock)
        station->platform->lock(station->platform->context);
}

static inline void gw_station_unlock(const GwStation *station)
{
    if (station->platform->unlock)
        station->platform->unlock(station->platform->context);
}

/* Reading needs no session and replies are in the clear, so not even the key gets a password. */
static inline bool gw_station_may_tell(const GwStation *station, const GwItem *item)
{
    return !station->options.key || !(item->slot.pin->flags & GW_PIN_SECRET);
}

/* station.c */

/* An engine that holds still without the lock, for work that is long. NULL when there is none. */
const GwEngine *gw_station_snapshot(const GwStation *station);

/* Commits a ledger with the values of the moment. */
GwStatus gw_station_record(GwStation *station, const GwLedger *ledger);

/* Takes the address and prefix that the options and the ledger give. */
void gw_station_take_name(GwStation *station);

/* pace.c, all under the lock */

/* Makes the engine's time go on from this instant. */
void gw_pace_resume(GwStation *station);

/* Brings the engine's time up to this instant, as far as it can go without a scan. */
void gw_pace_settle(GwStation *station);
void gw_pace_wake(const GwStation *station);
int64_t gw_pace_clock(const GwStation *station);

/* changeover.c */

/* Starts the running package afresh, with the stored values or, when cold, with none. */
GwStatus gw_station_reload(GwStation *station, bool cold);

/* Has a verified package take over between two scans, durably. A failure changes nothing. */
GwStatus gw_station_change_over(GwStation *station, GwStored package);

/* field.c */

/* The terminals' lock, which is taken after the station's. The first returns the time. */
uint64_t gw_station_lock_terminals(const GwStation *station);
void gw_station_unlock_terminals(const GwStation *station);

/* Under the station's lock, after a write, a force, a run or a stop. */
void gw_station_publish(GwStation *station, bool fall_safe);

/* Likewise under the station's lock. */
GwQuality gw_station_quality(const GwStation *station, const GwItem *item);

/* watch.c */

void gw_station_watch_init(GwStation *station);

/* Brings the station's own alarms up to date. It takes both locks. */
void gw_station_watch(GwStation *station);

/* points.c */

/* Takes the lock, unless the program is not of that generation. */
GwStatus gw_station_enter(const GwStation *station, uint32_t generation);

/* write.c */

/* Whether the caller may do more than write what the project marks as writable. */
bool gw_station_trusts(const GwStation *station, const GwCaller *caller);

/* Under the lock: finds an item, if the caller has the right to write it. */
GwStatus gw_station_admit(const GwStation *station, const GwCaller *caller, GwAddress address,
                          GwItem *item);

/* Four bytes for an item: a number, or one word of a text. */
typedef struct GwWordWrite {
    GwAddress address;
    uint8_t type; /* GwType, or GW_WORD_QQ */
    uint32_t data;
} GwWordWrite;

/* As gw_points_write(). */
GwStatus gw_station_write(GwStation *station, const GwCaller *caller, GwWordWrite *writes,
                          size_t count, size_t *culprit);
