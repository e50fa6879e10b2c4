/* Text files as DOS, Windows and Linux have saved them. */
#pragma once

#include "model/error.h"

/* From UTF-8, from UTF-16 with or without a byte-order mark or, failing those, from whichever of
 * Windows-1250, CP852 and ISO 8859-2 gives the most letters. Every line break becomes "\n". */
char *gw_text_decode(GBytes *bytes, GError **error);

/* The same for XML, unless it declares a code page, which is then left to the parser. A code page
 * that had to be guessed is put into *guessed, unless that is NULL. */
GBytes *gw_xml_decode(GBytes *bytes, const char **guessed);
