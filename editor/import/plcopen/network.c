/* Writes one sheet as an FBD body in which every element has an execution number.
 *
 * The standard converts nothing by itself, so a wire between two types gets a conversion. A pin
 * that is read as feedback or from another sheet is kept in a variable. */
#include "editor/import/plcopen/export.h"

#include "editor/base/graph.h"
#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "editor/model/module.h"

#include <glib/gi18n.h>

enum { WIDTH = 70, PIN_PITCH = 20, HEADER = 30, GAP = 30 };

typedef struct Network {
    GwExporter *exporter;
    const GwSheet *sheet;
    unsigned index;
    xmlNode *diagram;
    GArray *wires;       /* a copy, in which whatever closes a cycle is marked */
    GHashTable *into;    /* by reference, the wire that ends there */
    GHashTable *numbers; /* by a block's id, its localId */
    GHashTable *read;    /* see find_read_pins() */
    unsigned last_id, last_turn;
} Network;

/* An output in the diagram. */
typedef struct Tap {
    unsigned id;
    const char *formal;
    GwIecType type;
    bool negated;
    GwPoint at;
} Tap;

static const char *number(int value)
{
    return gw_intern_printf("%d", value);
}

static GwPoint pixels(const GwNode *node)
{
    return (GwPoint){MAX(node->at.x, 0) * GW_PLC_ACROSS, MAX(node->at.y, 0) * GW_PLC_DOWN};
}

static void add_point(xmlNode *parent, const char *name, GwPoint at)
{
    gw_xml_add(parent, name, "x", number(at.x), "y", number(at.y), NULL);
}

static xmlNode *add_element(Network *network, const char *kind, GwPoint at, int height, bool runs)
{
    xmlNode *node = gw_xml_add(network->diagram, kind, "localId", number((int)++network->last_id),
                               "executionOrderId", runs ? number((int)++network->last_turn) : NULL,
                               "width", number(WIDTH), "height", number(height), NULL);

    add_point(node, "position", (GwPoint){MAX(at.x, 0), at.y});
    return node;
}

static void add_input(xmlNode *parent, const Tap *tap, GwPoint origin, int y)
{
    xmlNode *point = gw_xml_add(parent, "connectionPointIn", NULL);

    add_point(point, "relPosition", (GwPoint){0, y});
    if (!tap->id)
        return;
    if (tap->negated)
        xmlNewProp(parent, (const xmlChar *)"negated", (const xmlChar *)"true");

    xmlNode *connection = gw_xml_add(point, "connection", "refLocalId", number((int)tap->id),
                                     "formalParameter", tap->formal, NULL);
    add_point(connection, "position", (GwPoint){origin.x, origin.y + y});
    add_point(connection, "position", tap->at);
}

static void add_output(xmlNode *parent, int y)
{
    add_point(gw_xml_add(parent, "connectionPointOut", NULL), "relPosition", (GwPoint){WIDTH, y});
}

static Tap add_expression(Network *network, const char *text, GwIecType type, GwPoint end)
{
    xmlNode *node =
        add_element(network, "inVariable", (GwPoint){end.x - WIDTH - GAP, end.y - PIN_PITCH / 2},
                    PIN_PITCH, false);

    add_output(node, PIN_PITCH / 2);
    xmlNewTextChild(node, NULL, (const xmlChar *)"expression", (const xmlChar *)text);
    return (Tap){network->last_id, NULL, type, .at = {end.x - GAP, end.y}};
}

/* One pin of a block that is about to be written. */
typedef struct Pin {
    const char *name;
    Tap tap; /* of an input */
} Pin;

static unsigned add_call(Network *network, const char *type, const char *instance, GwPoint at,
                         const GArray *inputs, const GArray *outputs)
{
    xmlNode *node = add_element(network, "block", at,
                                HEADER + PIN_PITCH * (int)MAX(inputs->len, outputs->len), true);
    xmlNode *list = gw_xml_add(node, "inputVariables", NULL);
    int y = HEADER - PIN_PITCH;

    xmlNewProp(node, (const xmlChar *)"typeName", (const xmlChar *)type);
    if (instance)
        xmlNewProp(node, (const xmlChar *)"instanceName", (const xmlChar *)instance);
    GW_EACH (const Pin, pin, inputs)
        add_input(gw_xml_add(list, "variable", "formalParameter", pin->name, NULL), &pin->tap, at,
                  y += PIN_PITCH);
    gw_xml_add(node, "inOutVariables", NULL);
    list = gw_xml_add(node, "outputVariables", NULL);
    y = HEADER - PIN_PITCH;
    GW_EACH (const Pin, pin, outputs)
        add_output(gw_xml_add(list, "variable", "formalParameter", pin->name, NULL),
                   y += PIN_PITCH);
    return network->last_id;
}

