/* Blocks that wires join are laid out together, in columns by data flow. Each block is shifted so
 * that its first wire runs straight, and its flags stand beside their pins. */
#include "editor/draw/layout/layout.h"

#include "editor/base/graph.h"
#include "editor/draw/layout/spacing.h"
#include "editor/model/edit/edit.h"
#include "editor/model/file/reader.h"
#include "editor/model/module.h"

enum {
    LEFT = 7,
    TOP = 7,
    RIGHT = 162, /* a chain that would leave an A3 sheet goes on below */
    FLAG_GAP = GW_VALUE_ROOM,
    ROW_GAP = 3,
    GROUP_GAP = 5,
};

/* A node with the flags that go with it. Its figure is measured at 0, 0 until it is placed. */
typedef struct Piece {
    GwNode *node;
    GwFigure figure;
    GwRect room;
    GwPoint offset;
    int host; /* the piece that an unplaced flag stands beside, or GW_ABSENT */
    unsigned group, column;
    unsigned flags_above;
    bool placed;
} Piece;

typedef struct Joint {
    int from, to;
    const GwTerminal *output, *input;
} Joint;

typedef struct Shape {
    int right; /* where a row wraps */
    int tuck;  /* how much nearer it then lies than another group would */
} Shape;

typedef struct Layout {
    GwSheet *sheet;
    GArray *pieces; /* one for each node */
    GArray *terminals;
    GArray *joints;
    GHashTable *uses; /* by output terminal, how many wires start there */
    int bottom;
    Shape shape;
} Layout;

static Piece *piece_at(const Layout *layout, int index)
{
    return &g_array_index(layout->pieces, Piece, index);
}

static GwUid add_flag(GwSheet *sheet, GwNodeKind kind, GwReference end)
{
    GwNode flag = gw_node_new(kind, gw_reference_text(end), (GwPoint){GW_ABSENT, GW_ABSENT});

    g_array_append_val(sheet->nodes, flag);
    return flag.origin.uid;
}

static void add_flags(GwSheet *sheet)
{
    g_autoptr(GwEnds) ends = gw_ends_new(sheet);

    GW_EACH (GwWire, wire, sheet->wires) {
        if (!gw_ends_from(ends, wire))
            wire->from_flag = add_flag(sheet, GW_NODE_READ, wire->from);
        if (!gw_ends_to(ends, wire))
            wire->to_flag = add_flag(sheet, GW_NODE_WRITE, wire->to);
    }
}

static void measure(Layout *layout, const GwMeasure *rules)
{
    GW_EACH (GwNode, node, layout->sheet->nodes) {
        Piece piece = {node, .host = GW_ABSENT, .placed = gw_node_is_placed(node)};

        if (!piece.placed)
            node->at = (GwPoint){0, 0};
        piece.figure = gw_figure_measure(node, rules, layout->terminals);
        piece.room = gw_figure_extent(&piece.figure, layout->terminals);
        piece.group = layout->pieces->len;
        if (piece.placed)
            layout->bottom =
                MAX(layout->bottom, (int)ceil(piece.room.y + piece.room.height) + GROUP_GAP);
        g_array_append_val(layout->pieces, piece);
    }
}

static const GwTerminal *terminal_of(const Layout *layout, int piece, const char *pin, GwRole role)
{
    int index = gw_figure_find(&piece_at(layout, piece)->figure, layout->terminals, pin, role);

    return index < 0 ? NULL : &g_array_index(layout->terminals, GwTerminal, index);
}

static unsigned uses_of(const Layout *layout, const GwTerminal *output)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(layout->uses, output));
}

static void find_joints(Layout *layout, GwGraph *graph)
{
    g_autoptr(GwEnds) ends = gw_ends_new(layout->sheet);
    g_autoptr(GHashTable) indexes = g_hash_table_new(NULL, NULL);

    for (unsigned i = 0; i < layout->pieces->len; i++)
        g_hash_table_insert(indexes, GUINT_TO_POINTER(piece_at(layout, i)->node->origin.uid),
                            GUINT_TO_POINTER(i));
    GW_EACH (const GwWire, wire, layout->sheet->wires) {
        Joint joint = {
            GPOINTER_TO_INT(
                g_hash_table_lookup(indexes, GUINT_TO_POINTER(gw_ends_from(ends, wire)))),
            GPOINTER_TO_INT(g_hash_table_lookup(indexes, GUINT_TO_POINTER(gw_ends_to(ends, wire)))),
        };
        const Piece *from = piece_at(layout, joint.from);
        const Piece *to = piece_at(layout, joint.to);

        joint.output = terminal_of(layout, joint.from, wire->from.pin, GW_OUTPUT);
        joint.input = terminal_of(layout, joint.to, wire->to.pin, GW_INPUT);
        if (!joint.output || !joint.input)
            continue;
        g_hash_table_insert(layout->uses, (gpointer)joint.output,
                            GUINT_TO_POINTER(uses_of(layout, joint.output) + 1));
        if (!from->placed && !to->placed && !wire->from_flag && !wire->to_flag) {
            gw_graph_add(graph, joint.from, joint.to, layout->joints->len);
            gw_edge(graph, graph->edges->len - 1)->cut = wire->feedback;
        }
        g_array_append_val(layout->joints, joint);
    }
}

