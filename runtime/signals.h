/* Signals as the runtime sees them: instances of one object, whose size is their type. */
#pragma once

#include "block.h"

enum {
    GW_OBJECT_SIGNAL = 256,
    GW_ITEM_VALUE = 3,
    GW_ITEM_LATCH = 11, /* holds what a feedback wire will write to the signal */
};

/* NULL for a number that is not a GwType. */
const GwBlockType *gw_signal_type(unsigned type);
