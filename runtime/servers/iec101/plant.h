/* The IEC 60870-5-101 blocks of one port, as its slave's plant. All of it is for use under the
 * port's lock, and after gw_iec_points_survey() in the same spell of it. */
#pragma once

#include "library/common/iec101/blocks.h"
#include "protocols/iec101/slave.h"
#include "runtime/drivers/driver.h"

typedef struct GwIecPoints {
    GwFieldPort *port;
    bool clock_is_settable;
    bool stopped;
    GArray *groups; /* a block each: the inputs by address, then the outputs */
} GwIecPoints;

void gw_iec_points_init(GwIecPoints *points, GwFieldPort *port, bool clock_is_settable);
void gw_iec_points_clear(GwIecPoints *points);
GwIecPlant gw_iec_points_plant(GwIecPoints *points);

/* Finds the blocks, given IEC870's parameters. Those whose addresses overlap or do not fit are left
 * out: it returns the first address of one such, or else -1. */
int64_t gw_iec_points_survey(GwIecPoints *points, const GwEngine *engine, const GwCell *settings);

/* Moves the blocks' changes to the slave, the oldest first. */
void gw_iec_points_collect(GwIecPoints *points, GwIecSlave *slave);
