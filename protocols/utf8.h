/* UTF-8 for displays and text messages, which have no characters above FFFF. */
#pragma once

#include "protocols/bytes.h"

/* Steps over a character of a terminated text. Gives '?' for what is malformed or above FFFF. */
uint16_t gw_utf8_next(const char **text);
void gw_write_utf8(GwWriter *writer, uint16_t character);
