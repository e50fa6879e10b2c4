/* What a change of program and a restart keep, and forces. */
#include "editor/target/link/transfer/preview.h"
#include "fixture.h"
#include "runtime/engine/carry.h"
#include "runtime/engine/retain.h"

#define DELAY(id, ms)                                                                              \
    "<block id='" id "' type='pl2.Delay'><set pin='in0' value='1'/><set pin='timelh' value='" ms   \
    "'/></block>"
#define LIMIT(high, low)                                                                           \
    "<block id='l' type='pl2.Almt'><set pin='hlimit' value='" high                                 \
    "'/><set pin='llimit' value='" low "'/></block>"

static Plant *change(const Plant *old, const char *xml)
{
    Plant *plant = plant_new(xml);

    gw_engine_carry(&plant->machine->engine, &old->machine->engine);
    return plant;
}

static void append(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

static Plant *restart(const Plant *old, const char *xml)
{
    g_autoptr(GByteArray) saved = g_byte_array_new();
    Plant *plant = plant_new(xml);

    gw_retain_save(&old->machine->engine, append, saved);
    g_assert_cmpint(gw_retain_restore(&plant->machine->engine, saved->data, saved->len - 1), ==,
                    GW_RETAINED_MALFORMED);
    g_assert_cmpint(gw_retain_restore(&plant->machine->engine, saved->data, saved->len), ==, GW_OK);
    return plant;
}

/* The new block takes the old one's instance number, and must not take its state. */
static void test_timers_go_on(void)
{
    g_autoptr(Plant) old = plant_new(PROJECT("<sheet>" DELAY("kept", "500") "</sheet>"));

    plant_scan(old, 3);

    g_autoptr(Plant) new =
        change(old, PROJECT("<sheet>" DELAY("added", "500") DELAY("kept", "500") "</sheet>"));
    plant_expect(new, "kept.q", "0 0 1");
    plant_expect(new, "added.q", "0 0 1");
}

static void test_renaming_keeps_state(void)
{
    g_autoptr(Plant) old = plant_new(PROJECT("<sheet>" DELAY("a", "0") "</sheet>"));

    plant_scan(old, 1);

    g_autoptr(Plant) new =
        change(old, PROJECT("<sheet><block id='b' key='a' type='pl2.Delay'/></sheet>"));
    g_assert_cmpfloat(plant_get(new, "b.q"), ==, 1);
}

static void test_tuning(void)
{
    Plant *(*const ways[])(const Plant *, const char *) = {change, restart};

    for (unsigned i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autoptr(Plant) old = plant_new(
            PROJECT("<signal name='s' type='int' initial='5' retain='true'/><sheet>" LIMIT(
                "90", "10") "</sheet>"));

        plant_set(old, "l.hlimit", 80);
        plant_set(old, "l.llimit", 20);
        plant_set(old, "l.ina", 33);
        plant_set(old, "s", 6);

        g_autoptr(Plant) new = ways[i](
            old, PROJECT("<signal name='s' type='real' initial='5' retain='true'/><sheet>" LIMIT(
                     "90", "15") "</sheet>"));
        g_assert_cmpfloat(plant_get(new, "l.hlimit"), ==, 80);
        g_assert_cmpfloat(plant_get(new, "l.llimit"), ==, 15);
        g_assert_cmpfloat(plant_get(new, "l.ina"), ==, 33);
        g_assert_cmpfloat(plant_get(new, "s"), ==, 6);
    }
}

static void test_restart(void)
{
    const char *xml = PROJECT(
        "<signal name='pulse' type='bool'/><signal name='total' type='int' retain='true'/><sheet>"
        "<block id='c' type='pl2.Cnt'/><block id='t' type='autograf.T'/>"
        "<block id='m' type='autograf.MEM'><set pin='IDX' value='9'/></block><block id='open' "
        "type='autograf.NOT'/>"
        "<wire from='pulse' to='c.in0'/><wire from='pulse' to='t.D'/><wire from='c.sumout' "
        "to='total'/>"
        "<wire from='c.sumout' to='m.X'/><wire from='pulse' to='open.D'/><wire from='open.Q' "
        "to='m.BLK'/></sheet>");
    g_autoptr(Plant) old = plant_new(xml);

    for (int i = 0; i < 7; i++) {
        plant_set(old, "pulse", i % 2);
        plant_scan(old, 1);
    }
    g_assert_cmpfloat(plant_get(old, "t.Q"), ==, 1);

    g_autoptr(Plant) new = restart(old, xml);
    g_assert_cmpfloat(plant_get(new, "total"), ==, 3);
    plant_expect(new, "c.sumout", "3");
    plant_expect(new, "m.Y", "3");
    plant_expect(new, "t.Q", "0");
}

static GwStatus force(const Plant *plant, const char *reference, double number)
{
    GwItem item = plant_item(plant, reference);

    return gw_item_force(&plant->machine->engine, &item, gw_value_from_number(GW_REAL, number));
}

static void release(const Plant *plant, const char *reference)
{
    GwItem item = plant_item(plant, reference);

    gw_item_release(&plant->machine->engine, &item);
}

#define CHAIN                                                                                      \
    "<signal name='out' type='int' safe='-1'/><sheet><block id='c' type='autograf.ADD'><set "      \
    "pin='A1' value='1'/></block>"                                                                 \
    "<block id='r' type='autograf.ADD'/><wire from='c.Y' to='r.A0'/><wire from='c.Y' "             \
    "to='r.A1'/><wire from='r.Y' to='out'/>"

static void test_forces(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT(CHAIN "</sheet>"));

    g_assert_cmpint(force(plant, "r.A0", 100), ==, GW_OK);
    plant_expect(plant, "out", "101");
    g_assert_cmpint(force(plant, "c.Y", 20), ==, GW_OK);
    plant_expect(plant, "out", "120");
    release(plant, "r.A0");
    plant_expect(plant, "out", "40");
    g_assert_cmpint(force(plant, "out", 7), ==, GW_OK);
    plant_expect(plant, "out", "7");
    g_assert_cmpint(force(plant, "out", 7.5), ==, GW_OUT_OF_RANGE);
    g_assert_cmpint(force(plant, "c.priorita", 1), ==, GW_CANNOT_FORCE);

    g_autoptr(Plant) new = change(
        plant, PROJECT("<sheet><block id='first' type='autograf.ADD'/></sheet>" CHAIN "</sheet>"));
    release(new, "out");
    plant_expect(new, "out", "40");
    new->machine->engine.stopped = true;
    g_assert_cmpfloat(plant_get(new, "out"), ==, -1);
    new->machine->engine.stopped = false;
    gw_engine_release_all(&new->machine->engine);
    plant_expect(new, "out", "2");
}

