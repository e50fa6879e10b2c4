/* The layout of the saia.PCD block's state and of its retained area, which has the registers,
 * counters, flags and written data. The machine that works on them is in runtime/languages/saia. */
#pragma once

#include "library/saia/channel.h"

enum { GW_OBJECT_PCD = 600, GW_ITEM_PCD_OUTPUTS = 3 };

/* The slots of the block's outputs. Its parameters are the ports of the four channels. */
enum { GW_PCD_EXCEPTION, GW_PCD_LINE, GW_PCD_HALTED, GW_PCD_DISPLAY };

enum {
    GW_PCD_DEPTH = 7,      /* of calls */
    GW_PCD_BUDGET = 50000, /* instructions of one COB or XOB in one scan */
    GW_PCD_DELAYS = 16,    /* of SETD and RESD at once */
    GW_PCD_POOL_WORDS = 2048,
};

typedef struct GwPcdMemory {
    uint32_t registers[GW_PCD_REGISTERS];
    uint32_t counters[GW_PCD_COUNTERS];
    uint8_t flags[GW_PCD_BITS / 8];
    GwCell clock_offset; /* seconds, set by WTIME */
    /* The texts and DBs that have been written: each has a key, a checksum, a length and bytes. */
    uint32_t pool[GW_PCD_POOL_WORDS];
} GwPcdMemory;

typedef struct GwPcdFrame {
    uint32_t first, end, next; /* words */
    uint32_t caller;           /* the line that called it */
    bool accu;                 /* the caller's */
} GwPcdFrame;

/* Where a COB or XOB stands. */
typedef struct GwPcdThread {
    GwPcdFrame frames[GW_PCD_DEPTH + 1];
    uint8_t depth; /* how many frames; 0 at its start */
    bool accu, zero, negative, error;
    bool settled; /* a parallel branch is true, so the linkage is */
    bool held;
    uint16_t index, start_line;
} GwPcdThread;

typedef struct GwPcdDelay {
    GwCode element;
    uint32_t ticks; /* 0 for none */
    bool level;
} GwPcdDelay;

typedef struct GwPcdState {
    bool started, has_run;
    uint32_t checksum; /* of the program */
    GwDeadline ticked;
    uint8_t inputs[GW_PCD_BITS / 8], outputs[GW_PCD_BITS / 8];
    uint8_t active[GW_PCD_STEPS / 8], entering[GW_PCD_STEPS / 8];
    uint32_t sequences; /* a bit for each SB that has begun */
    uint16_t analogs[GW_PCD_ANALOGS];
    bool semaphores[GW_PCD_SEMAPHORES];
    GwPcdDelay delays[GW_PCD_DELAYS];
    GwPcdThread cobs[GW_PCD_COBS];
    uint32_t diagnosis[12]; /* of the latest exception, for DIAG */
    GwPcdChannel channels[GW_PCD_CHANNELS];
} GwPcdState;