/* A real becomes an integer by truncation, as it does on our wires. */
static Tap convert(Network *network, Tap tap, GwIecType type)
{
    g_autoptr(GArray) inputs = gw_array_new(Pin);
    g_autoptr(GArray) outputs = gw_array_new(Pin);
    bool truncates = tap.type == GW_IEC_REAL && type != GW_IEC_BOOL;
    GwPoint at = {tap.at.x + GAP, tap.at.y + HEADER};

    if (tap.type == type)
        return tap;
    gw_array_add(inputs, &(Pin){"IN", tap});
    gw_array_add(outputs, &(Pin){"OUT"});

    const char *name = truncates ? "TRUNC"
                                 : gw_intern_printf("%s_TO_%s", gw_iec_type_names[tap.type],
                                                    gw_iec_type_names[type]);
    return convert(network,
                   (Tap){add_call(network, name, NULL, at, inputs, outputs), "OUT",
                         truncates ? GW_IEC_DINT : type, .at = {at.x + WIDTH, at.y + HEADER}},
                   type);
}

static void add_assignment(Network *network, const GwExportVariable *variable, Tap tap)
{
    tap = convert(network, tap, variable->type);

    GwPoint at = {tap.at.x + GAP, tap.at.y - PIN_PITCH / 2};
    xmlNode *node = add_element(network, "outVariable", at, PIN_PITCH, true);

    add_input(node, &tap, at, PIN_PITCH / 2);
    xmlNewTextChild(node, NULL, (const xmlChar *)"expression", (const xmlChar *)variable->name);
}

static double setting_of(const GwNode *block, const GwSlot *slot)
{
    const GwSetting *setting = gw_node_setting(block, slot);
    GwValue value = gw_pin_initial(slot->pin);

    if (setting)
        gw_pin_parse(slot->pin, setting->value, &value, NULL);
    return gw_value_number(&value);
}

static int parameter(const GwNode *block, const char *name)
{
    GwSlot slot;

    return gw_node_slot(block, name, &slot) ? (int)setting_of(block, &slot) : 0;
}

static GwIecType type_of(const Network *network, const GwNode *block, const GwSlot *slot)
{
    const GwProject *module = gw_node_module(network->exporter->root, block);

    return module ? gw_export_signal_type(gw_project_signal(module, slot->pin->name))
                  : gw_plc_pin_type(block->type, slot, parameter(block, "type"));
}

static GwSymbol symbol_at(const Network *network, GwReference reference)
{
    GwSymbol symbol = {0};

    gw_symbols_resolve(network->exporter->symbols, reference, &symbol, NULL);
    return symbol;
}

static const char *key_of(const GwSymbol *symbol)
{
    return gw_reference_text(gw_symbol_reference(symbol));
}

static const GwExportVariable *variable_for(Network *network, const GwSymbol *symbol, bool earlier)
{
    const char *key =
        earlier ? gw_intern_printf("%s.old%u", key_of(symbol), network->index) : key_of(symbol);

    return gw_export_variable(
        network->exporter, key,
        (GwExportVariable){key, symbol->signal ? gw_export_signal_type(symbol->signal)
                                               : type_of(network, symbol->block, &symbol->slot)});
}

static Tap tap_of_pin(const Network *network, const GwSymbol *pin)
{
    GwPoint at = pixels(pin->block);

    return (Tap){GPOINTER_TO_UINT(g_hash_table_lookup(network->numbers, pin->block->name)),
                 gw_export_identifier(gw_symbol_reference(pin).pin),
                 type_of(network, pin->block, &pin->slot), .at = {at.x + WIDTH, at.y + HEADER}};
}

static bool reads_earlier(const Network *network, const GwWire *wire)
{
    return wire->feedback && !wire->from.pin &&
           g_hash_table_contains(network->into, wire->from.owner);
}

static Tap tap_of_wire(Network *network, const GwWire *wire, GwIecType type, GwPoint end)
{
    GwSymbol source = symbol_at(network, wire->from);
    Tap tap;

    if (source.block && source.sheet == network->index && !wire->feedback) {
        tap = tap_of_pin(network, &source);
    } else {
        const GwExportVariable *variable =
            variable_for(network, &source, reads_earlier(network, wire));

        tap = add_expression(network, variable->name, variable->type, end);
    }
    if (wire->invert) {
        tap = convert(network, tap, GW_IEC_BOOL);
        tap.negated = true;
    }
    return convert(network, tap, type);
}

