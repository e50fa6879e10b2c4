/* Modbus messages on a serial line (RTU) and on TCP.
 *
 * An RTU frame's end is told from its content where that is possible, because an operating system
 * and a USB adapter hide the gaps that the standard relies on. */
#pragma once

#include "protocols/modbus/message.h"

enum { GW_MODBUS_FRAME_MAX = 260 };

typedef struct GwModbusEnvelope {
    bool tcp;
    uint16_t transaction; /* of TCP */
} GwModbusEnvelope;

typedef struct GwModbusFrame {
    uint8_t bytes[GW_MODBUS_FRAME_MAX];
    size_t length; /* 0 for a message that cannot be sent */
} GwModbusFrame;

enum { GW_MODBUS_CRC_START = 0xFFFF };

uint16_t gw_modbus_crc_next(uint16_t crc, uint8_t byte);
uint16_t gw_modbus_crc(const uint8_t *bytes, size_t length);

/* The silence between two RTU frames. */
uint32_t gw_modbus_gap_us(uint32_t baud);

GwModbusFrame gw_modbus_frame_request(const GwModbusMessage *message, GwModbusEnvelope envelope);
GwModbusFrame gw_modbus_frame_reply(const GwModbusMessage *message, GwModbusEnvelope envelope);

/* Looks for the reply to a request among what has arrived since, past noise and other frames. */
bool gw_modbus_find_reply(GwModbusMessage *message, GwModbusEnvelope envelope, const uint8_t *bytes,
                          size_t length);
