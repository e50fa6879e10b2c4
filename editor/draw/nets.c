/* Routes a scene's wires net by net: those that can stay, then the rest from short to long. */
#include "editor/draw/router.h"
#include "editor/draw/scene.h"
#include "editor/model/edit/edit.h"

/* The routes from one terminal. */
typedef struct Net {
    GwRoute *routes;
    unsigned count;
    unsigned number;
    unsigned span; /* of its shortest wire */
} Net;

static GwPoint point_of(const GwScene *scene, unsigned terminal)
{
    return gw_scene_terminal(scene, terminal)->at;
}

static unsigned span_of(const GwScene *scene, const GwRoute *route)
{
    enum { BACKWARD = 1 << 20, CROOKED = 1 << 18 };
    GwPoint from = point_of(scene, route->from);
    GwPoint to = point_of(scene, route->to);

    return ABS(to.x - from.x) + ABS(to.y - from.y) + (to.x < from.x ? BACKWARD : 0) +
           (to.y != from.y ? CROOKED : 0);
}

/* Hand-drawn routes come first in their net, so that the others branch off them. */
static int by_net(gconstpointer first, gconstpointer second, gpointer scene)
{
    const GwRoute *a = first;
    const GwRoute *b = second;

    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (!a->wire->via != !b->wire->via)
        return a->wire->via ? -1 : 1;
    if (a->wire->feedback != b->wire->feedback)
        return a->wire->feedback ? 1 : -1;
    return (int)span_of(scene, a) - (int)span_of(scene, b);
}

static int by_span(gconstpointer a, gconstpointer b)
{
    return (int)((const Net *)a)->span - (int)((const Net *)b)->span;
}

static GArray *collect_nets(GwScene *scene)
{
    GArray *nets = gw_array_new(Net);
    Net *net = NULL;

    g_array_sort_with_data(scene->routes, by_net, scene);
    GW_EACH (GwRoute, route, scene->routes) {
        if (!net || net->routes->from != route->from)
            net = gw_array_add(nets, &(Net){route, 0, route->from + 1,
                                            route->wire->via ? 0 : span_of(scene, route)});
        net->count++;
    }
    g_array_sort(nets, by_span);
    return nets;
}

static void add_obstacles(const GwScene *scene, GwRouter *router)
{
    GW_EACH (const GwFigure, figure, scene->figures) {
        gw_router_block(router, gw_figure_solid(figure));
        if (figure->node->kind == GW_NODE_BLOCK)
            gw_router_block(router, gw_figure_label(figure));
    }
    GW_EACH (const GwTerminal, terminal, scene->terminals) {
        const GwFigure *figure = gw_terminal_figure(scene, terminal);

        if (terminal->role == GW_PARAMETER)
            continue;
        if (!terminal->wire)
            gw_router_block(router, (GwRect){terminal->at.x, terminal->at.y, 0, 0});
        if (terminal->written && !terminal->wire)
            gw_router_block(router, gw_rect_grow(gw_terminal_constant(terminal), -0.2));
        if (!terminal->constant) {
            bool narrow = terminal->slot.pin && terminal->slot.pin->type == GW_BOOL;
            gw_router_discourage(
                router, gw_terminal_value(terminal, figure, narrow ? 2 : GW_VALUE_ROOM - 1));
        }
    }
    GW_EACH (const GwRoute, route, scene->routes) {
        gw_router_reserve(router, point_of(scene, route->from), 1, route->from + 1);
        gw_router_reserve(router, point_of(scene, route->to), -1, route->from + 1);
    }
}

static bool can_stay(const GwScene *scene, GwRouter *router, const Net *net, const GwScene *earlier,
                     const GwRoute *old)
{
    if (!old ||
        old + net->count > &g_array_index(earlier->routes, GwRoute, 0) + earlier->routes->len ||
        !gw_point_equal(point_of(earlier, old->from), point_of(scene, net->routes->from)) ||
        (old != &g_array_index(earlier->routes, GwRoute, 0) && old[-1].from == old->from))
        return false;
    for (unsigned i = 0; i < net->count; i++) {
        const GwRoute *route = &net->routes[i];

        if (old[i].wire->origin.uid != route->wire->origin.uid ||
            old[i].wire->via != route->wire->via || old[i].from != old->from ||
            !gw_point_equal(point_of(earlier, old[i].to), point_of(scene, route->to)) ||
            !gw_router_allows(router, old[i].branch, net->number))
            return false;
    }
    return true;
}

