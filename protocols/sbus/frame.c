#include "protocols/sbus/frame.h"

#include "protocols/sbus/message.h"

enum { SYNC = 0xB5, ESCAPE = 0xC5, CRC_BYTES = 2, SERIAL_HEAD = 2, DATAGRAM_HEAD = 9 };

/* CRC-16/XMODEM, which over bytes and their own check gives 0. */
static uint16_t crc_of(const uint8_t *bytes, size_t length)
{
    uint16_t crc = 0;

    for (size_t i = 0; i < length; i++) {
        crc ^= (uint16_t)(bytes[i] << 8);
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    }
    return crc;
}

size_t gw_sbus_write(const GwSbusFrame *frame, bool datagram, uint8_t bytes[GW_SBUS_FRAME_MAX])
{
    uint8_t plain[DATAGRAM_HEAD + GW_SBUS_BODY_MAX + CRC_BYTES];
    GwWriter writer = gw_writer(plain, sizeof plain);
    size_t length = 0;

    if (datagram) {
        gw_write_be32(&writer, DATAGRAM_HEAD + frame->length + CRC_BYTES);
        gw_write_be16(&writer, frame->kind == GW_SBUS_REQUEST ? 0x0100 : 0);
        gw_write_be16(&writer, frame->sequence);
    } else {
        gw_write_u8(&writer, SYNC);
    }
    gw_write_u8(&writer, frame->kind);
    gw_write_bytes(&writer, frame->body, frame->length);
    gw_write_be16(&writer, crc_of(plain, writer.at));
    for (size_t i = 0; i < writer.at; i++) {
        bool escapes = !datagram && i > 0 && (plain[i] == SYNC || plain[i] == ESCAPE);

        if (escapes)
            bytes[length++] = ESCAPE;
        bytes[length++] = escapes ? plain[i] == ESCAPE : plain[i];
    }
    return length;
}

static bool take(const uint8_t *bytes, size_t length, size_t head, GwSbusFrame *frame)
{
    if (length <= head + CRC_BYTES || length > head + GW_SBUS_BODY_MAX + CRC_BYTES ||
        bytes[head - 1] > GW_SBUS_ACKNOWLEDGEMENT || crc_of(bytes, length) != 0)
        return false;
    *frame = (GwSbusFrame){bytes[head - 1], (uint8_t)(length - head - CRC_BYTES)};
    memcpy(frame->body, bytes + head, frame->length);
    return true;
}

bool gw_sbus_parse_datagram(const uint8_t *bytes, size_t length, GwSbusFrame *frame)
{
    GwReader reader = gw_reader(bytes, length);

    if (gw_read_be32(&reader) != length || (gw_read_be16(&reader) & ~0x0100) ||
        !take(bytes, length, DATAGRAM_HEAD, frame))
        return false;
    frame->sequence = gw_read_be16(&reader);
    return true;
}

bool gw_sbus_receive(GwSbusReceiver *receiver, uint8_t byte, size_t data_length, GwSbusFrame *frame)
{
    bool escaped = receiver->escaped;

    receiver->escaped = byte == ESCAPE;
    if (byte == SYNC || (escaped && byte > 1) || receiver->length == sizeof receiver->bytes)
        receiver->length = 0;
    if (byte == ESCAPE || (receiver->length == 0 && byte != SYNC))
        return false;
    receiver->bytes[receiver->length++] = !escaped || byte == SYNC ? byte : byte ? ESCAPE : SYNC;
    if (receiver->length <= SERIAL_HEAD + CRC_BYTES)
        return false;

    size_t have = receiver->length - SERIAL_HEAD - CRC_BYTES;
    uint8_t kind = receiver->bytes[1];
    size_t wanted = kind == GW_SBUS_DATA ? data_length
                    : kind == GW_SBUS_REQUEST
                        ? gw_sbus_request_length(receiver->bytes + SERIAL_HEAD)
                        : 2;

    /* An unknown command ends where its check first holds. */
    if ((wanted ? have != wanted : kind != GW_SBUS_REQUEST || have < 2) ||
        !take(receiver->bytes, receiver->length, SERIAL_HEAD, frame))
        return false;
    receiver->length = 0;
    return true;
}

static bool answers(const GwSbusFrame *reply, size_t expected)
{
    if (reply->kind == GW_SBUS_DATA)
        return reply->length == expected;
    return reply->kind == GW_SBUS_ACKNOWLEDGEMENT && reply->length == 2 &&
           (expected == 0 || gw_sbus_is_refusal(reply));
}

bool gw_sbus_take_reply(GwSbusReceiver *receiver, bool datagram, const uint8_t *bytes,
                        size_t length, const GwSbusFrame *request, GwSbusFrame *reply)
{
    size_t expected = gw_sbus_reply_length(request);

    if (datagram)
        return gw_sbus_parse_datagram(bytes, length, reply) &&
               reply->sequence == request->sequence && answers(reply, expected);
    for (size_t i = 0; i < length; i++) {
        if (gw_sbus_receive(receiver, bytes[i], expected, reply) && answers(reply, expected))
            return true;
    }
    return false;
}
