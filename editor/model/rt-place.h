/* Where a signal stands when the station takes the place of a PROMOS RT, from the project's text.
 */
#pragma once

#include "editor/base/error.h"
#include "runtime/engine/signals.h"

/* Hexadecimal, with or without an h after it or 0x or $ before it. */
bool gw_hex_parse(const char *text, unsigned max, unsigned *number, GError **error);

/* "[BANK:]ADDRESS [byte|word] [POINTER]". The pointer is 0 if there is none. */
bool gw_memory_place_parse(const char *text, GwType type, GwMemoryPlace *place, unsigned *pointer,
                           GError **error);
/* "LOW HIGH": the values at 0 and at 4096 steps. */
bool gw_range_parse(const char *text, float range[2], GError **error);
