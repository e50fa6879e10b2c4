/* A Modbus request and its reply, as protocol data units: what RTU and TCP have in common. */
#pragma once

#include "protocols/bytes.h"

typedef enum GwModbusFunction {
    GW_MODBUS_READ_COILS = 1,
    GW_MODBUS_READ_DISCRETE = 2,
    GW_MODBUS_READ_HOLDING = 3,
    GW_MODBUS_READ_INPUT = 4,
    GW_MODBUS_WRITE_COIL = 5,
    GW_MODBUS_WRITE_REGISTER = 6,
    GW_MODBUS_WRITE_COILS = 15,
    GW_MODBUS_WRITE_REGISTERS = 16,
} GwModbusFunction;

typedef enum GwModbusException {
    GW_MODBUS_NO_EXCEPTION = 0,
    GW_MODBUS_ILLEGAL_FUNCTION = 1,
    GW_MODBUS_ILLEGAL_ADDRESS = 2,
    GW_MODBUS_ILLEGAL_VALUE = 3,
    GW_MODBUS_DEVICE_FAILURE = 4,
    GW_MODBUS_NO_PATH = 10, /* these two come from a gateway */
    GW_MODBUS_NO_TARGET = 11,
} GwModbusException;

enum {
    GW_MODBUS_BROADCAST = 0,
    GW_MODBUS_REFUSED = 0x80, /* in the function code of an exception */
    GW_MODBUS_PDU_MAX = 253,
    GW_MODBUS_DATA_MAX = 250,
    GW_MODBUS_ADDRESSES = 0x10000,
};

typedef struct GwModbusMessage {
    uint8_t unit, function, exception;
    uint16_t address, count;
    uint8_t data[GW_MODBUS_DATA_MAX]; /* through gw_modbus_get() and gw_modbus_set() */
} GwModbusMessage;

/* How many bits or registers a request may name; 0 for a function that is not known. */
unsigned gw_modbus_limit(unsigned function);
bool gw_modbus_is_write(unsigned function);
bool gw_modbus_is_bits(unsigned function);

/* A bit or a register, by the message's function. The index must be below its limit. */
uint16_t gw_modbus_get(const GwModbusMessage *message, unsigned index);
void gw_modbus_set(GwModbusMessage *message, unsigned index, uint16_t value);

/* The master's side. A request beyond the limits fails the writer. Taking is false, and changes
 * nothing, unless the bytes are exactly a reply to this request. */
void gw_modbus_put_request(const GwModbusMessage *message, GwWriter *pdu);
bool gw_modbus_take_reply(GwModbusMessage *message, GwReader pdu);

/* The slave's side. A request that cannot be obeyed comes with its exception set. */
void gw_modbus_take_request(GwModbusMessage *message, GwReader pdu);
void gw_modbus_put_reply(const GwModbusMessage *message, GwWriter *pdu);

/* The length of the unit that begins so, or 0 while that cannot be told. */
size_t gw_modbus_request_length(GwReader pdu);
size_t gw_modbus_reply_length(GwReader pdu);
