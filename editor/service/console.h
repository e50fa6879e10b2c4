/* The terminal: lines of text or hex, sent as they are, and whatever comes back. It blocks. */
#pragma once

#include "editor/target/link/transport.h"

typedef enum GwConsoleMode {
    GW_CONSOLE_TEXT, /* with escapes, and a carriage return after it */
    GW_CONSOLE_HEX,
    GW_CONSOLE_FRAME, /* hex: a prefix, an address and data, to which length and check are added */
} GwConsoleMode;

GByteArray *gw_console_encode(const char *line, GwConsoleMode mode, GError **error);
/* Sends the bytes, which may be none, and gives what arrives until the line has been silent for the
 * link's timeout. */
GByteArray *gw_console_exchange(GwTransport *transport, const GwLinkSettings *link,
                                const GByteArray *bytes, GCancellable *cancellable, GError **error);
char *gw_console_format(const GByteArray *bytes, GwConsoleMode mode);
