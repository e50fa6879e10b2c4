/* A directed graph on numbered vertices, and the cutting of its cycles. Nothing here recurses. */
#pragma once

#include "editor/base/array.h"

#include <stdbool.h>

#define GW_NO_EDGE G_MAXUINT

typedef struct GwEdge {
    unsigned from, to;
    unsigned tag; /* the caller's */
    unsigned next_out, next_in;
    bool cut;
} GwEdge;

typedef struct GwGraph {
    unsigned vertices;
    GArray *edges;
    unsigned *first_out, *first_in; /* for each vertex, a chain of edges ended by GW_NO_EDGE */
} GwGraph;

GwGraph *gw_graph_new(unsigned vertices);
void gw_graph_free(GwGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwGraph, gw_graph_free)

void gw_graph_add(GwGraph *graph, unsigned from, unsigned to, unsigned tag);

/* NULL for GW_NO_EDGE, so that a chain reads:
 *
 *     for (GwEdge *e = gw_edge(g, g->first_out[v]); e; e = gw_edge(g, e->next_out)) */
static inline GwEdge *gw_edge(const GwGraph *graph, unsigned index)
{
    return index == GW_NO_EDGE ? NULL : &g_array_index(graph->edges, GwEdge, index);
}

/* Marks as cut, in every cycle, the edge into its lowest vertex. */
void gw_graph_cut_cycles(GwGraph *graph);

/* The vertices, each after those that lead to it by uncut edges, and otherwise by rising rank, then
 * number. `ranks` may be NULL. The graph must have no uncut cycle. */
unsigned *gw_graph_sort(const GwGraph *graph, const guint64 *ranks);

/* Gives `mark` to the vertex and to all that lead to it, going no further at any whose mark is
 * not 0. */
void gw_graph_mark_ancestors(const GwGraph *graph, unsigned vertex, unsigned *marks, unsigned mark);
