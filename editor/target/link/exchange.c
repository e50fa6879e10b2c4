#include "editor/target/link/exchange.h"

#include "editor/target/link/decode.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

/* What a station may take on top of the timeout when it has to erase or sync its storage. */
enum { STORAGE_US = 1500000 };
enum { LATE_REPLIES = 4, MOST_SESSIONS = 4 };

typedef enum Verdict { UNRELATED, ANSWERED, OBJECTED, BROKEN } Verdict;

typedef struct Exchange {
    GwClient *client;
    GwWriter body;
    unsigned attempts, sent;
    gint64 slowness_us;

    const GwRequest *request; /* with its reply, or else one of the next three */
    GwReply reply;
    GwQkAnswer *display;
    const GwBaseMessage *base;
    GwQqItem *items;
    size_t count;
} Exchange;

static gint64 now(const GwClient *client)
{
    return client->transport->microseconds(client->transport);
}

static void log_frame(const GwClient *client, bool sent, const uint8_t *bytes, size_t length)
{
    if (client->hooks.frame)
        client->hooks.frame(client->hooks.data, sent, bytes, length);
}

/* An adapter's echo of a routed request is not routed as a reply. */
static bool is_from_station(const GwLinkSettings *settings, const GwPromosFrame *frame)
{
    if (settings->framing == GW_FRAMING_DIRECT)
        return frame->routing == GW_PROMOS_DIRECT && frame->to == settings->address;
    return frame->routing == GW_PROMOS_REPLY && frame->to == settings->origin &&
           frame->origin == settings->address;
}

static bool take_base_reply(GwClient *client, GwPromosFrame frame, const GwBaseMessage *request)
{
    frame.body = memcpy(client->reply, frame.body, frame.length);
    return gw_base_take_reply(&frame, &client->chain) && gw_base_answers(&client->chain, request);
}

static Verdict judge(Exchange *exchange, const GwPromosFrame *frame)
{
    GwClient *client = exchange->client;

    if (!is_from_station(&client->settings, frame))
        return UNRELATED;
    if (gw_promos_is_error(frame)) {
        client->promos_error = frame->body[1] ? frame->body[1] : GW_PROMOS_ERROR_REQUEST;
        return OBJECTED;
    }
    if (exchange->base)
        return take_base_reply(client, *frame, exchange->base) ? ANSWERED : UNRELATED;
    if (exchange->display)
        return gw_qk_take_answer(frame, exchange->display) ? ANSWERED : UNRELATED;
    if (!exchange->request)
        return gw_qq_take_answer(frame, exchange->items, exchange->count) ? ANSWERED : UNRELATED;

    GwReader *payload = &exchange->reply.payload;
    if (!gw_reply_parse(frame, exchange->request, &exchange->reply) ||
        payload->length > sizeof client->reply)
        return UNRELATED;
    payload->data = memcpy(client->reply, payload->data, payload->length);
    return ANSWERED;
}

/* Without an exchange, frames are only logged. */
static Verdict take_frames(GwClient *client, Exchange *exchange, bool silent)
{
    GwDeframer *deframer = &client->deframer;
    uint16_t prefix = (uint16_t)client->settings.prefix;
    Verdict verdict = UNRELATED;
    GwPromosFrame frame;

    while (gw_deframer_next(deframer, prefix, prefix, silent, &frame)) {
        GwBaseChain chain;

        log_frame(client, false, deframer->bytes, deframer->found);
        if (client->hooks.report && gw_base_take_reply(&frame, &chain) && gw_base_is_report(&chain))
            client->hooks.report(client->hooks.data,
                                 frame.routing == GW_PROMOS_DIRECT ? frame.to : frame.origin,
                                 &chain);
        if (exchange && verdict == UNRELATED)
            verdict = judge(exchange, &frame);
    }
    return verdict;
}