static void test_change_to_itself(void)
{
    for (unsigned seed = 0; seed < 40; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GwProject) project = random_project(random, 30);
        g_autofree char *xml = text_of(project);
        g_autoptr(Plant) steady = plant_new(xml);

        plant_set(steady, "s2", 3);
        plant_scan(steady, 25);

        g_autoptr(Plant) changed = change(steady, xml);
        plant_scan(steady, 25);
        plant_scan(changed, 25);
        g_assert_cmpmem(
            steady->machine->engine.cells, steady->machine->engine.forces_at * sizeof(GwCell),
            changed->machine->engine.cells, changed->machine->engine.forces_at * sizeof(GwCell));
    }
}

static bool collect(void *tuned, const GwItem *item, const GwValue *value)
{
    return gw_array_add(tuned, &(GwForced){gw_item_address(item), *value});
}

static void test_preview(void)
{
    const char *before = PROJECT("<sheet>" LIMIT("90", "10") "</sheet>");
    const char *after = PROJECT("<signal name='s' type='real'/><sheet>" LIMIT(
        "90", "15") "<wire from='s' to='l.ina'/></sheet>");
    g_autoptr(Plant) station = plant_new(before);
    g_autoptr(GwProgram) program = compile(after);
    g_autoptr(GBytes) old_source = bytes_of(before);
    g_autoptr(GBytes) source = bytes_of(after);
    g_autoptr(GArray) tuned = gw_array_new(GwForced);

    plant_set(station, "l.hlimit", 80.5);
    plant_set(station, "l.llimit", 20);
    plant_set(station, "l.ina", 33);
    gw_engine_each_tuned(&station->machine->engine, 0, collect, tuned);

    g_autoptr(GwPreview) preview = gw_preview_new(
        &(GwStationContents){station->program->image, old_source, tuned}, program, source);
    const GwTuning *tunings = &g_array_index(preview->tunings, GwTuning, 0);
    g_assert_cmpuint(preview->changes->len, ==, 3);
    g_assert_cmpuint(preview->tunings->len, ==, 3);
    g_assert_cmpint(tunings[0].fate, ==, GW_FATE_KEPT);
    g_assert_cmpint(tunings[1].fate, ==, GW_FATE_REPLACED);
    g_assert_cmpint(tunings[2].fate, ==, GW_FATE_DROPPED);

    g_autoptr(GwProject) project = gw_project_copy(program->project);
    g_assert_true(gw_tuning_take(&tunings[0], project, NULL));

    g_autofree char *text = text_of(project);
    assert_contains(text, "pin=\"hlimit\" value=\"80.5\"");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/carry/timers-go-on", test_timers_go_on);
    g_test_add_func("/carry/renaming-keeps-state", test_renaming_keeps_state);
    g_test_add_func("/carry/tuning-stays-unless-the-project-changed-it", test_tuning);
    g_test_add_func("/carry/restart", test_restart);
    g_test_add_func("/carry/forces", test_forces);
    g_test_add_func("/carry/change-to-itself", test_change_to_itself);
    g_test_add_func("/carry/preview", test_preview);
    return g_test_run();
}
