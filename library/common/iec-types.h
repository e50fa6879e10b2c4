/* The elementary types of IEC 61131-3 that fit a cell. The numbers are stored, so they never
 * change. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum GwIecType {
    GW_IEC_NONE = 0,
    GW_IEC_BOOL = 1,
    GW_IEC_SINT = 2,
    GW_IEC_USINT = 3,
    GW_IEC_BYTE = 4,
    GW_IEC_INT = 5,
    GW_IEC_UINT = 6,
    GW_IEC_WORD = 7,
    GW_IEC_DINT = 8,
    GW_IEC_DWORD = 9, /* a pattern of 32 bits, which an int shows as negative from 2^31 on */
    GW_IEC_TIME = 10, /* ms */
    GW_IEC_REAL = 11,
    GW_IEC_TYPE_COUNT,
} GwIecType;

/* Ended by NULL. */
extern const char *const gw_iec_type_names[GW_IEC_TYPE_COUNT + 1];

static inline unsigned gw_iec_bits(GwIecType type)
{
    return type == GW_IEC_BOOL                          ? 1
           : type >= GW_IEC_DINT || type == GW_IEC_NONE ? 32
           : type >= GW_IEC_INT                         ? 16
                                                        : 8;
}

static inline int64_t gw_iec_lowest(GwIecType type)
{
    bool is_signed = type == GW_IEC_SINT || type == GW_IEC_INT ||
                     (gw_iec_bits(type) == 32 && type != GW_IEC_DWORD);

    return is_signed ? -(INT64_C(1) << (gw_iec_bits(type) - 1)) : 0;
}

static inline int64_t gw_iec_highest(GwIecType type)
{
    return gw_iec_lowest(type) + (INT64_C(1) << gw_iec_bits(type)) - 1;
}

/* The number of that type that has the same lowest bits. */
static inline int64_t gw_iec_wrap(GwIecType type, int64_t number)
{
    uint64_t mask = (UINT64_C(1) << gw_iec_bits(type)) - 1;

    return (int64_t)(((uint64_t)number - (uint64_t)gw_iec_lowest(type)) & mask) +
           gw_iec_lowest(type);
}

/* Whether an int is a value of that type. */
static inline bool gw_iec_holds(GwIecType type, int32_t number)
{
    return gw_iec_bits(type) == 32 || gw_iec_wrap(type, number) == number;
}
