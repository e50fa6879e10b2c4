/* Modules: unfolding them, making them, and keeping their instances up to date. */
#include "editor/draw/commands.h"
#include "editor/draw/layout/layout.h"
#include "editor/model/edit/extract.h"
#include "editor/model/edit/property.h"
#include "editor/session/session.h"
#include "fixture.h"
#include "runtime/engine/carry.h"

#define SCALE                                                                                      \
    "<module name='Scale'><signal name='in' role='input' type='real' initial='1'/><signal "        \
    "name='out' role='output' type='real'/>"                                                       \
    "<signal name='most' role='parameter' type='real' initial='100'/><signal name='gain' "         \
    "role='parameter' type='real' initial='2'/><sheet>"                                            \
    "<block id='limit' type='pl2.Almt'><set pin='hlimit' value='$most'/></block><block id='mul' "  \
    "type='pl2.Amul'><set pin='inb' value='$gain'/></block>"                                       \
    "<wire from='in' to='mul.ina'/><wire from='mul.aout' to='limit.ina'/><wire from='limit.aout' " \
    "to='out'/></sheet></module>"

#define TWICE                                                                                      \
    "<module name='Twice'><signal name='x' role='input' type='real'/><signal name='y' "            \
    "role='output' type='real'/>"                                                                  \
    "<signal name='k' role='parameter' type='real' initial='3'/><sheet><block id='second' "        \
    "type='module.Scale'><set pin='gain' value='$k'/></block>"                                     \
    "<block id='first' type='module.Scale'/><wire from='x' to='first.in'/><wire from='first.out' " \
    "to='second.in'/><wire from='second.out' to='y'/></sheet></module>"

#define NESTED(more)                                                                               \
    PROJECT("<signal name='s' type='real' initial='5'/><signal name='r' type='real'/><sheet>" more \
            "<block id='a' type='module.Twice'><set pin='k' value='4'/></block><block id='b' "     \
            "type='module.Scale'><set pin='most' value='1.5'/></block>"                            \
            "<wire from='s' to='a.x'/><wire from='a.y' to='r'/></sheet>" TWICE SCALE)

static void test_nesting(void)
{
    g_autoptr(Plant) plant = plant_new(NESTED(""));

    plant_expect(plant, "r", "40");
    g_assert_cmpfloat(plant_get(plant, "b.out"), ==, 1.5);
    g_assert_cmpfloat(plant_get(plant, "a/first.out"), ==, 10);
    g_assert_cmpfloat(plant_get(plant, "a/second/mul.inb"), ==, 4);
}

static void test_tuning(void)
{
    g_autoptr(Plant) plant = plant_new(NESTED(""));
    GwItem bound = plant_item(plant, "b/limit.hlimit");

    plant_set(plant, "a.k", 6);
    plant_set(plant, "b.most", 0.5);
    plant_expect(plant, "r", "60");
    g_assert_cmpfloat(plant_get(plant, "b.out"), ==, 0.5);
    g_assert_false(gw_item_is_setting(&plant->machine->engine, &bound));

    g_autoptr(Plant) changed = plant_new(NESTED("<block id='new' type='module.Twice'/>"));
    GwItem before = plant_item(plant, "a.k");
    GwItem after = plant_item(changed, "a.k");
    g_assert_true(gw_item_is_retained(&plant->machine->engine, &before));
    g_assert_true(gw_address_equal(gw_item_address(&before), gw_item_address(&after)));
    gw_engine_carry(&changed->machine->engine, &plant->machine->engine);
    plant_expect(changed, "r", "60");
}

#define WAIT(value)                                                                                \
    PROJECT("<sheet loop='3'><block id='w' type='module.W'><set pin='ms' value='" value            \
            "'/><set pin='rychlost' value='1'/></block></sheet>"                                   \
            "<module name='W'><signal name='ms' role='parameter' type='int'/><signal name='done' " \
            "role='output' type='bool'/><sheet>"                                                   \
            "<block id='d' type='pl2.Delay'><set pin='in0' value='1'/><set pin='timelh' "          \
            "value='$ms'/></block><wire from='d.q' to='done'/></sheet></module>")

static void test_limits_hold(void)
{
    g_autoptr(Plant) plant = plant_new(WAIT("20"));
    g_autofree char *problems = problems_of(WAIT("-1"));

    assert_contains(problems, "-1 is out of range");
    plant_expect(plant, "w.done", "0 0 1");
    plant_set(plant, "w.ms", -5);
    plant_expect(plant, "w/d.timelh", "20");
    g_assert_cmpuint(gw_engine_faults(&plant->machine->engine, plant_item(plant, "w/d.q").instance),
                     ==, GW_FAULT_RANGE);
}

