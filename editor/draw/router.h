/* Finds orthogonal routes on the grid, round obstacles and never along another net's wire.
 *
 * A net is any number but 0. A path is an array of GwPoint, from corner to corner. */
#pragma once

#include "editor/draw/figure.h"

typedef struct GwRouter GwRouter;

GwRouter *gw_router_new(void);
void gw_router_free(GwRouter *router);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRouter, gw_router_free)

/* No wire enters the rectangle, and none runs beside it without need. */
void gw_router_block(GwRouter *router, GwRect rect);

/* Wires cross the rectangle vertically only when it saves a long way round. */
void gw_router_discourage(GwRouter *router, GwRect rect);

/* Keeps a terminal, and the point before it, for its net. `outward` is -1 or 1 in x. */
void gw_router_reserve(GwRouter *router, GwPoint at, int outward, unsigned net);

/* Whether a path meets no obstacle and runs along no other net. */
bool gw_router_allows(GwRouter *router, const GArray *path, unsigned net);
void gw_router_occupy(GwRouter *router, const GArray *path, unsigned net);

/* A path from the nearest point of the net's paths so far, or from its source when there are none,
 * to an input. Where there is no way it goes straight across. */
GArray *gw_router_find(GwRouter *router, unsigned net, GwPoint source, const GPtrArray *paths,
                       GwPoint input);

/* Appends a point to a path, merging it into the last segment if it lies in line with it. */
void gw_path_append(GArray *path, GwPoint point);

static inline GwPoint gw_path_point(const GArray *path, unsigned index)
{
    return g_array_index(path, GwPoint, index);
}

/* The index of the first segment's end on which the point lies, or 0. */
unsigned gw_path_find(const GArray *path, GwPoint point);

/* One step from a point toward another in its row or column. */
static inline GwPoint gw_point_toward(GwPoint from, GwPoint to)
{
    return (GwPoint){from.x + (to.x > from.x) - (to.x < from.x),
                     from.y + (to.y > from.y) - (to.y < from.y)};
}
