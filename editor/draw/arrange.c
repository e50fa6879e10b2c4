#include "editor/draw/arrange.h"

#include "editor/draw/layout/spacing.h"
#include "editor/draw/layout/tidy.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/reshape.h"

#include <glib/gi18n.h>

/* A selected node, measured along one axis. */
typedef struct Span {
    GwUid uid;
    double start, length;
} Span;

static int by_start(gconstpointer first, gconstpointer second)
{
    double a = ((const Span *)first)->start;
    double b = ((const Span *)second)->start;

    return (a > b) - (a < b);
}

/* Adds the flags that are wired to these blocks alone. */
static void add_their_flags(const GwSheet *sheet, GwSelection *blocks)
{
    g_autoptr(GwEnds) ends = gw_ends_new(sheet);
    g_autoptr(GwSelection) held = gw_selection_new();

    GW_EACH (const GwWire, wire, sheet->wires) {
        if (wire->to_flag || !gw_selection_has(blocks, gw_ends_to(ends, wire)))
            gw_selection_add(held, wire->from_flag);
    }
    GW_EACH (const GwWire, wire, sheet->wires) {
        if (!gw_selection_has(held, wire->from_flag))
            gw_selection_add(blocks, wire->from_flag);
        if (!wire->from_flag && gw_selection_has(blocks, gw_ends_from(ends, wire)))
            gw_selection_add(blocks, wire->to_flag);
    }
}

static GwSelection *selected_blocks(GwBoard *board)
{
    GwSelection *blocks = gw_selection_new();

    GW_EACH (const GwFigure, figure, gw_board_scene(board)->figures) {
        if (figure->node->kind == GW_NODE_BLOCK &&
            gw_selection_has(gw_board_selection(board), figure->node->origin.uid))
            gw_selection_add(blocks, figure->node->origin.uid);
    }
    return blocks;
}

/* A block's flags go along with it, and so have no span of their own. */
static GArray *selected_spans(GwBoard *board, bool vertically)
{
    g_autoptr(GwSelection) taken = selected_blocks(board);
    GArray *spans = gw_array_new(Span);

    add_their_flags(gw_project_sheet(gw_board_project(board), gw_board_sheet(board)), taken);
    GW_EACH (const GwFigure, figure, gw_board_scene(board)->figures) {
        const GwNode *node = figure->node;
        GwRect box = gw_node_is_flag(node) ? (GwRect){node->at.x, node->at.y} : figure->box;

        if (gw_selection_has(gw_board_selection(board), node->origin.uid) &&
            !(gw_node_is_flag(node) && gw_selection_has(taken, node->origin.uid)))
            gw_array_add(spans, &(Span){node->origin.uid, vertically ? box.y : box.x,
                                        vertically ? box.height : box.width});
    }
    g_array_sort(spans, by_start);
    return spans;
}

static void move_to(GwProject *project, unsigned sheet, const Span *span, double start,
                    bool vertically)
{
    g_autoptr(GwSelection) one = gw_selection_new();
    int by = (int)round(start - span->start);

    gw_selection_add(one, span->uid);
    add_their_flags(gw_project_sheet(project, sheet), one);
    gw_edit_move(project, sheet, one, (GwPoint){vertically ? 0 : by, vertically ? by : 0});
}

void gw_board_align(GwBoard *board, GwSide side)
{
    bool vertically = side == GW_SIDE_TOP || side == GW_SIDE_BOTTOM;
    bool far = side == GW_SIDE_RIGHT || side == GW_SIDE_BOTTOM;
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GArray) spans = selected_spans(board, vertically);
    double end = 0;

    if (spans->len < 2) {
        gw_board_say(board, _("select two or more things first"));
        return;
    }
    GW_EACH (const Span, span, spans)
        end = MAX(end, span->start + span->length);
    GW_EACH (const Span, span, spans)
        move_to(project, gw_board_sheet(board), span,
                far ? end - span->length : g_array_index(spans, Span, 0).start, vertically);
    gw_board_commit(board, project, _("Align"), 0);
}

void gw_board_distribute(GwBoard *board, bool vertically)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GArray) spans = selected_spans(board, vertically);

    if (spans->len < 3) {
        gw_board_say(board, _("select three or more things first"));
        return;
    }

    const Span *last = &g_array_index(spans, Span, spans->len - 1);
    double next = g_array_index(spans, Span, 0).start;
    double room = last->start + last->length - next;

    GW_EACH (const Span, span, spans)
        room -= span->length;
    GW_EACH (const Span, span, spans) {
        move_to(project, gw_board_sheet(board), span, next, vertically);
        next += span->length + room / (spans->len - 1);
    }
    gw_board_commit(board, project, _("Distribute"), 0);
}

