/* Editing, by replaying pointer events and commands; and routing and layout. */
#include "desk.h"
#include "editor/draw/arrange.h"
#include "editor/draw/layout/layout.h"
#include "editor/draw/router.h"
#include "editor/model/edit/property.h"
#include "editor/session/session.h"
#include "library/library.h"

static void test_wiring(Desk *desk, gconstpointer unused)
{
    GwUid a = place(desk, "pl2.And2", 10, 10);
    GwUid b = place(desk, "pl2.Or2", 40, 10);

    drag(desk, pin(desk, b, "in0"), pin(desk, a, "q"));
    g_assert_cmpstr(gw_reference_text(wire_at(desk, 0)->from), ==, "and2_1.q");
    g_assert_false(wire_at(desk, 0)->feedback);
    drag(desk, pin(desk, a, "nq"), pin(desk, b, "q"));
    assert_contains(desk->said, "both ends are outputs");
    drag(desk, pin(desk, a, "nq"), pin(desk, b, "in0"));
    assert_contains(desk->said, "already has a wire, from 'and2_1.q'");
    drag(desk, pin(desk, a, "nq"), (GwPointer){30, 40});
    drag(desk, pin(desk, b, "in0"), pin(desk, b, "in1"));
    g_assert_cmpuint(sheet_of(desk)->wires->len, ==, 1);
    g_assert_cmpstr(wire_at(desk, 0)->to.pin, ==, "in1");
    drag(desk, pin(desk, b, "q"), pin(desk, a, "in0"));
    g_assert_true(wire_at(desk, 1)->feedback);
}

static void test_moving(Desk *desk, gconstpointer unused)
{
    GwUid a = place(desk, "pl2.And2", 10, 10);
    GwUid b = place(desk, "pl2.Or2", 40, 10);
    GwUid c = place(desk, "pl2.Or2", 40, 40);

    drag(desk, (GwPointer){2, 2}, (GwPointer){45, 14});
    g_assert_cmpuint(g_hash_table_size(gw_board_selection(desk->board)), ==, 2);
    drag(desk, (GwPointer){14, 11}, (GwPointer){-50, 16.2});
    g_assert_true(gw_point_equal(gw_sheet_node(sheet_of(desk), a)->at, (GwPoint){0, 15}));
    g_assert_true(gw_point_equal(gw_sheet_node(sheet_of(desk), b)->at, (GwPoint){30, 15}));

    const GwProject *before = gw_board_project(desk->board);
    gw_board_press(desk->board, (GwPointer){44, 41});
    gw_board_drag(desk->board, (GwPointer){60, 60});
    g_assert_cmpint(gw_scene_figure(gw_board_scene(desk->board), c)->node->at.x, ==, 56);
    gw_board_cancel(desk->board);
    g_assert_true(gw_board_project(desk->board) == before);
    gw_document_undo(desk->document);
    g_assert_cmpint(gw_sheet_node(sheet_of(desk), a)->at.x, ==, 10);
}

static void test_segment(Desk *desk, gconstpointer unused)
{
    GwUid a = place(desk, "pl2.And2", 10, 10);
    GwUid b = place(desk, "pl2.Or2", 50, 10);

    drag(desk, pin(desk, a, "q"), pin(desk, b, "in0"));
    drag(desk, (GwPointer){35, 13}, (GwPointer){35, 25});
    g_assert_cmpstr(wire_at(desk, 0)->via, ==, "21 25 47");
    g_assert_cmpint(gw_scene_hit(gw_board_scene(desk->board), 35, 25, false).kind, ==, GW_HIT_WIRE);
}

static void test_flags(Desk *desk, gconstpointer unused)
{
    GwUid block = place(desk, "pl2.Amul", 30, 10);
    GwPointer input = pin(desk, block, "ina");
    GwPointer output = pin(desk, block, "aout");

    gw_board_place(desk->board, (GwStencil){GW_STENCIL_READ, gw_intern("flow")}, input.x, input.y);
    gw_board_place(desk->board, (GwStencil){GW_STENCIL_READ, gw_intern("heat")}, output.x,
                   output.y);

    const GwSignal *flow = gw_project_signal(gw_board_project(desk->board), gw_intern("flow"));
    g_assert_cmpint(flow->type, ==, GW_REAL);
    g_assert_cmpstr(wire_at(desk, 1)->to.owner, ==, "heat");
    g_assert_false(gw_board_set(desk->board, flow->origin.uid, "name", "heat", NULL));
    g_assert_true(gw_board_set(desk->board, flow->origin.uid, "name", "průtok", NULL));
    g_assert_true(gw_board_set(desk->board, block, "id", "gain", NULL));
    g_assert_true(gw_board_set(desk->board, block, "pin:inb", "4,2", NULL));
    g_assert_false(gw_board_set(desk->board, block, "pin:inb", "much", NULL));

    g_autofree char *text = text_of(gw_board_project(desk->board));
    assert_contains(text, "<wire from=\"průtok\" to=\"gain.ina\"/>");
    assert_contains(text, "name=\"průtok\" type=\"real\" instance=\"1\" key=\"flow\"");
    assert_contains(text, "value=\"4.2\"");
}

