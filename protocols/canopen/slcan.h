/* SLCAN: CAN frames as lines of text on a serial line. Only 11-bit identifiers are carried. */
#pragma once

#include "protocols/bytes.h"

enum { GW_CAN_DATA_MAX = 8, GW_CAN_ID_MAX = 0x7FF };

/* The longest line that is kept, which is a full frame with a time stamp. */
enum { GW_SLCAN_LINE_MAX = 25 };

typedef struct GwCanFrame {
    uint16_t id;
    uint8_t length;
    bool remote;
    uint8_t data[GW_CAN_DATA_MAX];
} GwCanFrame;

/* Starts zeroed. */
typedef struct GwSlcanParser {
    uint8_t line[GW_SLCAN_LINE_MAX];
    uint8_t length; /* one more than fits, in a line that is too long */
} GwSlcanParser;

/* The commands that put an adapter on the bus from any state. False for a rate that SLCAN lacks.
 * 800 gives S7, which some adapters take for 750. */
bool gw_slcan_write_opening(GwWriter *writer, int kbit_per_s);
void gw_slcan_write_frame(GwWriter *writer, const GwCanFrame *frame);

/* True when the byte completes a frame. Acknowledgements and all other lines are skipped. */
bool gw_slcan_feed(GwSlcanParser *parser, uint8_t byte, GwCanFrame *frame);
