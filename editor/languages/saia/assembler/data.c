/* Reads the definitions of texts and DBs. */
#include "editor/languages/saia/assembler/source.h"

#include <glib/gi18n.h>

enum { LARGEST = 16384, ALL_BYTES = 1 << 20, DB_WORD = 4 };

static unsigned unit_of(const GwPiece *piece)
{
    return piece->kind == GW_KIND_DB ? DB_WORD : 1;
}

static bool read_size(GwCursor *cursor, gint64 *size, GError **error)
{
    GwOperand value;

    if (!gw_cursor_take(cursor, "[") || gw_cursor_take(cursor, "]"))
        return true;
    if (!gw_read_constant(cursor, &value, error))
        return false;
    if (value.medium != GW_MEDIUM_K || value.is_real || value.number < 1 || value.number > LARGEST)
        return gw_fail(error, _("a text or DB has 1 to %d elements"), LARGEST);
    *size = value.number;
    return gw_cursor_take(cursor, "]") || gw_cursor_fail(cursor, error);
}

GwPiece *gw_read_data_head(GwCursor *cursor, GError **error)
{
    GwOperand name;

    if (!gw_read_constant(cursor, &name, error))
        return NULL;

    GwPiece piece = {cursor->place, name.medium == GW_MEDIUM_DB ? GW_KIND_DB : GW_KIND_TEXT,
                     (unsigned)name.number, .size = GW_ABSENT};

    if (name.number < 0 || name.number >= gw_medium_counts[name.medium]) {
        gw_fail(error, _("the numbers of %s are 0 to %u"), gw_medium_name(name.medium),
                gw_medium_counts[name.medium] - 1);
        return NULL;
    }

    GwPiece *added =
        read_size(cursor, &piece.size, error) ? gw_source_add_piece(cursor->source, piece) : NULL;

    if (added)
        added->data = g_byte_array_new();
    return added;
}

/* What stands between < and >: a code, the name of a control character, or one character. */
static bool add_escape(GByteArray *text, const char *inside, GError **error)
{
    static const char *const controls[] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL",
                                           "BS",  "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",
                                           "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB",
                                           "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};
    guint64 code = (guchar)*inside;
    bool known =
        g_ascii_string_to_unsigned(inside, 10, 0, UINT8_MAX, &code, NULL) || strlen(inside) == 1;

    for (unsigned i = 0; !known && i < G_N_ELEMENTS(controls); i++) {
        known = g_ascii_strcasecmp(inside, controls[i]) == 0;
        code = i;
    }
    g_byte_array_append(text, &(guint8){(guint8)code}, 1);
    return known ||
           gw_fail(error,
                   _("<%s> is no character; write one such as <13> or <CR>, and <60> for '<'"),
                   inside);
}

/* A PCD's terminals and printers are of the time of DOS, so texts are sent in CP852. */
static bool add_string(GByteArray *text, GwToken token, GError **error)
{
    const char *end = token.text + token.length - 1;

    if (token.length < 2 || *end != '"')
        return gw_fail(error, _("the text lacks its closing quote"));
    for (const char *at = token.text + 1; at < end; at = g_utf8_next_char(at)) {
        const char *close =
            *at == '<' && at + 2 < end ? memchr(at + 2, '>', (size_t)(end - at - 2)) : NULL;
        g_autofree char *piece = close ? g_strndup(at + 1, (gsize)(close - at - 1))
                                       : g_strndup(at, (gsize)(g_utf8_next_char(at) - at));
        g_autofree char *byte = close || (guchar)*at < 0x80
                                    ? g_strdup(piece)
                                    : g_convert(piece, -1, "CP852", "UTF-8", NULL, NULL, NULL);

        if (!byte)
            return gw_fail(error, _("the code page CP852 has no '%s'"), piece);
        if (close && !add_escape(text, piece, error))
            return false;
        if (!close)
            g_byte_array_append(text, (const guint8 *)byte, 1);
        at = close ? close : at;
    }
    return true;
}

/* A symbol gives its number, and with .T its letter too. */
static bool read_text_part(GwCursor *cursor, GByteArray *text, GError **error)
{
    GwToken token = cursor->token;
    GwOperand value;

    if (token.kind == GW_TOKEN_STRING) {
        cursor->token = gw_token_after(token);
        return add_string(text, token, error);
    }
    if (!gw_read_constant(cursor, &value, error))
        return false;

    bool typed = gw_cursor_take(cursor, ".");
    g_autofree char *digits = g_strdup_printf(
        "%s%" G_GINT64_FORMAT, typed ? gw_medium_name(value.medium) : "", value.number);

    g_byte_array_append(text, (const guint8 *)digits, (guint)strlen(digits));
    if (value.is_real)
        return gw_fail(error, _("only a whole number can stand here"));
    return !typed || gw_cursor_take(cursor, "T") || gw_cursor_fail(cursor, error);
}

static bool read_word(GwCursor *cursor, GByteArray *words, GError **error)
{
    GwOperand value;

    if (!gw_read_constant(cursor, &value, error))
        return false;
    g_byte_array_append(words, (const guint8 *)&(guint32){GUINT32_TO_BE((guint32)value.number)},
                        DB_WORD);
    return (value.medium == GW_MEDIUM_K && value.number >= INT32_MIN) ||
           gw_fail(error, _("a DB holds only numbers of 32 bits"));
}

bool gw_read_data(GwCursor *cursor, GwPiece *piece, GError **error)
{
    while (cursor->token.kind != GW_TOKEN_END) {
        if (!(piece->kind == GW_KIND_DB ? read_word : read_text_part)(cursor, piece->data, error))
            return false;
        gw_cursor_take(cursor, ",");
    }
    return true;
}

void gw_check_data(GwSource *source)
{
    GW_EACH (GwPiece, piece, source->pieces) {
        unsigned given = piece->data->len;
        gint64 room = (piece->size == GW_ABSENT ? LARGEST : piece->size) * unit_of(piece);

        if (given > room) {
            gw_source_error(source, piece->place, _("it has %u elements, and room for %u"),
                            given / unit_of(piece), (unsigned)room / unit_of(piece));
        } else if ((source->data_bytes += piece->size == GW_ABSENT ? given : (unsigned)room) >
                   ALL_BYTES) {
            gw_source_error(source, piece->place,
                            _("the texts and DBs have more than %d MiB together"), ALL_BYTES >> 20);
            return;
        } else if (piece->size != GW_ABSENT) {
            g_byte_array_set_size(piece->data, (guint)room);
            memset(piece->data->data + given, piece->kind == GW_KIND_DB ? 0 : ' ',
                   (size_t)room - given);
        }
    }
}
