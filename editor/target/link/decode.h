/* Says what a PROMOS frame means, for the link log. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* One line, such as "0 → 3: Qq 151/1/5". Takes any bytes. */
char *gw_promos_describe(const uint8_t *bytes, size_t length);

/* "E1 5C 03". */
char *gw_promos_hex(const uint8_t *bytes, size_t length);

/* Translated. */
const char *gw_promos_error_text(uint8_t code);