/* Listens until the deadline, or as much longer as a frame that has begun by then may take. */
static Verdict await(GwClient *client, Exchange *exchange, gint64 deadline, GError **error)
{
    gint64 pause = gw_frame_pause_us(client->settings.baud);
    gint64 limit = deadline + pause + gw_wire_time_us(GW_PROMOS_FRAME_MAX, client->settings.baud);
    Verdict verdict = UNRELATED;
    gint64 heard = now(client);

    for (bool more = true; more && verdict == UNRELATED;) {
        uint8_t bytes[GW_PROMOS_FRAME_MAX];
        /* A network may hold back part of a frame for as long as it may a whole one. */
        gint64 until = MAX(deadline, gw_deframer_is_waiting(&client->deframer) ? heard + pause : 0);
        gint64 left = until - now(client);
        gssize count = client->transport->receive(client->transport, bytes, sizeof bytes,
                                                  MAX(left, 0), client->cancellable, error);
        if (count < 0)
            return BROKEN;
        for (gssize done = 0; done < count;) {
            done += (gssize)gw_deframer_feed(&client->deframer, bytes + done, count - done);

            Verdict latest = take_frames(client, verdict == UNRELATED ? exchange : NULL, false);
            verdict = verdict == UNRELATED ? latest : verdict;
            heard = now(client);
        }
        more = now(client) < (count > 0 ? limit : until);
    }
    return verdict == UNRELATED ? take_frames(client, exchange, true) : verdict;
}

static gint64 patience_us(const GwClient *client, size_t length)
{
    const GwLinkSettings *settings = &client->settings;
    size_t carried = settings->via ? 2 * length + GW_PROMOS_FRAME_MAX : length;

    return settings->timeout_ms * G_TIME_SPAN_MILLISECOND +
           gw_wire_time_us(carried, settings->baud);
}

static Verdict attempt(Exchange *exchange, GError **error)
{
    GwClient *client = exchange->client;
    const GwLinkSettings *settings = &client->settings;
    const GwPromosFrame frame = {
        .prefix = (uint16_t)settings->prefix,
        .routing = settings->framing == GW_FRAMING_DIRECT ? GW_PROMOS_DIRECT : GW_PROMOS_REQUEST,
        .to = (uint8_t)(settings->via ? settings->via : settings->address),
        .destination = (uint8_t)settings->address,
        .from = (uint8_t)settings->origin,
        .origin = (uint8_t)settings->origin,
        .body = exchange->body.data,
        .length = exchange->body.at,
    };
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    size_t length = gw_promos_write(&frame, bytes);

    /* Whatever has come before the request is no answer to it. */
    if (await(client, NULL, now(client), error) == BROKEN ||
        !client->transport->send(client->transport, bytes, length, error))
        return BROKEN;
    log_frame(client, true, bytes, length);
    client->sent_us = now(client);
    if (settings->address == GW_PROMOS_BROADCAST && exchange->items && exchange->items->write)
        return await(client, NULL, now(client) + patience_us(client, length), error) == BROKEN
                   ? BROKEN
                   : ANSWERED;

    gint64 extra = exchange->slowness_us * exchange->sent++;
    return await(client, exchange, now(client) + patience_us(client, length) + extra, error);
}

bool gw_exchange_unanswered(GwClient *client, GError **error)
{
    const GwLinkSettings *settings = &client->settings;

    client->unanswered = true;
    if (client->promos_error == GW_PROMOS_ERROR_ACCESS)
        return gw_exchange_refuse(client, GW_DENIED, error);
    if (client->promos_error == GW_PROMOS_ERROR_REQUEST)
        return gw_fail(error, _("station %d refused the request; check the item and its value"),
                       settings->address);
    if (client->promos_error)
        g_set_error(error, GW_ERROR, GW_ERROR_LINK,
                    _("station %d on %s answers with error %02X: %s"), settings->address,
                    settings->port, client->promos_error,
                    gw_promos_error_text(client->promos_error));
    else
        g_set_error(error, GW_ERROR, GW_ERROR_LINK,
                    _("station %d does not answer on %s; check its address, the speed and the "
                      "cable"),
                    settings->address, settings->port);
    return false;
}

/* QQ has no sequence number, so a late reply must not be left to meet the next request. Once
 * anything has been heard, the replies that are still owed are given time to arrive. */
static bool settle(const Exchange *exchange, unsigned replies, Verdict verdict, GError **error)
{
    GwClient *client = exchange->client;

    client->replies_owed |= exchange->sent > replies;
    if (!client->replies_owed || verdict == UNRELATED)
        return true;
    client->replies_owed = false;
    return await(client, NULL, now(client) + LATE_REPLIES * patience_us(client, 0), error) !=
           BROKEN;
}

