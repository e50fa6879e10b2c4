/* EPSNET-style frames, which are those of PROFIBUS FDL, and the requests that travel in them. */
#pragma once

#include "protocols/bytes.h"

enum {
    GW_EPSNET_LAST_ADDRESS = 126,
    GW_EPSNET_DATA_MAX = 246,
    GW_EPSNET_FRAME_MAX = GW_EPSNET_DATA_MAX + 9,
};

/* A frame's first byte. */
typedef enum GwEpsnetKind {
    GW_EPSNET_SHORT = 0x10,
    GW_EPSNET_LONG = 0x68,
    GW_EPSNET_TOKEN = 0xDC,   /* has only the addresses */
    GW_EPSNET_RECEIPT = 0xE5, /* has nothing more */
} GwEpsnetKind;

/* The control byte. */
enum {
    GW_EPSNET_DONE = 0x00,
    GW_EPSNET_REFUSED = 0x03,
    GW_EPSNET_DATA = 0x08,
    GW_EPSNET_URGENT_DATA = 0x0A,
    GW_EPSNET_ASKS = 0x40, /* set in every request */
    GW_EPSNET_SEND = 0x63,
    GW_EPSNET_CONNECT = 0x69,
    GW_EPSNET_FETCH = 0x6C,
};

typedef struct GwEpsnetFrame {
    GwEpsnetKind kind;
    uint8_t to, from, control;
    const uint8_t *data; /* of a long frame, which has at least one byte */
    size_t length;
} GwEpsnetFrame;

/* Returns the frame's size, or 0 when a long frame has no data or too much. */
size_t gw_epsnet_write(const GwEpsnetFrame *frame, uint8_t bytes[GW_EPSNET_FRAME_MAX]);

static inline bool gw_epsnet_is_request(const GwEpsnetFrame *frame)
{
    return frame->kind == GW_EPSNET_TOKEN || (frame->control & GW_EPSNET_ASKS);
}

/* Finds frames in a stream of bytes. Begins as all zeros. After noise it takes no token or receipt,
 * which have no checksum, until a sound frame has come or the line has been silent. */
typedef struct GwEpsnetReceiver {
    uint8_t bytes[GW_EPSNET_FRAME_MAX];
    size_t length;
    bool astray;
} GwEpsnetReceiver;

/* True when the byte ends a frame, which is good until the receiver is used again. */
bool gw_epsnet_receive(GwEpsnetReceiver *receiver, uint8_t byte, GwEpsnetFrame *frame);
void gw_epsnet_silence(GwEpsnetReceiver *receiver);

typedef enum GwEpsnetService {
    GW_EPSNET_READN = 0x0B,
    GW_EPSNET_WRITEN = 0x0C,
    GW_EPSNET_ITEMS = 0x47, /* our own: reads items of blocks, as reals */
} GwEpsnetService;

enum { GW_EPSNET_VALUE_BYTES = 4, GW_EPSNET_ITEM_BYTES = 3 };

typedef struct GwEpsnetRequest {
    GwEpsnetService service;
    uint8_t area;
    uint16_t offset;
    uint8_t count; /* bytes to read or write */
    /* What to write, or an object, an instance and an item for each real. */
    const uint8_t *bytes;
} GwEpsnetRequest;

/* Writes the data of a long frame, and returns its control byte. */
uint8_t gw_epsnet_ask(GwWriter *data, const GwEpsnetRequest *request);

/* False for anything but one whole request. Its bytes point into the frame. */
bool gw_epsnet_take_request(const GwEpsnetFrame *frame, GwEpsnetRequest *request);
