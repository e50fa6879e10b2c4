/* A PROMOS line on which the station reports by itself, and passes on others' requests. */
#include "library/common/promos/blocks.h"

#include "protocols/promos/message.h"
#include "protocols/promos/qk.h"
#include "runtime/drivers/driver.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

enum {
    LISTEN_MS = 10,
    GAP_MS = 100,
    RELAY_MS = 2000,
    REPORT_PAUSE_MS = 1000,
    RETRY_PAUSE_MS = 3000,
};

typedef struct Line {
    GwFieldPort *port;
    uint8_t number;
    int given_address, given_prefix; /* 0 and -1 for the program's */
    int timeout_ms, passes_writes;

    uint8_t address;
    uint16_t prefix;
    uint32_t gap_ms, heard_ms;
    GwDeframer deframer;

    /* The report that awaits its reply, if it has a length. */
    GwActiveMessage message;
    GwAddress owner; /* its block */
    uint32_t sent_ms;
    unsigned generation;

    /* A frame that was made during a visit, and is sent after it. */
    uint8_t outgoing[GW_PROMOS_FRAME_MAX];
    size_t outgoing_length;
} Line;

/* It wraps, so only differences have a meaning. */
static uint32_t now_ms(void)
{
    return (uint32_t)gw_now_ms();
}

static void leave_and_send(Line *line)
{
    gw_port_leave(line->port);
    gw_port_send(line->port, line->outgoing, line->outgoing_length);
    line->outgoing_length = 0;
}

/* Retranslation */

/* Its state is NULL when the program has none. */
static GwBlock find_retran(const GwVisit *visit)
{
    GwBlock block = gw_visit_block(visit, (GwAddress){GW_OBJECT_RETRAN});
    GwRelay *relay = block.state;

    if (relay && now_ms() - relay->since_ms > RELAY_MS)
        relay->stage = GW_RELAY_IDLE;
    return block;
}

/* What a station with a key forwards. */
static bool is_harmless(const GwPromosFrame *frame)
{
    GwQqChain chain = gw_qq_chain(frame);
    GwRequest request;
    GwReader keys;

    if (gw_request_parse(frame, &request))
        return request.is_signed || !gw_opcode_has_session(request.opcode);
    if (gw_qk_take_request(frame, &keys))
        return gw_reader_left(&keys) == 0;
    while (gw_qq_next(&chain)) {
        if (chain.item.write)
            return false;
    }
    return !chain.reader.failed;
}

static void refuse(Line *line, const GwPromosFrame *request)
{
    static const uint8_t refusal[] = {GW_PROMOS_ERROR, GW_PROMOS_ERROR_ACCESS};
    GwPromosFrame reply = gw_promos_reply(request);

    reply.from = line->address;
    reply.body = refusal;
    reply.length = sizeof refusal;
    if (request->destination != GW_PROMOS_BROADCAST)
        line->outgoing_length = gw_promos_write(&reply, line->outgoing);
}

static void post(GwRelay *relay, GwRelayStage stage, GwPromosFrame frame, uint8_t to)
{
    frame.from = frame.to;
    frame.to = to;
    relay->length = (uint32_t)gw_promos_write(&frame, relay->frame);
    relay->stage = stage;
    relay->since_ms = now_ms();
}

/* A QQ reply does not say what it answers, so until it has come nobody else may ask. */
static void relay_request(Line *line, GwRelay *relay, const GwPromosFrame *frame)
{
    if (!line->passes_writes && !is_harmless(frame)) {
        refuse(line, frame);
    } else if (relay->stage == GW_RELAY_IDLE ||
               (relay->port == line->number && relay->origin == frame->origin)) {
        relay->port = line->number;
        relay->hop = frame->from;
        relay->destination = frame->destination;
        relay->origin = frame->origin;
        post(relay, GW_RELAY_ASKED, *frame, frame->destination);
    }
}

static void relay_frame(Line *line, const GwVisit *visit, const GwPromosFrame *frame)
{
    GwBlock retran = find_retran(visit);
    GwRelay *relay = retran.state;

    if (relay && frame->routing == GW_PROMOS_REQUEST)
        relay_request(line, relay, frame);
    else if (relay && relay->stage == GW_RELAY_SENT &&
             retran.param[GW_RETRAN_PORT].u == line->number &&
             frame->origin == relay->destination && frame->destination == relay->origin)
        post(relay, GW_RELAY_ANSWERED, *frame, relay->hop);
}

/* Takes what is posted for this port. Returns whether the line is taken up by retranslation. */
static bool tend_relay(Line *line, const GwVisit *visit)
{
    GwBlock retran = find_retran(visit);
    GwRelay *relay = retran.state;
    bool onward = relay && retran.param[GW_RETRAN_PORT].u == line->number;
    bool back = relay && relay->port == line->number;

    line->gap_ms = onward ? retran.param[GW_RETRAN_GAP].u : GAP_MS;
    if (!(onward || back) || relay->stage == GW_RELAY_IDLE)
        return false;

    bool asks = onward && relay->stage == GW_RELAY_ASKED && line->message.length == 0;
    if (asks || (back && relay->stage == GW_RELAY_ANSWERED)) {
        memcpy(line->outgoing, relay->frame, relay->length);
        line->outgoing_length = relay->length;
        relay->count += asks;
        relay->stage =
            asks && relay->destination != GW_PROMOS_BROADCAST ? GW_RELAY_SENT : GW_RELAY_IDLE;
    }
    return true;
}

/* Reports */

