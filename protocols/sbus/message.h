/* The S-Bus commands that read and write elements, and those that ask who a station is. */
#pragma once

#include "protocols/sbus/frame.h"

/* The numbers are stored in images, so they never change. */
typedef enum GwElementMedium {
    GW_MEDIUM_I = 0,
    GW_MEDIUM_O = 1,
    GW_MEDIUM_F = 2,
    GW_MEDIUM_T = 3,
    GW_MEDIUM_C = 4,
    GW_MEDIUM_R = 5,
    GW_SBUS_MEDIA,
} GwElementMedium;

enum {
    GW_SBUS_READ_DISPLAY = 0x01,
    GW_SBUS_READ_CLOCK = 0x04,
    GW_SBUS_READ_FIRST_STATUS = 0x14,
    GW_SBUS_READ_STATUS = 0x1B,
    GW_SBUS_READ_STATION = 0x1D,
    GW_SBUS_READ_VERSION = 0x20,
};

static inline bool gw_medium_is_bit(unsigned medium)
{
    return medium <= GW_MEDIUM_F;
}

/* How many one request carries. */
static inline unsigned gw_sbus_most(unsigned medium)
{
    return gw_medium_is_bit(medium) ? 128 : 32;
}

typedef struct GwSbusTransfer {
    uint8_t medium; /* GwElementMedium */
    bool write;     /* never of inputs */
    uint8_t count;
    uint16_t address;
    uint8_t data[128]; /* as on the wire */
} GwSbusTransfer;

uint32_t gw_sbus_get(const GwSbusTransfer *transfer, unsigned index);
/* The data must have been zero. */
void gw_sbus_put(GwSbusTransfer *transfer, unsigned index, uint32_t value);

GwSbusFrame gw_sbus_request(uint8_t station, const GwSbusTransfer *transfer);
/* False for any other request. */
bool gw_sbus_take_transfer(const GwSbusFrame *request, GwSbusTransfer *transfer);

/* Of a body, from its first three bytes; 0 for an unknown command. */
size_t gw_sbus_request_length(const uint8_t *body);
/* 0 where the reply is an acknowledgement. */
size_t gw_sbus_reply_length(const GwSbusFrame *request);

static inline GwSbusFrame gw_sbus_acknowledgement(bool accepted)
{
    return (GwSbusFrame){GW_SBUS_ACKNOWLEDGEMENT, 2, .body = {0, !accepted}};
}

static inline bool gw_sbus_is_refusal(const GwSbusFrame *reply)
{
    return reply->kind == GW_SBUS_ACKNOWLEDGEMENT && (reply->body[0] || reply->body[1]);
}
