/* 3BF, the three-byte real of PROMOS RT: a sign, seven bits of exponent and 16 of mantissa. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { GW_REAL3_BYTES = 3 };

/* Always exact. */
float gw_real3_decode(const uint8_t bytes[GW_REAL3_BYTES]);
/* Rounds to the nearest. False for a number of 2^64 or more, which gives the largest there is. */
bool gw_real3_encode(float number, uint8_t bytes[GW_REAL3_BYTES]);
