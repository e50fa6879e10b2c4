#include "editor/model/objects/description.h"

#include "editor/base/intern.h"
#include "editor/model/catalogue.h"

#include <glib/gi18n.h>

GwDescription *gw_description_new(unsigned object, const char *name)
{
    GwDescription *description = g_new0(GwDescription, 1);
    g_autofree char *full_name = g_strconcat("pl2.", name, NULL);

    description->type = (GwBlockType){
        .name = gw_intern(full_name),
        .title = N_("Line 2 object"),
        .help = N_("Gatewright knows this object's items, so that a PROMOS Line 2 controller can "
                   "be browsed. It cannot be placed on a sheet."),
        .object = (uint16_t)object,
        .category = GW_CATEGORY_PROGRAM,
        .basis = GW_BASIS_BROWSE_ONLY,
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(description->pins); i++)
        description->pins[i] = gw_array_new(GwPin);
    return description;
}

void gw_description_free(GwDescription *description)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(description->pins); i++)
        g_array_unref(description->pins[i]);
    g_free(description);
}

static bool has_item(const GwDescription *description, unsigned item)
{
    GwSlot slot;

    return gw_slot_by_item(&description->type, 0, item, &slot) && slot.item == item;
}

bool gw_description_add(GwDescription *description, unsigned item, const char *name,
                        const char *title, GwRole role, const char *datatype, GError **error)
{
    GwPins *const lists[] = {
        [GW_PARAMETER] = &description->type.parameters,
        [GW_INPUT] = &description->type.inputs,
        [GW_OUTPUT] = &description->type.outputs,
    };
    GwPin pin = {.name = gw_intern(name),
                 .title = gw_intern(title && *title ? title : name),
                 .item = (uint16_t)item,
                 .type = GW_INT};

    if (item <= GW_ITEM_LOOP)
        return true;
    if (has_item(description, item))
        return gw_fail(error, _("item %u is described twice"), item);
    pin.format = g_ascii_strcasecmp(datatype, "VARIANT") == 0 ? GW_FORMAT_FLOAT
                                                              : gw_format_by_name(datatype);
    if (pin.format == GW_FORMAT_NATURAL)
        return gw_fail(error,
                       _("item %u has the type '%s', which is not BYTE, WORD, INT, LONG, DWORD, "
                         "FLOAT or STRING"),
                       item, datatype);
    if (pin.format >= GW_FORMAT_FLOAT)
        pin.type = pin.format == GW_FORMAT_FLOAT ? GW_REAL : GW_TEXT;
    g_array_append_val(description->pins[role], pin);
    *lists[role] = (GwPins){&g_array_index(description->pins[role], GwPin, 0),
                            (uint16_t)description->pins[role]->len};
    return true;
}
