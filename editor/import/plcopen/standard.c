/* Which iec. block stands for which of the standard's names. */
#include "editor/import/plcopen/plcopen.h"

#include "editor/model/catalogue.h"
#include "library/library.h"

static const GwBlockType *block_called(const char *name, const char *suffix)
{
    g_autofree char *full = g_strconcat("iec.", name, suffix, NULL);

    return gw_library_by_name(full);
}

static bool is_one_of(const GwBlockType *block, const char *names)
{
    g_autofree char *spaced = g_strconcat(" ", gw_type_short_name(block), " ", NULL);

    return strstr(names, spaced);
}

static bool is_conversion(const GwBlockType *block)
{
    return block->category == GW_CATEGORY_CONVERSION;
}

bool gw_plc_is_function(const GwBlockType *block)
{
    return g_str_has_prefix(block->name, "iec.") && g_str_equal(block->outputs.pins[1].name, "OUT");
}

GwIecType gw_plc_pin_type(const GwBlockType *block, const GwSlot *slot, GwIecType type)
{
    if (slot->pin->type != GW_INT)
        return slot->pin->type == GW_BOOL ? GW_IEC_BOOL : GW_IEC_REAL;
    if (slot->pin->unit)
        return GW_IEC_TIME;

    bool is_count = g_str_equal(slot->pin->name, "K") || g_str_equal(slot->pin->name, "N");
    bool is_factor = type == GW_IEC_TIME && slot->role == GW_INPUT && slot->index > 1 &&
                     is_one_of(block, " MUL_I DIV_I ");
    bool is_free = is_conversion(block) && slot->role == GW_INPUT && !is_one_of(block, " TO_REAL ");

    return is_count || is_factor || is_free ? GW_IEC_DINT : type;
}

/* From the two sides of X_TO_Y. */
static const GwBlockType *conversion(const char *from, const char *to, GwIecType *type)
{
    bool from_bcd = g_str_has_suffix(from, "BCD");
    bool to_bcd = g_str_has_prefix(to, "BCD");
    GwIecType source = *from && !from_bcd ? gw_iec_type_by_name(from) : *type ? *type : GW_IEC_DINT;
    GwIecType target = !to_bcd                     ? gw_iec_type_by_name(to)
                       : to[3]                     ? gw_iec_type_by_name(to + 4)
                       : gw_iec_bits(source) == 32 ? GW_IEC_DWORD
                                                   : GW_IEC_WORD;

    if (!source || !target ||
        ((from_bcd || to_bcd) && (source == GW_IEC_REAL || target == GW_IEC_REAL)))
        return NULL;
    *type = target == GW_IEC_REAL ? source : target;
    if (from_bcd || to_bcd)
        return block_called(from_bcd ? "FROM_BCD" : "TO_BCD", "");
    if (source == GW_IEC_REAL)
        return block_called(target == GW_IEC_REAL ? "MOVE" : "TO_INT", "");
    return block_called(target == GW_IEC_REAL ? "TO_REAL" : "CONVERT", "");
}

static const GwBlockType *generic(const char *name, GwIecType *type)
{
    const GwBlockType *plain = block_called(name, "");
    const GwBlockType *whole = block_called(name, "_I");
    GwSlot slot;

    if (!plain || g_str_has_suffix(name, "_I") ||
        (is_conversion(plain) && !is_one_of(plain, " TRUNC ")))
        return NULL;

    GwType usual = plain->inputs.pins[plain->inputs.count - 1].type;
    if (whole && (*type ? gw_iec_our_type(*type) != usual : usual == GW_REAL))
        plain = whole;
    if (gw_slot_by_name(plain, plain->size.initial, "type", &slot) &&
        (!*type || *type == GW_IEC_REAL))
        *type = *type && !is_conversion(plain) ? GW_IEC_NONE : (GwIecType)slot.pin->initial;
    else if (!*type)
        *type = GW_IEC_BOOL;
    return *type ? plain : NULL;
}

const GwBlockType *gw_plc_standard(const char *name, GwIecType *type, GwIecType *result)
{
    g_autofree char *upper = g_ascii_strup(name, -1);
    char *middle = g_str_has_prefix(upper, "TO_") ? upper : strstr(upper, "_TO_");
    char *last = strrchr(upper, '_');
    const GwBlockType *block;
    GwSlot slot;

    if (middle) {
        const char *to = middle + strlen(middle == upper ? "TO_" : "_TO_");

        *middle = '\0';
        block = conversion(upper, to, type);
    } else {
        if (last && gw_iec_type_by_name(last + 1)) {
            *type = gw_iec_type_by_name(last + 1);
            *last = '\0';
        }
        block = generic(upper, type);
    }
    if (block && gw_slot_by_name(block, block->size.initial, block->outputs.pins[1].name, &slot))
        *result = gw_plc_pin_type(block, &slot, *type);
    return block;
}

const char *gw_plc_standard_name(const GwBlockType *block, GwIecType type)
{
    const char *name = gw_type_short_name(block);
    const char *own = gw_iec_type_names[type];

    if (is_one_of(block, " TO_REAL "))
        return gw_intern_printf("%s_TO_REAL", own);
    if (is_one_of(block, " TO_INT CONVERT FROM_BCD "))
        return gw_intern_printf("%s_TO_%s",
                                is_one_of(block, " TO_INT ")    ? "REAL"
                                : is_one_of(block, " CONVERT ") ? "DINT"
                                                                : "BCD",
                                own);
    if (is_one_of(block, " TO_BCD "))
        return gw_intern_printf("DINT_TO_BCD_%s", own);
    if (is_one_of(block, " CTU CTD CTUD TRUNC ") &&
        type != (is_conversion(block) ? GW_IEC_DINT : GW_IEC_INT))
        return gw_intern_printf("%s_%s", name, own);
    return gw_intern_printf("%.*s", (int)strlen(name) - (g_str_has_suffix(name, "_I") ? 2 : 0),
                            name);
}
