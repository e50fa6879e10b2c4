/* A station on an EPSNET-style line: answers others, and asks while it holds the token. */
#include "runtime/drivers/epsnet/epsnet.h"

#include "runtime/drivers/driver.h"

#include <glib/gi18n.h>

enum {
    ADDRESSES = GW_EPSNET_LAST_ADDRESS + 1,
    CHARACTER_BITS = 11,
    IDLE_MS = 10,
    RETRY_MS = 1000,
    FAREWELL_MS = 2000,
    SEARCH_TIMEOUTS = 4, /* between two offers of the token to an unknown station */
    CLAIM_TIMEOUTS = 7,  /* of silence, and two more for each address, before it counts as lost */
};

typedef struct Peer {
    bool in_step;    /* it owes no reply, which could be taken for that to the next request */
    gint64 retry_ms; /* 0 unless it is silent */
} Peer;

typedef struct Line {
    GwFieldPort *port;
    int gap_ms, delay_ms, timeout_ms, hold_ms, address, last_master; /* from PWPB_main */
    unsigned opening;
    GwEpsnetReceiver receiver;
    gint64 heard_ms; /* when the line was last busy */

    bool has_token;
    int successor, candidate; /* the successor is the station itself while it knows no other */
    gint64 search_ms;
    Peer peers[ADDRESSES];
} Line;

typedef enum Outcome { SILENT, REFUSED, DONE, INTERRUPTED } Outcome;

static gint64 wire_ms(const Line *line, size_t bytes)
{
    return (gint64)bytes * CHARACTER_BITS * 1000 / gw_port_settings(line->port)->framing.baud + 1;
}

static void transmit(Line *line, const GwEpsnetFrame *frame)
{
    uint8_t bytes[GW_EPSNET_FRAME_MAX];
    size_t size = gw_epsnet_write(frame, bytes);

    gw_port_pause(line->port, line->delay_ms);
    gw_port_send(line->port, bytes, size);
    gw_epsnet_silence(&line->receiver);
    line->heard_ms = gw_now_ms() + wire_ms(line, size);
}

/* Waits for a frame that is not an echo. One that has begun in time may take longer to end. */
static bool hear(Line *line, gint64 until_ms, GwEpsnetFrame *frame)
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

static bool is_master(const Line *line)
{
    return line->hold_ms > 0 && line->address <= line->last_master;
}

/* How far round the ring an address lies; the station's own is the farthest. */
static int distance(const Line *line, int address)
{
    return (address - line->address + ADDRESSES - 1) % ADDRESSES;
}

