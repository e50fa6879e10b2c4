/* Takes frames from a connection, and answers, forwards or ignores each. */
#include "protocols/crc32.h"
#include "protocols/promos/qk.h"
#include "protocols/promos/qq.h"
#include "runtime/engine/calls.h"
#include "runtime/station/requests/handlers.h"

static void transmit(GwConnection *connection, const GwPromosFrame *frame)
{
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    size_t length = gw_promos_write(frame, bytes);

    if (length > 0)
        connection->send(connection, bytes, length);
}

static void reply(GwConnection *connection, const GwPromosFrame *request, const uint8_t *body,
                  size_t length)
{
    GwPromosFrame frame = gw_promos_reply(request);

    frame.body = body;
    frame.length = length;
    if (length > 0 && request->to != GW_PROMOS_BROADCAST &&
        request->destination != GW_PROMOS_BROADCAST)
        transmit(connection, &frame);
}

static void serve(GwStation *station, GwConnection *connection, const GwPromosFrame *frame)
{
    uint8_t bytes[GW_PROMOS_BODY_MAX];
    GwWriter body = gw_writer(bytes, sizeof bytes);

    /* QQ, QK and the base protocol prove nothing of who sends them. */
    const GwCaller stranger = {"promos", connection->peer ? connection->peer : "",
                               GW_RIGHTS_UNLESS_KEYED};

    if (station->engine) {
        gw_station_lock(station);
        gw_engine_note(station->engine, GW_EVENT_ADDRESSED);
        gw_station_unlock(station);
    }
    if (frame->body[0] != GW_MESSAGE_REQUEST)
        gw_serve_qq(station, &stranger, frame, &body);
    else if (frame->destination != GW_PROMOS_BROADCAST)
        gw_serve_message(station, connection, frame, &body);
    gw_audit_keep(station);
    reply(connection, frame, bytes, body.at);
}

/* A key must not be got round by way of the stations behind it. A signed request may pass, since
 * only a station that can check the signature obeys it. */
static bool may_forward(const GwStation *station, const GwPromosFrame *frame)
{
    GwQqChain chain = gw_qq_chain(frame);
    GwRequest request;
    GwBaseMessage base;
    GwReader keys;

    if (!station->options.key)
        return true;
    if (gw_request_parse(frame, &request))
        return request.is_signed || !gw_opcode_has_session(request.opcode);
    if (gw_qk_take_request(frame, &keys))
        return gw_reader_left(&keys) == 0;
    if (gw_base_take_request(frame, &base))
        return !gw_base_changes_something(&base);
    while (gw_qq_next(&chain)) {
        if (chain.item.write)
            return false;
    }
    return !chain.reader.failed;
}

static void pass_on(const GwStation *station, GwConnection *connection, GwPromosFrame frame,
                    uint8_t to)
{
    frame.to = to;
    frame.from = station->name.address;
    transmit(connection, &frame);
}

static bool is_relaying(const GwStation *station)
{
    return station->relay.back && gw_station_now(station) < station->relay.until_us;
}

/* Replies to QQ do not say what they answer, so one line at a time has a request under way. */
static void forward_request(GwStation *station, GwConnection *connection,
                            const GwPromosFrame *frame)
{
    static const uint8_t refusal[] = {GW_PROMOS_ERROR, GW_PROMOS_ERROR_ACCESS};
    GwConnection *onward = station->options.onward ? station->options.onward : connection;

    if (!may_forward(station, frame)) {
        reply(connection, frame, refusal, sizeof refusal);
        return;
    }
    if (frame->destination != GW_PROMOS_BROADCAST) {
        if (is_relaying(station) && station->relay.back != connection)
            return;
        station->relay.back = connection;
        station->relay.onward = onward;
        station->relay.until_us = gw_station_now(station) + GW_RELAY_MS * UINT64_C(1000);
        station->relay.hop = frame->from;
        station->relay.destination = frame->destination;
        station->relay.origin = frame->origin;
    }
    pass_on(station, onward, *frame, frame->destination);
}

static void forward_reply(GwStation *station, const GwConnection *connection,
                          const GwPromosFrame *frame)
{
    if (is_relaying(station) && connection == station->relay.onward &&
        frame->origin == station->relay.destination &&
        frame->destination == station->relay.origin) {
        pass_on(station, station->relay.back, *frame, station->relay.hop);
        station->relay.back = NULL;
    }
}

