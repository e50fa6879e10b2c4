/* Gives signals the attributes by which a station answers the base protocol of PROMOS RT. */
#include "editor/compiler/netlist.h"
#include "editor/model/alias.h"
#include "editor/model/rt-place.h"

#include <glib/gi18n.h>

static void add_number(GwNetlist *netlist, GwUnit *unit, unsigned item, GwCell cell, GwType type)
{
    gw_unit_add_constant(netlist, unit, item, gw_value_load(type, &cell), false);
}

static bool claim(GHashTable *taken, unsigned bank, unsigned address, const char *name,
                  GError **error)
{
    gpointer key = GUINT_TO_POINTER(bank << 16 | address);
    const char *holder = g_hash_table_lookup(taken, key);

    g_hash_table_insert(taken, key, (gpointer)name);
    return !holder || gw_fail(error, _("'%s' already has the address %04X"), holder, address);
}

static bool add_memory(GwNetlist *netlist, GwUnit *unit, GHashTable *taken, GError **error)
{
    const GwSignal *signal = unit->signal;
    GwMemoryPlace place;
    unsigned pointer;

    if (!gw_memory_place_parse(signal->memory, signal->type, &place, &pointer, error) ||
        (pointer && !claim(taken, place.bank, pointer, signal->name, error)))
        return false;
    for (unsigned i = 0; i < place.width; i++) {
        if (!claim(taken, place.bank, place.address + i, signal->name, error))
            return false;
    }
    add_number(netlist, unit, GW_ATTRIBUTE_MEMORY, (GwCell){.u = gw_memory_place_pack(place)},
               GW_INT);
    if (pointer)
        add_number(netlist, unit, GW_ATTRIBUTE_POINTER, (GwCell){.u = pointer}, GW_INT);
    return true;
}

bool gw_add_rt_attributes(GwNetlist *netlist, GwUnit *unit, GHashTable *taken, GError **error)
{
    const GwSignal *signal = unit->signal;
    GwBasePoint point = gw_signal_point(signal);
    float range[2];

    if (point.kind != GW_POINT_NONE && signal->type != GW_TEXT)
        add_number(netlist, unit, GW_ATTRIBUTE_POINT, (GwCell){.u = point.kind << 8 | point.number},
                   GW_INT);
    if (signal->range && point.kind != GW_POINT_ANALOG)
        return gw_fail(error, _("only a1 to a64 have a range"));
    if (signal->range && !gw_range_parse(signal->range, range, error))
        return false;
    for (unsigned i = 0; signal->range && i < 2; i++)
        add_number(netlist, unit, GW_ATTRIBUTE_RANGE + i, (GwCell){.r = range[i]}, GW_REAL);
    return !signal->memory || add_memory(netlist, unit, taken, error);
}
