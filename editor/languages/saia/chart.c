#include "editor/languages/saia/chart.h"

#include "editor/languages/saia/compiler.h"

#define NO_NODE G_MAXUINT
#define STEP_WIDTH 6.0
#define STEP_HEIGHT 3.0
#define MARGIN 2.0
#define LINE 0.12
#define TEXT_SIZE 1.2

/* A walk from the initial steps makes a tree, whose every branch runs straight down a column. */
typedef struct GwChartCell {
    int row, column;
    unsigned parent;
    unsigned
        finished; /* in which turn the walk left it, from 1; an edge to a later turn goes back */
    bool seen;
} Cell;

static const GwChartNode *node_at(const GwChartLayout *layout, unsigned index)
{
    return &g_array_index(layout->chart->nodes, GwChartNode, index);
}

static void walk(const GwChartLayout *layout, unsigned index, unsigned parent, GArray *finished)
{
    if (layout->cells[index].seen)
        return;
    layout->cells[index] = (Cell){.column = -1, .parent = parent, .seen = true};
    GW_EACH (const unsigned, next, node_at(layout, index)->next)
        walk(layout, *next, index, finished);
    g_array_append_val(finished, index);
    layout->cells[index].finished = finished->len;
}

static bool goes_forward(const GwChartLayout *layout, unsigned from, unsigned to)
{
    return layout->cells[to].finished < layout->cells[from].finished;
}

/* What its column goes on to: its first child or, at a branch's end, where that joins another. */
static unsigned successor(const GwChartLayout *layout, unsigned index)
{
    unsigned joined = NO_NODE;

    GW_EACH (const unsigned, next, node_at(layout, index)->next) {
        if (layout->cells[*next].parent == index)
            return *next;
        joined = joined == NO_NODE && goes_forward(layout, index, *next) ? *next : joined;
    }
    return joined;
}

/* Any other edge is written as a jump. */
static bool is_drawn(const GwChartLayout *layout, unsigned from, unsigned to)
{
    return layout->cells[to].parent == from || successor(layout, from) == to;
}

static unsigned next_in_column(const GwChartLayout *layout, unsigned index)
{
    unsigned next = successor(layout, index);

    return next != NO_NODE && layout->cells[next].parent == index ? next : NO_NODE;
}

/* The rows of a column that a branch takes up, with the lines to and from it. */
typedef struct Stretch {
    int column, top, bottom;
} Stretch;

static void place_branch(const GwChartLayout *layout, unsigned first, GArray *taken)
{
    Cell *cells = layout->cells;
    unsigned last = first;

    while (next_in_column(layout, last) != NO_NODE)
        last = next_in_column(layout, last);

    unsigned joined = successor(layout, last);
    Stretch own = {0, cells[first].parent == NO_NODE ? 0 : cells[cells[first].parent].row,
                   joined == NO_NODE ? cells[last].row : cells[joined].row - 1};

    GW_EACH (const Stretch, other, taken) {
        if (other->top <= own.bottom && other->bottom >= own.top)
            own.column = MAX(own.column, other->column + 1);
    }
    g_array_append_val(taken, own);
    /* From the bottom up, so that a branch lies outside those within it and crosses none. */
    for (unsigned index = last; index != cells[first].parent; index = cells[index].parent) {
        cells[index].column = own.column;
        GW_EACH (const unsigned, next, node_at(layout, index)->next) {
            if (cells[*next].parent == index && cells[*next].column < 0)
                place_branch(layout, *next, taken);
        }
    }
}

static void find_rows(const GwChartLayout *layout, const GArray *finished)
{
    for (unsigned i = finished->len; i-- > 0;) {
        unsigned index = g_array_index(finished, unsigned, i);

        GW_EACH (const unsigned, next, node_at(layout, index)->next) {
            if (goes_forward(layout, index, *next))
                layout->cells[*next].row =
                    MAX(layout->cells[*next].row, layout->cells[index].row + 1);
        }
    }
}

