/* Draws a gate list. The list runs in order, so a wire against that order is feedback; and since a
 * sheet writes a signal once, a second writer begins the next sheet. */
#include "editor/import/builder.h"
#include "editor/import/gate-list.h"
#include "editor/model/catalogue.h"

#include <glib/gi18n.h>
#include <stdlib.h>

enum { BLOCKS_A_SHEET = 6, GATE_LOOP = 3 };

typedef struct Place {
    const GwGate *gate;
    unsigned sheet;
    unsigned ring; /* the first gate of its shift register, or 0 */
    bool named;    /* some gate's `out` is its V, which is then a signal */
    bool shared;   /* a gate other than itself writes its V */
} Place;

typedef struct Drawer {
    GwBuilder *builder;
    Place places[GW_GATE_COUNT + 1];
    GPtrArray *writers; /* for each sheet, by signal name, the number of the gate that writes it */
} Drawer;

static const char *id_of(unsigned number)
{
    return gw_intern_printf("G%u", number);
}

static const char *signal_for(const Drawer *drawer, const GwGate *gate, GwOperand operand)
{
    const char *name = gw_operand_name(operand);

    if (g_hash_table_contains(drawer->builder->signals, name))
        return name;

    GwSignal *signal = gw_build_signal(drawer->builder, name,
                                       operand.letter == 'C'          ? GW_INT
                                       : gw_operand_is_logic(operand) ? GW_BOOL
                                                                      : GW_REAL);
    signal->retain = signal->writable = strchr("PRC", operand.letter);
    if (strchr("HTF", operand.letter))
        gw_report_warning(
            drawer->builder->report, (GwOrigin){.line = gate->line},
            _("%s belongs to the regulator's own firmware; here it is a plain signal"), name);
    return name;
}

static GwFeed output_of(const Drawer *drawer, unsigned number, char letter)
{
    unsigned ring = drawer->places[number].ring;

    if (ring)
        return (GwFeed){.from = {id_of(ring), gw_intern_printf("L%u", number - ring + 1)},
                        .invert = letter == 'N'};
    return (GwFeed){.from = {id_of(number), gw_intern_printf("%c", letter)}};
}

static GwFeed feed_of(const Drawer *drawer, const GwGate *gate, GwOperand operand)
{
    unsigned sheet = drawer->places[gate->number].sheet;
    const Place *source = strchr("LNV", operand.letter) ? &drawer->places[operand.number] : NULL;

    if (operand.constant)
        return (GwFeed){operand.constant};
    if (!source || (operand.letter == 'V' && source->shared)) {
        const char *name = signal_for(drawer, gate, operand);

        return (GwFeed){.from = {name},
                        .feedback = GPOINTER_TO_UINT(g_hash_table_lookup(
                                        drawer->writers->pdata[sheet], name)) >= gate->number};
    }
    if (!source->gate ||
        (operand.letter == 'V' && !source->gate->analogue && !source->gate->problem)) {
        gw_report_warning(drawer->builder->report, (GwOrigin){.line = gate->line},
                          _("no gate of the list gives %s, so it is constant"),
                          gw_operand_name(operand));
        return (GwFeed){operand.letter == 'N' ? "1" : "0"};
    }

    GwFeed feed = output_of(drawer, operand.number, operand.letter);
    unsigned first = source->ring ? source->ring : operand.number;

    feed.feedback = drawer->places[first].sheet == sheet && first >= gate->number;
    return feed;
}

static const char *router_for(const Drawer *drawer, const GwGate *gate, GwOperand target)
{
    bool alone = target.letter == 'V' && !drawer->places[target.number].shared;

    if (target.letter == 'C')
        return "gate.COUNT";
    if (target.letter == 'P' || target.letter == 'F')
        return "gate.SEND";
    return g_str_equal(gate->type, "HOLD") && !alone && target.letter != 'L' && target.letter != 'N'
               ? "gate.PUT"
               : NULL;
}

static void write_target(const Drawer *drawer, const GwGate *gate, GwOperand target)
{
    const char *router = router_for(drawer, gate, target);
    const char *name = signal_for(drawer, gate, target);
    char letter = target.letter == 'N' ? 'N' : gate->analogue && target.letter != 'L' ? 'V' : 'L';
    GwFeed result = output_of(drawer, gate->number, letter);

    if (router) {
        GwNode *block = gw_build_block(
            drawer->builder, gw_intern_printf("G%u_%s", gate->number, name), router, GW_UNPLACED);

        gw_build_input(drawer->builder, (GwFeed){.from = {name}, .feedback = true}, block, "old");
        gw_build_input(drawer->builder, result, block, "A");
        if (gate->analogue)
            gw_build_input(drawer->builder, feed_of(drawer, gate, gate->b), block, "B");
        result = (GwFeed){.from = {block->name, gw_intern(block->type->outputs.pins[0].name)}};
    }
    gw_build_wire(drawer->builder, result, (GwReference){name});
}

