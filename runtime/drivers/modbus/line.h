/* One Modbus request at a time on a line or a connection: its frame, its timing and its reply. */
#pragma once

#include "protocols/modbus/frame.h"

/* The options of docs/buses/modbus.md. */
typedef struct GwModbusSettings {
    bool tcp; /* the frames are those of Modbus TCP, and otherwise RTU's */
    bool echo, write_multiple;
    uint32_t baud, character_bits;
    uint32_t timeout_ms, late_ms, pause_ms, every_ms, refresh_ms, limit;
} GwModbusSettings;

/* Times are in microseconds. It begins as zeros, but for the settings. */
typedef struct GwModbusLine {
    GwModbusSettings settings;
    GwModbusMessage message; /* the request, and then its reply too */
    GwModbusFrame frame;
    uint16_t transaction;
    bool busy, answered;
    uint64_t sent_us, timeout_us;
    uint64_t answered_us;
    uint64_t free_us; /* when the next request may go out */

    uint8_t inbox[2 * GW_MODBUS_FRAME_MAX];
    size_t length;
    size_t heard; /* bytes since the exchange began, or since it ended */
    bool awaits_echo;
    uint64_t wary_until_us; /* it has lately carried frames that nobody asked for */
} GwModbusLine;

/* Begins an exchange with `message`. The caller sends `frame`. */
void gw_modbus_line_ask(GwModbusLine *line, uint32_t timeout_ms, uint64_t now_us);
/* A later reply takes the place of an earlier one, for as long as the exchange lasts. */
void gw_modbus_line_hear(GwModbusLine *line, const uint8_t *bytes, size_t length, uint64_t now_us);
void gw_modbus_line_end(GwModbusLine *line, uint64_t now_us);

/* Whether it has lately carried only the frames that were asked for. */
bool gw_modbus_line_is_calm(const GwModbusLine *line, uint64_t now_us);

/* When the unit will have had that long to think. The bytes' time on the wire comes on top. */
uint64_t gw_modbus_line_after(const GwModbusLine *line, uint64_t thinking_us);

/* How long the unit thought before its answer. */
uint64_t gw_modbus_line_thinking_us(const GwModbusLine *line);

/* The latest that a reply to the present request can end, if it is late. */
uint64_t gw_modbus_line_horizon_us(const GwModbusLine *line, uint64_t now_us);

/* The longest that an answered exchange takes, with the silence after it. */
uint64_t gw_modbus_line_exchange_us(const GwModbusLine *line, unsigned function, unsigned count,
                                    uint32_t timeout_ms);

/* The protocol's limit for a function, or the port's where that is lower. */
unsigned gw_modbus_line_limit(const GwModbusLine *line, unsigned function);