static void attach(Layout *layout, int flag, int host, GwPoint offset)
{
    Piece *piece = piece_at(layout, flag);
    GwRect room = piece->room;

    piece->host = host;
    piece->offset = offset;
    room.x += offset.x;
    room.y += offset.y;
    piece_at(layout, host)->room = gw_rect_union(piece_at(layout, host)->room, room);
}

static bool is_loose_flag(const Piece *piece)
{
    return gw_node_is_flag(piece->node) && !piece->placed && piece->host == GW_ABSENT;
}

/* A flag on an output that has other wires too stands above the block, out of their way. */
static void attach_flags(Layout *layout)
{
    GW_EACH (const Joint, joint, layout->joints) {
        Piece *from = piece_at(layout, joint->from);
        const Piece *to = piece_at(layout, joint->to);
        GwPoint after = {joint->output->at.x + FLAG_GAP + 1, joint->output->at.y};

        if (is_loose_flag(to) && from->host == GW_ABSENT) {
            if (uses_of(layout, joint->output) > 1)
                after.y =
                    (int)floor(from->figure.box.y) - 1 - GW_PIN_PITCH * (int)from->flags_above++;
            attach(layout, joint->to, joint->from, after);
        } else if (is_loose_flag(from) && from->room.x + from->room.width <= 0 &&
                   to->host == GW_ABSENT) {
            attach(layout, joint->from, joint->to,
                   (GwPoint){joint->input->at.x - FLAG_GAP, joint->input->at.y});
        }
    }
}

static unsigned group_of(const Layout *layout, unsigned index)
{
    while (piece_at(layout, index)->group != index) {
        Piece *piece = piece_at(layout, index);
        index = piece->group = piece_at(layout, piece->group)->group;
    }
    return index;
}

/* As far left as its sources allow; then what has no source moves up to its nearest reader. */
static void assign_columns(const Layout *layout, GwGraph *graph)
{
    gw_graph_cut_cycles(graph);

    g_autofree unsigned *order = gw_graph_sort(graph, NULL);
    for (unsigned i = 0; i < graph->vertices; i++) {
        for (GwEdge *e = gw_edge(graph, graph->first_out[order[i]]); e;
             e = gw_edge(graph, e->next_out)) {
            unsigned a = group_of(layout, e->from);
            unsigned b = group_of(layout, e->to);

            piece_at(layout, MAX(a, b))->group = MIN(a, b);
            if (!e->cut)
                piece_at(layout, e->to)->column =
                    MAX(piece_at(layout, e->to)->column, piece_at(layout, e->from)->column + 1);
        }
    }
    for (unsigned i = graph->vertices; i-- > 0;) {
        unsigned nearest = G_MAXUINT;

        for (GwEdge *e = gw_edge(graph, graph->first_out[order[i]]); e;
             e = gw_edge(graph, e->next_out))
            nearest = e->cut ? nearest : MIN(nearest, piece_at(layout, e->to)->column);
        if (nearest != G_MAXUINT)
            piece_at(layout, order[i])->column = nearest - 1;
    }
    for (unsigned i = 0; i < graph->vertices; i++)
        piece_at(layout, i)->group = group_of(layout, i);
}

/* The y at which the wire into its topmost input would be straight. */
static int wished_y(const Layout *layout, const GwGraph *graph, const Piece *piece, int band_top)
{
    const Joint *best = NULL;

    for (GwEdge *e = gw_edge(graph, graph->first_in[piece - piece_at(layout, 0)]); e;
         e = gw_edge(graph, e->next_in)) {
        const Joint *joint = &g_array_index(layout->joints, Joint, e->tag);
        const Piece *source = piece_at(layout, joint->from);

        if (source->placed && source->offset.y >= band_top &&
            (!best || joint->input->at.y < best->input->at.y))
            best = joint;
    }
    return best ? piece_at(layout, best->from)->offset.y + best->output->at.y - best->input->at.y
                : G_MAXINT;
}

