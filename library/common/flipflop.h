/* One-bit memories. Each starts at 0. */
#pragma once

#include <stdbool.h>

typedef struct GwLatch {
    bool output;
} GwLatch;

/* Reset wins. */
static inline bool gw_latch_step(GwLatch *latch, bool set, bool reset)
{
    latch->output = (latch->output | set) & !reset;
    return latch->output;
}

typedef struct GwMasterSlave {
    bool clock; /* in the previous scan */
    bool master;
    bool slave;
} GwMasterSlave;

/* Takes data as the clock rises and shows it as the clock falls. */
static inline bool gw_master_slave_step(GwMasterSlave *flipflop, bool data, bool clock)
{
    if (!clock)
        flipflop->slave = flipflop->master;
    else if (!flipflop->clock)
        flipflop->master = data;
    flipflop->clock = clock;
    return flipflop->slave;
}
