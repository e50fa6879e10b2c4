#include "editor/model/objects/sbus-items.h"

#include <glib/gi18n.h>

enum { FIRST_OBJECT = 601, REALS = GW_SBUS_MEDIA };

#define VIEW(view, letter, title, ...)                                                             \
    [view] = {"pcd." letter, title, .parameters = {&(const GwPin){letter, title, __VA_ARGS__}, 1}, \
              .object = FIRST_OBJECT + (view), .basis = GW_BASIS_BROWSE_ONLY}

static const GwBlockType views[GW_SBUS_VIEWS] = {
    VIEW(GW_MEDIUM_I, "I", N_("Inputs"), .type = GW_BOOL),
    VIEW(GW_MEDIUM_O, "O", N_("Outputs"), .type = GW_BOOL),
    VIEW(GW_MEDIUM_F, "F", N_("Flags"), .type = GW_BOOL),
    VIEW(GW_MEDIUM_T, "T", N_("Timers"), .type = GW_INT, .max = INT32_MAX),
    VIEW(GW_MEDIUM_C, "C", N_("Counters"), .type = GW_INT, .max = INT32_MAX),
    VIEW(GW_MEDIUM_R, "R", N_("Registers"), .type = GW_INT),
    VIEW(REALS, "R", N_("Registers as reals"), .type = GW_REAL),
};

const GwBlockType *gw_sbus_view(unsigned view)
{
    return &views[view];
}

static uint8_t medium_of(unsigned view)
{
    return (uint8_t)MIN(view, GW_MEDIUM_R);
}

unsigned gw_sbus_view_length(unsigned view)
{
    enum { BITS = 8192, TIMERS_AND_COUNTERS = 1600, REGISTERS = 4096 };

    if (gw_medium_is_bit(medium_of(view)))
        return BITS;
    return medium_of(view) == GW_MEDIUM_R ? REGISTERS : TIMERS_AND_COUNTERS;
}

GwAddress gw_sbus_item(unsigned view, unsigned number)
{
    return (GwAddress){views[view].object, (uint16_t)(number / GW_SBUS_PAGE + 1), (uint16_t)number};
}

bool gw_sbus_item_element(GwAddress address, GwSbusElement *element)
{
    unsigned view = address.object - FIRST_OBJECT;

    *element = (GwSbusElement){medium_of(view), address.item};
    return view < GW_SBUS_VIEWS && gw_address_equal(address, gw_sbus_item(view, address.item));
}

bool gw_sbus_item_parse(const char *text, GwAddress *address, const GwPin **pin)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    guint64 number;

    for (unsigned view = 0; *text && view < GW_SBUS_VIEWS; view++) {
        *pin = views[view].parameters.pins;
        if (g_ascii_toupper(*text) == *(*pin)->name &&
            (view == REALS ? parts[1] && g_ascii_strcasecmp(parts[1], "FLOAT") == 0 : !parts[1]) &&
            g_ascii_string_to_unsigned(g_strstrip(parts[0] + 1), 10, 0, UINT16_MAX, &number,
                                       NULL)) {
            *address = gw_sbus_item(view, (unsigned)number);
            return true;
        }
    }
    return false;
}
