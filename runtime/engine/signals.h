/* Signals as the runtime sees them: instances of one object, whose size is their type. */
#pragma once

#include "library/block.h"

enum {
    GW_OBJECT_SIGNAL = 256,
    GW_ITEM_VALUE = 3,
    GW_ITEM_LATCH = 11, /* holds what a feedback wire will write to the signal */
};

/* NULL for a number that is not a GwType. */
const GwBlockType *gw_signal_type(unsigned type);

/* Where the memory messages of PROMOS RT find a signal. A width of 0 for nowhere. */
typedef struct GwMemoryPlace {
    uint16_t address;
    uint8_t bank, width;
    bool is_unsigned; /* of two bytes; one byte always is */
} GwMemoryPlace;

static inline uint32_t gw_memory_place_pack(GwMemoryPlace place)
{
    return (uint32_t)place.is_unsigned << 31 | (uint32_t)place.width << 24 |
           (uint32_t)place.bank << 16 | place.address;
}

static inline GwMemoryPlace gw_memory_place_unpack(uint32_t packed)
{
    return (GwMemoryPlace){(uint16_t)packed, (uint8_t)(packed >> 16), packed >> 24 & INT8_MAX,
                           packed >> 31};
}
