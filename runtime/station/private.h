/* What the parts of the station share. Ports do not include this. */
#pragma once

#include "protocols/promos/base.h"
#include "runtime/engine/item.h"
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

/* write.c */

/* Four bytes for an item: a number, or one word of a text. */
typedef struct GwWordWrite {
    GwAddress address;
    uint8_t type; /* GwType, or GW_WORD_QQ */
    uint32_t data;
} GwWordWrite;

enum { GW_WORD_QQ = GW_TYPE_COUNT }; /* in the item's own format */

/* Makes all the writes between the same two scans, and durably, or else none; `culprit` then counts
 * the writes before the one that was refused. The writes are used up. */
GwStatus gw_station_write(GwStation *station, GwWordWrite *writes, size_t count, bool privileged,
                          uint8_t *culprit);

/* serve-qq.c and serve.c: these write the body of the reply, if there is to be one. */

void gw_serve_qq(GwStation *station, const GwPromosFrame *frame, GwWriter *body);
void gw_serve_message(GwStation *station, GwConnection *line, const GwPromosFrame *frame,
                      GwWriter *body);

/* serve-base.c */
GwStatus gw_serve_base(GwStation *station, const GwBaseMessage *request, GwWriter *body);

/* A request on its way through a service. */
typedef struct GwCall {
    GwStation *station;
    GwOpcode opcode;
    GwReader in;
    GwWriter out;
    bool privileged;
    uint8_t culprit;
} GwCall;

/* Whether the payload has been read exactly to its end. */
static inline bool gw_call_is_read(const GwCall *call)
{
    return !call->in.failed && gw_reader_left(&call->in) == 0;
}

typedef GwStatus GwHandler(GwCall *call);

/* monitor.c */
GwHandler gw_serve_status, gw_serve_read, gw_serve_forces, gw_serve_faults, gw_serve_tuned,
    gw_serve_limits;

/* control.c */
GwHandler gw_serve_write, gw_serve_force, gw_serve_release_all, gw_serve_run, gw_serve_restart,
    gw_serve_set_clock, gw_serve_clear_faults, gw_serve_roll_back;

/* operate.c */
GwHandler gw_serve_view, gw_serve_keys, gw_serve_acknowledge, gw_serve_password;
GwStatus gw_serve_qk(GwStation *station, const GwPromosFrame *frame, GwReader *keys,
                     GwWriter *body);

/* transfer.c */
GwHandler gw_serve_needs, gw_serve_describe, gw_serve_hash, gw_serve_fetch, gw_serve_begin,
    gw_serve_data, gw_serve_commit;