/* Up to two: its `out`, and its own V where that is a signal. */
static unsigned list_targets(const Drawer *drawer, const GwGate *gate, GwOperand targets[2])
{
    unsigned count = 0;

    if (gate->out.letter && !gate->problem)
        targets[count++] = gate->out;
    if (gate->analogue && !gate->problem && drawer->places[gate->number].named &&
        !(gate->out.letter == 'V' && gate->out.number == gate->number))
        targets[count++] = (GwOperand){'V', gate->number};
    return count;
}

static void add_block(const Drawer *drawer, const GwGate *gate)
{
    bool is_ring = drawer->places[gate->number].ring;
    GwNode *block =
        gw_build_block(drawer->builder, id_of(gate->number),
                       gw_intern_printf("gate.%s", is_ring ? "RING" : gate->type), GW_UNPLACED);
    GwSlot slot;

    if (is_ring)
        block->size = (int)strtol(gate->on, NULL, 10);
    else if (gw_node_slot(block, "Tzap", &slot) && (gate->on || slot.pin->initial != 0))
        gw_build_setting(block, "Tzap", gate->on ? gate->on : "0");
    if (gate->off)
        gw_build_setting(block, "Tvyp", gate->off);
    if (gw_node_slot(block, "A", &slot))
        gw_build_input(drawer->builder, feed_of(drawer, gate, gate->a), block, "A");
    gw_build_input(drawer->builder, feed_of(drawer, gate, gate->b), block, "B");
}

static void add_gate(const Drawer *drawer, const GwGate *gate)
{
    unsigned ring = drawer->places[gate->number].ring;
    GwOperand targets[2];

    if (*gate->comment)
        gw_build_note(drawer->builder,
                      gw_intern_printf("%s: %s", id_of(gate->number), gate->comment), 100,
                      GW_UNPLACED);
    if (gate->problem)
        gw_build_placeholder(drawer->builder,
                             gate->number ? id_of(gate->number)
                                          : gw_intern_printf("line%d", gate->line),
                             "gate", GW_UNPLACED, gate->line, gate->problem);
    else if (!ring || ring == gate->number)
        add_block(drawer, gate);
    for (unsigned i = 0, count = list_targets(drawer, gate, targets); i < count; i++)
        write_target(drawer, gate, targets[i]);
}

static bool is_j(const GwGate *gate)
{
    return gate && !gate->problem && g_str_equal(gate->type, "J");
}

static void join_ring(Drawer *drawer, GwGate *first)
{
    unsigned end = first->number + (unsigned)strtol(first->on, NULL, 10);

    for (unsigned next = first->number + 1; next < end; next++) {
        if (next > GW_GATE_COUNT || !is_j(drawer->places[next].gate) ||
            drawer->places[next].gate->on) {
            first->problem = gw_intern_printf(_("gate %s: %s"), first->row,
                                              _("the rest of its shift register must follow it"));
            return;
        }
    }
    for (unsigned next = first->number; next < end; next++)
        drawer->places[next].ring = first->number;
}

static void survey(Drawer *drawer, GArray *gates)
{
    GW_EACH (const GwGate, gate, gates) {
        drawer->places[gate->number].gate = gate;
        if (gate->out.letter == 'V' && !gate->problem) {
            drawer->places[gate->out.number].named = true;
            drawer->places[gate->out.number].shared |= gate->out.number != gate->number;
        }
    }
    GW_EACH (GwGate, gate, gates) {
        if (is_j(gate) && gate->on)
            join_ring(drawer, gate);
    }
}

static void divide_into_sheets(Drawer *drawer, const GArray *gates)
{
    GHashTable *written = NULL;
    unsigned blocks = 0;

    GW_EACH (const GwGate, gate, gates) {
        GwOperand targets[2];
        unsigned count = list_targets(drawer, gate, targets);
        bool fits = written && blocks < BLOCKS_A_SHEET;

        for (unsigned i = 0; i < count; i++)
            fits = fits && !g_hash_table_contains(written, gw_operand_name(targets[i]));
        if (!fits)
            g_ptr_array_add(drawer->writers, written = g_hash_table_new(NULL, NULL));
        blocks = fits ? blocks + 1 : 1;
        drawer->places[gate->number].sheet = drawer->writers->len - 1;
        for (unsigned i = 0; i < count; i++)
            g_hash_table_insert(written, (gpointer)gw_operand_name(targets[i]),
                                GUINT_TO_POINTER(gate->number));
    }
}

bool gw_import_gates(GwBuilder *builder, GBytes *bytes, const char *name, GError **error)
{
    if (!gw_catalogue_check_family("gate", name, error))
        return false;

    g_autoptr(GArray) gates = gw_gate_list_parse(bytes, name, error);
    g_autoptr(GPtrArray) writers =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
    Drawer drawer = {builder, .writers = writers};
    unsigned first = 0;

    if (!gates)
        return false;
    survey(&drawer, gates);
    divide_into_sheets(&drawer, gates);
    GW_EACH (const GwGate, gate, gates) {
        while (builder->project->sheets->len <= drawer.places[gate->number].sheet) {
            builder->sheet = gw_project_add_sheet(builder->project, "");
            builder->sheet->loop = GATE_LOOP;
            first = gate->number;
        }
        builder->sheet->name =
            gw_intern_printf(first == gate->number ? "G%u" : "G%u–G%u", first, gate->number);
        add_gate(&drawer, gate);
    }
    return true;
}
