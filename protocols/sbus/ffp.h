/* The real of a SAIA register: 24 bits of mantissa, a sign and 7 bits of exponent. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { GW_FFP_SIGN = 0x80, GW_FFP_EXPONENT = 0x7F, GW_FFP_BIAS = 64, GW_FFP_DIGITS = 24 };

/* Always exact. */
static inline float gw_ffp_decode(uint32_t bits)
{
    float size =
        ldexpf((float)(bits >> 8), (int)(bits & GW_FFP_EXPONENT) - GW_FFP_BIAS - GW_FFP_DIGITS);

    return (bits & GW_FFP_SIGN) && size > 0 ? -size : size;
}

/* False for what is too large, which gives the largest, or is no number, which gives 0. */
static inline bool gw_ffp_encode(float number, uint32_t *bits)
{
    uint32_t sign = number < 0 ? GW_FFP_SIGN : 0;
    int exponent = 0;
    float mantissa = frexpf(fabsf(number), &exponent);

    *bits = 0;
    if (isnan(number) || number == 0 || exponent < -GW_FFP_BIAS)
        return !isnan(number);
    if (isinf(number) || exponent >= GW_FFP_BIAS) {
        *bits = ~(uint32_t)GW_FFP_SIGN | sign;
        return false;
    }
    *bits =
        (uint32_t)ldexpf(mantissa, GW_FFP_DIGITS) << 8 | sign | (uint32_t)(exponent + GW_FFP_BIAS);
    return true;
}
