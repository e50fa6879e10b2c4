/* Decides whether one of our own requests is carried out: sessions, signatures and repeats. */
#include "runtime/station/requests/handlers.h"

enum {
    BOUND = 1 << 0,  /* the payload begins with the checksum of the image that it is meant for */
    LOADED = 1 << 1, /* it needs a program */
    BARE = 1 << 2,   /* there is nothing more in the payload */
};

const GwCaller gw_promos_stranger = {"promos", "", GW_RIGHTS_UNLESS_KEYED};

static const struct {
    GwHandler *serve;
    uint8_t flags;
} handlers[GW_OP_END] = {
    [GW_OP_STATUS] = {gw_serve_status, BARE},
    [GW_OP_READ] = {gw_serve_read, BOUND | LOADED},
    [GW_OP_FORCES] = {gw_serve_forces, BOUND | LOADED},
    [GW_OP_FAULTS] = {gw_serve_faults, BOUND | LOADED},
    [GW_OP_TUNED] = {gw_serve_tuned, BOUND | LOADED},
    [GW_OP_DESCRIBE] = {gw_serve_describe, BARE},
    [GW_OP_PANEL] = {gw_serve_view, BOUND | LOADED},
    [GW_OP_ALARMS] = {gw_serve_view, BOUND | LOADED},
    [GW_OP_RECORDS] = {gw_serve_view, BOUND | LOADED},
    [GW_OP_NEEDS] = {gw_serve_needs},
    [GW_OP_LIMITS] = {gw_serve_limits, BOUND | LOADED},
    [GW_OP_CHANNELS] = {gw_serve_channels, BOUND | LOADED},
    [GW_OP_READ_MARKED] = {gw_serve_read, BOUND | LOADED},
    [GW_OP_WRITE] = {gw_serve_write, BOUND | LOADED},
    [GW_OP_FORCE] = {gw_serve_force, BOUND | LOADED},
    [GW_OP_RELEASE] = {gw_serve_force, BOUND | LOADED},
    [GW_OP_RELEASE_ALL] = {gw_serve_release_all, LOADED | BARE},
    [GW_OP_RUN] = {gw_serve_run, BARE},
    [GW_OP_STOP] = {gw_serve_run, BARE},
    [GW_OP_WARM_RESTART] = {gw_serve_restart, BARE},
    [GW_OP_COLD_RESTART] = {gw_serve_restart, BARE},
    [GW_OP_SET_CLOCK] = {gw_serve_set_clock},
    [GW_OP_CLEAR_FAULTS] = {gw_serve_clear_faults, LOADED | BARE},
    [GW_OP_ROLL_BACK] = {gw_serve_roll_back, BOUND | BARE},
    [GW_OP_KEYS] = {gw_serve_keys, BOUND | LOADED},
    [GW_OP_ACKNOWLEDGE] = {gw_serve_acknowledge, BOUND | LOADED},
    [GW_OP_GIVE_UP] = {gw_serve_give_up, LOADED | BARE},
    [GW_OP_HASH] = {gw_serve_hash},
    [GW_OP_FETCH] = {gw_serve_fetch},
    [GW_OP_BEGIN] = {gw_serve_begin},
    [GW_OP_DATA] = {gw_serve_data},
    [GW_OP_COMMIT] = {gw_serve_commit},
    [GW_OP_PASSWORD] = {gw_serve_password, BOUND | LOADED},
};

static GwStatus dispatch(GwCall *call)
{
    const GwEngine *engine = call->station->engine;

    if (call->opcode >= GW_OP_END || !handlers[call->opcode].serve)
        return GW_UNKNOWN_REQUEST;

    unsigned flags = handlers[call->opcode].flags;
    uint32_t meant = flags & BOUND ? gw_read_u32(&call->in) : 0;
    if (call->in.failed || ((flags & BARE) && !gw_call_is_read(call)))
        return GW_BAD_REQUEST;
    if ((flags & LOADED) && !engine)
        return GW_NO_PROGRAM;
    if ((flags & BOUND) && meant != (engine ? engine->image.checksum : 0))
        return GW_OTHER_PROGRAM;
    return handlers[call->opcode].serve(call);
}

