/* The IEC 60870-5-101 blocks of one port, as its slave's plant. All of it is for use during a
 * visit, and after gw_iec_blocks_survey() in that same visit. */
#pragma once

#include "library/common/iec101/blocks.h"
#include "protocols/iec101/slave.h"
#include "runtime/station/points.h"

#include <glib.h>

typedef struct GwIecBlocks {
    GwCaller master;
    bool clock_is_settable;
    const GwVisit *visit;
    bool stopped;
    GArray *groups; /* a block each: the inputs by address, then the outputs */
} GwIecBlocks;

void gw_iec_blocks_init(GwIecBlocks *blocks, GwCaller master, bool clock_is_settable);
void gw_iec_blocks_clear(GwIecBlocks *blocks);
GwIecPlant gw_iec_blocks_plant(GwIecBlocks *blocks);

/* Finds the blocks, given IEC870's parameters. Those whose addresses overlap or do not fit are left
 * out: it returns the first address of one such, or else -1. */
int64_t gw_iec_blocks_survey(GwIecBlocks *blocks, const GwVisit *visit, const GwCell *settings);

/* Moves the blocks' changes to the slave, the oldest first. */
void gw_iec_blocks_collect(GwIecBlocks *blocks, GwIecSlave *slave);
