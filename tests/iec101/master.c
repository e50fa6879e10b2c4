#include "master.h"

/* GLib's own interning leaks its table each time that it grows. */
static const char *keep(const char *text)
{
    static GStringChunk *texts;

    if (!texts)
        texts = g_string_chunk_new(4096);
    return g_string_chunk_insert_const(texts, text);
}

GByteArray *bytes_of_text(const char *text)
{
    GByteArray *bytes = g_byte_array_new();

    for (char *end; *text; text = end) {
        guint8 byte = (guint8)g_ascii_strtoull(text, &end, 16);

        g_assert_true(end > text);
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

const char *text_of_bytes(const guint8 *bytes, size_t length)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < length; i++)
        g_string_append_printf(text, i ? " %02X" : "%02X", bytes[i]);
    return keep(text->str);
}

const char *frame_of(unsigned control, const char *asdu)
{
    g_autoptr(GByteArray) bytes = bytes_of_text(asdu);
    unsigned length = bytes->len + 2;
    guint8 sum = (guint8)(control + 1);

    for (unsigned i = 0; i < bytes->len; i++)
        sum += bytes->data[i];

    g_autofree char *frame = *asdu ? g_strdup_printf("68 %02X %02X 68 %02X 01 %s %02X 16", length,
                                                     length, control, asdu, sum)
                                   : g_strdup_printf("10 %02X 01 %02X 16", control, sum);
    return keep(frame);
}

/* Returns the answer's control byte, having checked its framing. */
static unsigned request(Master *master, unsigned control, const char *asdu, const char **data)
{
    const char *answer = master->exchange(master, frame_of(control, asdu));
    g_autoptr(GByteArray) bytes = bytes_of_text(answer);
    bool fixed = bytes->len == 5;

    g_assert_true(fixed || bytes->len > 8);
    control = bytes->data[fixed ? 1 : 4];
    *data = fixed ? "" : text_of_bytes(bytes->data + 6, bytes->len - 8);
    g_assert_cmpstr(answer, ==, frame_of(control, *data));
    return control;
}

static unsigned counted(Master *master, unsigned function)
{
    master->fcb = !master->fcb;
    return (master->fcb ? 0x70 : 0x50) | function;
}

void master_reset(Master *master)
{
    const char *data;

    g_assert_cmphex(request(master, 0x40, "", &data) & 0x0F, ==, 0);
    master->fcb = false;
}

unsigned master_send(Master *master, const char *asdu)
{
    const char *data;

    return request(master, counted(master, 3), asdu, &data);
}

const char *master_poll(Master *master, unsigned class)
{
    const char *data;
    unsigned control = request(master, counted(master, 9 + class), "", &data);

    g_assert_cmphex(control & 0x0F, ==, *data ? 8 : 9);
    return data;
}
