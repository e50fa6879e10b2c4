#include "runtime/drivers/epsnet/line.h"

#include <glib/gi18n.h>

enum {
    CHARACTER_BITS = 11,
    IDLE_MS = 10,
    RETRY_MS = 1000,
    SEARCH_TIMEOUTS = 4, /* between two offers of the token to an unknown station */
    CLAIM_TIMEOUTS = 7,  /* of silence, and two more for each address, before it counts as lost */
};

typedef enum Outcome { SILENT, REFUSED, DONE, INTERRUPTED } Outcome;

static gint64 wire_ms(const GwEpsnetLine *line, size_t bytes)
{
    return (gint64)bytes * CHARACTER_BITS * 1000 / gw_port_settings(line->port)->framing.baud + 1;
}

static void transmit(GwEpsnetLine *line, const GwEpsnetFrame *frame)
{
    uint8_t bytes[GW_EPSNET_FRAME_MAX];
    size_t size = gw_epsnet_write(frame, bytes);

    gw_port_pause(line->port, line->delay_ms);
    gw_port_send(line->port, bytes, size);
    gw_epsnet_silence(&line->receiver);
    line->heard_ms = gw_now_ms() + wire_ms(line, size);
}

/* Waits for a frame that is not an echo. One that has begun in time may take longer to end. */
static bool hear(GwEpsnetLine *line, gint64 until_ms, GwEpsnetFrame *frame)
{
    gint64 limit_ms = until_ms + wire_ms(line, GW_EPSNET_FRAME_MAX) + line->gap_ms;
    uint8_t byte;

    while (gw_now_ms() < limit_ms && gw_port_connect(line->port)) {
        bool busy = line->receiver.length > 0 || line->receiver.astray;

        if (gw_port_receive(line->port, &byte, 1,
                            busy ? line->gap_ms : (int)(until_ms - gw_now_ms()))) {
            line->heard_ms = gw_now_ms();
            if (gw_epsnet_receive(&line->receiver, byte, frame) &&
                (frame->kind == GW_EPSNET_RECEIPT || frame->from != line->address))
                return true;
            continue;
        }
        gw_epsnet_silence(&line->receiver);
        if (gw_now_ms() >= until_ms)
            break;
    }
    return false;
}

/* Answering */

bool gw_epsnet_is_master(const GwEpsnetLine *line)
{
    return line->hold_ms > 0 && line->address <= line->last_master;
}

/* How far round the ring an address lies; the station's own is the farthest. */
static int distance(const GwEpsnetLine *line, int address)
{
    return (address - line->address + GW_EPSNET_ADDRESSES - 1) % GW_EPSNET_ADDRESSES;
}

static bool serve(GwEpsnetLine *line, const GwEpsnetFrame *frame, GwWriter *data)
{
    GwEpsnetRequest request;

    if (frame->kind == GW_EPSNET_TOKEN)
        return line->has_token = gw_epsnet_is_master(line);
    if (frame->control == GW_EPSNET_CONNECT)
        return true;

    const GwVisit *visit =
        gw_epsnet_take_request(frame, &request) ? gw_port_visit(line->port) : NULL;
    if (!visit)
        return false;

    bool served = gw_epsnet_serve(visit, frame->from, &request, data);
    gw_port_leave(line->port);
    return served && !data->failed;
}

/* Whoever asks holds the token, so this station does not. */
static void heed(GwEpsnetLine *line, const GwEpsnetFrame *request)
{
    uint8_t bytes[GW_EPSNET_DATA_MAX];
    GwWriter data = gw_writer(bytes, sizeof bytes);
    GwEpsnetFrame reply = {GW_EPSNET_SHORT, request->from, (uint8_t)line->address, GW_EPSNET_DONE};

    line->has_token = false;
    line->peers[request->from].retry_ms = 0;
    if (distance(line, request->from) < distance(line, line->successor))
        line->successor = request->from;
    if (request->to != line->address)
        return;
    if (!serve(line, request, &data))
        reply.control = GW_EPSNET_REFUSED;
    else if (data.at > 0)
        reply =
            (GwEpsnetFrame){GW_EPSNET_LONG, reply.to, reply.from, GW_EPSNET_DATA, bytes, data.at};
    transmit(line, &reply);
}

static void stand_by(GwEpsnetLine *line, int ms)
{
    GwEpsnetFrame frame;

    if (hear(line, gw_now_ms() + ms, &frame) && gw_epsnet_is_request(&frame))
        heed(line, &frame);
}

/* Asking */

/* `count` bytes are wanted in `data`, or with 0 an acknowledgement. */
static Outcome ask(GwEpsnetLine *line, const GwEpsnetFrame *request, uint8_t *data, size_t count)
{
    GwEpsnetFrame reply;

    transmit(line, request);
    for (gint64 until_ms = line->heard_ms + line->timeout_ms;
         gw_now_ms() < until_ms && hear(line, until_ms, &reply);) {
        if (gw_epsnet_is_request(&reply)) {
            heed(line, &reply);
            return INTERRUPTED;
        }
        if (reply.kind == GW_EPSNET_RECEIPT && request->control == GW_EPSNET_SEND)
            return DONE;
        if (reply.kind == GW_EPSNET_RECEIPT || reply.from != request->to ||
            reply.to != request->from)
            continue;
        if (reply.kind == GW_EPSNET_SHORT && reply.control != GW_EPSNET_DONE)
            return REFUSED;
        if (reply.kind == GW_EPSNET_SHORT && count == 0)
            return DONE;
        if (count > 0 && reply.length == count &&
            (reply.control == GW_EPSNET_DATA || reply.control == GW_EPSNET_URGENT_DATA)) {
            memcpy(data, reply.data, count);
            return DONE;
        }
    }
    return SILENT;
}