static void lay_out(GwChartLayout *layout)
{
    const GwChart *chart = layout->chart;
    g_autoptr(GArray) order = gw_array_new(unsigned);
    g_autoptr(GArray) taken = gw_array_new(Stretch);

    for (unsigned i = 0; i < chart->nodes->len; i++) {
        if (node_at(layout, i)->kind == GW_IL_IST)
            walk(layout, i, NO_NODE, order);
    }
    for (unsigned i = 0; i < chart->nodes->len; i++)
        walk(layout, i, NO_NODE, order);
    find_rows(layout, order);
    GW_EACH (const unsigned, index, order) {
        if (layout->cells[*index].parent == NO_NODE)
            place_branch(layout, *index, taken);
    }
    GW_EACH (const Stretch, stretch, taken) {
        layout->diagram.extent.width =
            MAX(layout->diagram.extent.width, (stretch->column + 1) * GW_CHART_COLUMN + MARGIN);
        layout->diagram.extent.height =
            MAX(layout->diagram.extent.height, (stretch->bottom + 3) * GW_CHART_ROW);
    }
}

void gw_chart_layout_free(GwChartLayout *layout)
{
    g_free(layout->cells);
    g_free(layout);
}

/* The first row is the title's. */
static GwRect room_of(const GwChartLayout *layout, unsigned index)
{
    const Cell *cell = &layout->cells[index];

    return (GwRect){MARGIN + cell->column * GW_CHART_COLUMN, (cell->row + 1.0) * GW_CHART_ROW,
                    GW_CHART_COLUMN, GW_CHART_ROW};
}

const GwChartNode *gw_chart_node_at(const GwChartLayout *layout, double x, double y)
{
    for (unsigned i = 0; i < layout->chart->nodes->len; i++) {
        if (gw_rect_contains(room_of(layout, i), x, y))
            return node_at(layout, i);
    }
    return NULL;
}

/* Parallel branches part after a transition and meet at one, and have a double line. */
static void paint_edge(GwPen *pen, const GwChartLayout *layout, unsigned from, unsigned to)
{
    const double gap = 0.35;
    GwRect source = room_of(layout, from);
    GwRect target = room_of(layout, to);
    bool parts = layout->cells[to].parent == from;
    double x0 = source.x + STEP_WIDTH / 2;
    double x1 = target.x + STEP_WIDTH / 2;
    double y = parts ? source.y + GW_CHART_ROW : target.y;

    gw_pen_line(pen, x0, source.y + GW_CHART_ROW / 2.0, x0, y);
    gw_pen_line(pen, x0, y, x1, y);
    gw_pen_line(pen, x1, y, x1, target.y + GW_CHART_ROW / 2.0);
    if (x0 != x1 && node_at(layout, parts ? from : to)->kind == GW_IL_TR)
        gw_pen_line(pen, x0, y + (parts ? gap : -gap), x1, y + (parts ? gap : -gap));
    gw_pen_stroke(pen, GW_INK_LINE, LINE);
}

static void paint_edges(GwPen *pen, const GwChartLayout *layout, unsigned index)
{
    g_autoptr(GString) jumps = g_string_new(NULL);
    GwRect room = room_of(layout, index);
    double x = room.x + STEP_WIDTH / 2;
    double y = room.y + GW_CHART_ROW;

    GW_EACH (const unsigned, next, node_at(layout, index)->next) {
        if (is_drawn(layout, index, *next))
            paint_edge(pen, layout, index, *next);
        else
            g_string_append_printf(jumps, "→ %s %u  ",
                                   node_at(layout, *next)->kind == GW_IL_TR ? "TR" : "ST",
                                   node_at(layout, *next)->number);
    }
    if (jumps->len == 0)
        return;
    gw_pen_line(pen, x, y - GW_CHART_ROW / 2.0, x, y - 0.6);
    gw_pen_stroke(pen, GW_INK_LINE, LINE);
    gw_pen_text(pen, jumps->str, (GwRect){x + 0.2, y - 1.3, GW_CHART_COLUMN - STEP_WIDTH, 1.4},
                TEXT_SIZE, GW_TEXT_BOLD, GW_INK_TEXT);
}

/* False for a transition, and for a step that has no signal. */
static bool step_symbol(const GwProgram *program, const GwChartNode *node, GwSymbol *symbol)
{
    if (node->kind == GW_IL_TR)
        return false;

    const char *name =
        gw_assembly_signal(gw_saia_program(program)->assembly, gw_step_signal(node->number));
    const GwSignal *signal = gw_symbols_signal(program->symbols, name);

    if (signal)
        *symbol = gw_symbol_of_signal(signal);
    return signal;
}

