#include "editor/draw/figure.h"

#include "editor/base/literal.h"
#include "editor/model/catalogue.h"

enum {
    HEADER = 3, /* from the top of a box to its first pin */
    NARROWEST = 8,
    WIDEST = 40,
    /* A block with no more parameters than this shows them all; others show those that are set. */
    FEW_PARAMETERS = 4,
};

typedef struct WiredPin {
    const char *name;
    GwRole role;
} WiredPin;

double gw_text_width(const char *text, double size)
{
    double ems = 0;

    for (const char *at = text; *at && *at != '\n'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);

        if (strchr("fijlrtI.,:;'!|() -/", *at))
            ems += 0.37;
        else if (strchr("mwMW%@", *at) || g_unichar_iswide(c))
            ems += 0.98;
        else
            ems += g_unichar_islower(c) ? 0.62 : 0.69;
    }
    return ems * size;
}

GwRect gw_rect_union(GwRect a, GwRect b)
{
    if (a.width < 0 || b.width < 0)
        return a.width < 0 ? b : a;
    return gw_rect_between(MIN(a.x, b.x), MIN(a.y, b.y), MAX(a.x + a.width, b.x + b.width),
                           MAX(a.y + a.height, b.y + b.height));
}

static void note_pin(GwWiredPins *wired, GwReference end, GwRole role)
{
    if (!end.pin)
        return;

    GArray *pins = g_hash_table_lookup(wired, end.owner);
    if (!pins) {
        pins = gw_array_new(WiredPin);
        g_hash_table_insert(wired, (gpointer)end.owner, pins);
    }
    GW_EACH (const WiredPin, pin, pins) {
        if (pin->name == end.pin && pin->role == role)
            return;
    }
    gw_array_add(pins, &(WiredPin){end.pin, role});
}

GwWiredPins *gw_wired_pins_new(const GwSheet *sheet)
{
    GwWiredPins *wired = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);

    GW_EACH (const GwWire, wire, sheet->wires) {
        if (!wire->from_flag)
            note_pin(wired, wire->from, GW_OUTPUT);
        note_pin(wired, wire->to, GW_INPUT);
    }
    return wired;
}

static bool is_wired(const GwNode *node, const GArray *wired, const GwSlot *slot, GwRole role)
{
    GwSlot named;

    for (unsigned i = 0; wired && i < wired->len; i++) {
        const WiredPin *pin = &g_array_index(wired, WiredPin, i);

        if (pin->role == role && gw_node_slot(node, pin->name, &named) && named.item == slot->item)
            return true;
    }
    return false;
}

static void add_slot(const GwNode *node, const GwSlot *slot, GwRole role, GArray *terminals)
{
    const GwSetting *setting = role == GW_OUTPUT ? NULL : gw_node_setting(node, slot);
    char name[GW_PIN_NAME_SIZE];
    GwTerminal terminal = {
        .slot = *slot,
        .role = role,
        .name = gw_intern(gw_slot_name(slot, name)),
        .constant = setting ? setting->value : NULL,
        .is_default = !setting,
    };

    if (role != GW_OUTPUT && (slot->pin->flags & GW_PIN_SECRET)) {
        terminal.constant = "••••";
    } else if (!setting && role != GW_OUTPUT) {
        g_autofree char *text = gw_pin_format_initial(slot->pin);
        terminal.constant = gw_intern(text);
    }
    g_array_append_val(terminals, terminal);
}

static bool is_tunable(const GwPin *pin)
{
    return pin->type != GW_TEXT && !(pin->flags & (GW_PIN_MONITOR | GW_PIN_QUIET));
}

static void add_known_pins(const GwNode *node, const GArray *wired, GArray *terminals)
{
    g_autoptr(GArray) slots = gw_type_slots(node->type, node->size);
    unsigned tunable = 0;

    GW_EACH (const GwSlot, slot, slots)
        tunable += slot->role == GW_PARAMETER && !gw_slot_is_common(slot) && is_tunable(slot->pin);
    GW_EACH (const GwSlot, slot, slots) {
        bool shown = !(slot->pin->flags & GW_PIN_QUIET);

        if (slot->role == GW_PARAMETER) {
            shown = tunable <= FEW_PARAMETERS && !gw_slot_is_common(slot) && is_tunable(slot->pin);
            if (is_wired(node, wired, slot, GW_OUTPUT))
                add_slot(node, slot, GW_OUTPUT, terminals);
        }
        if (shown || gw_node_setting(node, slot) || is_wired(node, wired, slot, slot->role))
            add_slot(node, slot, slot->role, terminals);
    }
}