static int by_column(gconstpointer first, gconstpointer second)
{
    const Piece *a = *(Piece *const *)first;
    const Piece *b = *(Piece *const *)second;
    bool a_note = a->node->kind == GW_NODE_NOTE;

    if (a_note != (b->node->kind == GW_NODE_NOTE))
        return a_note ? -1 : 1;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return (int)a->column - (int)b->column;
}

static int by_wish(gconstpointer first, gconstpointer second, gpointer unused)
{
    int a = (*(Piece *const *)first)->offset.y;
    int b = (*(Piece *const *)second)->offset.y;

    return (a > b) - (a < b);
}

typedef struct Cursor {
    int x, top;
    double headroom; /* the most that any piece of the group reaches above its box */
} Cursor;

static void place_column(Layout *layout, const GwGraph *graph, Piece **pieces, unsigned count,
                         Cursor *cursor)
{
    double before = 0;
    double after = 0;

    for (unsigned i = 0; i < count; i++) {
        before = MAX(before, -pieces[i]->room.x);
        after = MAX(after, MAX(pieces[i]->room.x + pieces[i]->room.width,
                               pieces[i]->figure.box.width + GW_VALUE_ROOM - 1));
    }
    if (cursor->x > LEFT && cursor->x + before + after > layout->shape.right)
        *cursor =
            (Cursor){LEFT + GW_PIN_PITCH, layout->bottom - layout->shape.tuck, cursor->headroom};
    for (unsigned i = 0; i < count; i++)
        pieces[i]->offset.y = wished_y(layout, graph, pieces[i], cursor->top);
    g_qsort_with_data(pieces, (int)count, sizeof *pieces, by_wish, NULL);

    int x = cursor->x + (int)ceil(before);
    int free_y = cursor->top;
    for (unsigned i = 0; i < count; i++) {
        Piece *piece = pieces[i];
        int highest = free_y + (int)ceil(i == 0 ? cursor->headroom : -piece->room.y);
        bool as_wished = piece->offset.y != G_MAXINT && piece->offset.y + piece->room.y >= free_y;

        piece->offset = (GwPoint){x, as_wished ? piece->offset.y : highest};
        piece->placed = true;
        free_y = piece->offset.y + (int)ceil(piece->room.y + piece->room.height) + ROW_GAP;
        layout->bottom = MAX(layout->bottom, free_y - ROW_GAP + GROUP_GAP);
    }
    cursor->x = x + (int)ceil(after) + (int)MIN(count - 1, 6);
}

/* How far it reaches above the top of its source, when the wire from there is straight. */
static double headroom_of(const Layout *layout, const GwGraph *graph, const Piece *piece)
{
    int lift = G_MAXINT;

    for (GwEdge *e = gw_edge(graph, graph->first_in[piece - piece_at(layout, 0)]); e;
         e = gw_edge(graph, e->next_in)) {
        const Joint *joint = &g_array_index(layout->joints, Joint, e->tag);

        lift = e->cut ? lift : MIN(lift, joint->input->at.y - joint->output->at.y);
    }
    return -piece->room.y + (lift == G_MAXINT ? 0 : CLAMP(lift, 0, 4 * GW_PIN_PITCH));
}

static void place_groups(Layout *layout, const GwGraph *graph)
{
    g_autoptr(GPtrArray) loose = g_ptr_array_new();
    Cursor cursor = {0};

    GW_EACH (Piece, piece, layout->pieces) {
        if (!piece->placed && piece->host == GW_ABSENT)
            g_ptr_array_add(loose, piece);
    }
    g_ptr_array_sort(loose, by_column);

    Piece **pieces = (Piece **)loose->pdata;
    for (unsigned first = 0, end; first < loose->len; first = end) {
        if (first == 0 || pieces[first]->group != pieces[first - 1]->group) {
            cursor = (Cursor){LEFT, layout->bottom};
            for (end = first; end < loose->len && pieces[end]->group == pieces[first]->group; end++)
                cursor.headroom = MAX(cursor.headroom, headroom_of(layout, graph, pieces[end]));
        }
        for (end = first + 1; end < loose->len && by_column(&pieces[first], &pieces[end]) == 0;)
            end++;
        place_column(layout, graph, pieces + first, end - first, &cursor);
    }
}

static void move_nodes(const Layout *layout)
{
    GW_EACH (const Piece, piece, layout->pieces) {
        GwPoint host =
            piece->host == GW_ABSENT ? (GwPoint){0} : piece_at(layout, piece->host)->offset;
        GwPoint *at = &piece->node->at;

        at->x = CLAMP(at->x + piece->offset.x + host.x, 0, GW_COORDINATE_MAX);
        at->y = CLAMP(at->y + piece->offset.y + host.y, 0, GW_COORDINATE_MAX);
    }
}