#define USING(body)                                                                                \
    PROJECT("<signal name='s' type='real'/><sheet><block id='m' type='module.Scale'/>" body        \
            "</sheet>" SCALE)
#define MODULE(body)                                                                               \
    PROJECT(                                                                                       \
        "<sheet><block id='m' type='module.M'/><block id='n' type='module.M'/></sheet><module "    \
        "name='M'><signal name='i' role='input' type='int'/><sheet>" body "</sheet></module>")

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {USING("<block id='x' type='module.Scal'/>"), "did you mean 'module.Scale'?"},
        {USING("<wire from='s' to='m.gain'/>"), "a parameter is set, not wired"},
        {USING("<wire from='m.in' to='s'/>"), "cannot start at an input"},
        {USING("<wire from='s' to='m.inn'/>"), "did you mean 'in'?"},
        {USING("<block id='x' type='module.Scale'><set pin='gain' value='big'/></block>"),
         "block 'x': pin 'gain': 'big' is not a number"},
        {MODULE("<block id='again' type='module.M'/>"), "the module 'M' contains itself"},
        {MODULE("<block id='e' type='autograf.ENDS'/>"), "neither ENDS nor priorita"},
        {MODULE("<block id='c' type='pl2.Constl'/><wire from='c.#3' to='i'/>"),
         "cannot write its own input"},
        {MODULE("</sheet><sheet>"), "only one sheet"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = problems_of(cases[i][0]);

        assert_contains(problems, cases[i][1]);
        g_assert_true(strchr(problems, '\n') == strrchr(problems, '\n'));
    }
}

static char *tower(unsigned levels, unsigned width)
{
    GString *xml =
        g_string_new("<project format='1'><sheet><block id='top' type='module.M0'/></sheet>");

    for (unsigned level = 0; level < levels; level++) {
        g_string_append_printf(xml, "<module name='M%u'><sheet>", level);
        for (unsigned i = 0; i < width && level + 1 < levels; i++)
            g_string_append_printf(xml, "<block id='b%u' type='module.M%u'/>", i, level + 1);
        g_string_append(xml, "</sheet></module>");
    }
    return g_string_free(g_string_append(xml, "</project>"), FALSE);
}

static void test_size_limits(void)
{
    g_autofree char *deep = tower(33, 1);
    g_autofree char *deepest = tower(32, 1);
    g_autofree char *vast = tower(30, 4);
    g_autofree char *too_deep = problems_of(deep);
    g_autofree char *none = problems_of(deepest);
    g_autofree char *too_large = problems_of(vast);

    assert_contains(too_deep, "at most 32 deep");
    g_assert_cmpstr(none, ==, "");
    assert_contains(too_large, "at most 100000 blocks");
}

static GwUid signal_uid(GwDocument *document, const char *name)
{
    return gw_project_signal(gw_document_project(document), gw_intern(name))->origin.uid;
}

static void test_changing_pins(void)
{
    g_autoptr(GwProject) project = parse(NESTED(""));
    g_autoptr(GwDocument) document = gw_document_new();
    g_autoptr(GwBoard) board = gw_board_new(document);

    gw_layout_project(project);
    gw_document_reset(document, project, NULL, NULL);
    gw_document_set_scope(document, &(GwScope){gw_project_module(project, "Scale")->origin.uid});
    g_assert_true(gw_board_set(board, signal_uid(document, "in"), "name", "x0", NULL));
    g_assert_true(gw_board_set(board, signal_uid(document, "most"), "name", "top", NULL));
    g_assert_true(
        gw_board_set(board, gw_document_project(document)->origin.uid, "name", "Gain", NULL));
    g_assert_false(
        gw_board_set(board, gw_document_project(document)->origin.uid, "name", "Twice", NULL));

    g_autofree char *renamed = text_of(gw_document_root(document));
    g_autoptr(Plant) plant = plant_new(renamed);
    assert_contains(renamed, "to=\"second.x0\"");
    assert_contains(renamed, "<set pin=\"top\" value=\"1.5\"/>");
    plant_expect(plant, "r", "40");

    g_assert_true(gw_board_set(board, signal_uid(document, "out"), "role", "", NULL));

    g_autofree char *narrowed = text_of(gw_document_root(document));
    g_assert_null(strstr(narrowed, "first.out"));
    assert_contains(narrowed, "to=\"first.x0\"");
    gw_document_undo(document);

    g_autofree char *undone = text_of(gw_document_root(document));
    g_assert_cmpstr(undone, ==, renamed);
}

