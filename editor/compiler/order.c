/* Puts the operations of each loop in the order that the execution rules give.
 *
 * A sheet's graph has a vertex for each of its blocks, in file order, and then one for each signal
 * that it writes. */
#include "editor/base/graph.h"
#include "editor/compiler/netlist.h"

#include <glib/gi18n.h>

typedef struct Vertex {
    unsigned unit;
    unsigned link; /* that writes the signal; GW_NONE for a block */
    unsigned loop, priority;
} Vertex;

typedef struct Sheet {
    GwNetlist *netlist;
    unsigned index;
    unsigned first_unit, end_unit, first_link, end_link;
    unsigned *vertex_of; /* by unit; GW_NONE for those that this sheet does not write */
    GArray *vertices;
    GwGraph *graph;
} Sheet;

static Vertex *vertex_at(const Sheet *sheet, unsigned index)
{
    return &g_array_index(sheet->vertices, Vertex, index);
}

static void add_vertex(Sheet *sheet, Vertex vertex)
{
    sheet->vertex_of[vertex.unit] = sheet->vertices->len;
    g_array_append_val(sheet->vertices, vertex);
}

/* A signal is written with the block that gives its value, if that is on this sheet. */
static void collect_vertices(Sheet *sheet)
{
    const GwNetlist *netlist = sheet->netlist;
    unsigned sheet_loop = gw_project_sheet(netlist->project, sheet->index)->loop;

    for (unsigned i = sheet->first_unit; i < sheet->end_unit; i++)
        add_vertex(sheet,
                   (Vertex){i, GW_NONE, gw_unit(netlist, i)->loop, gw_unit(netlist, i)->priority});
    for (unsigned i = sheet->first_link; i < sheet->end_link; i++) {
        const GwNetLink *link = gw_link(netlist, i);
        const GwUnit *source = gw_unit(netlist, link->from.unit);
        bool local = source->block && source->sheet == sheet->index;

        if (gw_unit(netlist, link->to.unit)->signal)
            add_vertex(sheet, (Vertex){link->to.unit, i,
                                       local              ? source->loop
                                       : link->wire->loop ? (unsigned)link->wire->loop
                                                          : sheet_loop,
                                       local ? source->priority : 0});
    }
}

static void warn(const Sheet *sheet, const GwNetLink *link, const char *message)
{
    gw_report_warning(sheet->netlist->diagnostics, link->wire->origin,
                      _("wire from '%s' to '%s': %s"), gw_reference_text(link->wire->from),
                      gw_reference_text(link->wire->to), message);
}

static void collect_edges(Sheet *sheet)
{
    for (unsigned i = sheet->first_link; i < sheet->end_link; i++) {
        const GwNetLink *link = gw_link(sheet->netlist, i);
        unsigned from = sheet->vertex_of[link->from.unit];
        unsigned to = sheet->vertex_of[link->to.unit];

        if (link->feedback || from == GW_NONE ||
            vertex_at(sheet, from)->loop != vertex_at(sheet, to)->loop)
            continue;
        /* A copy from signal to signal has no priority of its own, and waits for its source. */
        if (vertex_at(sheet, to)->link != GW_NONE ||
            vertex_at(sheet, from)->priority <= vertex_at(sheet, to)->priority)
            gw_graph_add(sheet->graph, from, to, i);
        else
            warn(sheet, link,
                 _("priorita runs the reader first, so it gets the previous scan's value"));
    }
}

static void cut_cycles(Sheet *sheet)
{
    gw_graph_cut_cycles(sheet->graph);
    GW_EACH (const GwEdge, edge, sheet->graph->edges) {
        if (edge->cut) {
            gw_link(sheet->netlist, edge->tag)->feedback = true;
            warn(sheet, gw_link(sheet->netlist, edge->tag),
                 _("it closes a cycle, so it carries the previous scan's value; mark it as "
                   "feedback"));
        }
    }
}

static bool ends_sheet(const Sheet *sheet, const Vertex *vertex)
{
    return gw_unit(sheet->netlist, vertex->unit)->type->flags & GW_BLOCK_ENDS_SHEET;
}

static bool follows_block(const Sheet *sheet, unsigned index)
{
    const GwEdge *edge = gw_edge(sheet->graph, sheet->graph->first_in[index]);

    return vertex_at(sheet, index)->link != GW_NONE && edge && !edge->cut;
}

/* Within a priority, whatever is ready goes in this order: the signals of what has just run, an
 * ENDS, what feeds the first ENDS, what feeds the second, and then the rest. */
