/* The process image of a CiA 401 module, and the PDOs that carry it. Times are in ms. */
#pragma once

#include "protocols/canopen/message.h"

/* An output that is read back has a point apart from the one that drives it. */
typedef enum GwCanopenBank {
    GW_CANOPEN_DI,
    GW_CANOPEN_DO_READ,
    GW_CANOPEN_AI,
    GW_CANOPEN_AO_READ,
    GW_CANOPEN_DO,
    GW_CANOPEN_AO,
    GW_CANOPEN_BANKS,
} GwCanopenBank;

enum {
    GW_CANOPEN_BANK_POINTS = 64,
    GW_CANOPEN_POINTS = GW_CANOPEN_BANKS * GW_CANOPEN_BANK_POINTS,
    GW_PDO_ENTRIES = 8,
};

/* One entry of the module's dictionary: eight digital channels, or an analogue one. */
typedef struct GwCanopenPoint {
    uint64_t good_until;
    uint64_t due;      /* when an SDO is to read or confirm it */
    uint32_t abort;    /* why the latest SDO failed, or 0 */
    uint32_t readings; /* counts an input's */
    uint16_t value;
    uint16_t sent, confirmed; /* the second by an SDO */
    uint8_t claimed;          /* the channels that something drives */
    bool used;
    bool known;   /* the other channels of `value` are as the module has them */
    bool hurried; /* it goes first, until an SDO has confirmed the value or failed */
    bool safe;    /* it may be written to a module that is kept from starting */
} GwCanopenPoint;

typedef struct GwPdo {
    uint16_t id; /* 0 for one that cannot be used */
    uint8_t count;
    uint32_t entries[GW_PDO_ENTRIES]; /* index, sub-index and bits, as the module gives them */
} GwPdo;

static inline bool gw_canopen_is_digital(GwCanopenBank bank)
{
    return bank == GW_CANOPEN_DI || bank == GW_CANOPEN_DO_READ || bank == GW_CANOPEN_DO;
}

static inline bool gw_canopen_is_driven(unsigned point)
{
    return point / GW_CANOPEN_BANK_POINTS >= GW_CANOPEN_DO;
}

/* A channel's share of GwCanopenPoint.claimed. */
static inline uint8_t gw_canopen_channel_bits(GwCanopenBank bank, unsigned channel)
{
    return gw_canopen_is_digital(bank) ? (uint8_t)(1U << channel % 8) : UINT8_MAX;
}

static inline int16_t gw_canopen_channel_value(GwCanopenBank bank, unsigned channel, uint16_t value)
{
    return (int16_t)(gw_canopen_is_digital(bank) ? value >> channel % 8 & 1 : value);
}

/* Eight outputs are written at once, so those that nothing drives are first read. */
static inline bool gw_canopen_must_read_back(const GwCanopenPoint *point)
{
    return point->claimed && point->claimed != UINT8_MAX && !point->known;
}

/* In bytes. */
unsigned gw_canopen_point_width(unsigned point);

/* The SDO that reads a point, or writes it if it is driven and need not be read back. */
GwSdo gw_canopen_point_sdo(const GwCanopenPoint *points, unsigned point);

/* Gives the points that a TPDO carries their values, and the two times. A frame whose length is
 * not the mapping's is ignored. */
void gw_pdo_unpack(const GwPdo *pdo, const GwCanFrame *frame, GwCanopenPoint *points, uint64_t due,
                   uint64_t good_until);

/* Makes an RPDO if one of its points has changed, and notes them as sent. One that would also set
 * something that is not in use is never made. */
bool gw_pdo_pack(const GwPdo *pdo, GwCanopenPoint *points, GwCanFrame *frame);
