/* What commands place for the user lies on the paper and covers nothing, and its wires touch only
 * where they are joined. */
#include "desk.h"
#include "editor/draw/arrange.h"

#define PLAIN(body) "<project format='1' labels='plain'>" body "</project>"

static const GwFigure *figure_at(const GwScene *scene, unsigned index)
{
    return &g_array_index(scene->figures, GwFigure, index);
}

static bool overlap(GwRect a, GwRect b)
{
    return a.width > 0 && b.width > 0 && gw_rect_meets(gw_rect_grow(a, -0.01), b);
}

/* Its box, its name, the ends of its pins and its constants. */
static GArray *ink_of(const GwScene *scene, const GwFigure *figure)
{
    GArray *ink = gw_array_new(GwRect);

    gw_array_add(ink, &figure->box);
    if (figure->node->kind == GW_NODE_BLOCK) {
        const GwRect label = gw_figure_label(figure);

        gw_array_add(ink, &label);
    }
    for (unsigned i = 0; i < figure->terminal_count; i++) {
        const GwTerminal *pin = gw_scene_terminal(scene, figure->first_terminal + i);
        const GwRect constant = pin->role == GW_INPUT && !pin->wire && pin->written
                                    ? gw_terminal_constant(pin)
                                    : GW_RECT_EMPTY;

        gw_array_add(ink, &constant);
        if (pin->role != GW_PARAMETER)
            gw_array_add(ink, (&(GwRect){pin->at.x - 0.1, pin->at.y - 0.1, 0.2, 0.2}));
    }
    return ink;
}

static const char *find_overlap(const GwScene *scene)
{
    for (unsigned i = 0; i < scene->figures->len; i++) {
        g_autoptr(GArray) own = ink_of(scene, figure_at(scene, i));
        const char *name = figure_at(scene, i)->node->name;

        if (!gw_rect_encloses(scene->paper, figure_at(scene, i)->box))
            return gw_intern_printf("%s is off the paper", name);
        for (unsigned j = 0; j < i; j++) {
            g_autoptr(GArray) other = ink_of(scene, figure_at(scene, j));

            for (unsigned k = 0; k < own->len * other->len; k++) {
                if (overlap(g_array_index(own, GwRect, k / other->len),
                            g_array_index(other, GwRect, k % other->len)))
                    return gw_intern_printf("%s covers %s", name, figure_at(scene, j)->node->name);
            }
        }
    }
    return NULL;
}

static bool lies_on(GwPoint point, const GArray *path)
{
    for (unsigned i = 1; i < path->len; i++) {
        const GwPoint a = g_array_index(path, GwPoint, i - 1);
        const GwPoint b = g_array_index(path, GwPoint, i);

        if (gw_rect_contains(gw_rect_between(a.x, a.y, b.x, b.y), point.x, point.y))
            return true;
    }
    return false;
}

/* Wires may cross. If two run along each other, then a bend or an end of one lies on the other. */
static const char *find_false_joint(const GwScene *scene)
{
    GW_EACH (const GwRoute, route, scene->routes) {
        const char *name = gw_reference_text(route->wire->to);

        GW_EACH (const GwRoute, other, scene->routes) {
            GW_EACH (const GwPoint, bend, route->path) {
                if (other->from != route->from && lies_on(*bend, other->path))
                    return gw_intern_printf("the wires to %s and %s touch", name,
                                            gw_reference_text(other->wire->to));
            }
        }
        GW_EACH (const GwTerminal, pin, scene->terminals) {
            if (!pin->wire && pin->role != GW_PARAMETER && lies_on(pin->at, route->path))
                return gw_intern_printf("the wire to %s touches an open pin", name);
        }
    }
    return scene->lost > 0 ? "a wire found no way" : NULL;
}

static void assert_legible(Desk *desk, const char *after)
{
    const GwScene *scene = gw_board_scene(desk->board);
    const char *fault = find_overlap(scene);

    fault = fault ? fault : find_false_joint(scene);
    if (fault)
        g_error("after %s, %s:\n%s", after, fault, text_of(scene->project));
}

static GwUid name_pin(Desk *desk, GwPointer at, const char *signal)
{
    return gw_board_place(desk->board, (GwStencil){GW_STENCIL_READ, gw_intern(signal)}, at.x, at.y);
}

static void test_flags_between_blocks(Desk *desk, gconstpointer unused)
{
    for (int gap = 12; gap <= 30; gap++) {
        open_text(desk, PROJECT(""));

        const GwUid left = place(desk, "plant.Lag", 4, 10);
        const GwUid right = place(desk, "plant.Lag", (int)pin(desk, left, "out").x + gap, 10);

        name_pin(desk, pin(desk, right, "in"), "supply");
        name_pin(desk, pin(desk, left, "out"), "back");
        name_pin(desk, pin(desk, left, "in"), "beside_the_edge");
        g_assert_cmpuint(sheet_of(desk)->wires->len, ==, 3);
        assert_legible(desk, "naming three pins");
    }
}

static void test_typing_at_a_flag(Desk *desk, gconstpointer unused)
{
    const GwUid flag = name_pin(desk, (GwPointer){20, 20}, "demand");
    const GwPointer tip = pin(desk, flag, NULL);

    place(desk, "iec.NOT", (int)tip.x, (int)tip.y);
    g_assert_cmpstr(gw_reference_text(wire_at(desk, 0)->from), ==, "demand");
    g_assert_cmpstr(wire_at(desk, 0)->to.pin, ==, "IN");
    name_pin(desk, tip, "other");
    assert_legible(desk, "typing at a flag");
}

