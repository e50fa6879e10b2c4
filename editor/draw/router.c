/* An A* search over points and headings, from the input back to its net. The grid is kept in tiles
 * that are made when first touched, so a sheet costs what is drawn on it, not its area. */
#include "editor/draw/router.h"

enum { TILE_BITS = 4, TILE = 1 << TILE_BITS, MARGIN = 1024, MOST_STEPS = 60000 };

enum {
    COST_STEP = 10,
    COST_BEND = 30,
    COST_CROSSING = 25,
    COST_BESIDE_WIRE = 3,
    COST_BESIDE_OBSTACLE = 5,
    COST_DISCOURAGED = 14,
    /* A little above COST_STEP: routes are then a few percent off the best, and found much sooner.
     */
    ESTIMATE_STEP = 11,
};

enum { BLOCKED = 1, BESIDE_OBSTACLE = 2, DISCOURAGED = 4, TERMINAL = 8 };

typedef enum Heading { WEST, EAST, NORTH, SOUTH, HEADINGS } Heading;

static const GwPoint steps[HEADINGS] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

typedef struct Cell {
    unsigned nets[2]; /* that runs through it horizontally, and vertically */
    unsigned search;  /* the latest to reach it */
    unsigned costs[HEADINGS];
    guint8 came[HEADINGS]; /* the heading before */
    guint8 flags;
    bool drawn; /* and not merely reserved */
} Cell;

typedef struct Open {
    unsigned estimate, cost;
    GwPoint at;
    Heading heading;
} Open;

struct GwRouter {
    GHashTable *tiles;
    unsigned last_key;
    Cell *last_tile;
    unsigned search;
    GArray *heap;
};

GwRouter *gw_router_new(void)
{
    GwRouter *router = g_new0(GwRouter, 1);

    router->tiles = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    router->heap = gw_array_new(Open);
    return router;
}

void gw_router_free(GwRouter *router)
{
    g_hash_table_unref(router->tiles);
    g_array_unref(router->heap);
    g_free(router);
}

static Cell *cell_at(GwRouter *router, GwPoint at)
{
    unsigned x = (unsigned)(at.x + MARGIN);
    unsigned y = (unsigned)(at.y + MARGIN);
    unsigned key = (x >> TILE_BITS) << 16 | (y >> TILE_BITS & 0xFFFF);

    if (!router->last_tile || key != router->last_key) {
        router->last_key = key;
        router->last_tile = g_hash_table_lookup(router->tiles, GUINT_TO_POINTER(key));
        if (!router->last_tile) {
            router->last_tile = g_new0(Cell, TILE * TILE);
            g_hash_table_insert(router->tiles, GUINT_TO_POINTER(key), router->last_tile);
        }
    }
    return &router->last_tile[y % TILE * TILE + x % TILE];
}

static void mark(GwRouter *router, GwRect rect, unsigned flag)
{
    for (int y = (int)ceil(rect.y); y <= rect.y + rect.height; y++) {
        for (int x = (int)ceil(rect.x); x <= rect.x + rect.width; x++)
            cell_at(router, (GwPoint){x, y})->flags |= flag;
    }
}

void gw_router_block(GwRouter *router, GwRect rect)
{
    mark(router, gw_rect_grow(rect, 0.35), BLOCKED);
    mark(router, gw_rect_grow(rect, 1.35), BESIDE_OBSTACLE);
}

void gw_router_discourage(GwRouter *router, GwRect rect)
{
    mark(router, rect, DISCOURAGED);
}

void gw_router_reserve(GwRouter *router, GwPoint at, int outward, unsigned net)
{
    Cell *cell = cell_at(router, at);

    cell->nets[0] = cell->nets[1] = net;
    cell->flags = (cell->flags & ~BLOCKED) | TERMINAL;
    cell = cell_at(router, (GwPoint){at.x + outward, at.y});
    cell->nets[0] = cell->nets[0] ? cell->nets[0] : net;
}

static bool is_free(const Cell *cell, bool vertical, unsigned net)
{
    return !(cell->flags & BLOCKED) && (cell->nets[vertical] == 0 || cell->nets[vertical] == net);
}