static double parameter_width(const GwTerminal *terminal)
{
    const char *unit = terminal->slot.pin ? terminal->slot.pin->unit : NULL;

    return gw_text_width(terminal->name, GW_FONT_PIN) +
           gw_text_width(terminal->constant, GW_FONT_PIN) +
           (unit ? gw_text_width(unit, GW_FONT_PIN) : 0) + 3;
}

static GwRect arrange_pins(const GwNode *node, GwTerminal *terminals, unsigned count)
{
    const char *title = node->type ? gw_type_short_name(node->type) : node->type_name;
    double width = gw_text_width(title, GW_FONT_NAME) * 1.15 + 1.5;
    double widest[3] = {0};
    int rows[3] = {0};

    for (GwTerminal *t = terminals; t < terminals + count; t++) {
        t->at.y = node->at.y + HEADER + GW_PIN_PITCH * rows[t->role]++;
        widest[t->role] =
            MAX(widest[t->role],
                t->role == GW_PARAMETER ? parameter_width(t) : gw_text_width(t->name, GW_FONT_PIN));
    }
    width = MAX(MAX(width, widest[GW_PARAMETER]), widest[GW_INPUT] + widest[GW_OUTPUT] + 2.5);

    int columns = CLAMP(2 * (int)ceil(width / 2), NARROWEST, WIDEST);
    int pins_end = HEADER - 1 + GW_PIN_PITCH * MAX(MAX(rows[GW_INPUT], rows[GW_OUTPUT]), 1);
    double line = node->at.y + pins_end - 0.5;
    for (GwTerminal *t = terminals; t < terminals + count; t++) {
        t->at.x = node->at.x + (t->role == GW_OUTPUT ? columns + 1 : -1);
        t->line = t->role == GW_PARAMETER ? line += GW_PARAMETER_LINE : t->at.y;
    }

    double listed = rows[GW_PARAMETER] ? ceil(rows[GW_PARAMETER] * GW_PARAMETER_LINE + 0.4) : 0;
    return (GwRect){node->at.x, node->at.y, columns, pins_end + listed};
}

static GwRect measure_block(const GwNode *node, const GArray *wired, GArray *terminals)
{
    unsigned first = terminals->len;

    if (node->type && gw_block_size_valid(node->type, node->size)) {
        add_known_pins(node, wired, terminals);
    } else if (wired) {
        GW_EACH (const WiredPin, pin, wired)
            gw_array_add(terminals, &(GwTerminal){.role = pin->role, .name = pin->name});
    }
    if (terminals->len == first)
        return arrange_pins(node, &(GwTerminal){0}, 0);
    return arrange_pins(node, &g_array_index(terminals, GwTerminal, first), terminals->len - first);
}

/* A flag's position is that of its tip, so flags that line up still do after a renaming. */
static GwRect measure_flag(const GwNode *node, GArray *terminals)
{
    bool reads = node->kind == GW_NODE_READ;
    double width = CLAMP(ceil(gw_text_width(node->name, GW_FONT_NAME) + 2), 4, WIDEST);

    gw_array_add(
        terminals,
        &(GwTerminal){.role = reads ? GW_OUTPUT : GW_INPUT, .at = node->at, .line = node->at.y});
    return (GwRect){reads ? node->at.x - 1 - width : node->at.x + 1, node->at.y - 0.85, width, 1.7};
}