/* No challenge is given twice, so what was signed for one session is worthless in any other. */
static void make_challenge(GwStation *station, uint8_t challenge[GW_CHALLENGE_BYTES])
{
    uint8_t seed[GW_ENTROPY_BYTES + 16];
    uint8_t digest[GW_SHA256_BYTES];
    GwWriter writer = gw_writer(seed, sizeof seed);

    gw_write_u32(&writer, station->store.ledger.starts);
    gw_write_u32(&writer, station->sessions_opened++);
    gw_write_u64(&writer, gw_station_now(station));
    if (station->options.entropy)
        gw_write_bytes(&writer, station->options.entropy, GW_ENTROPY_BYTES);
    gw_sha256(seed, writer.at, digest);
    memcpy(challenge, digest, GW_CHALLENGE_BYTES);
}

static GwStatus open_session(GwCall *call, GwConnection *connection, const GwRequest *request)
{
    GwStation *station = call->station;
    GwSession *session = &connection->sessions[connection->oldest_session];
    bool start_is_counted = station->store.end > 0;

    if (station->options.key && !station->options.entropy && !start_is_counted)
        return GW_STORE_FAILED;
    connection->oldest_session = (connection->oldest_session + 1) % GW_SESSIONS_A_CONNECTION;
    *session = (GwSession){.sequence = request->sequence, .status = GW_OUT_OF_ORDER, .open = true};
    make_challenge(station, session->challenge);
    gw_write_bytes(&call->out, session->challenge, sizeof session->challenge);
    gw_write_u8(&call->out, station->options.key != NULL);
    return GW_OK;
}

static GwSession *find_session(GwConnection *connection, const GwRequest *request)
{
    for (GwSession *session = connection->sessions;
         session < connection->sessions + GW_SESSIONS_A_CONNECTION; session++) {
        if (session->open && gw_challenge_session(session->challenge) == request->session)
            return session;
    }
    return NULL;
}

/* A station with no key refuses signatures, which a station that forwards relies on. */
static bool admit(GwCall *call, const GwSession *session, const GwPromosFrame *frame,
                  const GwRequest *request)
{
    const GwStationOptions *options = &call->station->options;
    const GwSigner signer = {options->key, options->key_length, session->challenge};
    static const GwCaller key_holder = {"promos", "key", GW_RIGHTS_ALL};

    call->caller = request->is_signed ? &key_holder : &gw_promos_stranger;
    if (request->is_signed)
        return options->key && gw_request_verify(frame, &signer);
    return !options->key || call->opcode == GW_OP_WRITE;
}

static GwStatus serve_in_session(GwCall *call, GwSession *session, const GwPromosFrame *frame,
                                 const GwRequest *request)
{
    if (!session)
        return GW_NO_SESSION;
    if (!admit(call, session, frame, request))
        return GW_DENIED;

    bool repeat = request->sequence == session->sequence && request->check == session->check;
    if (!repeat && request->sequence <= session->sequence)
        return GW_OUT_OF_ORDER;
    if (!repeat || !gw_opcode_is_command(call->opcode)) {
        session->sequence = request->sequence;
        session->check = request->check;
        session->status = (uint8_t)dispatch(call);
        session->culprit = call->culprit;
    }
    call->culprit = session->culprit;
    return session->status;
}

void gw_serve_message(GwStation *station, GwConnection *connection, const GwPromosFrame *frame,
                      GwWriter *body)
{
    GwRequest request;
    GwStatus status;

    if (!gw_request_parse(frame, &request))
        return;

    GwCall call = {station, request.opcode, request.payload, gw_reply_begin(body)};
    if (request.opcode == GW_OP_OPEN)
        status = open_session(&call, connection, &request);
    else if (gw_opcode_has_session(request.opcode))
        status = serve_in_session(&call, find_session(connection, &request), frame, &request);
    else
        status = dispatch(&call);
    if (status != GW_OK) {
        call.out = gw_reply_begin(body);
        gw_write_u8(&call.out, call.culprit);
    }
    gw_reply_end(body, &request, (uint8_t)status, call.out.at);
}