/* A direct reply bears the address of the station that sends it, so its echo looks addressed. */
static bool is_echo(const GwStation *station, const GwPromosFrame *frame)
{
    if (frame->routing != GW_PROMOS_DIRECT)
        return frame->from == station->name.address;
    return frame->body[0] == GW_MESSAGE_REPLY || frame->body[0] == GW_PROMOS_ERROR ||
           gw_qq_is_answer(frame) || gw_qk_take_answer(frame, &(GwQkAnswer){0}) ||
           (gw_base_take_reply(frame, &(GwBaseChain){0}) &&
            !gw_base_take_request(frame, &(GwBaseMessage){0}));
}

/* The direct reply to a base write is the very request, so on a line that echoes it would be obeyed
 * for ever. Such a line gives itself away by other echoes, or by a long run of prompt repeats. */
static bool is_echoed_write(const GwStation *station, GwConnection *connection,
                            const GwPromosFrame *frame)
{
    enum { PROMPT_US = 300000, SLOWEST_BYTE_US = 9000, MOST_REPEATS = 8 };
    uint64_t now = gw_station_now(station);
    GwBaseMessage request;

    if (frame->routing != GW_PROMOS_DIRECT || !gw_base_take_request(frame, &request) ||
        !gw_base_changes_something(&request))
        return false;

    uint32_t check = gw_crc32(0, frame->body, frame->length);
    bool repeat = check == connection->write.check && now < connection->write.until_us;

    connection->write.check = check;
    connection->write.repeats = repeat ? connection->write.repeats + 1 : 0;
    connection->write.until_us = now + PROMPT_US + frame->length * SLOWEST_BYTE_US;
    if (connection->write.repeats < (connection->echoes ? 1 : MOST_REPEATS))
        return false;
    connection->write.until_us = 0;
    return true;
}

static bool has_former_name(const GwStation *station)
{
    return gw_station_now(station) < station->former_until_us;
}

static bool is_for_former_name(const GwStation *station, const GwPromosFrame *frame)
{
    return has_former_name(station) && frame->prefix == station->former_name.prefix &&
           frame->to == station->former_name.address && frame->destination == frame->to &&
           frame->body[0] == GW_MESSAGE_REQUEST;
}

/* A broadcast is passed on when it was sent to this station for that, or there is a second line. */
static void route_broadcast(GwStation *station, GwConnection *connection,
                            const GwPromosFrame *frame)
{
    const GwConnection *onward = station->options.onward;

    if (frame->routing == GW_PROMOS_REQUEST &&
        (frame->to != GW_PROMOS_BROADCAST || (onward && onward != connection)))
        forward_request(station, connection, frame);
    serve(station, connection, frame);
}

static void route(GwStation *station, GwConnection *connection, const GwPromosFrame *frame)
{
    bool addressed = frame->to == station->name.address;

    if (is_for_former_name(station, frame)) {
        serve(station, connection, frame);
        return;
    }
    if (frame->prefix != station->name.prefix)
        return;
    connection->echoes |=
        (addressed || frame->routing != GW_PROMOS_DIRECT) && is_echo(station, frame);
    if (is_echo(station, frame) || (!addressed && frame->to != GW_PROMOS_BROADCAST) ||
        (addressed && is_echoed_write(station, connection, frame)))
        return;
    if (frame->routing == GW_PROMOS_REPLY)
        forward_reply(station, connection, frame);
    else if (frame->destination == GW_PROMOS_BROADCAST)
        route_broadcast(station, connection, frame);
    else if (frame->destination == station->name.address)
        serve(station, connection, frame);
    else if (addressed)
        forward_request(station, connection, frame);
}

static void take_frames(GwStation *station, GwConnection *connection, bool silent)
{
    const GwStationName *other = has_former_name(station) ? &station->former_name : &station->name;
    GwPromosFrame frame;

    while (gw_deframer_next(&connection->deframer, station->name.prefix, other->prefix, silent,
                            &frame))
        route(station, connection, &frame);
}

void gw_station_receive(GwStation *station, GwConnection *connection, const uint8_t *bytes,
                        size_t length)
{
    for (size_t done = 0; done < length;) {
        done += gw_deframer_feed(&connection->deframer, bytes + done, length - done);
        take_frames(station, connection, false);
    }
}

void gw_station_silence(GwStation *station, GwConnection *connection)
{
    take_frames(station, connection, true);
}

void gw_station_hang_up(GwStation *station, GwConnection *connection)
{
    if (station->relay.back == connection)
        station->relay.back = NULL;
    if (station->tester == connection)
        gw_station_end_test(station, NULL, GW_TEST_ABANDONED);
    *connection = (GwConnection){connection->send, connection->owner, connection->peer};
}

void gw_station_forward_to(GwStation *station, GwConnection *onward)
{
    station->options.onward = onward;
}