static Outcome exchange(GwEpsnetLine *line, const GwEpsnetFrame *request, uint8_t *data,
                        size_t count)
{
    Outcome outcome = ask(line, request, data, count);

    /* Passing the token on is no request to a device. */
    if (request->kind != GW_EPSNET_TOKEN)
        gw_port_count(line->port, request->to,
                      outcome == SILENT    ? GW_QUALITY_SILENT
                      : outcome == REFUSED ? GW_QUALITY_REFUSED
                                           : GW_QUALITY_GOOD);
    return outcome;
}

/* The more devices are silent, the less often each is tried, so that the rest keep their share. */
static gint64 retry_time(const GwEpsnetLine *line)
{
    gint64 at = gw_now_ms() + RETRY_MS;

    for (unsigned i = 0; i < GW_EPSNET_ADDRESSES; i++)
        at += line->peers[i].retry_ms ? 3 * line->timeout_ms : 0;
    return at;
}

/* A reply does not say what it answers. So after a missing one, the device must first answer a
 * request that has no data; a late reply arrives before that, and is dropped. */
static Outcome greet(GwEpsnetLine *line, uint8_t station)
{
    GwEpsnetFrame connect = {GW_EPSNET_SHORT, station, (uint8_t)line->address, GW_EPSNET_CONNECT};
    GwEpsnetPeer *peer = &line->peers[station];

    if (peer->in_step)
        return DONE;
    if (gw_now_ms() < peer->retry_ms)
        return SILENT;

    Outcome outcome = exchange(line, &connect, NULL, 0);
    peer->retry_ms = outcome == SILENT ? retry_time(line) : 0;
    if (outcome != INTERRUPTED)
        gw_port_report(line->port, station, outcome == SILENT ? _("it does not answer") : NULL);
    return outcome == REFUSED ? DONE : outcome;
}

GwQuality gw_epsnet_carry_out(GwEpsnetLine *line, const GwEpsnetOrder *order, uint8_t *values)
{
    static const GwQuality qualities[] = {[SILENT] = GW_QUALITY_SILENT,
                                          [REFUSED] = GW_QUALITY_REFUSED,
                                          [DONE] = GW_QUALITY_GOOD,
                                          [INTERRUPTED] = GW_QUALITY_UNTRIED};
    bool writes = order->service == GW_EPSNET_WRITEN;
    GwEpsnetRequest request = {order->service, order->area, (uint16_t)order->offset, order->count,
                               writes ? values : (const uint8_t *)order->items};
    uint8_t bytes[GW_EPSNET_DATA_MAX];
    GwWriter data = gw_writer(bytes, sizeof bytes);
    uint8_t control = gw_epsnet_ask(&data, &request);
    GwEpsnetFrame frame = {GW_EPSNET_LONG, order->station, (uint8_t)line->address,
                           control,        bytes,          data.at};
    Outcome outcome = greet(line, order->station);

    if (outcome == DONE)
        outcome = exchange(line, &frame, values, writes ? 0 : order->count);
    line->peers[order->station].in_step = outcome == DONE || outcome == REFUSED;
    return qualities[outcome];
}

/* The token */

static void offer_token(GwEpsnetLine *line, int to)
{
    GwEpsnetFrame token = {GW_EPSNET_TOKEN, (uint8_t)to, (uint8_t)line->address};
    Outcome outcome = exchange(line, &token, NULL, 0);

    line->peers[to].in_step &= outcome == DONE || outcome == REFUSED;
    if (outcome == DONE) {
        line->has_token = false;
        line->successor = to;
    } else if (outcome != INTERRUPTED && to == line->successor) {
        line->successor = line->address;
    }
}

/* Now and then it is offered to an address before the successor, where a station may have come. */
void gw_epsnet_pass_token(GwEpsnetLine *line)
{
    for (int i = 0; i <= line->last_master && gw_now_ms() >= line->search_ms; i++) {
        line->candidate = (line->candidate + 1) % (line->last_master + 1);
        if (distance(line, line->candidate) < distance(line, line->successor)) {
            offer_token(line, line->candidate);
            line->search_ms = gw_now_ms() + (gint64)SEARCH_TIMEOUTS * line->timeout_ms;
        }
    }
    if (line->has_token && line->successor != line->address)
        offer_token(line, line->successor);
}

void gw_epsnet_wait_for_token(GwEpsnetLine *line)
{
    stand_by(line, line->has_token ? 0 : IDLE_MS);
    if (gw_now_ms() - line->heard_ms >
        (gint64)(CLAIM_TIMEOUTS + 2 * line->address) * line->timeout_ms)
        line->has_token = true;
    line->has_token &= gw_epsnet_is_master(line);
}

void gw_epsnet_join(GwEpsnetLine *line)
{
    gw_port_drain(line->port);
    gw_epsnet_silence(&line->receiver);
    memset(line->peers, 0, sizeof line->peers);
    line->has_token = false;
    line->successor = line->address;
    line->heard_ms = gw_now_ms();
}
