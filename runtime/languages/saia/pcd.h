/* The machine that runs SAIA listings. Its state is that of the saia.PCD block, and its registers,
 * counters, flags and written data lie in that block's retained area. */
#pragma once

#include "library/saia/state.h"
#include "runtime/languages/saia/code.h"
#include "runtime/languages/saia/settings.h"

typedef struct GwPcd {
    const GwBlock *block;
    GwPcdProgram program;
    GwPcdState *state;
    GwPcdMemory *memory;

    /* Of the instruction in hand. */
    GwPcdThread *thread;
    GwCode code, operands[4];
    uint32_t line;
    int32_t budget;
    bool yields, in_exception;
} GwPcd;

/* Deals with a start and with a change of program. Give it the signals after this. */
GwPcd gw_pcd_open(const GwBlock *block, GwPcdProgram program);
/* Runs the timers and the channels, and then the COBs that have a bit in the mask. */
void gw_pcd_scan(GwPcd *pcd, unsigned cobs);

/* What does not exist reads as 0 and ignores a write. */
uint32_t gw_pcd_get(const GwPcd *pcd, GwCode element);
void gw_pcd_put(GwPcd *pcd, GwCode element, uint32_t value);
