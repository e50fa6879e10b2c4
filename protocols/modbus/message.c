#include "protocols/modbus/message.h"

enum { COIL_ON = 0xFF00, HEAD_BYTES = 5 /* function, address, and count or value */ };

static const struct Function {
    uint16_t limit;
    bool bits, write;
} functions[] = {
    [GW_MODBUS_READ_COILS] = {2000, .bits = true},
    [GW_MODBUS_READ_DISCRETE] = {2000, .bits = true},
    [GW_MODBUS_READ_HOLDING] = {125},
    [GW_MODBUS_READ_INPUT] = {125},
    [GW_MODBUS_WRITE_COIL] = {1, .bits = true, .write = true},
    [GW_MODBUS_WRITE_REGISTER] = {1, .write = true},
    [GW_MODBUS_WRITE_COILS] = {1968, .bits = true, .write = true},
    [GW_MODBUS_WRITE_REGISTERS] = {123, .write = true},
};

static const struct Function *look_up(unsigned function)
{
    return &functions[function <= GW_MODBUS_WRITE_REGISTERS ? function : 0];
}

unsigned gw_modbus_limit(unsigned function)
{
    return look_up(function)->limit;
}

bool gw_modbus_is_write(unsigned function)
{
    return look_up(function)->write;
}

bool gw_modbus_is_bits(unsigned function)
{
    return look_up(function)->bits;
}

static bool is_single(unsigned function)
{
    return gw_modbus_limit(function) == 1;
}

static bool is_multiple_write(unsigned function)
{
    return gw_modbus_is_write(function) && !is_single(function);
}

uint16_t gw_modbus_get(const GwModbusMessage *message, unsigned index)
{
    size_t at = (size_t)index * 2;

    if (gw_modbus_is_bits(message->function))
        return message->data[index / 8] >> index % 8 & 1;
    return (uint16_t)(message->data[at] << 8 | message->data[at + 1]);
}

void gw_modbus_set(GwModbusMessage *message, unsigned index, uint16_t value)
{
    size_t at = (size_t)index * 2;

    if (gw_modbus_is_bits(message->function)) {
        message->data[index / 8] &= (uint8_t) ~(1U << index % 8);
        message->data[index / 8] |= (uint8_t)((value != 0) << index % 8);
    } else {
        message->data[at] = (uint8_t)(value >> 8);
        message->data[at + 1] = (uint8_t)value;
    }
}

static size_t data_bytes(const GwModbusMessage *message)
{
    return gw_modbus_is_bits(message->function) ? (message->count + 7U) / 8 : message->count * 2U;
}

static GwModbusException check_range(const GwModbusMessage *message)
{
    if (message->count == 0 || message->count > gw_modbus_limit(message->function))
        return GW_MODBUS_ILLEGAL_VALUE;
    return message->address + message->count > GW_MODBUS_ADDRESSES ? GW_MODBUS_ILLEGAL_ADDRESS
                                                                   : GW_MODBUS_NO_EXCEPTION;
}

/* What follows the address. */
static uint16_t count_or_value(const GwModbusMessage *message)
{
    if (message->function == GW_MODBUS_WRITE_COIL)
        return gw_modbus_get(message, 0) ? COIL_ON : 0;
    return is_single(message->function) ? gw_modbus_get(message, 0) : message->count;
}

static void put_head(const GwModbusMessage *message, GwWriter *pdu)
{
    gw_write_u8(pdu, message->function);
    gw_write_be16(pdu, message->address);
    gw_write_be16(pdu, count_or_value(message));
}

static void put_data(const GwModbusMessage *message, GwWriter *pdu)
{
    gw_write_u8(pdu, (uint8_t)data_bytes(message));
    gw_write_bytes(pdu, message->data, data_bytes(message));
}

