/* The first-order lag. It uses only + - * /, which round alike on every target; libm does not. */
#pragma once

#include "library/common/wide.h"

/* The longest time constant, in s, at which a scan of 1 ms still closes the gap to within a real's
 * last digits before a double stops moving. */
#define GW_LAG_MAX_TAU 1e6

/* 1 - exp(-dt / tau), the share of the gap that a lag closes in dt, to 3 parts in 10^7 however
 * small it is. A tau of 0 gives 1. */
static inline float gw_lag_share(float dt, float tau)
{
    const float settled = 18; /* time constants, after which the share rounds to 1 */
    const float series_limit = 1.0F / 16;

    if (!(dt < settled * tau))
        return 1;

    float x = dt / tau;
    unsigned halvings = 0;
    for (; x > series_limit; halvings++)
        x /= 2;

    float share = x - x * x * (1.0F / 2 - x * (1.0F / 6 - x * (1.0F / 24 - x * (1.0F / 120))));
    for (; halvings > 0; halvings--)
        share *= 2 - share;
    return share;
}

/* Where a lag that stands at value will be one period later. An exponential never arrives, so this
 * one takes the last step once the gap is negligible or rounding would keep it open. */
static inline double gw_lag_next(const GwBlock *b, double value, float target, float tau)
{
    const double negligible = 1e-9;
    double share = gw_lag_share((float)b->scan->period / 1000, tau);
    double gap = (target - value) * (1 - share);
    double next = target - gap;

    return next == value || fabs(gap) < negligible ? target : next;
}