static bool serve(Line *line, const GwEpsnetFrame *frame, GwWriter *data)
{
    GwEpsnetRequest request;

    if (frame->kind == GW_EPSNET_TOKEN)
        return line->has_token = is_master(line);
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
static void heed(Line *line, const GwEpsnetFrame *request)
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

static void stand_by(Line *line, int ms)
{
    GwEpsnetFrame frame;

    if (hear(line, gw_now_ms() + ms, &frame) && gw_epsnet_is_request(&frame))
        heed(line, &frame);
}

/* Asking */

/* `count` bytes are wanted in `data`, or with 0 an acknowledgement. */
static Outcome exchange(Line *line, const GwEpsnetFrame *request, uint8_t *data, size_t count)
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

/* The more devices are silent, the less often each is tried, so that the rest keep their share. */
static gint64 retry_time(const Line *line)
{
    gint64 at = gw_now_ms() + RETRY_MS;

    for (unsigned i = 0; i < ADDRESSES; i++)
        at += line->peers[i].retry_ms ? 3 * line->timeout_ms : 0;
    return at;
}

/* A reply does not say what it answers. So after a missing one, the device must first answer a
 * request that has no data; a late reply arrives before that, and is dropped. */
static Outcome greet(Line *line, uint8_t station)
{
    GwEpsnetFrame connect = {GW_EPSNET_SHORT, station, (uint8_t)line->address, GW_EPSNET_CONNECT};
    Peer *peer = &line->peers[station];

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

static Outcome carry_out(Line *line, GwEpsnetLink *job)
{
    const GwEpsnetOrder *order = &job->order;
    bool writes = order->service == GW_EPSNET_WRITEN;
    GwEpsnetRequest request = {order->service, order->area, (uint16_t)order->offset, order->count,
                               writes ? job->data : (const uint8_t *)order->items};
    uint8_t bytes[GW_EPSNET_DATA_MAX];
    GwWriter data = gw_writer(bytes, sizeof bytes);
    uint8_t control = gw_epsnet_ask(&data, &request);
    GwEpsnetFrame frame = {GW_EPSNET_LONG, order->station, (uint8_t)line->address,
                           control,        bytes,          data.at};
    Outcome outcome = greet(line, order->station);

    if (outcome == DONE)
        outcome = exchange(line, &frame, job->data, writes ? 0 : order->count);
    line->peers[order->station].in_step = outcome == DONE || outcome == REFUSED;
    return outcome;
}

static bool is_module_output(const GwEpsnetLinks *links)
{
    return links->object >= GW_OBJECT_FIRST_MODULE &&
           links->link->order.service == GW_EPSNET_WRITEN;
}

/* Copies the due link that has waited longest, and gives its block's address. False if none
 * is due. With the program at rest, only the outputs of modules are due, as zeros. */
static bool take_job(Line *line, GwEpsnetLink *job, GwAddress *owner)
{
    const GwVisit *visit = gw_port_visit(line->port);
    bool ending = gw_port_is_ending(line->port);
    uint32_t now = (uint32_t)gw_now_ms();
    GwEpsnetLink *oldest = NULL;
    uint32_t longest = 0;

    if (!visit)
        return false;
    for (GwEpsnetLinks l = {visit}; gw_epsnet_next(&l);) {
        uint32_t waited = l.link->asked_ms ? now - l.link->asked_ms : UINT32_MAX;

        if ((is_module_output(&l) || !(ending || visit->stopped)) && waited > longest &&
            (ending ? !l.link->asked_ms : waited >= l.link->period_ms)) {
            oldest = l.link;
            *owner = l.each.address;
            longest = waited;
        }
    }
    if (oldest) {
        oldest->asked_ms = MAX(now, 1);
        *job = *oldest;
        if (ending || visit->stopped)
            memset(job->data, 0, sizeof job->data);
    }
    gw_port_leave(line->port);
    return oldest;
}

/* A visit finds only the same program, so the address still holds; the order may not. */
static void give_result(Line *line, GwAddress owner, const GwEpsnetLink *job, Outcome outcome)
{
    const GwVisit *visit = gw_port_visit(line->port);

    if (!visit)
        return;

    GwEpsnetLink *link = gw_visit_block(visit, owner).state;
    if (outcome == INTERRUPTED || memcmp(&link->order, &job->order, sizeof job->order) != 0)
        link->asked_ms = 0;
    else if (outcome == DONE)
        gw_epsnet_succeed(visit, link, job->data);
    else
        gw_epsnet_fail(link);
    gw_port_leave(line->port);
}

/* False when nothing was due. */
static bool do_job(Line *line)
{
    GwEpsnetLink job;
    GwAddress owner;
    bool due = take_job(line, &job, &owner);

    if (due)
        give_result(line, owner, &job, carry_out(line, &job));
    return due;
}

/* The token */

static void offer_token(Line *line, int to)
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
static void pass_token(Line *line)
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

static void wait_for_token(Line *line)
{
    stand_by(line, line->has_token ? 0 : IDLE_MS);
    if (gw_now_ms() - line->heard_ms >
        (gint64)(CLAIM_TIMEOUTS + 2 * line->address) * line->timeout_ms)
        line->has_token = true;
    line->has_token &= is_master(line);
}

/* Rounds */

/* False unless the program's PWPB_main names this port. */
static bool read_program(Line *line)
{
    const GwVisit *visit = gw_port_visit(line->port);

    if (!visit)
        return false;

    const GwCell *param = gw_visit_block(visit, (GwAddress){GW_OBJECT_PWPB_MAIN}).param;
    bool ours = param && param[GW_PWPB_PORT].u == gw_port_settings(line->port)->number;

    if (ours) {
        if (line->address != param[GW_PWPB_ADDRESS].i)
            line->opening = 0;
        line->gap_ms = param[GW_PWPB_GAP].i;
        line->delay_ms = param[GW_PWPB_DELAY].i;
        line->timeout_ms = param[GW_PWPB_TIMEOUT].i;
        line->hold_ms = param[GW_PWPB_HOLD].i;
        line->address = param[GW_PWPB_ADDRESS].i;
        line->last_master = param[GW_PWPB_LAST_MASTER].i;
    }
    for (GwEpsnetLinks l = {visit}; ours && visit->stopped && gw_epsnet_next(&l);)
        gw_epsnet_fail(l.link);
    gw_port_leave(line->port);
    if (!ours)
        gw_port_report(line->port, GW_WHOLE_PORT, _("no PWPB_main names this port"));
    return ours;
}

/* What arrived while the station was not listening is out of date. */
static bool join(Line *line)
{
    unsigned opening = read_program(line) ? gw_port_connect(line->port) : 0;

    if (opening && opening != line->opening) {
        gw_port_drain(line->port);
        gw_port_report(line->port, GW_WHOLE_PORT, NULL);
        gw_epsnet_silence(&line->receiver);
        memset(line->peers, 0, sizeof line->peers);
        line->has_token = false;
        line->successor = line->address;
        line->heard_ms = gw_now_ms();
    }
    line->opening = opening;
    return opening > 0;
}

static void switch_modules_off(Line *line)
{
    const GwVisit *visit = gw_port_visit(line->port);
    bool any = false;

    if (!visit)
        return;
    for (GwEpsnetLinks l = {visit}; gw_epsnet_next(&l);) {
        l.link->asked_ms = 0;
        any |= is_module_output(&l);
    }
    gw_port_leave(line->port);
    for (gint64 until_ms = gw_now_ms() + FAREWELL_MS;
         any && gw_now_ms() < until_ms && gw_port_connect(line->port);) {
        wait_for_token(line);
        any = !line->has_token || do_job(line);
    }
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Line *line = state;

    if (!join(line)) {
        gw_port_pause(line->port, IDLE_MS);
        return;
    }
    if (gw_port_is_ending(line->port)) {
        switch_modules_off(line);
        return;
    }
    wait_for_token(line);
    for (gint64 until_ms = gw_now_ms() + line->hold_ms;
         line->has_token && do_job(line) && gw_now_ms() < until_ms;)
        continue;
    if (line->has_token)
        pass_token(line);
}

static void *start(GwFieldPort *port, GError **error)
{
    return g_memdup2(&(Line){port}, sizeof(Line));
}

const GwDriver gw_epsnet_driver = {"epsnet", NULL, 38400, 'E', start, go_round, g_free};