static void test_clipboard(Desk *desk, gconstpointer unused)
{
    Desk other = {0};

    open_example(desk, "pump-overrun.gwp");
    gw_board_select_all(desk->board);

    g_autofree char *copied = gw_board_copy(desk->board);
    set_up(&other, NULL);
    g_assert_true(gw_board_paste(other.board, copied, NULL, NULL));
    g_assert_false(gw_board_paste(other.board, "hello", NULL, NULL));
    g_assert_true(gw_board_paste(other.board, copied, NULL, NULL));

    g_autofree char *text = text_of(gw_board_project(other.board));
    assert_contains(text, "<wire from=\"off.Q\" to=\"overrun.D\"/>");
    assert_contains(text, "<wire from=\"off2.Q\" to=\"overrun2.D\"/>");
    assert_contains(text, "id=\"overrun2\" type=\"autograf.FLOP\" instance=\"2\"");
    g_assert_cmpuint(gw_board_project(other.board)->signals->len, ==, 2);
    tear_down(&other, NULL);
}

static void test_instances_stay(Desk *desk, gconstpointer unused)
{
    GwUid first = place(desk, "pl2.Not", 10, 10);
    GwUid second = place(desk, "pl2.Not", 10, 30);

    gw_board_select(desk->board, first);
    gw_board_delete(desk->board);

    GwUid third = place(desk, "pl2.Not", 10, 50);
    g_assert_cmpint(gw_sheet_node(sheet_of(desk), second)->instance, ==, 2);
    g_assert_cmpint(gw_sheet_node(sheet_of(desk), third)->instance, ==, 3);
}

static void test_editing_while_simulating(Desk *desk, gconstpointer unused)
{
    g_autoptr(GwSession) session = gw_session_new(desk->document);
    GwReading reading;
    GwSymbol pump;

    open_example(desk, "pump-overrun.gwp");
    gw_session_simulate(session);
    gw_simulator_advance(gw_session_simulator(session), 2000);
    place(desk, "autograf.FLOP", 10, 40);
    g_assert_true(gw_symbols_lookup(gw_session_program(session)->symbols, "pump", &pump, NULL));
    gw_simulator_advance(gw_session_simulator(session), 1000);
    g_assert_true(gw_target_read(gw_session_live(session), pump.address, &reading));
    g_assert_cmpint(reading.value.cell.i, ==, 1);
    gw_simulator_step(gw_session_simulator(session));
    g_assert_true(gw_target_read(gw_session_live(session), pump.address, &reading));
    g_assert_cmpint(reading.value.cell.i, ==, 0);
}

static bool crosses(GwRect box, GwPoint a, GwPoint b)
{
    return gw_rect_meets(box, gw_rect_between(a.x, a.y, b.x, b.y));
}

static void assert_no_shared_run(const GwRoute *route, GHashTable *steps)
{
    for (unsigned i = 1; i < route->branch->len; i++) {
        GwPoint end = gw_path_point(route->branch, i);

        for (GwPoint at = gw_path_point(route->branch, i - 1); !gw_point_equal(at, end);
             at = gw_point_toward(at, end)) {
            GwPoint next = gw_point_toward(at, end);
            g_assert_true(
                g_hash_table_add(steps, GINT_TO_POINTER((at.x + next.x) * 65536 + at.y + next.y)));
        }
    }
}

