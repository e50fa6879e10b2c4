/* Texts with values in them: {2} is value 2 as a whole number, and {2.1} has one decimal place. */
#pragma once

#include "block.h"
#include "bytes.h"

/* Writes a line for people, with no terminator. A control character becomes a space, a value that
 * is too long a question mark, and what is no field stands for itself. */
void gw_template_write_line(GwWriter *writer, const char *text, const float *values,
                            unsigned count);
