/* Printer and SerialComm, as the text driver sees them. */
#pragma once

#include "library/common/modem/blocks.h"
#include "library/common/modem/template.h"

enum { GW_PRINTER_COMSPEED = GW_LINE_PORT + 1, GW_PRINTER_TEXTS };
enum { GW_PRINTER_LINES = 4, GW_PRINTER_VALUES = 3, GW_PRINTER_PAGE = 640 };

typedef struct GwPrinter {
    GwLineNews news;
    uint32_t due; /* the driver clears it; the values and the time are held until then */
    float values[GW_PRINTER_VALUES];
    uint32_t stamped, seconds; /* the local time, since 1970 */
    uint32_t print_was;
} GwPrinter;

/* In UTF-8, with CR LF after each line. */
void gw_printer_compose(const GwBlock *b, GwWriter *page);

enum {
    GW_SERIAL_BAUDRATE = GW_LINE_PORT + 1,
    GW_SERIAL_PARITY,
    GW_SERIAL_FORMAT,
    GW_SERIAL_TIMEOUT,
    GW_SERIAL_REQUEST,
    GW_SERIAL_REPLY = GW_SERIAL_REQUEST + 2 * GW_TEXT_CELLS,
};

typedef struct GwSerialComm {
    GwLineNews news;
    uint32_t enabled;
    float sent[GW_FRAME_VALUES];
    uint8_t received[GW_FRAME_VALUES];
} GwSerialComm;
