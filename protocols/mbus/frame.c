#include "protocols/mbus/frame.h"

enum { ACK = 0xE5, SHORT_START = 0x10, LONG_START = 0x68, STOP = 0x16 };
enum { SHORT_BODY = 2, LONG_HEAD = 4, LEAST_LONG_BODY = 3, TAIL = 2 };
enum { FROM_MASTER = 0x40 };

void gw_mbus_write_short(GwWriter *writer, uint8_t control, uint8_t address)
{
    const uint8_t bytes[] = {SHORT_START, control, address, (uint8_t)(control + address), STOP};

    gw_write_bytes(writer, bytes, sizeof bytes);
}

void gw_mbus_write_long(GwWriter *writer, const GwMbusFrame *frame)
{
    const uint8_t length = (uint8_t)(LEAST_LONG_BODY + frame->length);
    const uint8_t head[] = {LONG_START, length, length, LONG_START};
    const uint8_t fields[] = {frame->control, frame->address, frame->ci};

    writer->failed |= frame->length > UINT8_MAX - LEAST_LONG_BODY;
    gw_write_bytes(writer, head, sizeof head);
    gw_write_bytes(writer, fields, sizeof fields);
    gw_write_bytes(writer, frame->data, frame->length);
    gw_write_u8(writer,
                (uint8_t)(gw_sum8(fields, sizeof fields) + gw_sum8(frame->data, frame->length)));
    gw_write_u8(writer, STOP);
}

/* The body is what the checksum covers. */
static GwMbusStatus check(const uint8_t *body, size_t length, size_t present)
{
    if (present < length + TAIL)
        return GW_MBUS_INCOMPLETE;
    if (present > length + TAIL || body[length + 1] != STOP)
        return GW_MBUS_GARBLED;
    return body[length] == gw_sum8(body, length) ? GW_MBUS_OK : GW_MBUS_CHECKSUM;
}

static GwMbusStatus parse_short(const uint8_t *bytes, size_t length, GwMbusFrame *frame)
{
    GwMbusStatus status = check(bytes + 1, SHORT_BODY, length - 1);

    if (status == GW_MBUS_OK)
        *frame = (GwMbusFrame){GW_MBUS_SHORT, bytes[1], bytes[2]};
    return status;
}

static GwMbusStatus parse_long(const uint8_t *bytes, size_t length, GwMbusFrame *frame)
{
    if (length < LONG_HEAD)
        return GW_MBUS_INCOMPLETE;
    if (bytes[1] != bytes[2] || bytes[1] < LEAST_LONG_BODY || bytes[3] != LONG_START)
        return GW_MBUS_GARBLED;

    const uint8_t *body = bytes + LONG_HEAD;
    GwMbusStatus status = check(body, bytes[1], length - LONG_HEAD);

    if (status == GW_MBUS_OK) {
        *frame = (GwMbusFrame){GW_MBUS_LONG, body[0], body[1], body[2]};
        frame->data = body + LEAST_LONG_BODY;
        frame->length = (size_t)bytes[1] - LEAST_LONG_BODY;
    }
    return status;
}

GwMbusStatus gw_mbus_frame_parse(const uint8_t *bytes, size_t length, GwMbusFrame *frame)
{
    if (length == 0)
        return GW_MBUS_INCOMPLETE;
    if (bytes[0] == SHORT_START)
        return parse_short(bytes, length, frame);
    if (bytes[0] == LONG_START)
        return parse_long(bytes, length, frame);
    *frame = (GwMbusFrame){GW_MBUS_ACK};
    return bytes[0] == ACK && length == 1 ? GW_MBUS_OK : GW_MBUS_GARBLED;
}

GwMbusStatus gw_mbus_receive(GwMbusReceiver *receiver, uint8_t byte, GwMbusFrame *frame)
{
    /* A glitch as the line turns round reads as one of these. To skip any other byte would let an
     * E5 in the midst of noise pass for an acknowledgement. */
    if (receiver->length == 0 && (byte == 0x00 || byte == 0xFF))
        return GW_MBUS_SILENT;
    if (receiver->length == sizeof receiver->bytes)
        return GW_MBUS_GARBLED;
    receiver->bytes[receiver->length++] = byte;

    GwMbusStatus status = gw_mbus_frame_parse(receiver->bytes, receiver->length, frame);
    if (status != GW_MBUS_OK || !(frame->control & FROM_MASTER))
        return status;
    receiver->length = 0;
    return GW_MBUS_SILENT;
}
