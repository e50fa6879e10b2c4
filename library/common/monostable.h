/* Retriggerable monostable: true from a rising edge until a given time after the latest one. */
#pragma once

#include "library/block.h"

typedef struct GwMonostable {
    GwDeadline end;
    uint32_t trigger;
} GwMonostable;

/* The length is taken at the edge; 0 gives no pulse. */
static inline bool gw_monostable_step(const GwBlock *b, GwMonostable *monostable, bool trigger,
                                      uint32_t length_ms)
{
    if (gw_rose(trigger, &monostable->trigger))
        monostable->end = gw_deadline(b, length_ms);
    return !gw_deadline_reached(b, monostable->end);
}
