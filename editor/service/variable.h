/* A variable's bytes as people read and type them. */
#pragma once

#include "editor/service/labels.h"

/* NAN for text. */
double gw_variable_number(const GwVariable *variable, const uint8_t *bytes);
/* In text, a byte that is not plain ASCII is \xNN and a backslash is doubled; NULs at the end are
 * left out. */
char *gw_variable_format(const GwVariable *variable, const uint8_t *bytes);
/* Empty while the memory does not know it. */
char *gw_variable_show(const GwVariable *variable, const GwMemory *memory);
/* Fills variable->size bytes. A byte or word may be hexadecimal, as 0x1F or 1Fh. */
bool gw_variable_parse(const GwVariable *variable, const char *text, uint8_t *bytes,
                       GError **error);

/* Appends the bytes of text such as "44 40 00" or "444000". */
bool gw_hex_bytes_parse(const char *text, GByteArray *bytes, GError **error);
/* Appends the bytes of text with the escapes above, and \r and \n. */
bool gw_escaped_parse(const char *text, GByteArray *bytes, GError **error);
char *gw_escaped_format(const uint8_t *bytes, size_t length);
