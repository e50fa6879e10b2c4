#include "editor/model/edit/reshape.h"

#include "editor/base/literal.h"
#include "editor/model/alias.h"
#include "editor/model/catalogue.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/names.h"
#include "editor/model/edit/wiring.h"
#include "editor/model/module.h"
#include "editor/model/references/setpar.h"
#include "editor/model/search.h"

#include <glib/gi18n.h>

static void delete_one(GwProject *project, GwUid uid)
{
    g_autoptr(GwSelection) one = gw_selection_new();

    gw_selection_add(one, uid);
    gw_edit_delete(project, one);
}

static const char *name_of(const GwSlot *slot)
{
    char name[GW_PIN_NAME_SIZE];

    return gw_intern(gw_slot_name(slot, name));
}

static GwType type_of(const GwProject *project, GwReference reference)
{
    g_autoptr(GwSymbols) symbols = gw_symbols_new(project);
    GwSymbol symbol;

    return gw_symbols_resolve(symbols, reference, &symbol, NULL) ? symbol.slot.pin->type : GW_BOOL;
}

/* A pin of the wanted type if there is one, and otherwise the first that is on the drawing. */
static const char *fitting_pin(const GwSheet *sheet, const GwNode *block, GwRole role, GwType type)
{
    g_autoptr(GArray) slots = gw_type_slots(block->type, block->size);
    const char *first = NULL;

    GW_EACH (const GwSlot, slot, slots) {
        GwPort port = {block->origin.uid, name_of(slot)};

        if (slot->role != role || (slot->pin->flags & GW_PIN_QUIET) || gw_wire_into(sheet, port))
            continue;
        if (slot->pin->type == type)
            return port.pin;
        first = first ? first : port.pin;
    }
    return first;
}

static GwPort source_port(const GwEnds *ends, const GwWire *wire)
{
    return (GwPort){gw_ends_from(ends, wire), wire->from_flag ? NULL : wire->from.pin};
}

static GwPort target_port(const GwEnds *ends, const GwWire *wire)
{
    return (GwPort){gw_ends_to(ends, wire), wire->to.pin};
}

/* Wires the old wire's far end to another source, with the marks that it had. */
static bool rewire(GwProject *project, unsigned sheet, const GwWire *old, GwPort from,
                   GError **error)
{
    g_autoptr(GwEnds) ends = gw_ends_new(gw_project_sheet(project, sheet));

    delete_one(project, old->origin.uid);

    GwUid uid = gw_wire_connect(project, sheet, from, target_port(ends, old), error);
    if (!uid)
        return false;

    GwWire *wire = gw_sheet_wire(gw_project_sheet(project, sheet), uid);
    wire->invert = old->invert;
    wire->feedback |= old->feedback;
    return true;
}

bool gw_insert_block(GwProject *project, unsigned sheet, GwUid block, GwUid wire, GError **error)
{
    const GwSheet *drawing = gw_project_edit_sheet(project, sheet);
    const GwNode *node = gw_sheet_node(drawing, block);
    const GwWire old = *gw_sheet_wire(drawing, wire);
    g_autoptr(GwEnds) ends = gw_ends_new(drawing);

    if (!node->type || !gw_block_size_valid(node->type, node->size))
        return gw_fail(error, _("the block's type is unknown"));

    GwPort input = {block, fitting_pin(drawing, node, GW_INPUT, type_of(project, old.from))};
    GwPort output = {block, fitting_pin(drawing, node, GW_OUTPUT, type_of(project, old.to))};
    if (!input.pin || !output.pin)
        return gw_fail(error, _("only a block with a free input and an output goes into a wire"));
    return rewire(project, sheet, &old, output, error) &&
           gw_wire_connect(project, sheet, source_port(ends, &old), input, error);
}

static const char *signal_written_from(const GwSheet *sheet, GwReference source)
{
    GW_EACH (const GwWire, wire, sheet->wires) {
        if (wire->from.owner == source.owner && wire->from.pin == source.pin && !wire->to.pin &&
            !wire->invert && !wire->feedback)
            return wire->to.owner;
    }
    return NULL;
}

