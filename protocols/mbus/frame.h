/* The link layer of wired M-Bus (EN 13757-2), as a master sees it. */
#pragma once

#include "protocols/bytes.h"

enum {
    GW_MBUS_FRAME_MAX = 261,
    GW_MBUS_LAST_PRIMARY = 250,
    GW_MBUS_SELECTED = 0xFD, /* the address of the meter that was selected by its number */
    GW_MBUS_TEST = 0xFE,     /* any meter answers, under its own address */
};

/* The control field. */
enum { GW_MBUS_SND_NKE = 0x40, GW_MBUS_SND_UD = 0x53, GW_MBUS_REQ_UD2 = 0x5B, GW_MBUS_FCB = 0x20 };

typedef enum GwMbusStatus {
    GW_MBUS_OK,
    GW_MBUS_SILENT,
    GW_MBUS_INCOMPLETE,
    GW_MBUS_GARBLED,
    GW_MBUS_CHECKSUM,
    GW_MBUS_UNEXPECTED, /* a sound frame, of the wrong kind or from the wrong meter */
    GW_MBUS_REFUSED,    /* an application error in place of readings */
    GW_MBUS_UNSUPPORTED,
    GW_MBUS_ENCRYPTED,
    GW_MBUS_BAD_RECORD,
} GwMbusStatus;

typedef enum GwMbusFrameKind { GW_MBUS_ACK, GW_MBUS_SHORT, GW_MBUS_LONG } GwMbusFrameKind;

typedef struct GwMbusFrame {
    GwMbusFrameKind kind;
    uint8_t control, address, ci;
    const uint8_t *data; /* what follows CI, in the caller's bytes */
    size_t length;
} GwMbusFrame;

void gw_mbus_write_short(GwWriter *writer, uint8_t control, uint8_t address);
void gw_mbus_write_long(GwWriter *writer, const GwMbusFrame *frame);

/* The bytes must be one frame and no more. */
GwMbusStatus gw_mbus_frame_parse(const uint8_t *bytes, size_t length, GwMbusFrame *frame);

/* Gathers one reply. Zero it before each. */
typedef struct GwMbusReceiver {
    uint8_t bytes[GW_MBUS_FRAME_MAX];
    size_t length;
} GwMbusReceiver;

/* GW_MBUS_SILENT before a reply begins, GW_MBUS_INCOMPLETE within it; anything else ends it. A
 * master's frame is the level converter's echo, and is passed over. */
GwMbusStatus gw_mbus_receive(GwMbusReceiver *receiver, uint8_t byte, GwMbusFrame *frame);