static void add_pin(Network *network, const GwNode *block, const GwSlot *slot, GArray *inputs)
{
    GwSymbol pin = gw_symbol_of_pin(block, slot);
    const GwWire *wire = g_hash_table_lookup(network->into, key_of(&pin));
    const GwSetting *setting = gw_node_setting(block, slot);
    const GwSignal *bound =
        setting ? gw_module_binding(network->exporter->project, setting->value) : NULL;
    GwIecType type = type_of(network, block, slot);
    GwPoint end = {pixels(block).x, pixels(block).y + HEADER + PIN_PITCH * (int)inputs->len};
    Pin input = {gw_export_identifier(gw_symbol_reference(&pin).pin)};

    if (wire || bound)
        input.tap = tap_of_wire(network, wire ? wire : &(GwWire){.from = {bound->name}}, type, end);
    else if (setting || !(slot->pin->flags & GW_PIN_QUIET))
        input.tap = add_expression(network, gw_iec_literal_format(setting_of(block, slot), type),
                                   type, end);
    if (input.tap.id)
        g_array_append_val(inputs, input);
}

static void add_block(Network *network, const GwNode *block)
{
    g_autoptr(GArray) inputs = gw_array_new(Pin);
    g_autoptr(GArray) outputs = gw_array_new(Pin);
    bool is_module = gw_node_is_module(block);
    const char *type = is_module ? gw_export_identifier(gw_type_short_name(block->type))
                                 : gw_plc_standard_name(block->type, parameter(block, "type"));
    const char *instance =
        gw_plc_is_function(block->type)
            ? NULL
            : gw_export_variable(
                  network->exporter, gw_intern_printf("%s.", block->name),
                  (GwExportVariable){block->name, .instance = type,
                                     .retain = !is_module && parameter(block, "retain")})
                  ->name;

    for (GwSlots s = gw_slots(block->type, block->size); gw_slots_next(&s);) {
        GwSymbol pin = gw_symbol_of_pin(block, &s.slot);

        if (s.slot.role == GW_INPUT || (s.slot.role == GW_PARAMETER && is_module))
            add_pin(network, block, &s.slot, inputs);
        else if (s.slot.role == GW_OUTPUT && (!(s.slot.pin->flags & GW_PIN_QUIET) ||
                                              g_hash_table_contains(network->read, key_of(&pin))))
            gw_array_add(outputs, &(Pin){gw_export_identifier(s.slot.pin->name)});
    }
    g_hash_table_insert(
        network->numbers, (gpointer)block->name,
        GUINT_TO_POINTER(add_call(network, type, instance, pixels(block), inputs, outputs)));
}

/* Vertices are the nodes, and then the wires, of which those into signals count. */
static unsigned *sort(Network *network)
{
    unsigned nodes = network->sheet->nodes->len;
    g_autoptr(GwGraph) graph = gw_graph_new(nodes + network->wires->len);

    GW_EACH (GwWire, wire, network->wires) {
        GwSymbol to = symbol_at(network, wire->to);

        g_hash_table_insert(network->into, (gpointer)key_of(&to), wire);
    }
    GW_EACH (const GwWire, wire, network->wires) {
        GwSymbol ends[] = {symbol_at(network, wire->from), symbol_at(network, wire->to)};
        unsigned vertices[2];
        bool here = !wire->feedback;

        for (unsigned i = 0; i < 2 && here; i++) {
            const GwWire *writer =
                ends[i].signal ? g_hash_table_lookup(network->into, ends[i].signal->name) : NULL;

            here = writer || (ends[i].block && ends[i].sheet == network->index);
            vertices[i] = writer ? nodes + gw_array_index_of(network->wires, writer)
                          : here ? gw_array_index_of(network->sheet->nodes, ends[i].block)
                                 : 0;
        }
        if (here)
            gw_graph_add(graph, vertices[0], vertices[1], gw_array_index_of(network->wires, wire));
    }
    gw_graph_cut_cycles(graph);
    GW_EACH (const GwEdge, edge, graph->edges)
        g_array_index(network->wires, GwWire, edge->tag).feedback = edge->cut;
    return gw_graph_sort(graph, NULL);
}

/* Notes every pin of this sheet that is read; its value says whether it needs a variable. */
static void find_read_pins(Network *network)
{
    const GwProject *project = network->exporter->project;

    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwWire, wire,
                 i == network->index ? network->wires : gw_project_sheet(project, i)->wires) {
            GwSymbol from = wire->from.pin ? symbol_at(network, wire->from) : (GwSymbol){0};

            if (from.block && from.sheet == network->index &&
                !g_hash_table_lookup(network->read, key_of(&from)))
                g_hash_table_insert(network->read, (gpointer)key_of(&from),
                                    GINT_TO_POINTER(wire->feedback || i != network->index));
        }
    }
}

