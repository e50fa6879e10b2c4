/* On and off delay: the output takes a level once the input has held it for long enough. */
#pragma once

#include "library/block.h"

typedef struct GwDelay {
    GwDeadline due;
    bool input; /* in the previous scan */
    bool output;
} GwDelay;

/* A delay's length is taken when the input changes. */
static inline bool gw_delay_step(const GwBlock *b, GwDelay *delay, bool input, uint32_t on_ms,
                                 uint32_t off_ms)
{
    if (input != delay->input) {
        delay->input = input;
        delay->due = gw_deadline(b, input ? on_ms : off_ms);
    }
    if (gw_deadline_reached(b, delay->due))
        delay->output = input;
    return delay->output;
}
