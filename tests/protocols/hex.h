/* Bytes as the manual prints them. */
#pragma once

#include <glib.h>

/* From "E1 5C 01". */
static inline GByteArray *hex_bytes(const char *text)
{
    GByteArray *bytes = g_byte_array_sized_new(1);

    for (char *end; *text; text = end) {
        guint8 byte = (guint8)g_ascii_strtoull(text, &end, 16);

        g_assert_true(end > text);
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

static inline void assert_hex(const guint8 *bytes, size_t length, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < length; i++)
        g_string_append_printf(text, "%s%02X", i ? " " : "", bytes[i]);
    g_assert_cmpstr(text->str, ==, expected);
}

/* Captured from a real controller, in chapter 7 of the manual. */
#define CAPTURED_REQUEST "E1 5C 03 13 59 00 03 00 51 71 97 01 05 97 01 06 97 01 14 97 01 15 68"
#define CAPTURED_REPLY                                                                             \
    "E1 5C 00 17 79 03 00 03 51 78 00 00 00 40 00 00 A0 41 03 CC 28 C2 00 00 B4 42 35"
