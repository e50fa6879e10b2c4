/* Count-down: true once a preset number of rising edges has come while it was enabled. */
#pragma once

#include "library/block.h"

typedef struct GwCountdown {
    uint32_t left;
    uint32_t pulse;
    uint32_t enabled;
} GwCountdown;

/* The preset is taken when enabled rises, and an edge in that very scan counts. */
static inline bool gw_countdown_step(GwCountdown *countdown, bool pulse, bool enabled,
                                     uint32_t preset)
{
    if (gw_rose(enabled, &countdown->enabled))
        countdown->left = preset;
    if (gw_rose(pulse, &countdown->pulse) && countdown->left > 0)
        countdown->left--;
    return enabled && countdown->left == 0;
}
