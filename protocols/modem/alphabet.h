/* Characters between UTF-8 and the 7-bit alphabet of 3GPP 23.038. */
#pragma once

#include "bytes.h"

enum { GW_SEPTET_ESCAPE = 0x1B };

/* Steps over a character of a terminated text. Gives '?' for what is malformed or above FFFF. */
uint16_t gw_utf8_next(const char **text);
void gw_write_utf8(GwWriter *writer, uint16_t character);

/* -1 for a character that is not in the basic table. */
int gw_septet_from_character(uint16_t character);
/* 0 for a septet that stands for nothing. */
uint16_t gw_septet_to_character(uint8_t septet, bool escaped);