/* Of those that are due, the one that was tried longest ago. */
static void begin_report(Line *line, const GwVisit *visit)
{
    GwActiveReport *chosen = NULL;
    uint32_t now = now_ms();

    for (GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_EMERGCALL); gw_blocks_next(&each);) {
        GwActiveReport *report = each.block.state;

        if (report->due && report->message.port == line->number &&
            now - report->tried_ms >= report->pause_ms &&
            (!chosen || now - report->tried_ms > now - chosen->tried_ms)) {
            chosen = report;
            line->owner = each.address;
        }
    }
    if (!chosen)
        return;
    line->message = chosen->message;
    line->sent_ms = now;

    GwPromosFrame frame = {
        .prefix = line->prefix,
        .routing = GW_PROMOS_REQUEST,
        .to = line->message.destination,
        .from = line->address,
        .destination = line->message.destination,
        .origin = line->address,
        .body = line->message.body,
        .length = line->message.length,
    };
    line->outgoing_length = gw_promos_write(&frame, line->outgoing);
}

/* A report that has changed meanwhile stays due. */
static void end_report(Line *line, const GwVisit *visit, bool acknowledged)
{
    GwActiveReport *report = gw_visit_block(visit, line->owner).state;

    if (acknowledged && memcmp(&report->message, &line->message, sizeof line->message) == 0)
        report->due = false;
    report->tried_ms = now_ms();
    report->pause_ms = acknowledged ? REPORT_PAUSE_MS : RETRY_PAUSE_MS;
    line->message.length = 0;
}

static bool acknowledges(const GwPromosFrame *reply, const GwActiveMessage *message)
{
    GwQqItem items[GW_REPORT_ITEMS] = {{.write = true}};

    return gw_qq_take_answer(reply, items, message->length / GW_REPORT_ITEM_BYTES);
}

static void note_heard(const Line *line, const GwVisit *visit, unsigned origin)
{
    for (GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_EMERGCALL); gw_blocks_next(&each);) {
        GwActiveReport *report = each.block.state;

        report->heard |=
            report->message.port == line->number && report->message.destination == origin;
    }
}

/* Rounds */

static void take_frame(Line *line, const GwPromosFrame *frame)
{
    bool ours = frame->routing != GW_PROMOS_DIRECT && frame->to == line->address &&
                frame->from != line->address;
    const GwVisit *visit = ours ? gw_port_visit(line->port) : NULL;

    if (!visit)
        return;

    bool answers = line->message.length > 0 && frame->routing == GW_PROMOS_REPLY &&
                   frame->destination == line->address &&
                   frame->origin == line->message.destination;
    bool acknowledged = answers && acknowledges(frame, &line->message);

    if (!gw_promos_is_error(frame))
        note_heard(line, visit, frame->origin);
    if (answers)
        end_report(line, visit, acknowledged);
    else if (frame->destination != line->address)
        relay_frame(line, visit, frame);
    leave_and_send(line);
    if (answers)
        gw_port_report(line->port, frame->origin, acknowledged ? NULL : _("it refuses the report"));
}

static void take_frames(Line *line, bool silent)
{
    GwPromosFrame frame;

    while (gw_deframer_next(&line->deframer, line->prefix, line->prefix, silent, &frame))
        take_frame(line, &frame);
}

static void hear(Line *line)
{
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    size_t length = gw_port_receive(line->port, bytes, sizeof bytes, LISTEN_MS);

    if (length > 0)
        line->heard_ms = now_ms();
    else if (now_ms() - line->heard_ms > line->gap_ms)
        take_frames(line, true);
    for (size_t done = 0; done < length;) {
        done += gw_deframer_feed(&line->deframer, bytes + done, length - done);
        take_frames(line, false);
    }
}

static void follow_program(Line *line, const GwVisit *visit)
{
    if (line->generation != gw_port_generation(line->port))
        line->message.length = 0;
    line->generation = gw_port_generation(line->port);
    line->address =
        (uint8_t)(line->given_address ? line->given_address : MAX(visit->project_address, 1));
    line->prefix = (uint16_t)(line->given_prefix >= 0 ? line->given_prefix : visit->project_prefix);
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Line *line = state;
    bool works = !gw_port_is_ending(line->port) && gw_port_connect(line->port);
    const GwVisit *visit = works ? gw_port_visit(line->port) : NULL;

    if (!visit) {
        gw_port_drain(line->port);
        return;
    }
    follow_program(line, visit);

    bool unanswered =
        line->message.length > 0 && now_ms() - line->sent_ms > (uint32_t)line->timeout_ms;
    uint8_t destination = line->message.destination;

    if (unanswered)
        end_report(line, visit, false);
    if (!tend_relay(line, visit) && line->message.length == 0 && !visit->stopped &&
        !gw_deframer_is_waiting(&line->deframer))
        begin_report(line, visit);
    leave_and_send(line);
    if (unanswered)
        gw_port_report(line->port, destination, _("it does not answer"));
    hear(line);
}

static void *start(GwFieldPort *port, GError **error)
{
    Line line = {port, (uint8_t)gw_port_settings(port)->number, .timeout_ms = 1000};
    const char *text = gw_port_option(port, "prefix");
    uint16_t prefix = 0;

    if ((text && !gw_prefix_parse(text, &prefix, error)) ||
        !gw_port_number(port, "address", 1, GW_PROMOS_LAST_STATION, &line.given_address, error) ||
        !gw_port_number(port, "timeout", 10, 60000, &line.timeout_ms, error) ||
        !gw_port_number(port, "writes", 0, 1, &line.passes_writes, error))
        return NULL;
    line.given_prefix = text ? prefix : -1;
    return g_memdup2(&line, sizeof line);
}

const GwDriver gw_promos_driver = {"promos", NULL, 0, 'N', start, go_round, g_free};
