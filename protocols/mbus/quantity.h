/* What a record's value information field (VIF) says: the quantity, its unit and its scale. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A code is a VIF without its extension bit, or the VIFE that follows FB or FD plus one of these.
 * The fixed structure's units are a table too. */
enum { GW_MBUS_TABLE_FB = 0x100, GW_MBUS_TABLE_FD = 0x200, GW_MBUS_TABLE_FIXED = 0x300 };

enum { GW_MBUS_VIF_TEXT = 0x7C, GW_MBUS_VIF_ANY = 0x7E, GW_MBUS_VIF_MAKER = 0x7F };

typedef struct GwMbusUnit {
    const char *symbol;
    double factor, zero; /* (value - zero) * factor is in Wh, W, m^3/h, °C or K */
} GwMbusUnit;

typedef enum GwMbusNature {
    GW_MBUS_CODE, /* an identifier, flags, or something unknown */
    GW_MBUS_MEASURE,
    GW_MBUS_COUNTER,
    GW_MBUS_DURATION,
    GW_MBUS_INSTANT,
} GwMbusNature;

typedef struct GwMbusQuantity {
    const char *name; /* the same for every unit and scale */
    const GwMbusUnit *unit;
    GwMbusNature nature;
    int exponent; /* the unit is reached by multiplier * 10^exponent */
    uint32_t multiplier;
    unsigned code;
    bool known;
} GwMbusQuantity;

GwMbusQuantity gw_mbus_quantity(unsigned code);
bool gw_mbus_quantity_equal(const GwMbusQuantity *a, const GwMbusQuantity *b);

/* From the meter's number to the quantity's unit. */
double gw_mbus_quantity_scale(const GwMbusQuantity *quantity, double number);