static void test_live_instance(void)
{
    g_autoptr(GwProject) project = parse(NESTED(""));
    g_autoptr(GwDocument) document = gw_document_new();
    g_autoptr(GwSession) session = gw_session_new(document);
    g_autoptr(GwBoard) board = gw_board_new(document);
    GwScope scope = {.depth = 2};
    GwReading reading;

    gw_layout_project(project);
    scope.instances[0] = gw_sheet_block(gw_project_sheet(project, 0), gw_intern("a"))->origin.uid;
    scope.instances[1] = gw_sheet_block(gw_project_sheet(gw_project_module(project, "Twice"), 0),
                                        gw_intern("second"))
                             ->origin.uid;
    gw_document_reset(document, project, NULL, NULL);
    gw_session_simulate(session);
    gw_simulator_step(gw_session_simulator(session));
    gw_document_set_scope(document, &scope);
    g_assert_cmpstr(gw_session_path(session), ==, "a/second/");
    gw_scene_bind(gw_board_scene(board), gw_session_program(session), gw_session_path(session));

    GwPort port = {
        gw_sheet_block(gw_project_sheet(gw_board_project(board), 0), gw_intern("mul"))->origin.uid,
        gw_intern("aout")};
    g_assert_true(gw_target_read(gw_session_live(session),
                                 gw_scene_port(gw_board_scene(board), port)->address, &reading));
    g_assert_cmpfloat(reading.value.cell.r, ==, 40);
}

/* Any part of a sheet can become a module with no change of behaviour. */
static void test_extraction(void)
{
    g_autofree char *path = source_path("resources/examples/heating-circuit.gwp");
    g_autofree char *xml = contents_of(path);
    g_autoptr(Plant) original = plant_new(xml);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    gw_engine_run_until(&original->machine->engine, 120000);
    for (unsigned round = 0; round < 30; round++) {
        g_autoptr(GwProject) project = parse(xml);
        g_autoptr(GwSelection) selection = gw_selection_new();
        const GArray *nodes = gw_project_sheet(project, round % 2)->nodes;

        GW_EACH (const GwNode, node, nodes)
            gw_selection_add(selection,
                             g_rand_boolean(random) || node == &g_array_index(nodes, GwNode, 1)
                                 ? node->origin.uid
                                 : 0);
        g_assert_cmpuint(gw_extract_module(project, round % 2, selection, "Part", NULL), !=, 0);

        g_autofree char *text = text_of(project);
        g_autoptr(Plant) plant = plant_new(text);
        gw_engine_run_until(&plant->machine->engine, 120000);
        g_assert_cmpuint(plant->program->diagnostics->list->len, ==, 0);
        GW_EACH (const GwSignal, signal, project->signals)
            g_assert_cmpfloat(plant_get(plant, signal->name), ==,
                              plant_get(original, signal->name));
    }
}

static void test_library_files(void)
{
    g_autofree char *source = scratch_file("source.gwp", NESTED(""));
    g_autofree char *user = scratch_file(
        "user.gwp",
        PROJECT(
            "<sheet><block id='t' type='module.Twice'><set pin='x' value='7'/></block></sheet>"));
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(NULL, NULL, "check %s", user), ==, 1);
    g_assert_cmpint(
        run_gwctl(NULL, NULL, "module export %s Twice -o %s/lib.gwl", source, scratch_folder()), ==,
        0);
    g_assert_cmpint(run_gwctl(NULL, NULL, "module add %s %s/lib.gwl", user, scratch_folder()), ==,
                    0);
    g_assert_cmpint(run_gwctl(&out, NULL, "sim %s --for 0 --watch t.y", user), ==, 0);
    g_assert_cmpstr(out, ==, "time,t.y\n0,42\n");
}

static void test_paste_carries_modules(void)
{
    g_autoptr(GwProject) project = parse(NESTED(""));
    g_autoptr(GwDocument) from = gw_document_new();
    g_autoptr(GwDocument) to = gw_document_new();
    g_autoptr(GwBoard) source = gw_board_new(from);
    g_autoptr(GwBoard) target = gw_board_new(to);

    gw_layout_project(project);
    gw_document_reset(from, project, NULL, NULL);
    gw_board_select_all(source);

    g_autofree char *copied = gw_board_copy(source);
    g_assert_true(gw_board_paste(target, copied, NULL, NULL));

    g_autofree char *text = text_of(gw_document_root(to));
    g_autoptr(Plant) plant = plant_new(text);
    plant_expect(plant, "r", "40");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modules/nesting", test_nesting);
    g_test_add_func("/modules/tuning", test_tuning);
    g_test_add_func("/modules/limits-hold", test_limits_hold);
    g_test_add_func("/modules/refusals", test_refusals);
    g_test_add_func("/modules/size-limits", test_size_limits);
    g_test_add_func("/modules/changing-pins", test_changing_pins);
    g_test_add_func("/modules/live-instance", test_live_instance);
    g_test_add_func("/modules/extraction", test_extraction);
    g_test_add_func("/modules/library-files", test_library_files);
    g_test_add_func("/modules/paste-carries-modules", test_paste_carries_modules);
    return g_test_run();
}
