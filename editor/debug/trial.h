/* Finds which inputs decide a block's output now, by running the block's own code on other inputs.
 */
#pragma once

#include "library/pins.h"

#include <glib.h>

/* `values` has one for each slot, in the order of gw_slots(). Sets decides[index] for the inputs.
 * False, with nothing set, when the output does not follow from the present inputs alone. */
bool gw_trial_find_deciders(const GwBlockType *type, unsigned size, const GwValue *values,
                            const GwSlot *output, bool *decides);
