#include "editor/base/text.h"

#include "editor/base/bounds.h"
#include "editor/base/intern.h"

#include <glib/gi18n.h>

enum { DOS_END = 0x1A };

/* UTF-8 with a damaged byte is still UTF-8, to be refused rather than read as a code page. */
static bool is_mostly_utf8(const char *text, gsize length)
{
    int balance = 0;

    for (const char *at = text; at < text + length;) {
        bool sound = g_utf8_get_char_validated(at, text + length - at) <= 0x10FFFF;

        balance += (guchar)*at < 0x80 ? 0 : sound ? 1 : -1;
        at = sound ? g_utf8_next_char(at) : at + 1;
    }
    return balance > 0 || g_utf8_validate_len(text, length, NULL);
}

/* How much bytes of those frequencies look like words of a Central European language in that code
 * page. */
static gint64 count_letters(const unsigned frequencies[256], const char *encoding)
{
    static const char usual[] = "áäčďéěíĺľňóôöřšťúůüýžąćęłńśźżß°";
    gint64 score = 0;

    for (unsigned byte = 0x80; byte <= 0xFF; byte++) {
        g_autofree char *character = frequencies[byte] ? g_convert(&(char){(char)byte}, 1, "UTF-8",
                                                                   encoding, NULL, NULL, NULL)
                                                       : NULL;
        gunichar own = character ? g_utf8_get_char(character) : 0;
        bool draws_box = own >= 0x2500 && own < 0x2580;

        score += (gint64)frequencies[byte] * (!own                            ? -4
                                              : g_utf8_strchr(usual, -1, own) ? 3
                                              : g_utf8_strchr(usual, -1, g_unichar_tolower(own))
                                                  ? 2
                                                  : draws_box);
    }
    return score;
}

static const char *guess_code_page(const guint8 *data, gsize length)
{
    static const char *const pages[] = {"WINDOWS-1250", "CP852", "ISO-8859-2"};
    unsigned frequencies[256] = {0};
    gint64 scores[G_N_ELEMENTS(pages)];
    unsigned best = 0;

    for (gsize i = 0; i < length; i++)
        frequencies[data[i]]++;
    for (unsigned i = 0; i < G_N_ELEMENTS(pages); i++) {
        scores[i] = count_letters(frequencies, pages[i]);
        best = scores[i] > scores[best] ? i : best;
    }
    return pages[best];
}

const char *gw_text_encoding(GBytes *bytes)
{
    gsize length;
    const guint8 *data = g_bytes_get_data(bytes, &length);

    if (length >= 2 && ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] && !data[1])))
        return "UTF-16LE";
    if (length >= 2 && ((data[0] == 0xFE && data[1] == 0xFF) || (!data[0] && data[1])))
        return "UTF-16BE";
    return is_mostly_utf8((const char *)data, length) ? "UTF-8" : guess_code_page(data, length);
}

char *gw_text_convert(GBytes *bytes, const char *encoding)
{
    static const char mark[] = "\xEF\xBB\xBF";
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    g_autofree char *text =
        g_convert(length ? data : "", (gssize)length, "UTF-8", encoding, NULL, &length, NULL);

    if (!text || strlen(text) != length)
        return NULL;

    char *out = text;
    for (const char *in = text + (g_str_has_prefix(text, mark) ? strlen(mark) : 0); *in; in++) {
        if ((in[0] != '\r' || in[1] != '\n') && (in[0] != DOS_END || in[1]))
            *out++ = *in == '\r' ? '\n' : *in;
    }
    *out = '\0';
    return g_steal_pointer(&text);
}

const char *gw_text_tame(const char *bytes, size_t length)
{
    g_autofree char *valid = g_utf8_make_valid(length ? bytes : "", (gssize)length);
    g_autoptr(GString) tame = g_string_new(NULL);

    for (const char *c = valid; *c; c = g_utf8_next_char(c))
        g_string_append_unichar(tame,
                                g_unichar_iscntrl(g_utf8_get_char(c)) ? ' ' : g_utf8_get_char(c));
    return gw_intern(tame->str);
}

size_t gw_text_count(const char *text, size_t length, char wanted)
{
    size_t count = 0;

    for (size_t i = 0; i < length; i++)
        count += text[i] == wanted;
    return count;
}

char *gw_text_decode(GBytes *bytes, const char *name, GError **error)
{
    g_autofree char *text = gw_text_convert(bytes, gw_text_encoding(bytes));

    if (!text)
        gw_fail(error, _("this is not text in UTF-8, UTF-16 or a Central European code page"));
    else if (gw_text_count(text, strlen(text), '\n') > GW_TEXT_MAX_LINES)
        gw_fail(error, _("a file has at most %d lines"), GW_TEXT_MAX_LINES);
    else
        return g_steal_pointer(&text);
    g_prefix_error(error, "%s:%d: ", name, text ? GW_TEXT_MAX_LINES + 1 : 1);
    return NULL;
}
