/* The PROMOS frame: prefix, address, length, an optional retranslation header, a body and an XOR.
 */
#pragma once

#include "protocols/bytes.h"

enum {
    GW_PROMOS_SUPERVISOR = 0x00,
    GW_PROMOS_LAST_STATION = 0xFD,
    GW_PROMOS_BROADCAST = 0xFE,
    GW_PROMOS_FRAME_MAX = 259, /* what the length byte can express */
    GW_PROMOS_BODY_MAX = 246,  /* what the manual lets a sender use */
};

typedef enum GwPromosRouting {
    GW_PROMOS_DIRECT = 0,
    GW_PROMOS_REQUEST = 'Y',
    GW_PROMOS_REPLY = 'y',
} GwPromosRouting;

/* The body of an error reply is GW_PROMOS_ERROR and one of the codes. */
enum {
    GW_PROMOS_ERROR = 'E',
    GW_PROMOS_ERROR_TRANSFER = 0x02,
    GW_PROMOS_ERROR_REQUEST = 0x06,
    GW_PROMOS_ERROR_ACCESS = 0x08,
    GW_PROMOS_ERROR_CONTROL = 0x80, /* a bit, in any code */
};

typedef struct GwPromosFrame {
    uint16_t prefix;
    GwPromosRouting routing;
    uint8_t to, from;            /* on this hop; a direct frame has only `to` */
    uint8_t destination, origin; /* at the two ends; a direct frame's destination is `to` */
    const uint8_t *body;
    size_t length;
} GwPromosFrame;

/* Returns the frame's size, or 0 when the body is too long. */
size_t gw_promos_write(const GwPromosFrame *frame, uint8_t bytes[GW_PROMOS_FRAME_MAX]);

/* False unless the bytes are exactly one sound frame. The body points into them. */
bool gw_promos_parse(const uint8_t *bytes, size_t length, GwPromosFrame *frame);

/* The header with which a request's destination answers it. */
GwPromosFrame gw_promos_reply(const GwPromosFrame *request);

static inline bool gw_promos_is_error(const GwPromosFrame *frame)
{
    return frame->length == 2 && frame->body[0] == GW_PROMOS_ERROR;
}

/* Finds frames in a stream of bytes with noise in it. Begins as all zeros. */
typedef struct GwDeframer {
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    uint16_t length;
    uint16_t found; /* the size of the frame given last, with which `bytes` begins */
} GwDeframer;

/* Returns how many bytes it took: at least one, once gw_deframer_next() has returned false. */
size_t gw_deframer_feed(GwDeframer *deframer, const uint8_t *bytes, size_t length);

/* Gives the next frame that has either prefix, good until the deframer is used again. When the
 * line has fallen `silent`, an unfinished frame is noise, and what it swallowed is searched. */
bool gw_deframer_next(GwDeframer *deframer, uint16_t prefix, uint16_t other_prefix, bool silent,
                      GwPromosFrame *frame);

static inline bool gw_deframer_is_waiting(const GwDeframer *deframer)
{
    return deframer->length > deframer->found;
}
