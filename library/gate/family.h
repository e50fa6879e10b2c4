/* The software gates of PROMOS RT, and the pins that they have in common. Items follow one plan:
 * A is 3, B 4, L 5, N 6, V 7, and parameters start at 8. */
#pragma once

#include "library/block.h"

/* In seconds: 23 days, which as milliseconds fits 32 bits. */
enum { GATE_LONGEST_TIME = 2000000 };

#define GATE_TIME_PIN(item, name, ...)                                                             \
    GW_PIN(item, name, GW_REAL, __VA_ARGS__, .unit = "s", .max = GATE_LONGEST_TIME)

#define GATE_LOGIC_PINS                                                                            \
    GW_PIN(5, "L", GW_BOOL, GW_MSG("Output")), GW_PIN(6, "N", GW_BOOL, GW_MSG("Inverted output"))

#define GATE_ANALOGUE_PINS                                                                         \
    GW_PIN(7, "V", GW_REAL, GW_MSG("Result")),                                                     \
        GW_PIN(5, "L", GW_BOOL, GW_MSG("Result is above 0")),                                      \
        GW_PIN(6, "N", GW_BOOL, GW_MSG("Result is 0 or below"))

/* A time parameter, to the nearest millisecond. The product is exact in a double. */
static inline uint32_t gate_ms(const GwBlock *b, unsigned slot)
{
    return (uint32_t)((double)b->param[slot].r * 2000 + 1) / 2;
}

static inline void gate_out_logic(const GwBlock *b, bool level)
{
    enum { L, N };

    gw_out_bool(b, L, level);
    gw_out_bool(b, N, !level);
}

static inline void gate_out_analogue(const GwBlock *b, float value)
{
    enum { V, L, N };

    gw_out_real(b, V, value);
    gw_out_bool(b, L, value > 0);
    gw_out_bool(b, N, value <= 0);
}