static void keep_earlier_values(Network *network)
{
    g_autoptr(GHashTable) kept = g_hash_table_new(NULL, NULL);

    GW_EACH (const GwWire, wire, network->wires) {
        GwSymbol signal = symbol_at(network, wire->from);

        if (reads_earlier(network, wire) && g_hash_table_add(kept, (gpointer)wire->from.owner)) {
            const GwExportVariable *variable = variable_for(network, &signal, false);

            add_assignment(
                network, variable_for(network, &signal, true),
                add_expression(network, variable->name, variable->type,
                               (GwPoint){WIDTH + GAP, HEADER * (int)g_hash_table_size(kept)}));
        }
    }
}

static void keep_pins(Network *network, const GwNode *block)
{
    for (GwSlots s = gw_slots(block->type, block->size);
         gw_slots_next(&s) && s.slot.role == GW_OUTPUT;) {
        GwSymbol pin = gw_symbol_of_pin(block, &s.slot);

        if (g_hash_table_lookup(network->read, key_of(&pin)))
            add_assignment(network, variable_for(network, &pin, false), tap_of_pin(network, &pin));
    }
}

static void add_vertex(Network *network, unsigned vertex)
{
    const GArray *nodes = network->sheet->nodes;
    const GwNode *node = vertex < nodes->len ? &g_array_index(nodes, GwNode, vertex) : NULL;
    const GwWire *wire = node ? NULL : &g_array_index(network->wires, GwWire, vertex - nodes->len);

    if (node && node->kind == GW_NODE_BLOCK) {
        add_block(network, node);
    } else if (node && node->kind == GW_NODE_NOTE) {
        gw_xml_add_paragraph(add_element(network, "comment", pixels(node), 2 * HEADER, false),
                             "content", node->name);
    } else if (wire && !wire->to.pin) {
        GwSymbol signal = symbol_at(network, wire->to);
        const GwExportVariable *variable = variable_for(network, &signal, false);
        const GwNode *flag = gw_sheet_node(network->sheet, wire->to_flag);

        add_assignment(
            network, variable,
            tap_of_wire(network, wire, variable->type, flag ? pixels(flag) : (GwPoint){0}));
    }
}

static bool check_sheet(const Network *network, GError **error)
{
    if (network->sheet->listing)
        return gw_fail(error, _("sheet '%s' is a listing, which PLCopen cannot hold"),
                       network->sheet->name);
    GW_EACH (const GwNode, node, network->sheet->nodes) {
        if (node->kind != GW_NODE_BLOCK)
            continue;
        if (!node->type || (!gw_node_is_module(node) && !g_str_has_prefix(node->type_name, "iec.")))
            return gw_fail(
                error,
                _("block '%s' is a %s; only iec. blocks and modules of them can be exported"),
                node->name, node->type_name);
        if (parameter(node, "priorita") || parameter(node, "rychlost"))
            return gw_fail(error, _("block '%s': %s"), node->name,
                           _("priorita and rychlost cannot be exported"));
    }
    GW_EACH (const GwWire, wire, network->wires) {
        GwSymbol ends[] = {symbol_at(network, wire->from), symbol_at(network, wire->to)};

        if (!ends[0].slot.pin || !ends[1].slot.pin ||
            (ends[0].block && ends[0].slot.role != GW_OUTPUT))
            return gw_fail(error, _("wire from '%s' to '%s': %s"), gw_reference_text(wire->from),
                           gw_reference_text(wire->to), _("it cannot be exported"));
    }
    return true;
}

bool gw_export_network(GwExporter *exporter, unsigned sheet, xmlNode *diagram, GError **error)
{
    g_autoptr(GArray) wires = g_array_copy(gw_project_sheet(exporter->project, sheet)->wires);
    g_autoptr(GHashTable) into = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) read = g_hash_table_new(NULL, NULL);
    Network network = {
        exporter, gw_project_sheet(exporter->project, sheet), sheet, diagram, wires, into, numbers,
        read};

    if (!check_sheet(&network, error))
        return false;

    g_autofree unsigned *order = sort(&network);
    find_read_pins(&network);
    keep_earlier_values(&network);
    for (unsigned i = 0; i < network.sheet->nodes->len + wires->len; i++)
        add_vertex(&network, order[i]);
    GW_EACH (const GwNode, node, network.sheet->nodes) {
        if (node->kind == GW_NODE_BLOCK)
            keep_pins(&network, node);
    }
    return true;
}
