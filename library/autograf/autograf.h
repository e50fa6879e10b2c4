/* What the AUTOGRAF blocks share: their kinds of pin, and arithmetic on registers.
 *
 * A register is a signed 16-bit number in a 32-bit cell. A wire can bring any int, so a block
 * reads and writes registers only through these functions, and computes wide in between. */
#pragma once

#include "library/block.h"

#define GW_FLAG(item, name, ...) GW_PIN(item, name, GW_BOOL, __VA_ARGS__)
#define GW_REGISTER(item, name, ...)                                                               \
    GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_INT)

/* A register that counts periods of the block's loop. */
#define GW_SCANS(item, name, ...)                                                                  \
    GW_REGISTER(item, name, __VA_ARGS__, .unit = GW_MSG("scans"), .max = INT16_MAX)

enum { GW_MAX_PINS = 253 }; /* repeats of an expandable pin */

static inline int64_t gw_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t gw_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t gw_clamp(int64_t value, int64_t low, int64_t high)
{
    return gw_min(gw_max(value, low), high);
}

static inline int32_t gw_in_register(const GwBlock *b, unsigned slot)
{
    return gw_saturate(b, gw_in_int(b, slot), INT16_MIN, INT16_MAX);
}

static inline void gw_out_register(const GwBlock *b, unsigned slot, int64_t value)
{
    b->out[slot].i = gw_saturate(b, value, INT16_MIN, INT16_MAX);
}

/* A register outside low..high counts as the nearer of the two, with a fault. */
static inline int32_t gw_in_bounded(const GwBlock *b, unsigned slot, int32_t low, int32_t high)
{
    int32_t value = gw_in_register(b, slot);

    if (value >= low && value <= high)
        return value;
    gw_fault(b, GW_FAULT_RANGE);
    return value < low ? low : high;
}

/* A time or a width: a negative one counts as 0, with a fault. */
static inline int32_t gw_in_magnitude(const GwBlock *b, unsigned slot)
{
    return gw_in_bounded(b, slot, 0, INT16_MAX);
}

typedef struct GwLimits {
    int32_t low, high;
} GwLimits;

/* Where the limits cross, the upper one wins, with a fault. */
static inline GwLimits gw_in_limits(const GwBlock *b, unsigned low_slot, unsigned high_slot)
{
    int32_t high = gw_in_register(b, high_slot);

    return (GwLimits){gw_in_bounded(b, low_slot, INT16_MIN, high), high};
}

/* Adds the remainder of the last call to the dividend, so that small amounts add up instead of
 * vanishing. A remainder left by a larger divisor is cut down first, lest it cause a jump. */
static inline int64_t gw_divide_carrying(int64_t dividend, int32_t divisor, int32_t *remainder)
{
    dividend += *remainder % divisor;
    *remainder = (int32_t)(dividend % divisor);
    return dividend / divisor;
}

typedef struct GwVertex {
    int32_t x, y;
} GwVertex;

/* The height at x of the line through two vertices, whose own x must differ. */
static inline int64_t gw_line_at(GwVertex from, GwVertex to, int32_t x)
{
    return from.y + (int64_t)(x - from.x) * (to.y - from.y) / (to.x - from.x);
}

/* Many scans of a slow loop exceed the 32 bits of milliseconds that gw_deadline takes. */
static inline GwDeadline gw_deadline_in_scans(const GwBlock *b, int32_t scans)
{
    uint64_t at = b->scan->now + (uint64_t)scans * b->scan->period;

    return (GwDeadline){(uint32_t)at, (uint32_t)(at >> 32)};
}
