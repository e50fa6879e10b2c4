/* Texts with values in them: {2} is value 2 as a whole number, and {2.1} has one decimal place. */
#pragma once

#include "library/block.h"
#include "protocols/bytes.h"

/* Writes a line for people, with no terminator. A control character becomes a space, a value that
 * is too long a question mark, and what is no field stands for itself. */
void gw_template_write_line(GwWriter *writer, const char *text, const float *values,
                            unsigned count);

/* A frame for a device has four values. It may also have {0x} for two hex digits, {0c} for one
 * byte, and \r, \n, \t, \\, \{ and \xHH. */
enum { GW_FRAME_VALUES = 4 };

GwTextCheck gw_template_check_frame;

/* False when the text is malformed, or a value does not fit its field. */
bool gw_template_write_frame(GwWriter *writer, const char *text, const float *values);

/* True when the bytes begin with the whole of such a frame, with values from 0 to 255. Only then
 * are the values set. A decimal needs a byte after it, or it might not be whole yet. */
bool gw_template_match_frame(GwReader reader, const char *text, uint8_t *values);
