#include "editor/target/link/sbus.h"

#include "editor/model/objects/sbus-items.h"
#include "editor/target/link/exchange.h"
#include "protocols/sbus/ffp.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

typedef enum Outcome { SILENT, ANSWERED, BROKEN } Outcome;

/* Without a request, it only lets what is still on its way pass. */
static Outcome await(GwClient *client, const GwSbusFrame *request, gint64 duration_us,
                     GwSbusFrame *reply, GError **error)
{
    GwTransport *transport = client->transport;
    gint64 deadline = transport->microseconds(transport) + duration_us;
    GwSbusReceiver receiver = {0};
    uint8_t bytes[GW_SBUS_FRAME_MAX];

    do {
        gssize count = transport->receive(transport, bytes, sizeof bytes,
                                          MAX(deadline - transport->microseconds(transport), 0),
                                          client->cancellable, error);

        if (count < 0)
            return BROKEN;
        if (request && gw_sbus_take_reply(&receiver, gw_link_is_datagram(&client->settings), bytes,
                                          (size_t)count, request, reply))
            return ANSWERED;
    } while (transport->microseconds(transport) < deadline);
    return SILENT;
}

static void log_frame(const GwClient *client, const GwSbusFrame *frame)
{
    uint8_t bytes[GW_SBUS_FRAME_MAX];

    if (client->hooks.frame)
        client->hooks.frame(client->hooks.data, frame->kind == GW_SBUS_REQUEST, bytes,
                            gw_sbus_write(frame, gw_link_is_datagram(&client->settings), bytes));
}

static Outcome attempt(GwClient *client, const GwSbusFrame *request, GwSbusFrame *reply,
                       GError **error)
{
    const GwLinkSettings *settings = &client->settings;
    uint8_t bytes[GW_SBUS_FRAME_MAX];
    size_t length = gw_sbus_write(request, gw_link_is_datagram(settings), bytes);

    if (await(client, NULL, 0, reply, error) == BROKEN ||
        !client->transport->send(client->transport, bytes, length, error))
        return BROKEN;
    log_frame(client, request);
    return await(client, request,
                 settings->timeout_ms * G_TIME_SPAN_MILLISECOND +
                     gw_wire_time_us(length + gw_sbus_reply_length(request), settings->baud),
                 reply, error);
}

/* A serial reply names no request, so after a silence the late ones are waited for and dropped. */
static bool exchange(GwClient *client, GwSbusFrame request, GwSbusFrame *reply, GError **error)
{
    const GwLinkSettings *settings = &client->settings;
    Outcome outcome = SILENT;
    unsigned sent = 0;

    request.sequence = (uint16_t)++client->sequence;
    if (!client->transport->open(client->transport, client->cancellable, error))
        return false;
    for (; outcome == SILENT && sent < gw_attempts(client); sent++)
        outcome = attempt(client, &request, reply, error);
    if (outcome == ANSWERED)
        log_frame(client, reply);
    if (outcome != BROKEN && (sent > 1 || outcome == SILENT) && !gw_link_is_datagram(settings) &&
        await(client, NULL, (gint64)sent * settings->timeout_ms * G_TIME_SPAN_MILLISECOND, reply,
              error) == BROKEN)
        return false;
    client->promos_error = 0;
    return outcome == SILENT ? gw_exchange_unanswered(client, error) : outcome == ANSWERED;
}

bool gw_sbus_answers(GwClient *client, GError **error)
{
    return exchange(client,
                    (GwSbusFrame){GW_SBUS_REQUEST, 2,
                                  .body = {(uint8_t)client->settings.address, GW_SBUS_READ_STATUS}},
                    &(GwSbusFrame){0}, error);
}

/* How many of the samples are elements in a row. */
static uint8_t run_of(const GwSample *samples, size_t count, GwSbusElement first)
{
    uint8_t run = 1;
    GwSbusElement next;

    while (run < MIN(count, gw_sbus_most(first.medium)) &&
           gw_sbus_item_element(samples[run].probe.address, &next) && next.medium == first.medium &&
           next.number == first.number + run)
        run++;
    return run;
}

/* One element that the PCD lacks spoils a run, which is halved until it is found. */
size_t gw_sbus_read_some(GwClient *client, GwSample *samples, size_t count, GError **error)
{
    GwSbusFrame reply = {0};
    GwSbusElement first;

    for (uint8_t run = gw_sbus_item_element(samples->probe.address, &first)
                           ? run_of(samples, count, first)
                           : 0;
         run > 0; run /= 2) {
        GwSbusTransfer transfer = {first.medium, false, run, first.number};

        if (!exchange(client, gw_sbus_request((uint8_t)client->settings.address, &transfer), &reply,
                      error))
            return 0;
        if (gw_sbus_is_refusal(&reply))
            continue;
        memcpy(transfer.data, reply.body, sizeof transfer.data);
        for (unsigned i = 0; i < run; i++) {
            uint32_t bits = gw_sbus_get(&transfer, i);
            GwType type = samples[i].probe.type;

            samples[i].value = gw_value_load(
                type, type == GW_REAL ? &(GwCell){.r = gw_ffp_decode(bits)} : &(GwCell){.u = bits});
            samples[i].exists = true;
        }
        return run;
    }
    samples->exists = false;
    return 1;
}

static bool encode(GwClient *client, const GwSample *sample, GwSbusTransfer *transfer,
                   GError **error)
{
    uint32_t bits = sample->value.cell.u;
    GwSbusElement element;

    if (!gw_sbus_item_element(sample->probe.address, &element))
        return gw_exchange_refuse(client, GW_NO_SUCH_ITEM, error);
    if (element.medium == GW_MEDIUM_I)
        return gw_exchange_refuse(client, GW_READ_ONLY, error);
    if (sample->value.type != sample->probe.type)
        return gw_exchange_refuse(client, GW_WRONG_TYPE, error);
    if (sample->value.type == GW_REAL && !gw_ffp_encode(sample->value.cell.r, &bits))
        return gw_exchange_refuse(client, GW_OUT_OF_RANGE, error);
    *transfer = (GwSbusTransfer){element.medium, true, 1, element.number};
    gw_sbus_put(transfer, 0, bits);
    return true;
}

bool gw_sbus_write_samples(GwClient *client, const GwSample *samples, size_t count, GError **error)
{
    g_autofree GwSbusTransfer *transfers = g_new0(GwSbusTransfer, count + 1);
    GwSbusFrame reply = {0};

    for (client->culprit = 0; client->culprit < count; client->culprit++) {
        if (!encode(client, &samples[client->culprit], &transfers[client->culprit], error))
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        client->culprit = client->written = i;
        if (!exchange(client, gw_sbus_request((uint8_t)client->settings.address, &transfers[i]),
                      &reply, error))
            return false;
        if (gw_sbus_is_refusal(&reply))
            return gw_fail(error, _("station %d refused the request; check the item and its value"),
                           client->settings.address);
    }
    client->written = count;
    return true;
}
