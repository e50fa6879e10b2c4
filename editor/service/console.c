#include "editor/service/console.h"

#include "editor/service/variable.h"
#include "editor/target/link/decode.h"

#include <glib/gi18n.h>

enum { HEAD = 3, MOST_RECEIVED = 4096 };

static bool complete_frame(GByteArray *bytes, GError **error)
{
    uint8_t whole[GW_PROMOS_FRAME_MAX];
    size_t length = 0;

    if (bytes->len > HEAD)
        length = gw_promos_write(&(GwPromosFrame){(uint16_t)(bytes->data[0] << 8 | bytes->data[1]),
                                                  .to = bytes->data[2], .body = bytes->data + HEAD,
                                                  .length = bytes->len - HEAD},
                                 whole);
    g_byte_array_append(g_byte_array_set_size(bytes, 0), whole, (guint)length);
    return length > 0 ||
           gw_fail(error,
                   _("write the prefix, the address and up to 254 bytes, such as E1 5C 01 42 01"));
}

GByteArray *gw_console_encode(const char *line, GwConsoleMode mode, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    if (!(mode == GW_CONSOLE_TEXT ? gw_escaped_parse : gw_hex_bytes_parse)(line, bytes, error) ||
        (mode == GW_CONSOLE_FRAME && !complete_frame(bytes, error)))
        return NULL;
    /* A modem recognises its escape sequence only when nothing follows it. */
    if (mode == GW_CONSOLE_TEXT && !g_str_equal(line, "+++"))
        g_byte_array_append(bytes, (const uint8_t *)"\r", 1);
    return g_steal_pointer(&bytes);
}

GByteArray *gw_console_exchange(GwTransport *transport, const GwLinkSettings *link,
                                const GByteArray *bytes, GCancellable *cancellable, GError **error)
{
    g_autoptr(GByteArray) received = g_byte_array_new();
    uint8_t piece[GW_PROMOS_FRAME_MAX];
    gssize count;

    if (!transport->open(transport, cancellable, error) ||
        (bytes->len > 0 && !transport->send(transport, bytes->data, bytes->len, error)))
        return NULL;
    do {
        count = transport->receive(transport, piece, sizeof piece,
                                   link->timeout_ms * G_TIME_SPAN_MILLISECOND, cancellable, error);
        if (count < 0)
            return NULL;
        g_byte_array_append(received, piece, (guint)count);
    } while (count > 0 && received->len < MOST_RECEIVED);
    return g_steal_pointer(&received);
}

char *gw_console_format(const GByteArray *bytes, GwConsoleMode mode)
{
    return (mode == GW_CONSOLE_TEXT ? gw_escaped_format : gw_promos_hex)(bytes->data, bytes->len);
}
