/* Branching, dropping into wires, signals, types, arranging, frames and the keyboard's stops. */
#include "desk.h"
#include "editor/draw/arrange.h"
#include "editor/draw/layout/layout.h"

#define PAIR                                                                                       \
    "<sheet name='s'><block id='a' type='pl2.And2' x='10' y='10'/>"                                \
    "<block id='b' type='pl2.Or2' x='60' y='10'/><block id='c' type='pl2.Or2' x='60' y='30'/>"     \
    "<wire from='a.q' to='b.in0' invert='true'/></sheet>"

static const GwNode *block(Desk *desk, const char *id)
{
    return gw_sheet_block(sheet_of(desk), gw_intern(id));
}

static void assert_wires(Desk *desk, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const GwWire, wire, sheet_of(desk)->wires)
        g_string_append_printf(text, "%s>%s%s ", gw_reference_text(wire->from),
                               wire->invert ? "!" : "", gw_reference_text(wire->to));
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void test_branching(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));
    drag(desk, pin(desk, block(desk, "c")->origin.uid, "in0"), (GwPointer){40, 13});
    drag(desk, (GwPointer){30, 13, .extend = true}, pin(desk, block(desk, "c")->origin.uid, "in1"));
    assert_wires(desk, "a.q>!b.in0 a.q>c.in0 a.q>c.in1");
}

static void test_dropping(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));

    GwUid delay = place(desk, "pl2.Delay", 40, 13);
    assert_wires(desk, "delay1.q>!b.in0 a.q>delay1.in0");
    g_assert_cmpfloat(pin(desk, delay, "in0").y, ==, 13);
    gw_document_undo(desk->document);
    drag(desk, (GwPointer){64, 31}, (GwPointer){40, 13});
    assert_wires(desk, "c.q>!b.in0 a.q>c.in0");
    gw_document_undo(desk->document);
    g_assert_cmpuint(place(desk, "pl2.Constf", 40, 13), ==, 0);
    assert_contains(desk->said, "free input");
    assert_wires(desk, "a.q>!b.in0");
}

static void test_wire_and_signal(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));

    g_autoptr(GwProgram) before = gw_compile(gw_board_project(desk->board), 0);
    gw_board_select(desk->board, wire_at(desk, 0)->origin.uid);
    gw_board_swap_wire_and_signal(desk->board);
    assert_wires(desk, "a.q>a_q a_q>!b.in0");
    gw_board_swap_wire_and_signal(desk->board);
    assert_wires(desk, "a.q>!b.in0");

    g_autoptr(GwProgram) after = gw_compile(gw_board_project(desk->board), 0);
    g_assert_true(g_bytes_equal(before->image, after->image));
}

static void test_signal_that_is_needed(Desk *desk, gconstpointer unused)
{
    open_text(
        desk,
        PROJECT(
            "<signal name='pump' type='bool' safe='0'/><signal name='n' type='int'/>"
            "<sheet name='s'><read signal='pump' x='50' y='13'/><read signal='n' x='50' y='33'/>"
            "<block id='a' type='pl2.Amin'/><block id='b' type='pl2.Amux'/>"
            "<wire from='a.binout' to='pump'/><wire from='pump' to='b.switch'/>"
            "<wire from='a.aout' to='n'/><wire from='n' to='b.ina'/></sheet>"));
    for (unsigned i = 0; i < 2; i++) {
        gw_board_select(desk->board, g_array_index(sheet_of(desk)->nodes, GwNode, 0).origin.uid);
        gw_board_swap_wire_and_signal(desk->board);
    }
    assert_contains(desk->said, "converted");
    assert_wires(desk, "a.binout>pump a.aout>n n>b.ina a.binout>b.switch");
}

static void test_signal_that_others_need(Desk *desk, gconstpointer unused)
{
    static const struct {
        const char *name, *attributes, *rest;
        unsigned left;
    } cases[] = {
        {"x", "", "", 0},
        {"P1", "", "", 1}, /* a dispatch centre polls it */
        {"x", "memory='9000'", "", 1},
        {"x", "", "<sheet><instrument kind='lamp' signal='x'/></sheet>", 1},
        {"F1", "", "<sheet><listing>COB 0\n0\nSTHX F 0\nECOB</listing></sheet>", 1},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *name = cases[i].name;

        open_text(
            desk,
            gw_intern_printf(
                PROJECT("<signal name='%s' type='bool' %s/><sheet><read signal='%s' x='50' y='13'/>"
                        "<block id='a' type='pl2.Not'/><block id='b' type='pl2.Not'/>"
                        "<wire from='a.q' to='%s'/><wire from='%s' to='b.in0'/></sheet>%s"),
                name, cases[i].attributes, name, name, name, cases[i].rest));
        gw_board_select(desk->board, g_array_index(sheet_of(desk)->nodes, GwNode, 0).origin.uid);
        gw_board_swap_wire_and_signal(desk->board);
        g_assert_null(desk->said);
        g_assert_cmpuint(gw_board_project(desk->board)->signals->len, ==, cases[i].left);
    }
}

