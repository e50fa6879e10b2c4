#include "protocols/promos/real3.h"

#include <string.h>

/* 3BF is an IEEE single with a smaller bias and without the lowest bits of the mantissa. */
enum { DROPPED_BITS = 7, BIAS_DIFFERENCE = (127 - 64) << 16, LARGEST = 0x7FFFFF, SIGN = 0x80 };

float gw_real3_decode(const uint8_t bytes[GW_REAL3_BYTES])
{
    uint32_t size = (uint32_t)(bytes[0] & ~SIGN) << 16 | (uint32_t)bytes[1] << 8 | bytes[2];
    uint32_t bits = (uint32_t)(bytes[0] & SIGN) << 24 | (size + BIAS_DIFFERENCE) << DROPPED_BITS;
    float number;

    memcpy(&number, &bits, sizeof number);
    return bytes[0] || size ? number : 0;
}

bool gw_real3_encode(float number, uint8_t bytes[GW_REAL3_BYTES])
{
    uint32_t bits;

    memcpy(&bits, &number, sizeof bits);
    uint32_t rounded = ((bits & INT32_MAX) + (1U << (DROPPED_BITS - 1))) >> DROPPED_BITS;
    uint32_t size = rounded < BIAS_DIFFERENCE ? 0 : rounded - BIAS_DIFFERENCE;
    bool fits = size <= LARGEST;

    size = fits ? size : LARGEST;
    bytes[0] = (uint8_t)(size >> 16 | (rounded >= BIAS_DIFFERENCE && number < 0 ? SIGN : 0));
    bytes[1] = (uint8_t)(size >> 8);
    bytes[2] = (uint8_t)size;
    return fits;
}
