#include "model/text.h"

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

static const char *encoding_of(const guint8 *data, gsize length)
{
    if (length >= 2 && ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] && !data[1])))
        return "UTF-16LE";
    if (length >= 2 && ((data[0] == 0xFE && data[1] == 0xFF) || (!data[0] && data[1])))
        return "UTF-16BE";
    return is_mostly_utf8((const char *)data, length) ? "UTF-8" : guess_code_page(data, length);
}

char *gw_text_decode(GBytes *bytes, GError **error)
{
    static const char mark[] = "\xEF\xBB\xBF";
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    const char *encoding = encoding_of((const guint8 *)data, length);
    g_autofree char *text =
        g_convert(length ? data : "", (gssize)length, "UTF-8", encoding, NULL, &length, NULL);

    if (!text || strlen(text) != length) {
        gw_fail(error, _("this is not text in UTF-8, UTF-16 or a Central European code page"));
        return NULL;
    }

    char *out = text;
    for (const char *in = text + (g_str_has_prefix(text, mark) ? strlen(mark) : 0); *in; in++) {
        if ((in[0] != '\r' || in[1] != '\n') && (in[0] != DOS_END || in[1]))
            *out++ = *in == '\r' ? '\n' : *in;
    }
    *out = '\0';
    return g_steal_pointer(&text);
}

/* The declaration at the start, with any white space before it; *named is its encoding, or NULL. */
static size_t measure_declaration(const char *text, size_t length, char **named)
{
    enum { LONGEST = 200 };
    g_autofree char *head = g_strndup(text, MIN(length, LONGEST));
    g_autoptr(GRegex) pattern = g_regex_new(
        "^\\s*<\\?xml(?:[^>]*encoding\\s*=\\s*.([\\w-]+))?[^>]*>", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;

    if (g_regex_match(pattern, head, 0, &match) && g_match_info_fetch_pos(match, 0, NULL, &end) &&
        named)
        *named = g_match_info_fetch(match, 1);
    return (size_t)end;
}

GBytes *gw_xml_decode(GBytes *bytes, const char **guessed)
{
    g_autofree char *named = NULL;
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);

    if (length > 0)
        measure_declaration(data, length, &named);

    bool is_unicode = !named || !*named || g_ascii_strncasecmp(named, "UTF", 3) == 0;
    bool is_plain = length > 0 && *data == '<' &&
                    (!named || g_ascii_strcasecmp(named, "UTF-16") != 0) &&
                    g_utf8_validate_len(data, length, NULL);
    char *text = is_unicode && !is_plain ? gw_text_decode(bytes, NULL) : NULL;

    if (!text || !*text) {
        g_free(text);
        return g_bytes_ref(bytes);
    }

    if (guessed && !g_str_has_prefix(encoding_of((const guint8 *)data, length), "UTF"))
        *guessed = encoding_of((const guint8 *)data, length);
    /* What it declares is no longer true. Its lines stay, for the numbers in messages. */
    for (size_t i = measure_declaration(text, strlen(text), NULL); i-- > 0;)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    return g_bytes_new_take(text, strlen(text));
}