GwUid gw_wire_to_signal(GwProject *project, unsigned sheet, GwUid wire, GwPoint write_at,
                        GwPoint read_at, GError **error)
{
    const GwSheet *drawing = gw_project_edit_sheet(project, sheet);
    const GwWire old = *gw_sheet_wire(drawing, wire);
    const char *name = signal_written_from(drawing, old.from);
    g_autoptr(GwEnds) ends = gw_ends_new(drawing);

    if (old.from_flag || !old.from.pin || !old.to.pin)
        return gw_fail(error, _("this wire already ends at a flag"));
    if (!name) {
        g_autofree char *like = g_strconcat(old.from.owner, "_", old.from.pin, NULL);

        name = gw_edit_add_signal(project, gw_name_check(like, NULL) ? like : "signal1",
                                  type_of(project, old.from))
                   ->name;

        GwPort write = {gw_edit_add_node(project, sheet, GW_NODE_WRITE, name, write_at)};
        if (!gw_wire_connect(project, sheet, source_port(ends, &old), write, error))
            return 0;
    }

    GwPort read = {gw_edit_add_node(project, sheet, GW_NODE_READ, name, read_at)};
    return rewire(project, sheet, &old, read, error) ? read.node : 0;
}

/* A supervisor, the plant, a listing or the module's user may depend on a signal that no wire
 * reads. Any attribute that a signal made for a wire would lack is a sign of that. */
static bool is_needed(const GwProject *project, const GwSignal *signal)
{
    static const char *const plain[] = {"name", "type",    "iec",  "instance",
                                        "key",  "initial", "unit", NULL};
    g_autoptr(GArray) uses = gw_find_uses(project, signal->name);

    GW_EACH_ATTRIBUTE (attribute, GW_ELEMENT_SIGNAL) {
        g_autofree char *text = gw_attribute_format(attribute, signal);

        if (text && !g_strv_contains(plain, attribute->name))
            return true;
    }
    return uses->len > 1 || gw_signal_meaning(project, signal);
}

bool gw_signal_to_wires(GwProject *project, unsigned sheet, GwUid flag, GError **error)
{
    const GwSheet *drawing = gw_project_edit_sheet(project, sheet);
    const GwSignal *signal = gw_project_signal(project, gw_sheet_node(drawing, flag)->name);
    g_autoptr(GArray) wires = g_array_copy(drawing->wires);
    g_autoptr(GwEnds) ends = gw_ends_new(drawing);
    g_autoptr(GwSelection) spare = gw_selection_new();
    const GwWire *writer = NULL;

    GW_EACH (const GwWire, wire, wires) {
        if (signal && !wire->to.pin && wire->to.owner == signal->name)
            writer = wire;
    }
    if (!writer)
        return gw_fail(error, _("nothing on this sheet writes the signal"));
    if (writer->invert || writer->feedback ||
        type_of(project, writer->from) != (GwType)signal->type)
        return gw_fail(error, _("the value is inverted, delayed or converted on its way into the "
                                "signal, so a wire would not carry the same"));
    GW_EACH (const GwWire, wire, wires) {
        if (wire->from.pin || wire->from.owner != signal->name)
            continue;
        if (!rewire(project, sheet, wire, source_port(ends, writer), error))
            return false;
        gw_selection_add(spare, wire->from_flag);
    }
    if (g_hash_table_size(spare) == 0)
        return gw_fail(error, _("nothing on this sheet reads the signal"));
    gw_edit_delete(project, spare);
    if (!is_needed(project, signal))
        delete_one(project, signal->origin.uid);
    return true;
}

static bool alike(const GwSlot *a, const GwSlot *b)
{
    return a->role == b->role && (a->pin->type == GW_TEXT) == (b->pin->type == GW_TEXT);
}

/* Its place among the block's pins of its role. Quiet ones, such as EN and ENO, are not counted. */
static int position_of(const GwNode *block, const GwSlot *wanted)
{
    int position = 0;

    for (GwSlots s = gw_slots(block->type, block->size); gw_slots_next(&s);) {
        if (s.slot.role != wanted->role || (s.slot.pin->flags & GW_PIN_QUIET))
            continue;
        if (s.slot.item == wanted->item)
            return position;
        position++;
    }
    return GW_ABSENT;
}