static bool is_active(const GwProgram *program, GwTarget *target, const GwChartNode *node)
{
    GwReading reading;
    GwSymbol symbol;

    return target && step_symbol(program, node, &symbol) &&
           gw_target_read(target, symbol.address, &reading) && gw_value_number(&reading.value) != 0;
}

static void paint_node(GwPen *pen, const GwChartNode *node, GwRect room, bool active)
{
    GwRect box = {room.x, room.y + (GW_CHART_ROW - STEP_HEIGHT) / 2, STEP_WIDTH, STEP_HEIGHT};
    GwRect beside = {box.x + box.width + 0.8, box.y, room.width - box.width - 1.6, box.height};
    const char *comment = node->comment ? node->comment : "";

    if (node->kind == GW_IL_TR) {
        g_autofree char *text = g_strdup_printf("TR %u  %s", node->number, comment);

        gw_pen_line(pen, box.x + 1.5, box.y + box.height / 2, box.x + box.width - 1.5,
                    box.y + box.height / 2);
        gw_pen_stroke(pen, GW_INK_LINE, 3 * LINE);
        gw_pen_text(pen, text,
                    (GwRect){beside.x - 1.5, beside.y, beside.width + 1.5, beside.height},
                    TEXT_SIZE, GW_TEXT_ITALIC, GW_INK_TEXT);
        return;
    }

    g_autofree char *number = g_strdup_printf("%u", node->number);

    gw_pen_rect(pen, box, 0);
    gw_pen_outline(pen, active ? GW_INK_TRUE : GW_INK_BOX, GW_INK_LINE, LINE);
    if (node->kind == GW_IL_IST) {
        gw_pen_rect(pen, gw_rect_grow(box, 0.35), 0);
        gw_pen_stroke(pen, GW_INK_LINE, LINE);
    }
    gw_pen_text(pen, number, box, 1.4, GW_TEXT_CENTRE | GW_TEXT_BOLD,
                active ? GW_INK_PAPER : GW_INK_TEXT);
    gw_pen_text(pen, comment, beside, TEXT_SIZE, active ? GW_TEXT_BOLD : GW_TEXT_LEFT, GW_INK_TEXT);
}

static void paint(const GwDiagram *diagram, GwPen *pen, GwTarget *target)
{
    const GwChartLayout *layout = (const GwChartLayout *)diagram;
    g_autofree char *title = g_strdup_printf("SB %u  %s", layout->chart->number,
                                             layout->chart->comment ? layout->chart->comment : "");

    gw_pen_text(pen, title,
                (GwRect){MARGIN, 0, layout->diagram.extent.width - MARGIN, GW_CHART_ROW}, 1.6,
                GW_TEXT_BOLD, GW_INK_TEXT);
    for (unsigned i = 0; i < layout->chart->nodes->len; i++)
        paint_edges(pen, layout, i);
    for (unsigned i = 0; i < layout->chart->nodes->len; i++) {
        const GwChartNode *node = node_at(layout, i);

        paint_node(pen, node, room_of(layout, i), is_active(layout->program, target, node));
    }
}

static void add_probes(const GwDiagram *diagram, GArray *probes)
{
    const GwChartLayout *layout = (const GwChartLayout *)diagram;
    GwSymbol symbol;

    GW_EACH (const GwChartNode, node, layout->chart->nodes) {
        if (step_symbol(layout->program, node, &symbol))
            gw_array_add(probes, (GwProbe[]){gw_probe(&symbol)});
    }
}

static int line_at(const GwDiagram *diagram, double x, double y)
{
    const GwChartNode *node = gw_chart_node_at((const GwChartLayout *)diagram, x, y);

    return node ? (int)node->line : GW_ABSENT;
}

static void free_diagram(GwDiagram *diagram)
{
    gw_chart_layout_free((GwChartLayout *)diagram);
}

GwChartLayout *gw_chart_layout_new(const GwProgram *program, const GwChart *chart)
{
    GwChartLayout layout = {
        .diagram = {.name = gw_intern_printf("SB %u", chart->number),
                    .extent = {0, 0, GW_CHART_COLUMN, GW_CHART_ROW},
                    .row_height = GW_CHART_ROW,
                    .paint = paint,
                    .add_probes = add_probes,
                    .line_at = line_at,
                    .free = free_diagram},
        .program = program,
        .chart = chart,
        .cells = g_new0(Cell, chart->nodes->len + 1),
    };

    lay_out(&layout);
    return g_memdup2(&layout, sizeof layout);
}