static void assert_well_drawn(const GwScene *scene)
{
    g_autoptr(GHashTable) steps = g_hash_table_new(NULL, NULL);

    g_assert_cmpuint(scene->routes->len, ==,
                     gw_project_sheet(scene->project, scene->sheet)->wires->len);
    GW_EACH (const GwFigure, figure, scene->figures) {
        for (const GwFigure *other = &g_array_index(scene->figures, GwFigure, 0); other < figure;
             other++)
            g_assert_true(gw_node_is_picture(other->node) ||
                          !gw_rect_meets(gw_figure_solid(figure), gw_figure_solid(other)));
    }
    GW_EACH (const GwRoute, route, scene->routes) {
        g_assert_true(gw_point_equal(gw_path_point(route->path, 0),
                                     gw_scene_terminal(scene, route->from)->at));
        g_assert_true(gw_point_equal(gw_path_point(route->path, route->path->len - 1),
                                     gw_scene_terminal(scene, route->to)->at));
        assert_no_shared_run(route, steps);
        for (unsigned i = 1; i < route->path->len; i++) {
            GwPoint a = gw_path_point(route->path, i - 1);
            GwPoint b = gw_path_point(route->path, i);

            g_assert_true(a.x == b.x || a.y == b.y);
            GW_EACH (const GwFigure, figure, scene->figures)
                g_assert_false(crosses(gw_figure_solid(figure), a, b));
        }
    }
}

static void test_examples_are_well_drawn(Desk *desk, gconstpointer unused)
{
    g_autofree char *path = source_path("resources/examples");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; (name = g_dir_read_name(folder));) {
        open_example(desk, name);
        for (unsigned i = 0; i < gw_board_project(desk->board)->sheets->len; i++) {
            gw_board_show_sheet(desk->board, i);
            assert_well_drawn(gw_board_scene(desk->board));
        }
    }
}

static void test_layout_of_random_projects(void)
{
    g_autoptr(GRegex) places =
        g_regex_new(" (x|y|from-flag)=\"\\d+\"| *<(read|write) .*\n", 0, 0, NULL);

    for (unsigned seed = 0; seed < 15; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GwProject) drawn = random_project(random, 30);
        g_autofree char *xml = text_of(drawn);
        g_autofree char *bare = g_regex_replace_literal(places, xml, -1, 0, "", 0, NULL);
        g_autoptr(GwProject) project = parse(bare);

        gw_layout_project(project);

        g_autoptr(GwScene) scene = gw_scene_new(project, 0, NULL);
        assert_well_drawn(scene);
    }
}

static void test_untouched_wires_stay(Desk *desk, gconstpointer unused)
{
    open_example(desk, "heating-circuit.gwp");
    gw_board_select(desk->board, gw_sheet_block(sheet_of(desk), gw_intern("overrun"))->origin.uid);
    gw_board_nudge(desk->board, (GwPoint){0, 3});
    g_assert_cmpuint(gw_board_scene(desk->board)->searched, ==, 2);
}

static GwPointer random_point(Desk *desk, GRand *random)
{
    const GArray *terminals = gw_board_scene(desk->board)->terminals;

    if (terminals->len == 0 || g_rand_int_range(random, 0, 3) == 0)
        return (GwPointer){g_rand_double_range(random, 0, 120), g_rand_double_range(random, 0, 80)};

    const GwTerminal *terminal =
        &g_array_index(terminals, GwTerminal, g_rand_int_range(random, 0, (int)terminals->len));
    return (GwPointer){terminal->at.x + (g_rand_int_range(random, 0, 4) ? 0 : 3), terminal->at.y};
}

static void rework_at_random(Desk *desk, GRand *random)
{
    int choice = g_rand_int_range(random, 0, 8);

    if (choice < 3)
        gw_board_swap_wire_and_signal(desk->board);
    else if (choice < 5)
        gw_board_change_type(desk->board, gw_library_type(g_rand_int_range(random, 0, 80))->name);
    else if (choice == 5)
        gw_board_align(desk->board, g_rand_int_range(random, 0, 4));
    else if (choice == 6)
        gw_board_frame(desk->board);
    else if (g_hash_table_size(gw_board_selection(desk->board)) > 0)
        gw_board_tidy(desk->board);
}

