/* SAIA S-Bus frames, in data mode on a serial line and as Ether-S-Bus datagrams. */
#pragma once

#include "protocols/bytes.h"

enum {
    GW_SBUS_BROADCAST = 255,
    GW_SBUS_BODY_MAX = 136,
    GW_SBUS_FRAME_MAX = 2 * (GW_SBUS_BODY_MAX + 4),
    GW_SBUS_ATTEMPTS = 3,
};

typedef enum GwSbusKind {
    GW_SBUS_REQUEST = 0,
    GW_SBUS_DATA = 1,
    GW_SBUS_ACKNOWLEDGEMENT = 2
} GwSbusKind;

/* A request's body is the station, the command and its arguments. */
typedef struct GwSbusFrame {
    uint8_t kind; /* GwSbusKind */
    uint8_t length;
    uint16_t sequence; /* of a datagram */
    uint8_t body[GW_SBUS_BODY_MAX];
} GwSbusFrame;

size_t gw_sbus_write(const GwSbusFrame *frame, bool datagram, uint8_t bytes[GW_SBUS_FRAME_MAX]);
bool gw_sbus_parse_datagram(const uint8_t *bytes, size_t length, GwSbusFrame *frame);

/* Begins as all zeros. */
typedef struct GwSbusReceiver {
    uint8_t bytes[GW_SBUS_BODY_MAX + 4];
    uint8_t length;
    bool escaped;
} GwSbusReceiver;

/* True when the byte ends a sound frame. Data carries no length, so give what is expected. */
bool gw_sbus_receive(GwSbusReceiver *receiver, uint8_t byte, size_t data_length,
                     GwSbusFrame *frame);

/* Looks among the bytes that have just arrived for the reply to a request. */
bool gw_sbus_take_reply(GwSbusReceiver *receiver, bool datagram, const uint8_t *bytes,
                        size_t length, const GwSbusFrame *request, GwSbusFrame *reply);
