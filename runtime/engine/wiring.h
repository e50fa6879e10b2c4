/* Reads from the image where a wire comes from. This searches, so it is not for every scan. */
#pragma once

#include "runtime/engine/engine.h"

bool gw_input_is_wired(const GwRecord *record, unsigned item);

/* The output or signal at the other end of an input's wire. For an inverted wire, or none, it
 * gives false and the input itself. */
bool gw_input_source(const GwEngine *engine, const GwRecord *record, unsigned item,
                     GwAddress *source);

/* Likewise, but goes on through signals to the output that writes them. */
bool gw_input_origin(const GwEngine *engine, const GwRecord *record, unsigned item,
                     GwAddress *origin);

/* Whether a number lies within the limits of every signal that the output is wired to. It is for
 * outputs that hand on what a person has typed. */
bool gw_output_keeps_limits(const GwEngine *engine, GwAddress output, double number);