static int by_position(gconstpointer first, gconstpointer second)
{
    GwPoint a = (*(Piece *const *)first)->node->at;
    GwPoint b = (*(Piece *const *)second)->node->at;

    return a.x != b.x ? a.x - b.x : a.y - b.y;
}

/* From the left, each piece gives way to those before it: to the right if it stood beside them, and
 * otherwise downward. It takes a time that grows with the square, so a huge sheet stays as it is.
 */
static void untangle(Layout *layout)
{
    enum { MOST_PIECES = 2000, MOST_SHIFTS = 50 };
    g_autoptr(GPtrArray) placed = g_ptr_array_new();

    GW_EACH (Piece, piece, layout->pieces) {
        if (piece->placed)
            g_ptr_array_add(placed, piece);
    }
    g_ptr_array_sort(placed, by_position);
    for (unsigned i = 0; i < placed->len && placed->len <= MOST_PIECES; i++) {
        Piece *piece = placed->pdata[i];
        GwPoint by = {MAX(0, LEFT - (int)piece->room.x), MAX(0, TOP - (int)piece->room.y)};

        for (unsigned k = 0, shifts = 0; k <= i && shifts < MOST_SHIFTS;
             shifts += by.x || by.y, k = by.x || by.y ? 0 : k + 1) {
            piece->offset = (GwPoint){piece->offset.x + by.x, piece->offset.y + by.y};
            piece->room.x += by.x;
            piece->room.y += by.y;

            const Piece *other = placed->pdata[k];
            GwRect taken = gw_rect_grow(other->room, 1);

            if (k == i || !gw_rect_meets(piece->room, taken))
                by = (GwPoint){0, 0};
            else if (other->node->kind == GW_NODE_BLOCK &&
                     piece->node->at.x >= other->node->at.x + other->figure.box.width)
                by = (GwPoint){(int)(taken.x + taken.width - piece->room.x) + ROW_GAP, 0};
            else
                by = (GwPoint){0, (int)(taken.y + taken.height - piece->room.y) + 1};
        }
        layout->bottom =
            MAX(layout->bottom, (int)ceil(piece->room.y + piece->room.height) + GROUP_GAP);
    }
}

static void lay_out(GwProject *project, unsigned sheet, Shape shape, bool untangles)
{
    GwSheet *drawing = gw_project_edit_sheet(project, sheet);
    bool all_placed = true;

    add_flags(drawing);
    GW_EACH (const GwNode, node, drawing->nodes)
        all_placed &= gw_node_is_placed(node);
    if (all_placed && !untangles)
        return;

    g_autoptr(GArray) pieces = gw_array_new(Piece);
    g_autoptr(GArray) terminals = gw_array_new(GwTerminal);
    g_autoptr(GArray) joints = gw_array_new(Joint);
    g_autoptr(GHashTable) uses = g_hash_table_new(NULL, NULL);
    g_autoptr(GwGraph) graph = gw_graph_new(drawing->nodes->len);
    g_autoptr(GwMeasure) rules = gw_measure_new(project, sheet);
    Layout layout = {drawing, pieces, terminals, joints, uses, TOP, shape};

    measure(&layout, rules);
    find_joints(&layout, graph);
    attach_flags(&layout);
    if (untangles)
        untangle(&layout);
    assign_columns(&layout, graph);
    place_groups(&layout, graph);
    move_nodes(&layout);
}

void gw_layout_sheet(GwProject *project, unsigned sheet)
{
    lay_out(project, sheet, (Shape){RIGHT}, false);
}

void gw_layout_within(GwProject *project, unsigned sheet, int width)
{
    lay_out(project, sheet, (Shape){LEFT + width, GROUP_GAP - 1}, false);
}

void gw_layout_untangle(GwProject *project, unsigned sheet)
{
    lay_out(project, sheet, (Shape){RIGHT}, true);
}

void gw_layout_modules(GwProject *project)
{
    for (unsigned i = 0; i < project->modules->len; i++) {
        g_autoptr(GwProject) module = gw_project_copy(gw_project_module_at(project, i));

        gw_layout_sheet(module, 0);
        gw_project_put_module(project, module);
    }
    gw_relabel_modules(project);
}

void gw_layout_project(GwProject *project)
{
    gw_layout_modules(project);
    for (unsigned i = 0; i < project->sheets->len; i++)
        gw_layout_sheet(project, i);
}

GwProject *gw_layout_parse(GBytes *bytes, const char *name, GError **error)
{
    GwProject *project = gw_project_parse(bytes, name, error);

    if (project)
        gw_layout_project(project);
    return project;
}
