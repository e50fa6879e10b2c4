#include "runtime/host/key-lines.h"

#include "runtime/host/options.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { LARGEST_FILE = 1 << 20 };

static GString *read_bytes(const char *path, GError **error)
{
    g_autoptr(GString) bytes = g_string_set_size(g_string_new(NULL), LARGEST_FILE);
    FILE *file = fopen(path, "re");
    size_t length = file ? fread(bytes->str, 1, bytes->len, file) : 0;
    int code = !file || ferror(file) ? errno : length == bytes->len ? EFBIG : 0;

    if (file)
        fclose(file);
    if (code == 0)
        return g_string_truncate(g_steal_pointer(&bytes), length);
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED, _("cannot read %s: %s"), path,
                g_strerror(code));
    return NULL;
}

/* As UTF-8 with line feeds, though it may yet hold what is no text. */
static GString *read_text(const char *path, GError **error)
{
    GString *text = read_bytes(path, error);
    gsize length;

    if (!text)
        return NULL;

    bool is_wide =
        g_str_has_prefix(text->str, "\xFF\xFE") || g_str_has_prefix(text->str, "\xFE\xFF");
    g_autofree char *narrow =
        is_wide ? g_convert(text->str, (gssize)text->len, "UTF-8", "UTF-16", NULL, &length, NULL)
                : NULL;
    if (narrow)
        g_string_append_len(g_string_truncate(text, 0), narrow, (gssize)length);
    if (g_str_has_prefix(text->str, BYTE_ORDER_MARK))
        g_string_erase(text, 0, strlen(BYTE_ORDER_MARK));
    g_string_replace(text, "\r\n", "\n", 0);
    g_strdelimit(text->str, "\r", '\n');
    return text;
}

/* Also of the no-break spaces that come with text from a web page. */
static char *trim(char *text)
{
    char *end = text + strlen(text);

    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    while (end > text && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    *end = '\0';
    return text;
}

static const char *intern_name(char *name)
{
    g_autofree char *lower = g_ascii_strdown(trim(name), -1);

    return g_intern_string(lower);
}

static bool take_value(char *text, GwKeyLine *entry, GError **error)
{
    char *value = trim(text);
    size_t length = strlen(value);
    bool is_quoted = length > 0 && strchr("\"'", *value);

    if (is_quoted && (length < 2 || value[length - 1] != *value))
        return gw_misuse(error, _("the line must end with the quote that closes its value"));
    if (!is_quoted && g_regex_match_simple("(^|\\s)[#;]", value, 0, 0))
        return gw_misuse(error, _("put a comment on a line of its own, or the value in quotes"));
    if (length == (is_quoted ? 2 : 0))
        return gw_misuse(error, _("the value is missing; give one, or leave the line out"));
    entry->value = is_quoted ? g_strndup(value + 1, length - 2) : g_strdup(value);
    return true;
}

static bool is_new(const GArray *entries, const GwKeyLine *entry, GError **error)
{
    for (unsigned i = 0; i < entries->len; i++) {
        const GwKeyLine *earlier = &g_array_index(entries, GwKeyLine, i);

        if (earlier->group == entry->group && earlier->key == entry->key)
            return gw_misuse(error, _("'%s' is given on line %u already"), entry->key,
                             earlier->line);
    }
    return true;
}

/* `entry` has the line's number and the group so far. */
static bool take_line(GArray *entries, char *line, size_t length, GwKeyLine *entry, GError **error)
{
    if (!g_utf8_validate_len(line, length, NULL))
        return gw_misuse(error, _("this is not UTF-8 text; save the file as that"));
    line = trim(line);
    if (!*line || strchr("#;", *line))
        return true;
    if (*line == '[' && g_str_has_suffix(line, "]")) {
        line[strlen(line) - 1] = '\0';
        entry->group = intern_name(line + 1);
        return true;
    }

    char *equals = strchr(line, '=');
    if (!equals || equals == line)
        return gw_misuse(error, _("write KEY = VALUE, a [group] or a # comment"));
    if (!entry->group)
        return gw_misuse(error, _("a [group] must come before the first key"));
    *equals = '\0';
    entry->key = intern_name(line);
    if (!is_new(entries, entry, error) || !take_value(equals + 1, entry, error))
        return false;
    g_array_append_val(entries, *entry);
    return true;
}

static void clear_entry(gpointer entry)
{
    g_free(((GwKeyLine *)entry)->value);
}

GArray *gw_key_lines_read(const char *path, GError **error)
{
    g_autoptr(GString) text = read_text(path, error);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(GwKeyLine));
    GwKeyLine entry = {.line = 1};

    if (!text)
        return NULL;
    g_array_set_clear_func(entries, clear_entry);
    for (size_t at = 0, length; at < text->len; at += length + 1, entry.line++) {
        char *line = text->str + at;
        const char *end = memchr(line, '\n', text->len - at);

        length = end ? (size_t)(end - line) : text->len - at;
        line[length] = '\0';
        if (!take_line(entries, line, length, &entry, error)) {
            g_prefix_error(error, "%s:%u: ", path, entry.line);
            return NULL;
        }
    }
    return g_steal_pointer(&entries);
}
