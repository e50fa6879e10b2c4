#include "runtime/host/port-spec.h"

#include "runtime/host/options.h"
#include "runtime/terminals/site.h"

#include <glib/gi18n.h>

/* Cuts the text at the mark, and returns what followed it, or NULL. */
static char *cut(char *text, char mark)
{
    char *rest = text ? strchr(text, mark) : NULL;

    if (rest)
        *rest++ = '\0';
    return rest;
}

GwPortSpec *gw_port_spec_new(const char *text, GError **error)
{
    g_autoptr(GwPortSpec) spec = g_new0(GwPortSpec, 1);
    int number = 0;

    spec->text = g_strdup(text);
    spec->words = g_strsplit(text, ",", -1);
    spec->options = g_hash_table_new(g_str_hash, g_str_equal);

    char *kind = cut(spec->words[0], '=');
    spec->kind = kind;
    spec->device = cut(kind, ':');
    if (!spec->device || !*spec->device) {
        gw_misuse(error, _("write it as NUMBER=KIND:DEVICE, such as 1=modbus:/dev/ttyUSB0"));
        return NULL;
    }
    for (GStrv word = spec->words + 1; *word; word++) {
        char *value = cut(*word, '=');

        g_hash_table_insert(spec->options, *word, value ? value : "");
    }
    if (!gw_option_number("--port", spec->words[0], 1, GW_LAST_PORT, &number, error))
        return NULL;
    spec->number = (unsigned)number;
    return g_steal_pointer(&spec);
}

void gw_port_spec_free(GwPortSpec *spec)
{
    g_hash_table_unref(spec->options);
    g_strfreev(spec->words);
    g_free(spec->text);
    g_free(spec);
}

const char *gw_port_spec_option(GwPortSpec *spec, const char *key)
{
    const char *value = g_hash_table_lookup(spec->options, key);

    g_hash_table_remove(spec->options, key);
    return value;
}

bool gw_port_spec_number(GwPortSpec *spec, const char *key, int low, int high, int *number,
                         GError **error)
{
    return gw_option_number(key, gw_port_spec_option(spec, key), low, high, number, error);
}

bool gw_serial_format_read(GwSerialFormat *format, const char *parity, const char *stop_bits,
                           const char *rs485, GError **error)
{
    if (parity && !g_strv_contains((const char *[]){"none", "even", "odd", NULL}, parity))
        return gw_misuse(error, _("the parity is none, even or odd, not '%s'"), parity);
    if (stop_bits && !g_strv_contains((const char *[]){"1", "2", NULL}, stop_bits))
        return gw_misuse(error, _("the stop bits are 1 or 2, not '%s'"), stop_bits);
    if (rs485 && !g_strv_contains((const char *[]){"", "high", "low", NULL}, rs485))
        return gw_misuse(error, _("in RS-485 mode RTS is high or low while sending, not '%s'"),
                         rs485);
    if (parity)
        format->parity = g_ascii_toupper(*parity);
    format->stop_bits = stop_bits ? g_ascii_digit_value(*stop_bits) : MAX(format->stop_bits, 1);
    if (rs485)
        format->rs485 = g_str_equal(rs485, "low") ? GW_RS485_RTS_LOW : GW_RS485_RTS_HIGH;
    return true;
}

bool gw_port_spec_framing(GwPortSpec *spec, GwSerialFormat defaults, GError **error)
{
    spec->framing = defaults;
    return gw_serial_format_read(&spec->framing, gw_port_spec_option(spec, "parity"),
                                 gw_port_spec_option(spec, "stop"),
                                 gw_port_spec_option(spec, "rs485"), error) &&
           gw_port_spec_number(spec, "baud", GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &spec->framing.baud,
                               error);
}

bool gw_port_spec_rights(GwPortSpec *spec, GwRights *rights, GError **error)
{
    const char *writes = gw_port_spec_option(spec, "writes");

    spec->ignores_key = !writes || g_str_equal(writes, "all");
    *rights = spec->ignores_key ? GW_RIGHTS_ALL : GW_RIGHTS_PUBLIC;
    return spec->ignores_key || g_str_equal(writes, "writable") ||
           gw_misuse(error, _("the option writes is all or writable, not '%s'"), writes);
}

bool gw_port_spec_is_used_up(const GwPortSpec *spec, GError **error)
{
    GHashTableIter unknown;
    gpointer key;

    g_hash_table_iter_init(&unknown, spec->options);
    return !g_hash_table_iter_next(&unknown, &key, NULL) ||
           gw_misuse(error, _("this kind of port has no option '%s'"), (char *)key);
}
