/* Blocks that wires join are a group, which layout.c lays out. The groups and frames then go side
 * by side and row under row, in the order that they had. Several widths are tried. */
#include "editor/draw/layout/tidy.h"

#include "editor/draw/layout/footprint.h"
#include "editor/draw/layout/layout.h"
#include "editor/draw/layout/spacing.h"
#include "editor/model/edit/edit.h"

enum {
    PAGE_WIDTH = 124, /* what an A4 page holds in legible print, besides the flags' references */
    PAGE_HEIGHT = 80,
    GAP_ACROSS = 8,
    GAP_DOWN = 3,
    FRAME_MARGIN = 2,
    NO_FRAME = GW_ABSENT,
};

/* What is known of each node, by its index. */
typedef struct Member {
    int frame; /* the innermost that held it */
    int group; /* the index of the block or frame that stands for its group; GW_ABSENT if it stays
                */
} Member;

typedef struct Tidying {
    const GwScene *scene; /* as it was */
    Member *members;
    unsigned count;
    bool is_whole;
} Tidying;

/* A group or a frame, with all that moves with it. */
typedef struct Item {
    GwSelection *nodes;
    GwRect was;
} Item;

static const GwFigure *figure_at(const Tidying *tidying, int index)
{
    return &g_array_index(tidying->scene->figures, GwFigure, index);
}

/* Grouping */

static int frame_of(const Tidying *tidying, const GwFigure *figure)
{
    int frame = NO_FRAME;

    for (int i = 0; i < (int)tidying->count; i++) {
        const GwFigure *other = figure_at(tidying, i);

        /* Of two frames of one size, the earlier holds the later. */
        if (gw_node_is_frame(other->node) && gw_rect_encloses(other->box, figure->box) &&
            (other < figure || !gw_rect_encloses(figure->box, other->box)) &&
            (frame == NO_FRAME || gw_rect_encloses(figure_at(tidying, frame)->box, other->box)))
            frame = i;
    }
    return frame;
}

static void join(Tidying *tidying, int a, int b)
{
    const int from = tidying->members[b].group;

    for (unsigned i = 0; i < tidying->count; i++) {
        if (tidying->members[i].group == from)
            tidying->members[i].group = tidying->members[a].group;
    }
}

static bool moves(const Tidying *tidying, int index)
{
    return tidying->members[index].group != GW_ABSENT;
}

/* A flag goes with a block that it is wired to, unless another of its blocks stays. */
static void group_by_wires(Tidying *tidying)
{
    const GwScene *scene = tidying->scene;
    Member *members = tidying->members;

    GW_EACH (const GwRoute, route, scene->routes) {
        const int ends[] = {(int)gw_scene_terminal(scene, route->from)->figure,
                            (int)gw_scene_terminal(scene, route->to)->figure};

        for (unsigned i = 0; i < 2 && !tidying->is_whole; i++) {
            if (gw_node_is_flag(figure_at(tidying, ends[i])->node) &&
                (!moves(tidying, ends[!i]) || gw_node_is_flag(figure_at(tidying, ends[!i])->node)))
                members[ends[i]].group = GW_ABSENT;
        }
    }
    GW_EACH (const GwRoute, route, scene->routes) {
        const int ends[] = {(int)gw_scene_terminal(scene, route->from)->figure,
                            (int)gw_scene_terminal(scene, route->to)->figure};

        for (unsigned i = 0; i < 2; i++) {
            if (gw_node_is_flag(figure_at(tidying, ends[i])->node) &&
                members[ends[i]].group == ends[i])
                members[ends[i]].frame = members[ends[!i]].frame;
        }
        if (moves(tidying, ends[0]) && moves(tidying, ends[1]) &&
            members[ends[0]].frame == members[ends[1]].frame)
            join(tidying, ends[1], ends[0]);
    }
}