static void test_change_type(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));
    gw_board_set(desk->board, block(desk, "b")->origin.uid, "pin:in1", "1", NULL);
    gw_board_select(desk->board, block(desk, "b")->origin.uid);
    gw_board_change_type(desk->board, "autograf.OR");
    assert_wires(desk, "a.q>!b.D0");
    g_assert_cmpstr(g_array_index(block(desk, "b")->settings, GwSetting, 0).pin, ==, "D1");
    g_assert_null(desk->said);

    /* The other And2 has instance 1. */
    gw_board_change_type(desk->board, "pl2.And2");
    g_assert_cmpint(block(desk, "b")->instance, ==, 2);
    gw_board_change_type(desk->board, "pl2.Constf");
    assert_wires(desk, "");
    assert_contains(desk->said, "2 wires or settings");
}

static void test_arranging(Desk *desk, gconstpointer unused)
{
    GwUid uids[] = {place(desk, "pl2.And2", 10, 10), place(desk, "pl2.And2", 22, 30),
                    place(desk, "pl2.And2", 70, 14)};

    gw_board_select_all(desk->board);
    gw_board_distribute(desk->board, false);
    gw_board_align(desk->board, GW_SIDE_BOTTOM);
    for (int i = 0; i < 3; i++)
        g_assert_true(
            gw_point_equal(gw_sheet_node(sheet_of(desk), uids[i])->at, (GwPoint){10 + 30 * i, 30}));
}

static void test_tidy(Desk *desk, gconstpointer unused)
{
    open_text(
        desk,
        PROJECT(
            "<sheet name='s'><block id='a' type='pl2.Not' x='70' y='50'/>"
            "<block id='b' type='pl2.Not' x='20' y='20'/><wire from='a.q' to='b.in0'/></sheet>"));
    gw_board_tidy(desk->board);
    g_assert_cmpint(block(desk, "a")->at.x, <, block(desk, "b")->at.x);
    g_assert_cmpint(block(desk, "a")->at.y, ==, 20);
    g_assert_cmpint(block(desk, "b")->at.y, ==, 20);
}

static void test_tidy_keeps_to_frames(Desk *desk, gconstpointer unused)
{
    open_example(desk, "substation.gwp");
    gw_board_show_sheet(desk->board, 1);
    gw_board_tidy(desk->board);

    const GwScene *scene = gw_board_scene(desk->board);
    GW_EACH (const GwFigure, figure, scene->figures) {
        bool framed = false;

        GW_EACH (const GwFigure, frame, scene->figures)
            framed |= gw_node_is_frame(frame->node) && gw_rect_encloses(frame->box, figure->box);
        g_assert_true(framed);
    }
}

static void test_frame(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));
    gw_board_select(desk->board, block(desk, "c")->origin.uid);
    gw_board_frame(desk->board);

    GwUid uid = gw_selection_only(gw_board_selection(desk->board));
    GwNode frame = *gw_sheet_node(sheet_of(desk), uid);
    GwPointer corner = {frame.at.x + frame.span.x, frame.at.y + frame.span.y};

    drag(desk, corner, (GwPointer){corner.x + 10, corner.y + 4});
    drag(desk, (GwPointer){frame.at.x + 2, frame.at.y + 1},
         (GwPointer){frame.at.x + 2, frame.at.y + 21});
    g_assert_cmpint(block(desk, "c")->at.y, ==, 50);
    g_assert_cmpint(block(desk, "b")->at.y, ==, 10);

    g_autofree char *xml = text_of(gw_board_project(desk->board));
    g_autofree char *size =
        g_strdup_printf("width=\"%d\" height=\"%d\"", frame.span.x + 10, frame.span.y + 4);
    assert_contains(xml, size);
}

static void test_stops(Desk *desk, gconstpointer unused)
{
    open_text(desk, PROJECT(PAIR));

    const GwScene *scene = gw_board_scene(desk->board);
    GwPointer q = pin(desk, block(desk, "a")->origin.uid, "q");
    GwSpot next = gw_scene_next_stop(scene, (GwSpot){q.x, q.y}, (GwPoint){1, 0}, false);

    g_assert_cmpint(gw_scene_hit(scene, next.x, next.y, false).kind, ==, GW_HIT_WIRE);
    next = gw_scene_next_stop(scene, (GwSpot){q.x, q.y}, (GwPoint){1, 0}, true);
    g_assert_cmpstr(gw_scene_hit(scene, next.x, next.y, false).terminal->name, ==, "in0");
    next = gw_scene_next_stop(scene, next, (GwPoint){0, 1}, true);
    g_assert_cmpstr(gw_scene_hit(scene, next.x, next.y, false).terminal->name, ==, "in1");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Desk *, gconstpointer);
    } tests[] = {
        {"/rework/branching", test_branching},
        {"/rework/dropping-into-a-wire", test_dropping},
        {"/rework/wire-to-signal-and-back", test_wire_and_signal},
        {"/rework/a-signal-that-is-needed-stays", test_signal_that_is_needed},
        {"/rework/a-signal-that-others-need-stays", test_signal_that_others_need},
        {"/rework/changing-the-type", test_change_type},
        {"/rework/align-and-distribute", test_arranging},
        {"/rework/tidy", test_tidy},
        {"/rework/tidy-keeps-to-frames", test_tidy_keeps_to_frames},
        {"/rework/frame", test_frame},
        {"/rework/keyboard-stops", test_stops},
    };

    g_test_init(&argc, &argv, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Desk, NULL, set_up, tests[i].run, tear_down);
    return g_test_run();
}
