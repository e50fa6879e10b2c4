#include "protocols/modbus/frame.h"

enum { CRC_BYTES = 2, RTU_SHORTEST = 4 };

typedef void Putter(const GwModbusMessage *message, GwWriter *pdu);
typedef size_t Measure(GwReader pdu);

uint16_t gw_modbus_crc_next(uint16_t crc, uint8_t byte)
{
    crc ^= byte;
    for (unsigned bit = 0; bit < 8; bit++)
        crc = crc >> 1 ^ (crc & 1 ? 0xA001 : 0);
    return crc;
}

uint16_t gw_modbus_crc(const uint8_t *bytes, size_t length)
{
    uint16_t crc = GW_MODBUS_CRC_START;

    for (size_t i = 0; i < length; i++)
        crc = gw_modbus_crc_next(crc, bytes[i]);
    return crc;
}

/* Three and a half characters of 11 bits, and a fixed time on fast lines. */
uint32_t gw_modbus_gap_us(uint32_t baud)
{
    return baud > 19200 ? 1750 : (38500000 + baud - 1) / baud;
}

static GwModbusFrame wrap(const GwModbusMessage *message, GwModbusEnvelope envelope, Putter *put)
{
    uint8_t body[1 + GW_MODBUS_PDU_MAX];
    GwWriter inner = gw_writer(body, sizeof body);
    GwModbusFrame frame = {0};
    GwWriter outer = gw_writer(frame.bytes, sizeof frame.bytes);

    gw_write_u8(&inner, message->unit);
    put(message, &inner);
    if (envelope.tcp) {
        gw_write_be16(&outer, envelope.transaction);
        gw_write_be16(&outer, 0);
        gw_write_be16(&outer, (uint16_t)inner.at);
    }
    gw_write_bytes(&outer, body, inner.at);
    if (!envelope.tcp)
        gw_write_u16(&outer, gw_modbus_crc(body, inner.at));
    frame.length = inner.failed ? 0 : outer.at;
    return frame;
}

GwModbusFrame gw_modbus_frame_request(const GwModbusMessage *message, GwModbusEnvelope envelope)
{
    return wrap(message, envelope, gw_modbus_put_request);
}

GwModbusFrame gw_modbus_frame_reply(const GwModbusMessage *message, GwModbusEnvelope envelope)
{
    return wrap(message, envelope, gw_modbus_put_reply);
}

/* The length of the RTU frame that the bytes begin with, if it is all there and intact; else 0. */
static size_t measure_rtu(const uint8_t *bytes, size_t length, Measure *measure)
{
    size_t pdu = length >= RTU_SHORTEST ? measure(gw_reader(bytes + 1, length - 1)) : 0;
    size_t whole = 1 + pdu + CRC_BYTES;

    return pdu > 0 && whole <= length && gw_modbus_crc(bytes, whole) == 0 ? whole : 0;
}

static GwReader rtu_pdu(const uint8_t *bytes, size_t length)
{
    return gw_reader(bytes + 1, length - 1 - CRC_BYTES);
}

static bool take_tcp_reply(GwModbusMessage *message, uint16_t transaction, GwReader in)
{
    if (gw_read_be16(&in) != transaction || gw_read_be16(&in) != 0)
        return false;

    size_t length = gw_read_be16(&in);
    const uint8_t *body = gw_read_bytes(&in, length);
    return body && length > 1 && body[0] == message->unit &&
           gw_modbus_take_reply(message, gw_reader(body + 1, length - 1));
}

static bool take_rtu_reply(GwModbusMessage *message, const uint8_t *bytes, size_t length)
{
    size_t whole =
        bytes[0] == message->unit ? measure_rtu(bytes, length, gw_modbus_reply_length) : 0;

    return whole > 0 && gw_modbus_take_reply(message, rtu_pdu(bytes, whole));
}

bool gw_modbus_find_reply(GwModbusMessage *message, GwModbusEnvelope envelope, const uint8_t *bytes,
                          size_t length)
{
    for (; length > 0; bytes++, length--) {
        if (envelope.tcp ? take_tcp_reply(message, envelope.transaction, gw_reader(bytes, length))
                         : take_rtu_reply(message, bytes, length))
            return true;
    }
    return false;
}
