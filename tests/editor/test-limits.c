/* A signal's limits: in the compiler, the engine and the simulator, and when they change. */
#include "editor/target/recipe.h"
#include "editor/target/sim/scenario.h"
#include "fixture.h"
#include "runtime/engine/carry.h"
#include "runtime/engine/retain.h"

#define SIGNAL(attributes) PROJECT("<signal name='s' " attributes "/>")
#define SET_POINT "type='real' initial='20' retain='true' "

static GwValue real(double number)
{
    return gw_value_from_number(GW_REAL, number);
}

static void test_compiler(void)
{
    static const char *const cases[][2] = {
        {SIGNAL("type='real' limits='10 30' initial='31'"), "initial value 31 is outside"},
        {SIGNAL("type='int' limits='10 30' initial='10' safe='0'"), "safe value 0 is outside"},
        {SIGNAL("type='real' limits='10 30'"), "starts at 0, outside its limits '10 30'"},
        {SIGNAL("type='bool' limits='0 1'"), "only an int or a real"},
    };
    g_autofree char *none = problems_of(SIGNAL("type='real' limits='0.1 0.3' initial='0.3'"));

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = problems_of(cases[i][0]);
        assert_contains(problems, cases[i][1]);
    }
    g_assert_null(strstr(none, "limits"));
}

static void test_writes_and_forces(void)
{
    static const struct {
        double number;
        GwStatus status;
    } cases[] = {{0.1, GW_OK}, {0.3, GW_OK}, {0.0999, GW_OUT_OF_RANGE}, {0.3001, GW_OUT_OF_RANGE}};
    g_autoptr(Plant) plant = plant_new(SIGNAL("type='real' limits='0.1 0.3' initial='0.2'"));
    GwEngine *engine = &plant->machine->engine;
    GwItem item = plant_item(plant, "s");

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpint(gw_item_write(engine, &item, real(cases[i].number)), ==, cases[i].status);
        g_assert_cmpint(gw_item_force(engine, &item, real(cases[i].number)), ==, cases[i].status);
    }
    g_assert_cmpfloat(plant_get(plant, "s"), ==, 0.3F);
    gw_engine_release_all(engine);
    g_assert_cmpint(gw_item_store(engine, &item, real(5)), ==, GW_OK);
    g_assert_cmpfloat(plant_get(plant, "s"), ==, 5);
}

/* A real would round these two to the same number. */
static void test_large_ints(void)
{
    g_autoptr(Plant) plant = plant_new(SIGNAL("type='int' limits='0 16777216'"));
    GwItem item = plant_item(plant, "s");

    plant_set(plant, "s", 16777216);
    g_assert_cmpint(
        gw_item_write(&plant->machine->engine, &item, gw_value_from_number(GW_INT, 16777217)), ==,
        GW_OUT_OF_RANGE);
}

static void append(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

/* By an online change, and by a restart with the new program. */
static void assert_becomes(const Plant *old, const char *xml, double number)
{
    g_autoptr(Plant) changed = plant_new(xml);
    g_autoptr(Plant) restarted = plant_new(xml);
    g_autoptr(GByteArray) saved = g_byte_array_new();

    gw_engine_carry(&changed->machine->engine, &old->machine->engine);
    g_assert_cmpfloat(plant_get(changed, "s"), ==, number);
    gw_retain_save(&old->machine->engine, append, saved);
    g_assert_cmpint(gw_retain_restore(&restarted->machine->engine, saved->data, saved->len), ==,
                    GW_OK);
    g_assert_cmpfloat(plant_get(restarted, "s"), ==, number);
}

static void test_new_limits(void)
{
    g_autoptr(Plant) old = plant_new(SIGNAL(SET_POINT));

    plant_set(old, "s", 35);
    assert_becomes(old, SIGNAL(SET_POINT "limits='10 40'"), 35);
    assert_becomes(old, SIGNAL(SET_POINT "limits='10 30'"), 30);
    assert_becomes(old, SIGNAL("type='int' initial='20' retain='true' limits='10 30'"), 30);
    assert_becomes(old, SIGNAL("type='real' initial='21' retain='true' limits='10 30'"), 21);
    assert_becomes(old, SIGNAL(SET_POINT "limits='10 30' input='file 1'"), 35);
    assert_becomes(old, SIGNAL(SET_POINT "limits='10 30' output='file 1'"), 30);
    plant_set(old, "s", -5);
    assert_becomes(old, SIGNAL(SET_POINT "limits='10 30'"), 10);
}

static void test_force_stays(void)
{
    g_autoptr(Plant) old = plant_new(SIGNAL(SET_POINT));
    g_autoptr(Plant) changed = plant_new(SIGNAL(SET_POINT "limits='10 30'"));
    GwItem item = plant_item(old, "s");

    gw_item_force(&old->machine->engine, &item, real(100));
    gw_engine_carry(&changed->machine->engine, &old->machine->engine);
    g_assert_cmpuint(changed->machine->engine.force_count, ==, 1);
    g_assert_cmpfloat(plant_get(changed, "s"), ==, 30);
}

#define COMPUTED(limits)                                                                           \
    PROJECT("<signal name='s' type='real' retain='true' " limits "/><signal name='a' type='real' " \
            "initial='99'/><sheet><wire from='a' to='s'/></sheet>")

static void test_program_is_not_limited(void)
{
    g_autoptr(Plant) plant = plant_new(COMPUTED("limits='0 50'"));

    plant_expect(plant, "s", "99");
    assert_becomes(plant, COMPUTED("limits='0 40'"), 99);
}

#define REFUSAL "the value is out of range: the signal's limits are 10 and 30"

static void test_errors_name_the_limits(void)
{
    g_autoptr(GwProgram) program =
        compile(PROJECT("<signal name='s' " SET_POINT "limits='10 30'/><sheet/>"
                        "<scenario name='Hot'><at time='1s' set='s' value='31'/></scenario>"
                        "<recipe name='Hot'><set item='s' value='31'/></recipe>"));
    g_autoptr(GwDiagnostics) failures =
        gw_scenario_run(program, &g_array_index(program->project->scenarios, GwScenario, 0));
    g_autofree char *text = gw_diagnostics_format(failures, "p");
    g_autofree char *source = text_of(program->project);
    g_autofree char *path = scratch_file("limits.gwp", source);
    g_autofree char *inputs = scratch_file("limits.csv", "time,s\n0,30\n1,31\n");
    g_autofree char *err = NULL;
    g_autoptr(GError) error = NULL;

    assert_contains(text, REFUSAL);
    g_assert_null(
        gw_recipe_ingredients(program, gw_project_recipe(program->project, "Hot", NULL), &error));
    assert_contains(error->message, "s: " REFUSAL);
    g_assert_cmpint(run_gwctl(NULL, &err, "sim %s --for 2s --input %s", path, inputs), ==, 1);
    assert_contains(err, "limits.csv:3: 's': " REFUSAL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/limits/compiler", test_compiler);
    g_test_add_func("/limits/writes-and-forces", test_writes_and_forces);
    g_test_add_func("/limits/large-ints", test_large_ints);
    g_test_add_func("/limits/new-limits", test_new_limits);
    g_test_add_func("/limits/force-stays", test_force_stays);
    g_test_add_func("/limits/program-is-not-limited", test_program_is_not_limited);
    g_test_add_func("/limits/errors-name-the-limits", test_errors_name_the_limits);
    return g_test_run();
}