/* An error reply has only the weak check, so it is believed when it is repeated. */
static bool run(Exchange *exchange, GError **error)
{
    GwClient *client = exchange->client;
    Verdict verdict = UNRELATED;
    unsigned objections = 0;

    client->refusal = GW_OK;
    client->unanswered = false;
    if (gw_link_is_sbus(&client->settings))
        return gw_fail(error, _("over S-Bus, elements can be read and written, but nothing else"));
    if (!gw_link_check(&client->settings, error) ||
        !client->transport->open(client->transport, client->cancellable, error))
        return false;
    while (verdict != ANSWERED && objections < 2 && exchange->sent < exchange->attempts) {
        client->promos_error = 0;
        verdict = attempt(exchange, error);
        objections += verdict == OBJECTED;
        if (verdict == BROKEN)
            return client->in_session = false;
    }
    if (!exchange->request && !settle(exchange, objections + (verdict == ANSWERED), verdict, error))
        return false;
    return verdict == ANSWERED || gw_exchange_unanswered(client, error);
}

bool gw_exchange_qq(GwClient *client, unsigned attempts, GwQqItem *items, size_t count,
                    GError **error)
{
    uint8_t bytes[GW_PROMOS_BODY_MAX];
    Exchange exchange = {client, gw_writer(bytes, sizeof bytes), attempts, .items = items,
                         .count = count};

    /* Reads are chained as a real controller was seen to take them, writes as the manual says. */
    for (size_t i = 0; i < count; i++) {
        items[i].first = i == 0 || items[i].write;
        gw_qq_ask(&exchange.body, &items[i]);
    }
    g_assert(!exchange.body.failed);

    /* The first reply after a silence may belong to an earlier request. */
    if (client->replies_owed) {
        Exchange first = exchange;
        g_autoptr(GError) problem = NULL;

        if (!run(&first, &problem) && !client->promos_error) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return false;
        }
    }
    return run(&exchange, error);
}

static bool doubt(GwClient *client, GError **error)
{
    if (error && !*error)
        g_set_error(error, GW_ERROR, GW_ERROR_LINK, _("station %d has restarted"),
                    client->settings.address);
    g_prefix_error(error, _("the command was not acknowledged, and may or may not have taken "
                            "effect: "));
    return false;
}

/* Replies say what they answer, so a request is simply repeated; but a repeat could clear counts
 * that were never read, or send a modem its command twice. */
bool gw_exchange_base(GwClient *client, const GwBaseMessage *request, GError **error)
{
    uint8_t bytes[GW_PROMOS_BODY_MAX];
    bool once = gw_base_changes_something(request) &&
                (request->op == GW_BASE_COUNTERS || request->op == GW_BASE_MODEM);
    Exchange exchange = {client, gw_writer(bytes, sizeof bytes), once ? 1 : gw_attempts(client),
                         .base = request};

    gw_base_write(&exchange.body, request, false);
    g_assert(!exchange.body.failed);
    if (run(&exchange, error))
        return true;
    return once && exchange.sent > 0 && !client->promos_error ? doubt(client, error) : false;
}

bool gw_exchange_listen(GwClient *client, gint64 duration_us, GError **error)
{
    return client->transport->open(client->transport, client->cancellable, error) &&
           await(client, NULL, now(client) + duration_us, error) != BROKEN;
}

bool gw_exchange_lacks(const GwClient *client, const char *what, GError **error)
{
    if (client->refusal != GW_UNKNOWN_REQUEST && !client->foreign)
        return false;
    g_clear_error(error);
    return gw_fail(error,
                   client->foreign ? _("station %d is not a Gatewright station, so it lacks %s")
                   : client->report.tells_quality
                       ? _("station %d is a small build, which lacks %s")
                       : _("station %d is of the first release, which lacks %s; update it"),
                   client->settings.address, what);
}

bool gw_exchange_refuse(GwClient *client, GwStatus status, GError **error)
{
    client->refusal = status;
    return gw_fail(error, _("station %d: %s"), client->settings.address, _(gw_status_text(status)));
}

bool gw_exchange_garbled(const GwClient *client, GError **error)
{
    g_set_error(error, GW_ERROR, GW_ERROR_LINK,
                _("station %d on %s sent a reply that makes no sense; check its version"),
                client->settings.address, client->settings.port);
    return false;
}