static unsigned *sort_vertices(const Sheet *sheet)
{
    enum { RANK_SIGNAL, RANK_ENDS, RANK_FEEDER };
    unsigned count = sheet->vertices->len;
    g_autofree unsigned *feeds = g_new0(unsigned, count + 1);
    g_autofree guint64 *ranks = g_new0(guint64, count + 1);

    for (unsigned i = 0; i < count; i++) {
        if (ends_sheet(sheet, vertex_at(sheet, i)))
            gw_graph_mark_ancestors(sheet->graph, i, feeds, RANK_FEEDER + i);
    }
    for (unsigned i = 0; i < count; i++) {
        unsigned rank = feeds[i] ? feeds[i] : G_MAXUINT;

        if (follows_block(sheet, i))
            rank = RANK_SIGNAL;
        else if (ends_sheet(sheet, vertex_at(sheet, i)))
            rank = RANK_ENDS;
        ranks[i] = (guint64)vertex_at(sheet, i)->priority << 32 | rank;
    }
    return gw_graph_sort(sheet->graph, ranks);
}

static void add_operation(const Sheet *sheet, unsigned loop, GwOperationKind kind, unsigned subject)
{
    gw_array_add(sheet->netlist->loops[loop - 1], &(GwOperation){.kind = kind, .subject = subject});
}

static void add_latches(const Sheet *sheet)
{
    for (unsigned i = sheet->first_link; i < sheet->end_link; i++) {
        const GwNetLink *link = gw_link(sheet->netlist, i);
        const Vertex *reader = vertex_at(sheet, sheet->vertex_of[link->to.unit]);

        if (link->feedback)
            add_operation(sheet, reader->loop,
                          reader->link == GW_NONE ? GW_OPERATION_MOVE : GW_OPERATION_LATCH, i);
    }
}

static void add_vertex_operations(const Sheet *sheet, const Vertex *vertex)
{
    const GwNetlist *netlist = sheet->netlist;

    if (vertex->link != GW_NONE) {
        bool latched = gw_link(netlist, vertex->link)->feedback;
        add_operation(sheet, vertex->loop, latched ? GW_OPERATION_UNLATCH : GW_OPERATION_MOVE,
                      vertex->link);
        return;
    }
    for (unsigned i = gw_unit(netlist, vertex->unit)->first_link; i != GW_NONE;
         i = gw_link(netlist, i)->next_link) {
        if (gw_link_is_fed(gw_link(netlist, i)) && !gw_link(netlist, i)->feedback)
            add_operation(sheet, vertex->loop, GW_OPERATION_MOVE, i);
    }
    add_operation(sheet, vertex->loop, GW_OPERATION_BLOCK, vertex->unit);
}

static void add_operations(const Sheet *sheet)
{
    g_autofree unsigned *order = sort_vertices(sheet);

    add_latches(sheet);
    for (unsigned i = 0; i < sheet->vertices->len; i++) {
        const Vertex *vertex = vertex_at(sheet, order[i]);

        add_vertex_operations(sheet, vertex);
        /* Blocks that rychlost has moved to another loop go by the latest result. */
        for (unsigned loop = 1; loop <= GW_LOOP_COUNT && ends_sheet(sheet, vertex); loop++)
            add_operation(sheet, loop, GW_OPERATION_GUARD, vertex->unit);
    }
    for (unsigned loop = 1; loop <= GW_LOOP_COUNT; loop++)
        add_operation(sheet, loop, GW_OPERATION_SHEET_END, 0);
}

static void add_listing(const Sheet *sheet)
{
    const GwCompiledListings *listings = gw_netlist_listings(sheet->netlist, sheet->index);

    if (listings && gw_listings_step(listings, sheet->index))
        add_operation(sheet, gw_project_sheet(sheet->netlist->project, sheet->index)->loop,
                      GW_OPERATION_LISTING, sheet->index);
}

static void order_sheet(Sheet *sheet)
{
    collect_vertices(sheet);

    g_autoptr(GwGraph) graph = sheet->graph = gw_graph_new(sheet->vertices->len);
    collect_edges(sheet);
    cut_cycles(sheet);
    add_listing(sheet);
    add_operations(sheet);
    GW_EACH (const Vertex, vertex, sheet->vertices)
        sheet->vertex_of[vertex->unit] = GW_NONE;
    g_array_set_size(sheet->vertices, 0);
}

void gw_order(GwNetlist *netlist)
{
    g_autofree unsigned *vertex_of = g_new(unsigned, netlist->units->len + 1);
    g_autoptr(GArray) vertices = gw_array_new(Vertex);
    Sheet sheet = {.netlist = netlist, .vertex_of = vertex_of, .vertices = vertices};

    for (unsigned i = 0; i < netlist->units->len; i++) {
        vertex_of[i] = GW_NONE;
        sheet.end_unit += gw_unit(netlist, i)->signal != NULL;
    }
    for (; sheet.index < netlist->project->sheets->len; sheet.index++) {
        sheet.first_unit = sheet.end_unit;
        sheet.first_link = sheet.end_link;
        while (sheet.end_unit < netlist->units->len &&
               gw_unit(netlist, sheet.end_unit)->sheet == sheet.index)
            sheet.end_unit++;
        while (sheet.end_link < netlist->links->len &&
               gw_link(netlist, sheet.end_link)->sheet == sheet.index)
            sheet.end_link++;
        order_sheet(&sheet);
    }
}
