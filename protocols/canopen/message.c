#include "protocols/canopen/message.h"

/* An SDO's first byte. */
enum {
    SERVICE = 0xE0,
    DOWNLOAD = 0x20,
    UPLOAD = 0x40,
    DOWNLOADED = 0x60,
    ABORT = 0x80,
    UNUSED_SHIFT = 2,
    EXPEDITED = 0x02,
    SIZED = 0x01,
};

GwCanFrame gw_canopen_nmt(GwNmtCommand command, unsigned node)
{
    return (GwCanFrame){.length = 2, .data = {(uint8_t)command, (uint8_t)node}};
}

GwCanFrame gw_canopen_heartbeat(unsigned node)
{
    return (GwCanFrame){(uint16_t)(GW_CANOPEN_HEARTBEAT + node), 1, .data = {GW_NMT_OPERATIONAL}};
}

GwCanFrame gw_canopen_guard(unsigned node)
{
    return (GwCanFrame){(uint16_t)(GW_CANOPEN_HEARTBEAT + node), 1, .remote = true};
}

static GwCanFrame sdo_frame(unsigned node, unsigned command, const GwSdo *sdo, uint32_t data)
{
    GwCanFrame frame = {(uint16_t)(GW_CANOPEN_SDO_REQUEST + node), GW_CAN_DATA_MAX};
    GwWriter writer = gw_writer(frame.data, sizeof frame.data);

    gw_write_u8(&writer, (uint8_t)command);
    gw_write_u16(&writer, sdo->index);
    gw_write_u8(&writer, sdo->sub);
    gw_write_u32(&writer, data);
    return frame;
}

static uint32_t low_bytes(uint32_t value, unsigned count)
{
    return count < 4 ? value & ((1U << 8 * count) - 1) : value;
}

GwCanFrame gw_sdo_request(unsigned node, const GwSdo *sdo)
{
    unsigned write = DOWNLOAD | (4U - sdo->length) << UNUSED_SHIFT | EXPEDITED | SIZED;

    return sdo_frame(node, sdo->length ? write : UPLOAD, sdo, low_bytes(sdo->value, sdo->length));
}

GwCanFrame gw_sdo_abort(unsigned node, const GwSdo *sdo, uint32_t code)
{
    return sdo_frame(node, ABORT, sdo, code);
}

bool gw_sdo_reply(unsigned node, const GwSdo *sdo, const GwCanFrame *frame, GwSdoReply *reply)
{
    GwReader reader = gw_reader(frame->data, frame->length);
    unsigned command = gw_read_u8(&reader);
    unsigned index = gw_read_u16(&reader);
    unsigned sub = gw_read_u8(&reader);
    uint32_t data = gw_read_u32(&reader);

    if (frame->id != GW_CANOPEN_SDO_REPLY + node || frame->remote || reader.failed ||
        index != sdo->index || sub != sdo->sub)
        return false;
    *reply = (GwSdoReply){0};
    if ((command & SERVICE) == ABORT) {
        reply->abort = data ? data : GW_SDO_GENERAL_ERROR;
        return true;
    }
    if (sdo->length)
        return (command & SERVICE) == DOWNLOADED;
    if ((command & SERVICE) != UPLOAD)
        return false;
    if (!(command & EXPEDITED)) {
        *reply = (GwSdoReply){.abort = GW_SDO_UNKNOWN_COMMAND, .left_open = true};
    } else if (command & SIZED) {
        reply->length = (uint8_t)(4 - (command >> UNUSED_SHIFT & 3));
        reply->value = low_bytes(data, reply->length);
    } else {
        reply->value = data;
    }
    return true;
}
