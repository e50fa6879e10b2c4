/* What names an item in a program, as PROMOS does. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct GwAddress {
    uint16_t object, instance, item;
} GwAddress;

static inline bool gw_address_equal(GwAddress a, GwAddress b)
{
    return a.object == b.object && a.instance == b.instance && a.item == b.item;
}