/* The pin of the new block that takes over from one of the old, or NULL. */
static const char *heir_of(const GwNode *old, const GwNode *new, const char *pin)
{
    g_autoptr(GArray) slots = gw_type_slots(new->type, new->size);
    GwSlot was;
    GwSlot namesake;

    if (!gw_node_slot(old, pin, &was))
        return gw_node_slot(new, pin, &namesake) ? pin : NULL;
    if (gw_node_slot(new, name_of(&was), &namesake) && alike(&was, &namesake))
        return name_of(&was);

    int position = was.role == GW_PARAMETER ? GW_ABSENT : position_of(old, &was);
    GW_EACH (const GwSlot, slot, slots) {
        if (position != GW_ABSENT && alike(&was, slot) && position_of(new, slot) == position &&
            !gw_node_slot(old, name_of(slot), &namesake))
            return name_of(slot);
    }
    return NULL;
}

static unsigned carry_settings(const GwNode *old, GwNode *new)
{
    new->settings = gw_array_new(GwSetting);
    GW_EACH (const GwSetting, setting, old->settings) {
        GwSetting carried = *setting;
        GwValue value;
        GwSlot slot;

        carried.pin = heir_of(old, new, setting->pin);
        if (carried.pin && gw_node_slot(new, carried.pin, &slot) &&
            !(slot.pin->flags & GW_PIN_MONITOR) &&
            (setting->value[0] == '$' || gw_pin_parse(slot.pin, setting->value, &value, NULL)))
            g_array_append_val(new->settings, carried);
    }
    return old->settings->len - new->settings->len;
}

typedef struct Replacement {
    const GwNode *old, *new;
} Replacement;

static bool carry_use(GwUse *use, gpointer data)
{
    const Replacement *replacement = data;

    if (!use->target.pin || use->target.owner != replacement->old->name)
        return true;

    const char *heir = heir_of(replacement->old, replacement->new, use->target.pin);
    use->target.pin = heir ? heir : use->target.pin;
    return heir != NULL;
}

/* A Setpar whose pin has no heir is left writing nothing. Returns how many those are. */
static unsigned carry_setpars(GwProject *project, const GwNode *old, const GwNode *new)
{
    g_autoptr(GArray) setpars = gw_setpars_aiming_at(project, old);
    unsigned dropped = 0;

    GW_EACH (GwSetparUse, setpar, setpars) {
        const char *heir = heir_of(old, new, gw_intern_printf("#%u", setpar->target.item));
        GwSlot slot;

        if (heir && heir[0] != '#' && !gw_node_is_module(new) && gw_node_slot(new, heir, &slot)) {
            setpar->target = gw_symbol_of_pin(new, &slot).address;
        } else {
            setpar->target.object = 0;
            dropped++;
        }
    }
    gw_setpars_store(project, setpars);
    return dropped;
}

bool gw_change_type(GwProject *project, unsigned sheet, GwUid block, const GwBlockType *type,
                    unsigned *dropped, GError **error)
{
    GwNode *node = gw_sheet_node(gw_project_edit_sheet(project, sheet), block);

    if (!node || node->kind != GW_NODE_BLOCK)
        return gw_fail(error, _("select one block first"));

    GwNode old = *node;
    GwNode numbered = {.name = gw_intern(""), .type = type, .instance = GW_ABSENT};
    g_autoptr(GwNames) names = gw_names_new(project);

    gw_names_admit_block(names, &numbered);
    node->instance =
        old.type && old.type->object == type->object ? old.instance : numbered.instance;
    node->type = type;
    node->type_name = gw_intern(type->name);
    node->size = gw_block_size_valid(type, old.size) ? old.size : type->size.initial;
    *dropped = carry_settings(&old, node);
    *dropped += carry_setpars(project, &old, node);
    gw_edit_follow_pins(project, carry_use, &(Replacement){&old, node}, dropped);
    g_array_unref(old.settings);
    return true;
}
