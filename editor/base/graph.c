#include "editor/base/graph.h"

#include <string.h>

static unsigned *new_chains(unsigned count)
{
    return memset(g_new(unsigned, count + 1), 0xFF, (count + 1) * sizeof(unsigned));
}

GwGraph *gw_graph_new(unsigned vertices)
{
    GwGraph graph = {vertices, gw_array_new(GwEdge), new_chains(vertices), new_chains(vertices)};

    return g_memdup2(&graph, sizeof graph);
}

void gw_graph_free(GwGraph *graph)
{
    g_array_unref(graph->edges);
    g_free(graph->first_out);
    g_free(graph->first_in);
    g_free(graph);
}

void gw_graph_add(GwGraph *graph, unsigned from, unsigned to, unsigned tag)
{
    GwEdge edge = {from, to, tag, graph->first_out[from], graph->first_in[to], false};

    graph->first_out[from] = graph->first_in[to] = graph->edges->len;
    g_array_append_val(graph->edges, edge);
}

static void push(GArray *stack, unsigned vertex)
{
    g_array_append_val(stack, vertex);
}

static unsigned top(const GArray *stack)
{
    return g_array_index(stack, unsigned, stack->len - 1);
}

static unsigned pop(GArray *stack)
{
    unsigned vertex = top(stack);

    g_array_set_size(stack, stack->len - 1);
    return vertex;
}

/* Tarjan's search for strongly connected components. Each one found is cut at its lowest vertex,
 * and the rest of it is searched again in the next round. */
typedef struct Visit {
    unsigned order, low; /* order 0: not visited in this round */
    unsigned edge;       /* the next to follow */
    unsigned component;  /* of the round before; edges between components are ignored */
    bool open;
} Visit;

typedef struct Search {
    GwGraph *graph;
    Visit *visits;
    GArray *path, *open, *again;
    unsigned counter, components;
} Search;

static void enter(Search *search, unsigned vertex)
{
    Visit *visit = &search->visits[vertex];

    visit->order = visit->low = ++search->counter;
    visit->edge = search->graph->first_out[vertex];
    visit->open = true;
    push(search->path, vertex);
    push(search->open, vertex);
}

static void close_component(Search *search, unsigned root)
{
    const GwGraph *graph = search->graph;
    unsigned component = ++search->components;
    unsigned lowest = root;
    bool alone = top(search->open) == root;
    unsigned vertex;

    do {
        vertex = pop(search->open);
        search->visits[vertex].open = false;
        search->visits[vertex].component = component;
        lowest = MIN(lowest, vertex);
        if (!alone)
            push(search->again, vertex);
    } while (vertex != root);
    for (GwEdge *e = gw_edge(graph, graph->first_in[lowest]); e; e = gw_edge(graph, e->next_in))
        e->cut |= search->visits[e->from].component == component;
}

static void search_from(Search *search, unsigned start)
{
    enter(search, start);
    while (search->path->len > 0) {
        unsigned vertex = top(search->path);
        Visit *visit = &search->visits[vertex];
        const GwEdge *edge = gw_edge(search->graph, visit->edge);

        if (edge) {
            const Visit *next = &search->visits[edge->to];

            visit->edge = edge->next_out;
            if (edge->cut || next->component != visit->component)
                continue;
            if (next->order == 0)
                enter(search, edge->to);
            else if (next->open)
                visit->low = MIN(visit->low, next->order);
            continue;
        }
        pop(search->path);
        if (visit->low == visit->order) {
            close_component(search, vertex);
        } else {
            Visit *parent = &search->visits[top(search->path)];
            parent->low = MIN(parent->low, visit->low);
        }
    }
}

void gw_graph_cut_cycles(GwGraph *graph)
{
    g_autofree Visit *visits = g_new0(Visit, graph->vertices + 1);
    g_autoptr(GArray) path = gw_array_new(unsigned);
    g_autoptr(GArray) open = gw_array_new(unsigned);
    Search search = {graph, visits, path, open, gw_array_new(unsigned)};

    for (unsigned vertex = 0; vertex < graph->vertices; vertex++)
        push(search.again, vertex);
    while (search.again->len > 0) {
        g_autoptr(GArray) round = search.again;

        search.again = gw_array_new(unsigned);
        search.counter = 0;
        GW_EACH (const unsigned, vertex, round)
            visits[*vertex].order = 0;
        GW_EACH (const unsigned, vertex, round) {
            if (visits[*vertex].order == 0)
                search_from(&search, *vertex);
        }
    }
    g_array_unref(search.again);
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint64 *ranks = data;
    unsigned first = GPOINTER_TO_UINT(a);
    unsigned second = GPOINTER_TO_UINT(b);

    if (ranks && ranks[first] != ranks[second])
        return ranks[first] < ranks[second] ? -1 : 1;
    return (first > second) - (first < second);
}

unsigned *gw_graph_sort(const GwGraph *graph, const guint64 *ranks)
{
    g_autofree unsigned *waiting = g_new0(unsigned, graph->vertices + 1);
    g_autoptr(GTree) ready = g_tree_new_with_data(by_rank, (gpointer)ranks);
    unsigned *order = g_new0(unsigned, graph->vertices + 1);

    GW_EACH (const GwEdge, edge, graph->edges)
        waiting[edge->to] += !edge->cut;
    for (unsigned vertex = 0; vertex < graph->vertices; vertex++) {
        if (waiting[vertex] == 0)
            g_tree_insert(ready, GUINT_TO_POINTER(vertex), NULL);
    }
    for (unsigned i = 0; i < graph->vertices; i++) {
        gpointer key = g_tree_node_key(g_tree_node_first(ready));

        g_tree_remove(ready, key);
        order[i] = GPOINTER_TO_UINT(key);
        for (GwEdge *e = gw_edge(graph, graph->first_out[order[i]]); e;
             e = gw_edge(graph, e->next_out)) {
            if (!e->cut && --waiting[e->to] == 0)
                g_tree_insert(ready, GUINT_TO_POINTER(e->to), NULL);
        }
    }
    return order;
}

void gw_graph_mark_ancestors(const GwGraph *graph, unsigned vertex, unsigned *marks, unsigned mark)
{
    g_autoptr(GArray) stack = gw_array_new(unsigned);

    push(stack, vertex);
    while (stack->len > 0) {
        vertex = pop(stack);
        if (marks[vertex])
            continue;
        marks[vertex] = mark;
        for (GwEdge *e = gw_edge(graph, graph->first_in[vertex]); e;
             e = gw_edge(graph, e->next_in)) {
            if (!e->cut)
                push(stack, e->from);
        }
    }
}
