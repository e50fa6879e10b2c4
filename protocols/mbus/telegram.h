/* A meter's reply, of the variable or the fixed structure, as a row of records. */
#pragma once

#include "protocols/mbus/frame.h"
#include "protocols/mbus/record.h"

/* It points into the frame's bytes. A copy keeps its place among the records. */
typedef struct GwMbusTelegram {
    uint32_t id; /* eight BCD digits */
    uint8_t status;
    bool more; /* another telegram waits */

    bool fixed;
    uint8_t units[2]; /* of the fixed structure's counters */
    GwReader records;
} GwMbusTelegram;

/* Checks every record, so that a damaged telegram gives no value at all. */
GwMbusStatus gw_mbus_telegram_open(const GwMbusFrame *frame, GwMbusTelegram *telegram);

/* False after the last. The manufacturer's tail counts as a record, and fillers do not. */
bool gw_mbus_telegram_next(GwMbusTelegram *telegram, GwMbusRecord *record);
