/* Characters between Unicode and the 7-bit alphabet of 3GPP 23.038. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { GW_SEPTET_ESCAPE = 0x1B };

/* -1 for a character that is not in the basic table. */
int gw_septet_from_character(uint16_t character);
/* 0 for a septet that stands for nothing. */
uint16_t gw_septet_to_character(uint8_t septet, bool escaped);