static GwRect extent_of(const GwScene *scene, const GwSelection *nodes)
{
    GwRect extent = GW_RECT_EMPTY;

    GW_EACH (const GwFigure, figure, scene->figures) {
        if (gw_selection_has(nodes, figure->node->origin.uid))
            extent = gw_rect_union(extent, gw_figure_extent(figure, scene->terminals));
    }
    return extent;
}

void gw_board_tidy(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_tidy(gw_board_scene(board), gw_board_selection(board));

    if (project)
        gw_board_commit(board, project, _("Tidy"), 0);
}

void gw_board_relabel(GwBoard *board, GwLabelStyle labels)
{
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(gw_board_document(board)));

    if (project->labels == (int)labels)
        return;
    gw_relabel(project, labels);
    gw_board_commit(board, project, _("Change the Labels"), 0);
}

void gw_board_frame(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    GwRect inside = extent_of(gw_board_scene(board), gw_board_selection(board));
    unsigned sheet = gw_board_sheet(board);

    if (inside.width < 0) {
        gw_board_say(board, _("select what the frame is to go round"));
        return;
    }

    GwPoint at = {MAX((int)inside.x - 1, 0), MAX((int)inside.y - GW_FRAME_TITLE - 1, 0)};
    GwUid uid = gw_edit_add_node(project, sheet, GW_NODE_NOTE, _("Group"), at);

    gw_sheet_node(gw_project_sheet(project, sheet), uid)->span =
        (GwPoint){MIN((int)ceil(inside.x + inside.width) + 1 - at.x, GW_COORDINATE_MAX),
                  MIN((int)ceil(inside.y + inside.height) + 1 - at.y, GW_COORDINATE_MAX)};
    gw_board_commit(board, project, _("Add Frame"), uid);
}

static GwPoint beside(const GwTerminal *pin, int dx, int dy)
{
    return (GwPoint){CLAMP(pin->at.x + dx, 0, GW_COORDINATE_MAX), MAX(pin->at.y + dy, 0)};
}

/* The flags stand close to their pins, and clear of each other where there is little room. */
static GwUid cut_wire(GwProject *project, const GwScene *scene, const GwRoute *route,
                      GError **error)
{
    const GwTerminal *from = gw_scene_terminal(scene, route->from);
    const GwTerminal *to = gw_scene_terminal(scene, route->to);
    bool crowded = ABS(to->at.y - from->at.y) < GW_PIN_PITCH && to->at.x - from->at.x < 36;

    GW_EACH (const GwRoute, other, scene->routes)
        crowded |= other != route && other->from == route->from;

    int above = (int)gw_terminal_figure(scene, from)->box.y - 3 - from->at.y;
    GwUid read = gw_wire_to_signal(project, scene->sheet, route->wire->origin.uid,
                                   beside(from, 3, crowded ? above : 0), beside(to, -3, 0), error);

    /* The new flags are the sheet's last nodes. */
    for (unsigned i = scene->figures->len;
         read && i < gw_project_sheet(project, scene->sheet)->nodes->len; i++) {
        g_autoptr(GwSelection) flag = gw_selection_new();

        gw_selection_add(
            flag,
            g_array_index(gw_project_sheet(project, scene->sheet)->nodes, GwNode, i).origin.uid);
        gw_settle(project, scene, flag);
    }
    return read;
}

void gw_board_swap_wire_and_signal(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GError) error = NULL;
    const GwScene *scene = gw_board_scene(board);
    GwUid uid = gw_selection_only(gw_board_selection(board));
    const GwRoute *route = gw_scene_route_of(scene, uid);
    const GwFigure *figure = gw_scene_figure(scene, uid);

    if (route && (uid = cut_wire(project, scene, route, &error)))
        gw_board_commit(board, project, _("Turn into a Signal"), uid);
    else if (figure && gw_node_is_flag(figure->node) &&
             gw_signal_to_wires(project, scene->sheet, uid, &error))
        gw_board_commit(board, project, _("Turn into Wires"), 0);
    else
        gw_board_say(board, error ? error->message : _("select one wire or flag first"));
}
