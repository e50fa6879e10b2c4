/* Text files as DOS, Windows and Linux have saved them. */
#pragma once

#include "editor/base/error.h"

/* UTF-8; UTF-16, with or without a byte-order mark; or, failing those, whichever of Windows-1250,
 * CP852 and ISO 8859-2 gives the most letters. */
const char *gw_text_encoding(GBytes *bytes);

/* To UTF-8 in which every line break is "\n". NULL when it is not text in that encoding. */
char *gw_text_convert(GBytes *bytes, const char *encoding);

/* Both of those, with a limit on the lines. Errors begin with "name:line:". */
char *gw_text_decode(GBytes *bytes, const char *name, GError **error);

/* Interned: bytes from outside as valid UTF-8 in one line, with spaces for control characters. */
const char *gw_text_tame(const char *bytes, size_t length);

size_t gw_text_count(const char *text, size_t length, char wanted);
