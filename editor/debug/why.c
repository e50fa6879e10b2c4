#include "editor/debug/why.h"

#include "editor/debug/trial.h"

#include <glib/gi18n.h>

enum { MOST_CAUSES = 300 };

typedef struct Inquiry {
    const GwProgram *program;
    GwTarget *target;
    GwWhy *why;
    GHashTable *wires, *seen;
    GArray *pending; /* of Lead; the last is followed first */
} Inquiry;

typedef struct Lead {
    GwSymbol symbol;
    unsigned depth;
    const GwWire *wire; /* that led here, or NULL */
    bool last;          /* it is listed, but not followed */
} Lead;

static bool look(const Inquiry *inquiry, const GwSymbol *symbol, GwReading *reading)
{
    GwProbe probe = gw_probe(symbol);

    g_array_append_val(inquiry->why->probes, probe);
    return gw_target_read(inquiry->target, symbol->address, reading);
}

static void follow_wire(const Inquiry *inquiry, const GwWire *wire, unsigned depth, bool last)
{
    Lead lead = {.depth = depth, .wire = wire, .last = last};

    gw_selection_add(inquiry->why->elements, wire->origin.uid);
    gw_selection_add(inquiry->why->elements, wire->from_flag);
    gw_selection_add(inquiry->why->elements, wire->to_flag);
    if (gw_symbols_resolve(inquiry->program->symbols, wire->from, &lead.symbol, NULL))
        g_array_append_val(inquiry->pending, lead);
}

static gpointer key_of(const GwSymbol *symbol)
{
    return (gpointer)gw_reference_text(gw_symbol_reference(symbol));
}

/* Of several sheets that write a signal, the last counts. */
static GHashTable *index_wires(const GwProgram *program)
{
    GHashTable *wires = g_hash_table_new(NULL, NULL);
    GwSymbol end;

    for (unsigned i = 0; i < program->flat->sheets->len; i++) {
        GW_EACH (GwWire, wire, gw_project_sheet(program->flat, i)->wires) {
            if (gw_symbols_resolve(program->symbols, wire->to, &end, NULL))
                g_hash_table_insert(wires, key_of(&end), wire);
        }
    }
    return wires;
}

static const GwWire *wire_into(const Inquiry *inquiry, const GwSymbol *symbol)
{
    return g_hash_table_lookup(inquiry->wires, key_of(symbol));
}

static bool is_forced(const Inquiry *inquiry, const GwSymbol *symbol)
{
    GwReading reading;

    return look(inquiry, symbol, &reading) && reading.forced;
}

/* Returns the output's remark. The search ends at a block that remembers a number: its value
 * depends on every earlier input, and in a closed loop that would lead to the whole project. */
static const char *follow_block(const Inquiry *inquiry, const Lead *lead)
{
    const GwNode *block = lead->symbol.block;
    g_autoptr(GArray) values = gw_array_new(GwValue);
    g_autoptr(GArray) inputs = gw_array_new(GwSymbol);
    bool known = true;

    for (GwSlots s = gw_slots(block->type, block->size); gw_slots_next(&s);) {
        GwSymbol symbol = gw_symbol_of_pin(block, &s.slot);
        GwReading reading = {0};

        known &= look(inquiry, &symbol, &reading);
        g_array_append_val(values, reading.value);
        if (s.slot.role == GW_INPUT)
            g_array_append_val(inputs, symbol);
    }
    if (!known)
        return NULL;

    g_autofree bool *decides = g_new0(bool, inputs->len + 1);
    bool tried = gw_trial_find_deciders(
        block->type, block->size, &g_array_index(values, GwValue, 0), &lead->symbol.slot, decides);
    bool remembers = !tried && block->type->state_size > 0;

    for (unsigned i = inputs->len; i-- > 0;) {
        const GwSymbol *input = &g_array_index(inputs, GwSymbol, i);
        const GwWire *wire = wire_into(inquiry, input);

        if (tried ? !decides[i] : !wire)
            continue;
        if (wire && !is_forced(inquiry, input))
            follow_wire(inquiry, wire, lead->depth + 1,
                        remembers && lead->symbol.slot.pin->type != GW_BOOL);
        else
            gw_array_add(inquiry->pending, &(Lead){*input, lead->depth + 1});
    }
    return remembers ? _("It depends on the past too") : NULL;
}

/* The search ends at a listing, whose line the cause then points to. */
static const char *follow_unwired(const Inquiry *inquiry, const GwSignal *signal, GwCause *cause)
{
    if (!signal)
        return _("A constant");

    GwMatch writer = gw_program_listing_writer(inquiry->program, signal->name);

    if (!writer.uid)
        return _("An input or a setting");
    cause->uid = writer.uid;
    cause->listing_line = writer.listing_line;
    return _("Written by a listing");
}

static const char *follow(const Inquiry *inquiry, const Lead *lead, GwCause *cause)
{
    const GwSymbol *symbol = &lead->symbol;

    if (is_forced(inquiry, symbol))
        return _("Forced");
    if (lead->last)
        return NULL;
    if (!g_hash_table_add(inquiry->seen, (gpointer)cause->name))
        return _("See above");
    if (symbol->slot.role == GW_OUTPUT)
        return follow_block(inquiry, lead);

    const GwWire *wire = wire_into(inquiry, symbol);
    if (!wire)
        return follow_unwired(inquiry, symbol->signal, cause);
    follow_wire(inquiry, wire, lead->depth + 1, false);
    return NULL;
}

static void visit(const Inquiry *inquiry, const Lead *lead)
{
    const GwSymbol *symbol = &lead->symbol;
    const GwWire *shown = symbol->signal && lead->wire ? lead->wire : NULL;
    GwCause cause = {key_of(symbol), gw_symbol_unit(symbol), .address = symbol->address,
                     .depth = lead->depth};

    cause.uid = symbol->block ? symbol->block->origin.uid
                : shown       ? shown->origin.uid
                              : symbol->signal->origin.uid;
    gw_selection_add(inquiry->why->elements, cause.uid);
    cause.remark = follow(inquiry, lead, &cause);
    if (!cause.remark && lead->wire && lead->wire->invert)
        cause.remark = _("Inverted on the way");
    g_array_append_val(inquiry->why->causes, cause);
}

GwWhy *gw_why(const GwProgram *program, GwTarget *target, const char *reference, GError **error)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) pending = gw_array_new(Lead);
    Lead lead = {0};

    if (!gw_symbols_lookup(program->symbols, reference, &lead.symbol, error))
        return NULL;

    GwWhy *why = g_new(GwWhy, 1);
    g_autoptr(GHashTable) wires = index_wires(program);
    Inquiry inquiry = {program, target, why, wires, seen, pending};

    *why = (GwWhy){gw_array_new(GwCause), gw_selection_new(), gw_array_new(GwProbe)};
    g_array_append_val(pending, lead);
    while (pending->len > 0 && why->causes->len < MOST_CAUSES) {
        lead = g_array_index(pending, Lead, pending->len - 1);
        g_array_set_size(pending, pending->len - 1);
        visit(&inquiry, &lead);
    }
    return why;
}

void gw_why_free(GwWhy *why)
{
    g_array_unref(why->causes);
    g_hash_table_unref(why->elements);
    g_array_unref(why->probes);
    g_free(why);
}