static void edit_at_random(Desk *desk, GRand *random)
{
    static const char *const settings[][2] = {
        {"id", "b1"},    {"id", "<&>"},      {"size", "4"},       {"size", "2"},
        {"pin:#3", "1"}, {"invert", "true"}, {"text", "a\n\"b\""}};
    const char *const *setting = settings[g_rand_int_range(random, 0, G_N_ELEMENTS(settings))];
    GwPointer at = random_point(desk, random);
    g_autofree char *copied = gw_board_copy(desk->board);
    int choice = g_rand_int_range(random, 0, 46);

    if (choice < 6)
        place(desk, gw_library_type(g_rand_int_range(random, 0, 80))->name, (int)at.x, (int)at.y);
    else if (choice < 9)
        gw_board_place(desk->board, (GwStencil){GW_STENCIL_READ + choice - 6}, at.x, at.y);
    else if (choice < 28)
        drag(desk, at, random_point(desk, random));
    else if (choice < 31 || (choice < 36 && sheet_of(desk)->nodes->len > 25))
        gw_board_delete(desk->board);
    else if (choice < 33 && copied)
        gw_board_paste(desk->board, copied, NULL, NULL);
    else if (choice == 33 && gw_board_project(desk->board)->sheets->len < 4)
        gw_board_add_sheet(desk->board);
    else if (choice >= 40)
        rework_at_random(desk, random);
    else if (choice == 34)
        gw_board_show_sheet(desk->board, g_rand_int_range(random, 0, 4));
    else
        gw_board_set(desk->board, gw_selection_only(gw_board_selection(desk->board)), setting[0],
                     setting[1], NULL);
}

static void test_random_edits(Desk *desk, gconstpointer unused)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    unsigned steps = 0;

    open_example(desk, "heating-circuit.gwp");

    g_autofree char *first = text_of(gw_board_project(desk->board));
    g_autoptr(GBytes) first_bytes = gw_document_bytes(desk->document);
    for (unsigned i = 0; i < 2500; i++)
        edit_at_random(desk, random);

    g_autofree char *last = text_of(gw_board_project(desk->board));
    g_autoptr(GwProject) reread = parse(last);
    g_autofree char *rewritten = text_of(reread);
    g_assert_cmpstr(rewritten, ==, last);
    g_clear_object(&desk->board);
    for (; gw_document_undo_label(desk->document); steps++)
        gw_document_undo(desk->document);

    g_autofree char *undone = text_of(gw_document_project(desk->document));
    g_autoptr(GBytes) undone_bytes = gw_document_bytes(desk->document);
    g_assert_cmpuint(steps, >, 1000);
    g_assert_cmpstr(undone, ==, first);
    g_assert_true(g_bytes_equal(undone_bytes, first_bytes));
    g_assert_false(gw_document_is_modified(desk->document));
    while (gw_document_redo_label(desk->document))
        gw_document_redo(desk->document);

    g_autofree char *redone = text_of(gw_document_project(desk->document));
    g_assert_cmpstr(redone, ==, last);
    desk->board = gw_board_new(desk->document);
}

/* The same image is the same behaviour. */
static void test_moving_keeps_the_image(Desk *desk, gconstpointer unused)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(GwProject) project = random_project(random, 24);
    g_autoptr(GwProgram) before = gw_compile(project, 0);

    gw_document_reset(desk->document, project, NULL, NULL);
    GW_EACH (const GwNode, node, gw_project_sheet(project, 0)->nodes) {
        gw_board_select(desk->board, node->origin.uid);
        gw_board_nudge(desk->board, (GwPoint){g_rand_int_range(random, -60, 60),
                                              g_rand_int_range(random, -60, 60)});
    }

    g_autofree char *xml = text_of(gw_board_project(desk->board));
    g_autoptr(GwProgram) after = compile(xml);
    g_assert_true(gw_document_is_modified(desk->document));
    g_assert_true(g_bytes_equal(before->image, after->image));
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Desk *, gconstpointer);
    } tests[] = {
        {"/board/wiring", test_wiring},
        {"/board/moving", test_moving},
        {"/board/moving-a-segment", test_segment},
        {"/board/flags-and-renaming", test_flags},
        {"/board/clipboard", test_clipboard},
        {"/board/instances-stay", test_instances_stay},
        {"/board/editing-while-simulating", test_editing_while_simulating},
        {"/board/examples-are-well-drawn", test_examples_are_well_drawn},
        {"/board/untouched-wires-stay", test_untouched_wires_stay},
        {"/board/random-edits-undo-and-redo", test_random_edits},
        {"/board/moving-keeps-the-image", test_moving_keeps_the_image},
    };

    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Desk, NULL, set_up, tests[i].run, tear_down);
    g_test_add_func("/board/layout-of-random-projects", test_layout_of_random_projects);
    return g_test_run();
}
