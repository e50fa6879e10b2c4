/* How a slave finds its requests in what it hears.
 *
 * An operating system hides the gaps between RTU frames, so a frame ends where its CRC holds. That
 * needs no knowledge of what the neighbours on the line are asked, or of what they answer. */
#pragma once

#include "protocols/modbus/frame.h"

/* It begins as zeros, but for `envelope.tcp`. */
typedef struct GwModbusInbox {
    GwModbusEnvelope envelope; /* of the latest request */
    GwModbusFrame frame;       /* on RTU, the latest bytes since a request or a silence */
    bool broken;               /* the TCP stream is not Modbus, and should be closed */

    /* For each of those bytes: the CRC from there on, and whether a frame may begin there. */
    uint16_t crcs[GW_MODBUS_FRAME_MAX];
    bool begins[GW_MODBUS_FRAME_MAX];
    bool has_ended; /* a frame, with the latest byte */
} GwModbusInbox;

/* True when the byte completes a request for `unit` or a broadcast. On TCP, any unit is meant. */
bool gw_modbus_hear(GwModbusInbox *inbox, uint8_t byte, uint8_t unit, GwModbusMessage *request);

/* The same for a pause on the line, which ends a request of any function or length. */
bool gw_modbus_hear_silence(GwModbusInbox *inbox, uint8_t unit, GwModbusMessage *request);