static bool trace(GwRouter *router, const GArray *path, unsigned net, bool occupy)
{
    for (unsigned i = 1; i < path->len; i++) {
        GwPoint end = gw_path_point(path, i);
        GwPoint at = gw_path_point(path, i - 1);
        bool vertical = at.x == end.x;

        for (bool last = false; !last; at = gw_point_toward(at, end)) {
            Cell *cell = cell_at(router, at);

            if (!occupy && !is_free(cell, vertical, net))
                return false;
            if (occupy) {
                cell->nets[vertical] = net;
                cell->drawn = true;
            }
            last = gw_point_equal(at, end);
        }
    }
    return true;
}

bool gw_router_allows(GwRouter *router, const GArray *path, unsigned net)
{
    return trace(router, path, net, false);
}

void gw_router_occupy(GwRouter *router, const GArray *path, unsigned net)
{
    trace(router, path, net, true);
}

void gw_path_append(GArray *path, GwPoint point)
{
    if (path->len >= 1 && gw_point_equal(gw_path_point(path, path->len - 1), point))
        return;
    if (path->len >= 2) {
        GwPoint a = gw_path_point(path, path->len - 2);
        GwPoint b = gw_path_point(path, path->len - 1);

        if ((a.x == b.x && b.x == point.x) || (a.y == b.y && b.y == point.y))
            g_array_set_size(path, path->len - 1);
        if (gw_point_equal(a, point))
            return;
    }
    g_array_append_val(path, point);
}

static unsigned distance_to_segment(GwPoint point, GwPoint a, GwPoint b)
{
    return ABS(point.x - CLAMP(point.x, MIN(a.x, b.x), MAX(a.x, b.x))) +
           ABS(point.y - CLAMP(point.y, MIN(a.y, b.y), MAX(a.y, b.y)));
}

unsigned gw_path_find(const GArray *path, GwPoint point)
{
    for (unsigned i = 1; i < path->len; i++) {
        if (distance_to_segment(point, gw_path_point(path, i - 1), gw_path_point(path, i)) == 0)
            return i;
    }
    return 0;
}

static bool is_sooner(const Open *a, const Open *b)
{
    return a->estimate != b->estimate ? a->estimate < b->estimate : a->cost > b->cost;
}

static void push(GArray *heap, Open open)
{
    unsigned i = heap->len;
    Open *items = (Open *)(void *)g_array_set_size(heap, i + 1)->data;

    for (; i > 0 && is_sooner(&open, &items[(i - 1) / 2]); i = (i - 1) / 2)
        items[i] = items[(i - 1) / 2];
    items[i] = open;
}

static Open pop(GArray *heap)
{
    Open *items = (Open *)(void *)heap->data;
    Open first = items[0];
    unsigned count = heap->len - 1;
    unsigned i = 0;

    for (unsigned child = 1; child < count; i = child, child = 2 * i + 1) {
        child += child + 1 < count && is_sooner(&items[child + 1], &items[child]);
        if (!is_sooner(&items[child], &items[count]))
            break;
        items[i] = items[child];
    }
    items[i] = items[count];
    g_array_set_size(heap, count);
    return first;
}

typedef struct Search {
    GwRouter *router;
    unsigned net;
    GwPoint source, input;
    const GPtrArray *paths;
    GwPoint aim[2]; /* the segment of the net that lies nearest to the input */
} Search;

static void take_aim(Search *search)
{
    search->aim[0] = search->aim[1] = search->source;
    for (unsigned k = 0; k < search->paths->len; k++) {
        const GArray *path = search->paths->pdata[k];

        for (unsigned i = 1; i < path->len; i++) {
            GwPoint a = gw_path_point(path, i - 1);
            GwPoint b = gw_path_point(path, i);

            if (distance_to_segment(search->input, a, b) <
                distance_to_segment(search->input, search->aim[0], search->aim[1])) {
                search->aim[0] = a;
                search->aim[1] = b;
            }
        }
    }
}

/* A junction goes neither on a crossing nor on a terminal, where its dot would mislead. */
static bool is_goal(const Search *search, GwPoint at, const Cell *cell)
{
    if (gw_point_equal(at, search->source))
        return true;
    return cell->drawn && !(cell->flags & TERMINAL) && (cell->nets[0] || cell->nets[1]) &&
           is_free(cell, false, search->net) && is_free(cell, true, search->net);
}

