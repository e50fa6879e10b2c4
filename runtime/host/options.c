#include "runtime/host/options.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

enum { LONGEST_KEY = 1024 };

bool gw_misuse(GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(
        error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
    va_end(arguments);
    return false;
}

char *gw_key_file_read(const char *path, GError **error)
{
    char text[LONGEST_KEY + 2] = "";
    FILE *file = fopen(path, "re");

    if (!file) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                    _("cannot read the key file %s: %s"), path, g_strerror(errno));
        return NULL;
    }

    size_t length = fread(text, 1, sizeof text - 1, file);
    fclose(file);
    if (length <= LONGEST_KEY && strlen(text) == length &&
        strlen(g_strstrip(text)) >= GW_SHORTEST_KEY)
        return g_strdup(text);
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                _("the key file %s must hold %d to %d characters of text; make one with "
                  "'head -c 24 /dev/urandom | base64'"),
                path, GW_SHORTEST_KEY, LONGEST_KEY);
    return NULL;
}

bool gw_prefix_parse(const char *text, uint16_t *prefix, GError **error)
{
    guint64 number;

    if (strlen(text) == 4 && g_ascii_string_to_unsigned(text, 16, 0, UINT16_MAX, &number, NULL)) {
        *prefix = (uint16_t)number;
        return true;
    }
    return gw_misuse(error, _("'%s' is not a prefix; write four hexadecimal digits, such as E15C"),
                     text);
}

bool gw_option_number(const char *option, const char *text, int low, int high, int *number,
                      GError **error)
{
    gint64 parsed = *number;

    if (text && !g_ascii_string_to_signed(text, 10, low, high, &parsed, NULL))
        return gw_misuse(error, _("%s takes a whole number from %d to %d, not '%s'"), option, low,
                         high, text);
    *number = (int)parsed;
    return true;
}

bool gw_option_name(const char *name, int most_bytes, GError **error)
{
    bool good = *name && strlen(name) <= (size_t)most_bytes && g_utf8_validate(name, -1, NULL);

    for (const char *c = name; good && *c; c = g_utf8_next_char(c))
        good = !g_unichar_iscntrl(g_utf8_get_char(c));
    return good ||
           gw_misuse(error, _("--name takes one line of UTF-8 text, of 1 to %d bytes"), most_bytes);
}
