/* What the handlers of PROMOS requests share. They run in the thread that serves the station. */
#pragma once

#include "protocols/promos/base.h"
#include "runtime/station/private.h"

/* QQ, QK and the base protocol prove nothing of who sends them. */
extern const GwCaller gw_promos_stranger;

/* These write the body of the reply, if there is to be one. */
void gw_serve_qq(GwStation *station, const GwPromosFrame *frame, GwWriter *body);
void gw_serve_message(GwStation *station, GwConnection *connection, const GwPromosFrame *frame,
                      GwWriter *body);
GwStatus gw_serve_base(GwStation *station, const GwBaseMessage *request, GwWriter *body);
GwStatus gw_serve_qk(GwStation *station, const GwPromosFrame *frame, GwReader *keys,
                     GwWriter *body);

/* One of our own requests on its way through its handler. */
typedef struct GwCall {
    GwStation *station;
    GwOpcode opcode;
    GwReader in;
    GwWriter out;
    const GwCaller *caller; /* of a request in a session */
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

/* channels.c */
GwHandler gw_serve_channels;

/* Changes whenever the list of the channels that are in trouble does; 0 while it is empty. */
uint32_t gw_channels_mark(const GwStation *station);

/* control.c */
GwHandler gw_serve_write, gw_serve_force, gw_serve_release_all, gw_serve_run, gw_serve_restart,
    gw_serve_set_clock, gw_serve_clear_faults, gw_serve_give_up, gw_serve_roll_back;

/* operate.c */
GwHandler gw_serve_view, gw_serve_keys, gw_serve_acknowledge, gw_serve_password;

/* transfer.c */
GwHandler gw_serve_needs, gw_serve_describe, gw_serve_hash, gw_serve_fetch, gw_serve_begin,
    gw_serve_data, gw_serve_commit;
