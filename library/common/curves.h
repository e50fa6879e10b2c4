/* The check of Line 2's Linearisation, which chooses sensor curves that are not published. */
#pragma once

#include "library/block.h"

/* Ignoring a curve that somebody has asked for would give wrong temperatures. */
static inline bool gw_check_no_curves(const char *text, GwTextProblem *problem)
{
    if (*text)
        *problem = (GwTextProblem){GW_MSG("there are no sensor curves, so leave it empty")};
    return !*text;
}
