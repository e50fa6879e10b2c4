/* Checks every wire, and makes a link of each that is sound. */
#include "editor/base/literal.h"
#include "editor/compiler/netlist.h"
#include "editor/model/edit/wiring.h"

#include <glib/gi18n.h>

static void warn(GwNetlist *netlist, const GwWire *wire, const char *message)
{
    gw_report_warning(netlist->diagnostics, wire->origin, _("wire from '%s' to '%s': %s"),
                      gw_reference_text(wire->from), gw_reference_text(wire->to), message);
}

static void report(GwNetlist *netlist, const GwWire *wire, GError **error)
{
    gw_report_error(netlist->diagnostics, wire->origin, _("wire from '%s' to '%s': %s"),
                    gw_reference_text(wire->from), gw_reference_text(wire->to), (*error)->message);
    g_clear_error(error);
}

static bool resolve(GwNetlist *netlist, const GwWire *wire, GwReference end, GwSymbol *symbol)
{
    const GwNode *block = end.pin ? gw_symbols_block(netlist->symbols, end.owner, NULL) : NULL;
    GError *error = NULL;

    /* The block has an error of its own, so its wires get none. */
    if (block && gw_netlist_find(netlist, block) == GW_NONE)
        return false;
    if (gw_symbols_resolve(netlist->symbols, end, symbol, &error))
        return true;
    report(netlist, wire, &error);
    return false;
}

static GwLinkEnd end_of(const GwNetlist *netlist, const GwSymbol *symbol)
{
    const void *element = symbol->signal ? (const void *)symbol->signal : symbol->block;

    return (GwLinkEnd){gw_netlist_find(netlist, element), symbol->slot.item,
                       symbol->slot.pin->type};
}

static bool add_link(GwNetlist *netlist, GwNetLink link, GError **error)
{
    GwUnit *unit = gw_unit(netlist, link.to.unit);

    if (unit->signal && unit->first_link != GW_NONE) {
        const GwNetLink *other = gw_link(netlist, unit->first_link);

        if (other->sheet == link.sheet)
            return gw_fail(error, _("this sheet already writes the signal, from '%s'"),
                           gw_reference_text(other->wire->from));

        g_autofree char *message =
            g_strdup_printf(_("sheet '%s' writes the signal too; the one that runs later wins"),
                            gw_project_sheet(netlist->project, other->sheet)->name);
        warn(netlist, link.wire, message);
    }
    for (unsigned i = unit->first_link; unit->block && i != GW_NONE;) {
        const GwNetLink *other = gw_link(netlist, i);

        if (other->to.item == link.to.item)
            return gw_fail(error, _("the input already has a wire, from '%s'"),
                           gw_reference_text(other->wire->from));
        i = other->next_link;
    }
    link.next_link = unit->first_link;
    unit->first_link = netlist->links->len;
    g_array_append_val(netlist->links, link);
    return true;
}

static GwLinkEnd last_output(const GwNetlist *netlist, unsigned unit)
{
    GwLinkEnd end = {.unit = unit};

    for (GwSlots s = gw_slots(gw_unit(netlist, unit)->type, gw_unit(netlist, unit)->size);
         gw_slots_next(&s) && s.slot.role == GW_OUTPUT;)
        end = (GwLinkEnd){unit, s.slot.item, s.slot.pin->type};
    return end;
}

/* A parameter that follows a signal must accept what that signal starts with. */
static bool check_binding(const GwSymbol *from, const GwSymbol *to, GError **error)
{
    GwSymbol input = *to;
    GwValue value = gw_value_from_number(from->slot.pin->type, 0);

    if (to->slot.pin->flags & GW_PIN_MONITOR)
        return gw_fail(error, _("the block writes this pin, so it cannot be set"));
    input.slot.role = to->slot.role == GW_OUTPUT ? GW_OUTPUT : GW_INPUT;
    if (!gw_wire_check_ends(from, &input, false, error))
        return false;
    if (!from->signal->initial || !gw_value_parse(value.type, from->signal->initial, &value, NULL))
        return true;
    gw_value_convert(&value, to->slot.pin->type);

    g_autofree char *text = gw_value_format(&value);
    return gw_pin_parse(to->slot.pin, text, &value, error);
}

static bool link_wire(GwNetlist *netlist, unsigned sheet, const GwWire *wire, const GwSymbol *from,
                      const GwSymbol *to, GError **error)
{
    bool writes_back = from->signal && !wire->binds && (to->slot.pin->flags & GW_PIN_WRITES_BACK);
    GwNetLink link = {
        .wire = wire,
        .from = end_of(netlist, from),
        .to = end_of(netlist, to),
        .sheet = sheet,
        .invert = wire->invert,
        .feedback = wire->feedback || writes_back || gw_pin_is_menu(to->slot.pin),
        .sets = to->block && to->slot.role == GW_PARAMETER,
    };

    if (wire->binds && from->signal ? !check_binding(from, to, error)
                                    : !gw_wire_check_ends(from, to, wire->invert, error))
        return false;
    if (to->block && to->sheet != sheet)
        return gw_fail(error, _("block '%s' is on sheet '%s'; move the wire there"),
                       to->block->name, gw_project_sheet(netlist->project, to->sheet)->name);
    if (!add_link(netlist, link, error))
        return false;
    if (link.from.type == GW_REAL && link.to.type == GW_INT && !link.invert)
        warn(netlist, wire, _("a real becomes an int here and loses its fraction"));
    if (!writes_back)
        return true;

    GwNetLink back = {wire, last_output(netlist, link.to.unit), link.from, sheet};
    return add_link(netlist, back, error);
}

void gw_check_wires(GwNetlist *netlist)
{
    for (unsigned sheet = 0; sheet < netlist->project->sheets->len; sheet++) {
        GW_EACH (const GwWire, wire, gw_project_sheet(netlist->project, sheet)->wires) {
            GError *error = NULL;
            GwSymbol from;
            GwSymbol to;
            bool has_source = resolve(netlist, wire, wire->from, &from);

            if (resolve(netlist, wire, wire->to, &to) && has_source &&
                !link_wire(netlist, sheet, wire, &from, &to, &error))
                report(netlist, wire, &error);
        }
    }
}
