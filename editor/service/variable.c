#include "editor/service/variable.h"

#include "editor/base/literal.h"
#include "editor/model/rt-place.h"

#include <glib/gi18n.h>

static bool is_text(const GwVariable *variable)
{
    return variable->is_text || variable->size > GW_REAL3_BYTES;
}

double gw_variable_number(const GwVariable *variable, const uint8_t *bytes)
{
    if (is_text(variable))
        return NAN;
    if (variable->size == GW_REAL3_BYTES)
        return gw_real3_decode(bytes);

    int number = variable->size == 1 ? bytes[0] : bytes[0] | bytes[1] << 8;

    return (variable->is_signed ? (int16_t)number : number) + variable->bias;
}

char *gw_escaped_format(const uint8_t *bytes, size_t length)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '\\' || bytes[i] == '\r' || bytes[i] == '\n')
            g_string_append_printf(text, "\\%c",
                                   bytes[i] == '\r'   ? 'r'
                                   : bytes[i] == '\n' ? 'n'
                                                      : '\\');
        else
            g_string_append_printf(text, g_ascii_isprint(bytes[i]) ? "%c" : "\\x%02X", bytes[i]);
    }
    return g_string_free(text, FALSE);
}

/* The fewest digits that give the same three bytes back. */
static char *format_real(const uint8_t *bytes)
{
    static const char *const formats[] = {"%.4g", "%.5g", "%.6g", "%.7g"};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    uint8_t again[GW_REAL3_BYTES];

    for (unsigned i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(text, sizeof text, formats[i], gw_real3_decode(bytes));
        gw_real3_encode((float)g_ascii_strtod(text, NULL), again);
        if (memcmp(again, bytes, sizeof again) == 0 && !strchr(text, 'e'))
            break;
    }
    return g_strdup(text);
}

char *gw_variable_format(const GwVariable *variable, const uint8_t *bytes)
{
    size_t length = variable->size;

    if (!is_text(variable))
        return length == GW_REAL3_BYTES
                   ? format_real(bytes)
                   : g_strdup_printf("%d", (int)gw_variable_number(variable, bytes));
    while (length > 0 && bytes[length - 1] == 0)
        length--;
    return gw_escaped_format(bytes, length);
}

char *gw_variable_show(const GwVariable *variable, const GwMemory *memory)
{
    return gw_memory_knows(memory, gw_variable_range(variable))
               ? gw_variable_format(variable, gw_memory_at(memory, variable->address))
               : g_strdup("");
}

static bool take_pair(const char *at, uint8_t *byte)
{
    if (!g_ascii_isxdigit(at[0]) || !g_ascii_isxdigit(at[1]))
        return false;
    *byte = (uint8_t)(g_ascii_xdigit_value(at[0]) << 4 | g_ascii_xdigit_value(at[1]));
    return true;
}

bool gw_hex_bytes_parse(const char *text, GByteArray *bytes, GError **error)
{
    uint8_t byte;

    for (const char *at = text; *(at += strspn(at, " \t\r\n,")); at += 2) {
        if (!take_pair(at, &byte))
            return gw_fail(error, _("'%s' is not bytes such as 44 40 00"), text);
        g_byte_array_append(bytes, &byte, 1);
    }
    return true;
}

bool gw_escaped_parse(const char *text, GByteArray *bytes, GError **error)
{
    for (const char *at = text; *at; at++) {
        uint8_t byte = (uint8_t)*at;

        if (*at == '\\' && at[1] == 'x' && take_pair(at + 2, &byte))
            at += 3;
        else if (*at == '\\' && at[1] && strchr("\\rn", at[1]))
            byte = *++at == 'r' ? '\r' : *at == 'n' ? '\n' : '\\';
        else if (*at == '\\' || !g_ascii_isprint(*at))
            return gw_fail(
                error,
                _("write plain ASCII, with \\xNN for any other byte and \\\\ for a backslash"));
        g_byte_array_append(bytes, &byte, 1);
    }
    return true;
}

static bool parse_text(const GwVariable *variable, const char *text, uint8_t *bytes, GError **error)
{
    g_autoptr(GByteArray) typed = g_byte_array_sized_new(1);

    if (!gw_escaped_parse(text, typed, error))
        return false;
    if (typed->len > variable->size)
        return gw_fail(error, _("the text has %zu bytes, and at most %d fit"), (size_t)typed->len,
                       (int)variable->size);
    memset(bytes, 0, variable->size);
    memcpy(bytes, typed->data, typed->len);
    return true;
}

bool gw_variable_parse(const GwVariable *variable, const char *text, uint8_t *bytes, GError **error)
{
    int low = (variable->is_signed ? INT16_MIN : 0) + variable->bias;
    int high = low + (variable->size == 1 ? UINT8_MAX : UINT16_MAX);
    unsigned hex;
    GwValue value;

    if (is_text(variable))
        return parse_text(variable, text, bytes, error);
    if (variable->size == GW_REAL3_BYTES)
        return gw_value_parse(GW_REAL, text, &value, error) &&
               (gw_real3_encode(value.cell.r, bytes) ||
                gw_fail(error, _("%s is too large for the type %s"), text, "3BF"));
    if (strpbrk(text, "hH") && gw_hex_parse(text, UINT16_MAX, &hex, NULL))
        value = gw_value_from_number(GW_INT, hex);
    else if (!gw_value_parse(GW_INT, text, &value, error))
        return false;
    if (value.cell.i < low || value.cell.i > high)
        return gw_fail(error, _("%s is out of the range %d to %d"), text, low, high);
    for (unsigned i = 0; i < variable->size; i++)
        bytes[i] = (uint8_t)((unsigned)(value.cell.i - variable->bias) >> 8 * i);
    return true;
}