static GwRect measure_note(const GwNode *node)
{
    double width = 4;
    int lines = 0;

    if (gw_node_is_frame(node))
        return (GwRect){node->at.x, node->at.y, node->span.x, node->span.y};
    for (const char *line = node->name; line; lines++) {
        width = MAX(width, gw_text_width(line, GW_FONT_NOTE));
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    return (GwRect){node->at.x, node->at.y, MIN(ceil(width + 1.5), 1000),
                    MIN(ceil(lines * GW_NOTE_LINE + 0.6), 1000)};
}

static GwPoint instrument_span(const GwNode *node)
{
    static const GwPoint spans[] = {
        [GW_INSTRUMENT_LAMP] = {16, 3},     [GW_INSTRUMENT_BAR] = {10, 20},
        [GW_INSTRUMENT_NUMBER] = {14, 6},   [GW_INSTRUMENT_BUTTON] = {14, 4},
        [GW_INSTRUMENT_SETPOINT] = {14, 6}, [GW_INSTRUMENT_PICTURE] = {100, 60},
    };

    return node->span.x > 0 && node->span.y > 0 ? node->span : spans[node->instrument.kind];
}

/* Its one terminal only carries the address. */
static GwRect measure_instrument(const GwNode *node, GArray *terminals)
{
    GwPoint span = instrument_span(node);

    gw_array_add(terminals,
                 &(GwTerminal){.role = GW_PARAMETER, .at = node->at, .line = -GW_COORDINATE_MAX});
    return (GwRect){node->at.x, node->at.y, span.x, span.y};
}

GwFigure gw_figure_measure(const GwNode *node, GwWiredPins *wired, GArray *terminals)
{
    GwFigure figure = {.node = node, .first_terminal = terminals->len};

    if (node->kind == GW_NODE_BLOCK)
        figure.box =
            measure_block(node, wired ? g_hash_table_lookup(wired, node->name) : NULL, terminals);
    else if (node->kind == GW_NODE_INSTRUMENT)
        figure.box = measure_instrument(node, terminals);
    else
        figure.box = gw_node_is_flag(node) ? measure_flag(node, terminals) : measure_note(node);
    figure.terminal_count = terminals->len - figure.first_terminal;
    return figure;
}

int gw_figure_find(const GwFigure *figure, const GArray *terminals, const char *pin, GwRole role)
{
    GwSlot slot;
    bool numbered = pin && pin[0] == '#' && gw_node_slot(figure->node, pin, &slot);

    for (unsigned i = figure->first_terminal; i < figure->first_terminal + figure->terminal_count;
         i++) {
        const GwTerminal *terminal = &g_array_index(terminals, GwTerminal, i);

        if (terminal->role == role &&
            (!terminal->name ||
             (numbered ? terminal->slot.item == slot.item : terminal->name == pin)))
            return (int)i;
    }
    return -1;
}

GwRect gw_figure_label(const GwFigure *figure)
{
    double width = MIN(gw_text_width(figure->node->name, GW_FONT_NAME), WIDEST);

    return (GwRect){figure->box.x + (figure->box.width - width) / 2, figure->box.y - 1.6, width,
                    1.5};
}

GwRect gw_figure_solid(const GwFigure *figure)
{
    GwRect box = figure->box;

    if (gw_node_is_picture(figure->node))
        return (GwRect){box.x, box.y, 0, 0};
    if (gw_node_is_frame(figure->node)) {
        box.width = MIN(box.width, gw_text_width(figure->node->name, GW_FONT_NOTE) * 1.15 + 1.6);
        box.height = GW_FRAME_TITLE;
    }
    return box;
}

GwRect gw_terminal_constant(const GwTerminal *terminal)
{
    double width = CLAMP(gw_text_width(terminal->constant, GW_FONT_PIN) + 0.4, 1.4, WIDEST / 2.0);

    return (GwRect){terminal->at.x - 0.2 - width, terminal->at.y - 0.7, width, 1.4};
}

GwRect gw_terminal_value(const GwTerminal *terminal, const GwFigure *figure, double width)
{
    const double height = 1.4;

    if (terminal->role == GW_OUTPUT)
        return (GwRect){terminal->at.x - 0.6, terminal->at.y - height - 0.25, width, height};
    if (gw_node_is_flag(figure->node))
        return (GwRect){figure->box.x + figure->box.width + 0.4, terminal->at.y - height / 2, width,
                        height};
    return (GwRect){terminal->at.x - 0.2 - width, terminal->at.y - height / 2, width, height};
}

GwRect gw_figure_extent(const GwFigure *figure, const GArray *terminals)
{
    GwRect extent = figure->box;

    if (figure->node->kind == GW_NODE_BLOCK)
        extent = gw_rect_union(extent, gw_figure_label(figure));
    if (figure->node->kind == GW_NODE_WRITE)
        extent.width += GW_VALUE_ROOM - 1;
    if (figure->caption)
        extent = gw_rect_union(extent, figure->caption_room);
    for (unsigned i = 0; i < figure->terminal_count; i++) {
        const GwTerminal *terminal =
            &g_array_index(terminals, GwTerminal, figure->first_terminal + i);

        if (terminal->role != GW_PARAMETER)
            extent = gw_rect_union(extent, (GwRect){terminal->at.x, terminal->at.y, 0, 0});
        if (terminal->role == GW_INPUT && terminal->constant && !terminal->wire)
            extent = gw_rect_union(extent, gw_terminal_constant(terminal));
    }
    return extent;
}