/* The data must be as long as the count says, and the last thing in the unit. */
static bool take_data(GwModbusMessage *message, GwReader *pdu)
{
    size_t length = gw_read_u8(pdu);
    const uint8_t *data = gw_read_bytes(pdu, length);

    if (!data || length != data_bytes(message) || length > sizeof message->data ||
        gw_reader_left(pdu) > 0)
        return false;
    memcpy(message->data, data, length);
    return true;
}

static bool is_read_out(const GwReader *pdu)
{
    return !pdu->failed && gw_reader_left(pdu) == 0;
}

void gw_modbus_put_request(const GwModbusMessage *message, GwWriter *pdu)
{
    if (check_range(message) != GW_MODBUS_NO_EXCEPTION) {
        pdu->failed = true;
        return;
    }
    put_head(message, pdu);
    if (is_multiple_write(message->function))
        put_data(message, pdu);
}

bool gw_modbus_take_reply(GwModbusMessage *message, GwReader pdu)
{
    uint8_t function = gw_read_u8(&pdu);
    uint8_t exception = GW_MODBUS_NO_EXCEPTION;
    bool fits = function == message->function;

    if (function == (message->function | GW_MODBUS_REFUSED)) {
        exception = gw_read_u8(&pdu);
        fits = exception != GW_MODBUS_NO_EXCEPTION && is_read_out(&pdu);
    } else if (gw_modbus_is_write(function)) {
        fits = fits && gw_read_be16(&pdu) == message->address &&
               gw_read_be16(&pdu) == count_or_value(message) && is_read_out(&pdu);
    } else {
        fits = fits && take_data(message, &pdu);
    }
    if (fits)
        message->exception = exception;
    return fits;
}

void gw_modbus_take_request(GwModbusMessage *message, GwReader pdu)
{
    *message = (GwModbusMessage){.unit = message->unit, .function = gw_read_u8(&pdu)};
    message->address = gw_read_be16(&pdu);

    uint16_t word = gw_read_be16(&pdu);
    bool sound = message->function != GW_MODBUS_WRITE_COIL || word == 0 || word == COIL_ON;

    message->count = is_single(message->function) ? 1 : word;
    if (is_single(message->function))
        gw_modbus_set(message, 0, word);
    if (is_multiple_write(message->function))
        sound = take_data(message, &pdu);

    if (gw_modbus_limit(message->function) == 0)
        message->exception = GW_MODBUS_ILLEGAL_FUNCTION;
    else if (!sound || !is_read_out(&pdu))
        message->exception = GW_MODBUS_ILLEGAL_VALUE;
    else
        message->exception = check_range(message);
}

void gw_modbus_put_reply(const GwModbusMessage *message, GwWriter *pdu)
{
    if (message->exception) {
        gw_write_u8(pdu, message->function | GW_MODBUS_REFUSED);
        gw_write_u8(pdu, message->exception);
    } else if (gw_modbus_is_write(message->function)) {
        put_head(message, pdu);
    } else {
        gw_write_u8(pdu, message->function);
        put_data(message, pdu);
    }
}

/* Of a unit whose byte count comes after so many bytes. */
static size_t counted_length(GwReader pdu, size_t before)
{
    const uint8_t *bytes = gw_read_bytes(&pdu, before + 1);

    return bytes ? before + 1 + bytes[before] : 0;
}

static uint8_t peek(GwReader pdu)
{
    return gw_read_u8(&pdu);
}

size_t gw_modbus_request_length(GwReader pdu)
{
    if (is_multiple_write(peek(pdu)))
        return counted_length(pdu, HEAD_BYTES);
    return gw_modbus_limit(peek(pdu)) ? HEAD_BYTES : 0;
}

size_t gw_modbus_reply_length(GwReader pdu)
{
    if (peek(pdu) & GW_MODBUS_REFUSED)
        return 2;
    if (gw_modbus_is_write(peek(pdu)))
        return HEAD_BYTES;
    return gw_modbus_limit(peek(pdu)) ? counted_length(pdu, 1) : 0;
}
