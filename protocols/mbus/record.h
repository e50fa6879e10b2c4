/* One data record of a meter's reply (EN 13757-3). */
#pragma once

#include "protocols/bytes.h"
#include "protocols/mbus/quantity.h"

typedef enum GwMbusFunction {
    GW_MBUS_PRESENT = 0,
    GW_MBUS_MAXIMUM = 1,
    GW_MBUS_MINIMUM = 2,
    GW_MBUS_DURING_ERROR = 3,
} GwMbusFunction;

typedef enum GwMbusValueKind {
    GW_MBUS_NOTHING, /* no data, or data that is marked or coded as invalid */
    GW_MBUS_NUMBER,
    GW_MBUS_DATE,
    GW_MBUS_DATE_TIME,
    GW_MBUS_TEXT, /* in `data`, last character first */
    GW_MBUS_WIDE, /* in `data`, a binary number of over 64 bits, lowest byte first */
    GW_MBUS_TAIL, /* in `data`, the manufacturer's bytes that end a telegram */
} GwMbusValueKind;

/* A piece of the frame. */
typedef struct GwMbusBytes {
    const uint8_t *at;
    size_t length;
} GwMbusBytes;

/* As the meter sent it, so the month and the day may be 0. */
typedef struct GwMbusTime {
    unsigned year, month, day, hour, minute, second;
} GwMbusTime;

typedef struct GwMbusRecord {
    GwMbusFunction function;
    uint64_t storage; /* 0 is now */
    uint32_t tariff, subunit;

    GwMbusQuantity quantity;
    uint64_t
        qualifiers; /* the VIFEs that do more than scale, a byte each; 0 for a plain quantity */
    bool recast;    /* one of them makes the value a date, a count, an offset or an error */

    GwMbusValueKind kind;
    double number; /* finite, in the quantity's unit */
    GwMbusTime time;

    GwMbusBytes dib, vib, data;
    GwMbusBytes label; /* of a plain-text VIF, last character first */
} GwMbusRecord;

/* These two are false for a record that is malformed or cut short. The head is the DIF and the VIF
 * with their extensions, and its reading clears the record. */
bool gw_mbus_read_head(GwReader *reader, GwMbusRecord *record);
bool gw_mbus_read_value(GwReader *reader, GwMbusRecord *record);

/* Sets the number from `data`, which holds at most nine bytes of BCD. */
void gw_mbus_record_take_bcd(GwMbusRecord *record);
void gw_mbus_record_take_number(GwMbusRecord *record, double number);

/* Whether the number can be acted on: it is there, it is of the record's quantity, and it is not
 * what a failed sensor shows. */
bool gw_mbus_record_is_sound(const GwMbusRecord *record);

/* Whether it is what a DIF and a VIF ask for, whatever its coding, unit and scale. Each comes with
 * its extensions, first byte highest, as 0x8410 and 0xFD17. GW_MBUS_VIF_ANY asks for any counter.
 */
bool gw_mbus_record_matches(const GwMbusRecord *record, uint32_t dif, uint32_t vif);