/* A note is a heading more often than a footnote, and is read from its start. */
static int nearest_to_note(const Tidying *tidying, int note)
{
    const GwRect own = figure_at(tidying, note)->box;
    double least = G_MAXDOUBLE;
    int nearest = GW_ABSENT;

    for (int i = 0; i < (int)tidying->count; i++) {
        const GwRect box = figure_at(tidying, i)->box;
        const double distance = fabs(box.x - own.x) / 4 + MAX(box.y - own.y - own.height, 0) +
                                4 * MAX(own.y - box.y, 0);

        if (figure_at(tidying, i)->node->kind < GW_NODE_NOTE &&
            tidying->members[i].frame == tidying->members[note].frame && distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static bool find_groups(Tidying *tidying, const GwSelection *selection)
{
    g_autofree bool *wired = g_new0(bool, tidying->count + 1);
    bool any = false;

    GW_EACH (const GwTerminal, terminal, tidying->scene->terminals)
        wired[terminal->figure] |= terminal->wire != NULL;
    for (int i = 0; i < (int)tidying->count; i++) {
        const GwNode *node = figure_at(tidying, i)->node;
        const bool is_block = node->kind == GW_NODE_BLOCK &&
                              (tidying->is_whole || gw_selection_has(selection, node->origin.uid));
        const bool takes_part = is_block ||
                                (gw_node_is_flag(node) && (wired[i] || tidying->is_whole)) ||
                                (gw_node_is_frame(node) && tidying->is_whole);

        tidying->members[i] =
            (Member){frame_of(tidying, figure_at(tidying, i)), takes_part ? i : GW_ABSENT};
        any |= is_block;
    }
    group_by_wires(tidying);
    for (int i = 0; i < (int)tidying->count; i++) {
        const GwNode *node = figure_at(tidying, i)->node;
        const int nearest = node->kind == GW_NODE_NOTE && !gw_node_is_frame(node)
                                ? nearest_to_note(tidying, i)
                                : GW_ABSENT;

        if (nearest != GW_ABSENT)
            tidying->members[i].group = tidying->members[nearest].group;
    }
    return any;
}

/* Packing */

static bool lies_in(const Tidying *tidying, int index, int frame)
{
    while (index != NO_FRAME && index != frame)
        index = tidying->members[index].frame;
    return index == frame;
}

static void clear_item(gpointer item)
{
    g_hash_table_unref(((Item *)item)->nodes);
}

/* What began in about one row goes from left to right. */
static int by_reading_order(gconstpointer first, gconstpointer second)
{
    enum { ROW = 8 };
    const GwRect a = ((const Item *)first)->was;
    const GwRect b = ((const Item *)second)->was;

    return (int)(a.y / ROW) != (int)(b.y / ROW) ? (int)(a.y / ROW) - (int)(b.y / ROW)
                                                : (a.x > b.x) - (a.x < b.x);
}

static GArray *list_items(const Tidying *tidying, int frame)
{
    GArray *items = gw_array_new(Item);

    g_array_set_clear_func(items, clear_item);
    for (int head = 0; head < (int)tidying->count; head++) {
        if (tidying->members[head].group != head || tidying->members[head].frame != frame)
            continue;

        Item *item = gw_array_add(items, &(Item){gw_selection_new(), GW_RECT_EMPTY});
        for (int i = 0; i < (int)tidying->count; i++) {
            if (tidying->members[i].group == head || lies_in(tidying, i, head)) {
                gw_selection_add(item->nodes, figure_at(tidying, i)->node->origin.uid);
                item->was = gw_rect_union(
                    item->was, gw_figure_extent(figure_at(tidying, i), tidying->scene->terminals));
            }
        }
    }
    g_array_sort(items, by_reading_order);
    return items;
}

static GwRect place_of(const GwFootprint *footprint)
{
    const GwNode *node = footprint->node;

    return gw_node_is_frame(node) ? (GwRect){node->at.x, node->at.y, node->span.x, node->span.y}
                                  : gw_footprint_place(footprint);
}

static bool is_heading(const Tidying *tidying, const GwFootprint *footprint, int index, int frame)
{
    return footprint->node->kind == GW_NODE_NOTE && !gw_node_is_frame(footprint->node) &&
           tidying->members[index].frame == frame;
}

/* Puts the item's notes at `at` and the rest of it below them, if `at` is given. Returns its size.
 */
static GwPoint put_item(const Tidying *tidying, GwProject *project, const GArray *footprints,
                        const Item *item, int frame, const GwPoint *at)
{
    g_autoptr(GwSelection) body = gw_selection_new();
    GwRect extent = GW_RECT_EMPTY;
    GwPoint size = {0, 0};

    for (int i = 0; i < (int)footprints->len; i++) {
        const GwFootprint *footprint = &g_array_index(footprints, GwFootprint, i);

        if (!gw_selection_has(item->nodes, footprint->node->origin.uid))
            continue;
        if (is_heading(tidying, footprint, i, frame)) {
            footprint->node->at = at ? (GwPoint){at->x, at->y + size.y} : footprint->node->at;
            size = (GwPoint){MAX(size.x, (int)ceil(footprint->bounds.width)),
                             size.y + (int)ceil(footprint->bounds.height)};
        } else {
            gw_selection_add(body, footprint->node->origin.uid);
            extent = gw_rect_union(extent, place_of(footprint));
        }
    }
    if (at)
        gw_edit_move(
            project, tidying->scene->sheet, body,
            (GwPoint){at->x - (int)floor(extent.x), at->y + size.y - (int)floor(extent.y)});
    return (GwPoint){MAX(size.x, (int)ceil(extent.width) + 1),
                     size.y + (int)ceil(extent.height) + 1};
}

/* The highest place for something of that size that has nothing of `taken` below it, and is no
 * higher than `top`. */
static GwPoint find_gap(const GArray *taken, GwPoint size, int top, int width)
{
    GwPoint best = {0, G_MAXINT};

    for (int x = 0; x == 0 || x + size.x <= width; x++) {
        int y = top;

        GW_EACH (const GwRect, rect, taken) {
            if (rect->x < x + size.x + GAP_DOWN && rect->x + rect->width + GAP_DOWN > x)
                y = MAX(y, (int)ceil(rect->y + rect->height) + GAP_DOWN);
        }
        best = y < best.y ? (GwPoint){x, y} : best;
    }
    return best;
}

typedef struct Shape {
    int width;
    bool fills_gaps; /* such as beside the end of a chain that wraps; otherwise, it keeps to rows */
} Shape;

/* From `corner` on. Returns the size of it all. */
static GwPoint pack(const Tidying *tidying, GwProject *project, const GArray *items, int frame,
                    GwPoint corner, Shape shape)
{
    g_autoptr(GArray) footprints = gw_footprints_new(project, tidying->scene->sheet);
    g_autoptr(GArray) taken = gw_array_new(GwRect);
    GwPoint next = {0, 0};
    GwPoint all = {0, 0};

    GW_EACH (const Item, item, items) {
        const GwPoint size = put_item(tidying, project, footprints, item, frame, NULL);

        if (shape.fills_gaps)
            next = find_gap(taken, size, next.y, shape.width);
        else if (next.x > 0 && next.x + size.x > shape.width)
            next = (GwPoint){0, all.y + GAP_DOWN};
        put_item(tidying, project, footprints, item, frame,
                 &(GwPoint){corner.x + next.x, corner.y + next.y});
        all = (GwPoint){MAX(all.x, next.x + size.x), MAX(all.y, next.y + size.y)};
        next.x += size.x + GAP_ACROSS;
        GW_EACH (const GwFootprint, footprint, footprints) {
            const GwRect place = place_of(footprint);

            if (gw_selection_has(item->nodes, footprint->node->origin.uid))
                gw_array_add(taken, (&(GwRect){place.x - corner.x, place.y - corner.y, place.width,
                                               place.height}));
        }
    }
    return all;
}

static void lay_out_groups(const Tidying *tidying, GwProject *project, int frame, int width)
{
    GwSheet *sheet = gw_project_edit_sheet(project, tidying->scene->sheet);
    g_autoptr(GwEnds) ends = gw_ends_new(sheet);
    g_autoptr(GwSelection) loose = gw_selection_new();

    for (int i = 0; i < (int)tidying->count; i++) {
        GwNode *node = &g_array_index(sheet->nodes, GwNode, i);

        if (moves(tidying, i) && tidying->members[i].frame == frame && node->kind < GW_NODE_NOTE) {
            node->at = (GwPoint){GW_ABSENT, GW_ABSENT};
            gw_selection_add(loose, node->origin.uid);
        }
    }
    GW_EACH (GwWire, wire, sheet->wires) {
        if (gw_selection_has(loose, gw_ends_from(ends, wire)) ||
            gw_selection_has(loose, gw_ends_to(ends, wire)))
            wire->via = NULL;
    }
    gw_layout_within(project, tidying->scene->sheet, width);
}

/* Lays out what lies directly in a frame, or in none, at the width that prints largest. */
static GwPoint tidy_at_best_width(const Tidying *tidying, GwProject **project, const GArray *items,
                                  int frame, GwPoint corner)
{
    g_autoptr(GwProject) start = g_steal_pointer(project);
    GwPoint best = {0, 0};
    double best_scale = 0;

    for (Shape shape = {PAGE_WIDTH, false};
         best_scale < 1 && (double)PAGE_WIDTH / shape.width > best_scale * 0.8;
         shape =
             (Shape){shape.width + (shape.fills_gaps ? shape.width / 10 : 0), !shape.fills_gaps}) {
        g_autoptr(GwProject) trial = gw_project_copy(start);

        lay_out_groups(tidying, trial, frame, shape.width + GAP_ACROSS);

        const GwPoint size = pack(tidying, trial, items, frame, corner, shape);
        const double scale = MIN((double)PAGE_WIDTH / size.x, (double)PAGE_HEIGHT / size.y);
        if (scale > best_scale) {
            g_clear_pointer(project, gw_project_unref);
            *project = g_steal_pointer(&trial);
            best_scale = scale;
            best = size;
        }
    }
    return best;
}

static void tidy_level(const Tidying *tidying, GwProject **project, int frame)
{
    const unsigned sheet = tidying->scene->sheet;
    g_autoptr(GArray) items = list_items(tidying, frame);
    g_autoptr(GwSelection) moved = gw_selection_new();
    GwRect was = GW_RECT_EMPTY;

    for (int i = 0; i < (int)tidying->count; i++) {
        if (gw_node_is_frame(figure_at(tidying, i)->node) && tidying->members[i].frame == frame)
            tidy_level(tidying, project, i);
    }
    GW_EACH (const Item, item, items) {
        was = gw_rect_union(was, item->was);
        GW_EACH (const GwFigure, figure, tidying->scene->figures) {
            if (gw_selection_has(item->nodes, figure->node->origin.uid))
                gw_selection_add(moved, figure->node->origin.uid);
        }
    }
    if (items->len == 0)
        return;

    GwPoint corner = {MAX((int)was.x, GW_PAPER_MARGIN + 2), MAX((int)was.y, GW_PAPER_MARGIN + 2)};
    if (frame != NO_FRAME && tidying->is_whole)
        corner = (GwPoint){figure_at(tidying, frame)->node->at.x + FRAME_MARGIN,
                           figure_at(tidying, frame)->node->at.y + GW_FRAME_TITLE + 1};

    const GwPoint size = tidy_at_best_width(tidying, project, items, frame, corner);
    if (frame == NO_FRAME || !tidying->is_whole)
        gw_settle(*project, tidying->scene, moved);
    if (frame == NO_FRAME)
        return;

    GwNode *node = &g_array_index(gw_project_edit_sheet(*project, sheet)->nodes, GwNode, frame);
    const GwPoint needed = {MAX(corner.x + size.x + FRAME_MARGIN - node->at.x,
                                (int)ceil(gw_figure_solid(figure_at(tidying, frame)).width)),
                            corner.y + size.y + 1 - node->at.y};
    node->span = tidying->is_whole
                     ? needed
                     : (GwPoint){MAX(node->span.x, needed.x), MAX(node->span.y, needed.y)};
}

GwProject *gw_tidy(const GwScene *scene, const GwSelection *selection)
{
    g_autofree Member *members = g_new0(Member, scene->figures->len + 1);
    Tidying tidying = {scene, members, scene->figures->len,
                       g_hash_table_size((GHashTable *)selection) == 0};

    if (!find_groups(&tidying, selection))
        return NULL;

    GwProject *project = gw_project_copy(scene->project);
    tidy_level(&tidying, &project, NO_FRAME);
    return project;
}
