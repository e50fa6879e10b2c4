/* Finds the blocks that name a port, for the modem and text drivers. */
#pragma once

#include "library/common/modem/blocks.h"
#include "runtime/drivers/driver.h"

/* Takes the next such block. */
static inline bool gw_port_next_block(const GwFieldPort *port, GwBlocks *each, GwBlock *block)
{
    while (gw_blocks_next(each)) {
        *block = each->block;
        if (block->param[GW_LINE_PORT].u == gw_port_settings(port)->number)
            return true;
    }
    return false;
}

static inline bool gw_port_first_block(const GwFieldPort *port, const GwVisit *visit,
                                       unsigned object, GwBlock *block)
{
    GwBlocks each = gw_visit_blocks(visit, object);

    return gw_port_next_block(port, &each, block);
}

static inline gint64 gw_deadline_after(gint64 ms)
{
    return g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
}

static inline bool gw_deadline_has_passed(gint64 time_us)
{
    return g_get_monotonic_time() >= time_us;
}
