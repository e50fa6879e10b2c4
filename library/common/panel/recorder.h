/* What the blocks that write the history leave for the runtime. */
#pragma once

#include "library/common/panel/log.h"

enum { GW_RECORDER_CHANNELS = 16 }; /* which are a recorder's first inputs */

/* The first member of a recorder's state. The runtime leaves out channels that have no wire. */
typedef struct GwRecorder {
    uint16_t due; /* a bit for each channel */
    bool erases;
    bool started;
    GwCell values[GW_RECORDER_CHANNELS]; /* as last recorded */
} GwRecorder;

enum { GW_VZORKY_CHANNELS = 8, GW_VZORKY_MESSAGES = 0 }; /* the cell of redir0 */

static inline void gw_recorder_take(const GwBlock *b, GwRecorder *recorder, unsigned channel)
{
    recorder->values[channel] = b->cells[b->in[channel]];
    recorder->due |= (uint16_t)(1U << channel);
    gw_call(b, GW_CALL_RECORDERS);
}

static inline void gw_recorder_erase(const GwBlock *b, GwRecorder *recorder)
{
    recorder->erases = true;
    gw_call(b, GW_CALL_RECORDERS);
}

/* Whether a real channel has changed, and by no less than this, since it was recorded. */
static inline bool gw_recorder_moved(const GwBlock *b, const GwRecorder *recorder, unsigned channel,
                                     float least)
{
    float change = fabsf(gw_in_real(b, channel) - recorder->values[channel].r);

    return change > 0 && change >= least;
}