#define PICK(random, count) (unsigned)g_rand_int_range(random, 0, (int)(count))

/* Anywhere, or on a pin, or on a wire. */
static GwPointer pick_spot(const GwScene *scene, GRand *random)
{
    const unsigned kind = PICK(random, 4);

    if (kind == 0 && scene->routes->len > 0) {
        const GArray *path =
            g_array_index(scene->routes, GwRoute, PICK(random, scene->routes->len)).path;
        const GwPoint a = g_array_index(path, GwPoint, 0);
        const GwPoint b = g_array_index(path, GwPoint, 1);

        return (GwPointer){(a.x + b.x) / 2.0, (a.y + b.y) / 2.0};
    }
    if (kind < 3 && scene->terminals->len > 0) {
        const GwPoint at = gw_scene_terminal(scene, PICK(random, scene->terminals->len))->at;

        return (GwPointer){at.x, at.y};
    }
    return (GwPointer){PICK(random, 70), PICK(random, 45)};
}

static const char *do_something(Desk *desk, GRand *random)
{
    static const char *const types[] = {"plant.Lag", "iec.AND",      "iec.NOT",  "iec.LT",
                                        "iec.TOF",   "pl2.Ekviterm", "pl2.Amin", "autograf.PID"};
    const GwScene *scene = gw_board_scene(desk->board);
    const GwPointer at = pick_spot(scene, random);
    const char *type = types[PICK(random, G_N_ELEMENTS(types))];
    const unsigned choice = scene->figures->len > 0 ? PICK(random, 16) : 0;

    if (choice < 6) {
        place(desk, type, (int)at.x, (int)at.y);
        return "placing a block";
    }
    if (choice < 11) {
        name_pin(desk, at, gw_intern_printf("s%0*u", (int)PICK(random, 12), PICK(random, 99)));
        return "placing a flag";
    }
    gw_board_select(desk->board,
                    figure_at(scene, PICK(random, scene->figures->len))->node->origin.uid);
    if (choice == 11) {
        g_autofree char *copied = gw_board_copy(desk->board);

        gw_board_paste(desk->board, copied, &(GwPoint){(int)at.x, (int)at.y}, NULL);
        return "pasting";
    }
    if (choice == 12) {
        gw_board_change_type(desk->board, gw_intern(type));
        return "changing a type";
    }
    if (choice == 13 && scene->routes->len > 0) {
        gw_board_select(desk->board,
                        wire_at(desk, PICK(random, sheet_of(desk)->wires->len))->origin.uid);
        gw_board_swap_wire_and_signal(desk->board);
        return "turning a wire into a signal";
    }
    if (choice == 14) {
        gw_board_relabel(desk->board, scene->project->labels == GW_LABELS_PLAIN ? GW_LABELS_VENDOR
                                                                                : GW_LABELS_PLAIN);
        return "changing the labels";
    }
    gw_board_select(desk->board, 0);
    gw_board_tidy(desk->board);
    return "tidying";
}

/* GW_ROUNDS asks for more sequences. */
static void test_any_sequence(Desk *desk, gconstpointer unused)
{
    const char *asked = g_getenv("GW_ROUNDS");
    const guint64 rounds = asked ? g_ascii_strtoull(asked, NULL, 10) : 40;

    for (guint32 seed = 0; seed < rounds; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);

        open_text(desk, seed % 2 ? PLAIN("") : PROJECT(""));
        for (unsigned step = 0; step < 25; step++) {
            const char *done = do_something(desk, random);

            assert_legible(desk, gw_intern_printf("%s (seed %u, step %u)", done, seed, step));
        }
    }
}

static const GwNode *node_beginning(Desk *desk, const char *start)
{
    GW_EACH (const GwNode, node, sheet_of(desk)->nodes) {
        if (g_str_has_prefix(node->name, start))
            return node;
    }
    g_error("there is no '%s'", start);
}

static void test_tidy_keeps_to_the_page(Desk *desk, gconstpointer unused)
{
    static const char *const headed[][2] = {{"1 ", "curve"}, {"2 ", "error"}, {"3 ", "cold"}};

    for (int plain = 0; plain < 2; plain++) {
        open_example(desk, "heating-circuit.gwp");
        gw_board_relabel(desk->board, plain ? GW_LABELS_PLAIN : GW_LABELS_VENDOR);
        gw_board_tidy(desk->board);
        assert_legible(desk, "tidying");
        for (unsigned i = 0; i < G_N_ELEMENTS(headed); i++) {
            const GwPoint note = node_beginning(desk, headed[i][0])->at;
            const GwPoint block = node_beginning(desk, headed[i][1])->at;

            g_assert_true(block.y > note.y && block.y < note.y + 16 && block.x >= note.x);
        }

        g_autofree char *xml = text_of(gw_board_project(desk->board));
        g_autofree char *path = scratch_file("tidy.gwp", xml);
        g_assert_cmpuint(count_pages(path, "--sections sheets --sheets 1"), ==, 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
#define ADD(name, test) g_test_add("/placing/" name, Desk, NULL, set_up, test, tear_down)
    ADD("flags-between-blocks", test_flags_between_blocks);
    ADD("typing-at-a-flag", test_typing_at_a_flag);
    ADD("tidy-keeps-to-the-page", test_tidy_keeps_to_the_page);
    ADD("any-sequence", test_any_sequence);
    return g_test_run();
}