static void keep_nets(const GwScene *scene, GwRouter *router, GArray *nets, const GwScene *earlier)
{
    g_autoptr(GHashTable) old_routes = g_hash_table_new(NULL, NULL);

    GW_EACH (GwRoute, route, earlier->routes)
        g_hash_table_insert(old_routes, GUINT_TO_POINTER(route->wire->origin.uid), route);
    GW_EACH (const Net, net, nets) {
        const GwRoute *old =
            g_hash_table_lookup(old_routes, GUINT_TO_POINTER(net->routes->wire->origin.uid));

        if (!can_stay(scene, router, net, earlier, old))
            continue;
        for (unsigned i = 0; i < net->count; i++) {
            net->routes[i].path = g_array_ref(old[i].path);
            net->routes[i].branch = g_array_ref(old[i].branch);
            net->routes[i].junction = old[i].junction;
            gw_router_occupy(router, old[i].branch, net->number);
        }
    }
}

/* NULL when the wire has no route drawn by hand. */
static GArray *path_by_hand(const GwWire *wire, GwPoint from, GwPoint to)
{
    g_autoptr(GArray) via = gw_via_parse(wire->via);
    if (via->len == 0)
        return NULL;

    GArray *path = gw_array_new(GwPoint);
    gw_path_append(path, from);
    for (unsigned i = 0; i < via->len; i++) {
        *(i % 2 ? &from.y : &from.x) = g_array_index(via, int, i);
        gw_path_append(path, from);
    }
    gw_path_append(path, (GwPoint){from.x, to.y});
    gw_path_append(path, to);
    return path;
}

static const GwRoute *route_through(const Net *net, unsigned count, GwPoint point)
{
    for (unsigned i = 0; i < count; i++) {
        if (gw_path_find(net->routes[i].branch, point))
            return &net->routes[i];
    }
    return NULL;
}

/* What is left of a path after it leaves the net's first `count` routes. */
static GArray *branch_of(const Net *net, unsigned count, const GArray *path)
{
    GArray *branch = gw_array_new(GwPoint);
    GwPoint at = gw_path_point(path, 0);
    unsigned next = 1;

    while (next < path->len &&
           route_through(net, count, gw_point_toward(at, gw_path_point(path, next)))) {
        at = gw_point_toward(at, gw_path_point(path, next));
        next += gw_point_equal(at, gw_path_point(path, next));
    }
    for (gw_path_append(branch, at); next < path->len; next++)
        gw_path_append(branch, gw_path_point(path, next));
    return branch;
}

static GArray *path_of(const Net *net, unsigned count, const GArray *branch)
{
    const GwRoute *trunk = route_through(net, count, gw_path_point(branch, 0));
    unsigned shared = trunk ? gw_path_find(trunk->path, gw_path_point(branch, 0)) : 0;
    GArray *path = gw_array_new(GwPoint);

    for (unsigned i = 0; i < shared; i++)
        gw_path_append(path, gw_path_point(trunk->path, i));
    GW_EACH (const GwPoint, point, branch)
        gw_path_append(path, *point);
    return path;
}

static void route_net(GwScene *scene, GwRouter *router, const Net *net)
{
    g_autoptr(GPtrArray) branches = g_ptr_array_new();
    GwPoint source = point_of(scene, net->routes->from);

    for (unsigned i = 0; i < net->count; i++) {
        GwRoute *route = &net->routes[i];

        route->path = path_by_hand(route->wire, source, point_of(scene, route->to));
        if (route->path && gw_router_allows(router, route->path, net->number)) {
            route->branch = branch_of(net, i, route->path);
        } else {
            g_clear_pointer(&route->path, g_array_unref);
            route->branch =
                gw_router_find(router, net->number, source, branches, point_of(scene, route->to));
            route->path = path_of(net, i, route->branch);
        }
        route->junction = i > 0;
        route->is_lost = !gw_router_allows(router, route->branch, net->number);
        scene->lost += route->is_lost;
        gw_router_occupy(router, route->branch, net->number);
        g_ptr_array_add(branches, route->branch);
    }
    scene->searched += net->count;
}

void gw_scene_route(GwScene *scene, const GwScene *earlier)
{
    g_autoptr(GArray) nets = collect_nets(scene);
    g_autoptr(GwRouter) router = gw_router_new();

    add_obstacles(scene, router);
    if (earlier)
        keep_nets(scene, router, nets, earlier);
    GW_EACH (const Net, net, nets) {
        if (!net->routes->path)
            route_net(scene, router, net);
    }
}
