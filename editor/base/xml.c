#include "editor/base/xml.h"

#include "editor/base/bounds.h"
#include "editor/base/text.h"

#include <glib/gi18n.h>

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
    const char *encoding = is_unicode && !is_plain ? gw_text_encoding(bytes) : NULL;
    char *text = encoding ? gw_text_convert(bytes, encoding) : NULL;

    if (!text || !*text) {
        g_free(text);
        return g_bytes_ref(bytes);
    }

    if (guessed && !g_str_has_prefix(encoding, "UTF"))
        *guessed = encoding;
    /* What it declares is no longer true. Its lines stay, for the numbers in messages. */
    for (size_t i = measure_declaration(text, strlen(text), NULL); i-- > 0;)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    return g_bytes_new_take(text, strlen(text));
}

/* Of the tag that begins here. No '<' can stand in a tag, so it has ended by the next one. */
static unsigned count_attributes(const char *at, const char *next)
{
    unsigned count = 0;

    for (; at < next && *at != '>'; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        at = memchr(at + 1, *at, (size_t)(next - at - 1));
        if (!at)
            break;
        count++;
    }
    return count;
}

bool gw_xml_check_size(GBytes *text, int *line, GError **error)
{
    gsize length;
    const char *start = g_bytes_get_data(text, &length);
    const char *tag = length ? memchr(start, '<', length) : NULL;
    unsigned elements = 0;
    unsigned attributes = 0;

    while (tag) {
        const char *end = start + length;
        const char *next = memchr(tag + 1, '<', (size_t)(end - tag - 1));
        bool opens = tag + 1 < end && tag[1] != '/';
        unsigned own = opens && tag[1] != '!' ? count_attributes(tag, next ? next : end) : 0;

        elements += opens;
        attributes += own;
        /* libxml2 compares each attribute of a tag with every other. */
        if (elements > GW_XML_MAX_ELEMENTS || attributes > GW_XML_MAX_ATTRIBUTES ||
            own > GW_XML_MAX_TAG_ATTRIBUTES) {
            *line = (int)gw_text_count(start, (size_t)(tag - start), '\n') + 1;
            return gw_fail(error,
                           _("a file has at most %d elements and %d attributes, %d to an element"),
                           GW_XML_MAX_ELEMENTS, GW_XML_MAX_ATTRIBUTES, GW_XML_MAX_TAG_ATTRIBUTES);
        }
        tag = next;
    }
    return true;
}
