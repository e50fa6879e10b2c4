#include "editor/model/rt-place.h"

#include "editor/base/literal.h"
#include "protocols/promos/base.h"

#include <glib/gi18n.h>

bool gw_hex_parse(const char *text, unsigned max, unsigned *number, GError **error)
{
    g_autofree char *plain = g_strstrip(g_ascii_strdown(text, -1));
    const char *digits = plain + (g_str_has_prefix(plain, "0x") ? 2 : *plain == '$');
    guint64 read;

    if (g_str_has_suffix(plain, "h"))
        plain[strlen(plain) - 1] = '\0';
    if (!g_ascii_string_to_unsigned(digits, 16, 0, max, &read, NULL))
        return gw_fail(error, _("'%s' is not a hexadecimal number up to %X"), text, max);
    *number = (unsigned)read;
    return true;
}

static bool parse_address(const char *text, GwMemoryPlace *place, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    unsigned bank = GW_BASE_HOME_BANK;
    unsigned address = 0;

    if ((parts[1] && !gw_hex_parse(parts[0], UINT8_MAX, &bank, error)) ||
        !gw_hex_parse(parts[parts[1] != NULL], UINT16_MAX, &address, error))
        return false;
    place->bank = (uint8_t)bank;
    place->address = (uint16_t)address;
    return true;
}

bool gw_memory_place_parse(const char *text, GwType type, GwMemoryPlace *place, unsigned *pointer,
                           GError **error)
{
    static const uint8_t widths[] = {
        [GW_BOOL] = 1, [GW_INT] = 2, [GW_REAL] = GW_REAL3_BYTES, [GW_TEXT] = GW_TEXT_BYTES};
    g_auto(GStrv) words = g_regex_split_simple("\\s+", text, 0, 0);

    *place = (GwMemoryPlace){.width = widths[type]};
    *pointer = 0;
    if (words[0] && *words[0] && !parse_address(words[0], place, error))
        return false;
    for (GStrv word = words + (words[0] != NULL); *word; word++) {
        if (type == GW_INT && g_ascii_strcasecmp(*word, "byte") == 0)
            place->width = 1;
        else if (type == GW_INT && g_ascii_strcasecmp(*word, "word") == 0)
            place->is_unsigned = true;
        else if (!gw_hex_parse(*word, GW_BASE_RAM - 1, pointer, error))
            return false;
    }
    if (place->address < GW_BASE_RAM || place->address + place->width > UINT16_MAX + 1)
        return gw_fail(error, _("its bytes must lie from 8000 to FFFF"));
    return true;
}

bool gw_range_parse(const char *text, float range[2], GError **error)
{
    g_auto(GStrv) words = g_regex_split_simple("\\s+", text, 0, 0);
    GwValue value;

    for (unsigned i = 0; i < 2 && g_strv_length(words) == 2; i++) {
        if (!gw_value_parse(GW_REAL, words[i], &value, error))
            return false;
        range[i] = value.cell.r;
    }
    return (g_strv_length(words) == 2 && range[0] != range[1]) ||
           gw_fail(error, _("a range is two different numbers, such as -30 130"));
}
