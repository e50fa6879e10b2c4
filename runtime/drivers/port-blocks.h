/* Finds the blocks that name a port, for the modem and text drivers. */
#pragma once

#include "library/common/modem/blocks.h"
#include "runtime/drivers/driver.h"

/* Takes the next such block from a span, under the port's lock. */
static inline bool gw_line_next(const GwFieldPort *port, const GwEngine *engine, GwSpan *span,
                                GwBlock *block)
{
    while (span->at != span->end) {
        *block = gw_engine_block(engine, span->at++, NULL);
        if (block->param[GW_LINE_PORT].u == gw_port_settings(port)->number)
            return true;
    }
    return false;
}

static inline bool gw_line_first(const GwFieldPort *port, const GwEngine *engine, unsigned object,
                                 GwBlock *block)
{
    GwSpan span = gw_engine_span(engine, object);

    return gw_line_next(port, engine, &span, block);
}

static inline gint64 gw_line_after(gint64 ms)
{
    return g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
}

static inline bool gw_line_reached(gint64 time_us)
{
    return g_get_monotonic_time() >= time_us;
}
