/* Double precision, for what a block accumulates over many scans: a real ignores any step below
 * one part in 2^25 of its value, and 10 ms of an hour-long process soon is such a step. */
#pragma once

#include "library/block.h"

#include <string.h>

/* A double in state, where nothing is aligned to more than 32 bits. All zeros is 0. */
typedef struct GwWide {
    uint32_t bits[2];
} GwWide;

_Static_assert(sizeof(GwWide) == sizeof(double), "double must be IEEE binary64");

static inline GwWide gw_wide(double value)
{
    GwWide wide;

    memcpy(&wide, &value, sizeof wide);
    return wide;
}

static inline double gw_wide_value(GwWide wide)
{
    double value;

    memcpy(&value, &wide, sizeof value);
    return value;
}

static inline double gw_period_seconds(const GwBlock *b)
{
    return b->scan->period / 1000.0;
}

/* The real that lies a fraction of the way from one to another. It cannot overflow. */
static inline float gw_between(float from, float to, double fraction)
{
    return (float)(from + ((double)to - from) * fraction);
}