/* Gives the number of copies that were sent, or 0 when none was answered. */
static unsigned ask(GwClient *client, unsigned attempts, GwOpcode opcode, const GwWriter *payload,
                    GwReply *reply, GError **error)
{
    const char *key = client->settings.key;
    const GwSigner signer = {key, key ? strlen(key) : 0, client->challenge};
    bool in_session = gw_opcode_has_session(opcode);
    uint8_t bytes[GW_MESSAGE_MAX];
    GwRequest request = {
        .station = (uint8_t)client->settings.address,
        .opcode = opcode,
        .sequence = ++client->sequence,
        .session = gw_challenge_session(client->challenge),
        .payload = gw_reader(payload ? payload->data : NULL, payload ? payload->at : 0),
    };
    Exchange exchange = {client, gw_writer(bytes, sizeof bytes), attempts,
                         .slowness_us = in_session ? STORAGE_US : 0, .request = &request};

    gw_request_write(&exchange.body, &request, in_session && client->signing ? &signer : NULL);
    g_assert(!exchange.body.failed && !(payload && payload->failed));
    if (!run(&exchange, error))
        return 0;
    *reply = exchange.reply;
    return exchange.sent;
}

static bool open_session(GwClient *client, GError **error)
{
    GW_PAYLOAD(name);
    GwReply reply;

    gw_write_name(&name, gw_user_name(), GW_CALLER_NAME_BYTES);
    if (!ask(client, gw_attempts(client), GW_OP_OPEN, &name, &reply, error))
        return false;
    if (reply.status != GW_OK)
        return gw_exchange_refuse(client, reply.status, error);

    const uint8_t *challenge = gw_read_bytes(&reply.payload, GW_CHALLENGE_BYTES);
    client->signing = gw_read_u8(&reply.payload) && client->settings.key;
    if (!challenge)
        return gw_exchange_garbled(client, error);
    memcpy(client->challenge, challenge, GW_CHALLENGE_BYTES);
    return client->in_session = true;
}

/* QK has no sequence number, so keys are sent only once, and not while a late reply may come. */
bool gw_exchange_qk(GwClient *client, const uint8_t *keys, size_t count, GwQkAnswer *answer,
                    GError **error)
{
    uint8_t bytes[GW_PROMOS_BODY_MAX];
    Exchange exchange = {client, gw_writer(bytes, sizeof bytes),
                         count > 0 ? 1 : gw_attempts(client), .display = answer};

    if (count > 0 && client->replies_owed && !gw_exchange_qk(client, NULL, 0, answer, error))
        return false;
    gw_qk_ask(&exchange.body, keys, count);
    g_assert(!exchange.body.failed);
    if (run(&exchange, error))
        return true;
    return count > 0 && exchange.sent > 0 && !client->promos_error ? doubt(client, error) : false;
}

/* A command goes into a new session only when the old one is sure not to have carried it out. */
static bool ask_in_session(GwClient *client, unsigned attempts, GwOpcode opcode,
                           const GwWriter *payload, GwReply *reply, GError **error)
{
    bool is_command = gw_opcode_is_command(opcode);

    for (unsigned sessions = 0; sessions < MOST_SESSIONS; sessions++) {
        if (!client->in_session && !open_session(client, error))
            return false;

        unsigned copies = ask(client, attempts, opcode, payload, reply, error);
        if (copies == 0)
            return is_command && !client->promos_error ? doubt(client, error) : false;
        if (reply->status != GW_NO_SESSION && reply->status != GW_OUT_OF_ORDER)
            break;
        client->in_session = false;
        if (is_command && copies > 1)
            return doubt(client, error);
    }
    return true;
}

bool gw_exchange_within(GwClient *client, unsigned attempts, GwOpcode opcode,
                        const GwWriter *payload, GwReader *reply, GError **error)
{
    GwReply answer;

    if (client->foreign)
        return gw_fail(error,
                       _("station %d is not a Gatewright station: its items can be read and "
                         "written, but nothing else"),
                       client->settings.address);
    if (gw_opcode_has_session(opcode)
            ? !ask_in_session(client, attempts, opcode, payload, &answer, error)
            : !ask(client, attempts, opcode, payload, &answer, error))
        return false;
    if (answer.status != GW_OK) {
        client->culprit = gw_read_u8(&answer.payload);
        return gw_exchange_refuse(client, answer.status, error);
    }
    if (reply)
        *reply = answer.payload;
    return true;
}

bool gw_exchange(GwClient *client, GwOpcode opcode, const GwWriter *payload, GwReader *reply,
                 GError **error)
{
    return gw_exchange_within(client, gw_attempts(client), opcode, payload, reply, error);
}