static bool has_stranger(const Search *search, GwPoint at, bool vertical)
{
    unsigned net = cell_at(search->router, at)->nets[vertical];

    return net && net != search->net;
}

static unsigned step_cost(const Search *search, GwPoint at, const Cell *cell, bool vertical)
{
    GwPoint side = {vertical, !vertical};
    unsigned cost = COST_STEP;

    if (!is_free(cell, !vertical, search->net))
        cost += COST_CROSSING;
    if (cell->flags & BESIDE_OBSTACLE)
        cost += COST_BESIDE_OBSTACLE;
    if (vertical && (cell->flags & DISCOURAGED))
        cost += COST_DISCOURAGED;
    if (has_stranger(search, (GwPoint){at.x - side.x, at.y - side.y}, vertical) ||
        has_stranger(search, (GwPoint){at.x + side.x, at.y + side.y}, vertical))
        cost += COST_BESIDE_WIRE;
    return cost;
}

static void reach(const Search *search, GwPoint at, Heading heading, Heading came, unsigned cost)
{
    Cell *cell = cell_at(search->router, at);

    if (cell->search != search->router->search) {
        cell->search = search->router->search;
        memset(cell->costs, 0xFF, sizeof cell->costs);
    }
    if (cost >= cell->costs[heading])
        return;
    cell->costs[heading] = cost;
    cell->came[heading] = came;
    push(search->router->heap,
         (Open){cost + ESTIMATE_STEP * distance_to_segment(at, search->aim[0], search->aim[1]),
                cost, at, heading});
}

static void expand(const Search *search, const Open *open, const Cell *here)
{
    for (Heading heading = WEST; heading < HEADINGS; heading++) {
        GwPoint next = {open->at.x + steps[heading].x, open->at.y + steps[heading].y};
        bool vertical = heading >= NORTH;
        bool bends = heading != open->heading;

        if (heading == (open->heading ^ 1) || next.x < -MARGIN / 2 || next.y < 0 ||
            (bends && (!is_free(here, vertical, search->net) || (here->flags & TERMINAL))))
            continue;

        const Cell *cell = cell_at(search->router, next);
        if (!is_free(cell, vertical, search->net) ||
            ((cell->flags & TERMINAL) &&
             (heading != WEST || !gw_point_equal(next, search->source))))
            continue;
        reach(search, next, heading, open->heading,
              open->cost + step_cost(search, next, cell, vertical) + (bends ? COST_BEND : 0));
    }
}

static GArray *walk_back(const Search *search, GwPoint at, Heading heading)
{
    GArray *path = gw_array_new(GwPoint);

    gw_path_append(path, at);
    while (!gw_point_equal(at, search->input)) {
        Heading came = cell_at(search->router, at)->came[heading];

        at = (GwPoint){at.x - steps[heading].x, at.y - steps[heading].y};
        heading = came;
        gw_path_append(path, at);
    }
    return path;
}

static GArray *go_straight(GwPoint from, GwPoint to)
{
    GArray *path = gw_array_new(GwPoint);
    int middle = (from.x + to.x) / 2;

    gw_path_append(path, from);
    gw_path_append(path, (GwPoint){middle, from.y});
    gw_path_append(path, (GwPoint){middle, to.y});
    gw_path_append(path, to);
    return path;
}

GArray *gw_router_find(GwRouter *router, unsigned net, GwPoint source, const GPtrArray *paths,
                       GwPoint input)
{
    Search search = {router, net, source, input, paths};

    router->search++;
    g_array_set_size(router->heap, 0);
    take_aim(&search);
    reach(&search, input, WEST, WEST, 0);
    for (unsigned count = 0; router->heap->len > 0 && count < MOST_STEPS; count++) {
        Open open = pop(router->heap);
        const Cell *cell = cell_at(router, open.at);

        if (is_goal(&search, open.at, cell))
            return walk_back(&search, open.at, open.heading);
        if (open.cost == cell->costs[open.heading])
            expand(&search, &open, cell);
    }
    return go_straight(source, input);
}
