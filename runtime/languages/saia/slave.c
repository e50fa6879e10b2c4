/* Answers an S-Bus master, between two scans of the listings. */
#include "runtime/languages/saia/machine.h"

static GwSbusFrame serve_transfer(GwPcd *pcd, const GwPcdChannel *channel, GwSbusTransfer *transfer)
{
    GwSbusFrame reply = {GW_SBUS_DATA, (uint8_t)gw_sbus_reply_length(&channel->request)};
    GwCode first = {.medium = transfer->medium, .number = transfer->address};

    if (channel->verdict.refused ||
        transfer->address + transfer->count > (int)gw_medium_counts[transfer->medium])
        return gw_sbus_acknowledgement(false);
    for (unsigned i = 0; i < transfer->count; i++) {
        if (!transfer->write)
            gw_sbus_put(transfer, i, gw_pcd_get(pcd, gw_code_plus(first, i)));
        else if (!gw_bit(channel->verdict.overridden, i))
            gw_pcd_put(pcd, gw_code_plus(first, i), gw_sbus_get(transfer, i));
    }
    if (transfer->write)
        gw_call(pcd->block, GW_CALL_SAVE);
    memcpy(reply.body, transfer->data, reply.length);
    return transfer->write ? gw_sbus_acknowledgement(true) : reply;
}

static void write_clock(const GwPcd *pcd, GwWriter *body)
{
    uint32_t digits[2];

    gw_pcd_time(pcd, digits);

    const uint32_t fields[] = {digits[1] / 10000000,
                               digits[1] / 1000000 % 10,
                               digits[1] / 10000,
                               digits[1] / 100,
                               digits[1],
                               digits[0] / 10000,
                               digits[0] / 100,
                               digits[0]};
    for (unsigned i = 0; i < GW_COUNT(fields); i++)
        gw_write_u8(body, (uint8_t)(fields[i] / 10 % 10 << 4 | fields[i] % 10));
}

static GwSbusFrame serve_enquiry(const GwPcd *pcd, uint8_t command, uint8_t station)
{
    static const char version[] = "GATEW001";
    GwSbusFrame reply = {GW_SBUS_DATA};
    GwWriter body = gw_writer(reply.body, sizeof reply.body);

    if (command == GW_SBUS_READ_DISPLAY)
        gw_write_be32(&body, pcd->block->out[GW_PCD_DISPLAY].u);
    else if (command == GW_SBUS_READ_CLOCK)
        write_clock(pcd, &body);
    else if (command == GW_SBUS_READ_STATION)
        gw_write_u8(&body, station);
    else if (command == GW_SBUS_READ_VERSION)
        gw_write_bytes(&body, version, sizeof version);
    else if (command == GW_SBUS_READ_STATUS || command == GW_SBUS_READ_FIRST_STATUS)
        gw_write_u8(&body, pcd->block->out[GW_PCD_HALTED].i ? 'H' : 'R');
    reply.length = (uint8_t)body.at;
    return reply.length ? reply : gw_sbus_acknowledgement(false);
}

GwSbusFrame gw_pcd_serve(GwPcd *pcd, const GwPcdChannel *channel, uint8_t station)
{
    const GwSbusFrame *request = &channel->request;
    bool to_all = request->body[0] == GW_SBUS_BROADCAST;
    GwSbusTransfer transfer;

    if (request->length < 2 || (request->body[0] != station && !to_all))
        return (GwSbusFrame){0};

    GwSbusFrame reply = gw_sbus_take_transfer(request, &transfer)
                            ? serve_transfer(pcd, channel, &transfer)
                            : serve_enquiry(pcd, request->body[1], station);
    reply.sequence = request->sequence;
    return to_all && request->body[1] != GW_SBUS_READ_STATION ? (GwSbusFrame){0} : reply;
}
