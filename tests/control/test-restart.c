/* What the Line 2 blocks keep through a power cut. */
#include "fixture.h"
#include "runtime/engine/retain.h"

static const char xml[] = PROJECT("<sheet>"
                                  "<block id='pumps' type='pl2.Stridac'/>"
                                  "<block id='hours' type='pl2.Stopw'/>"
                                  "<block id='steps' type='pl2.Program'/>"
                                  "<block id='count' type='pl2.cntud'/>"
                                  "<block id='whole' type='pl2.regl'/>"
                                  "<block id='real' type='pl2.regf'/>"
                                  "<block id='scale' type='pl2.Scale'/>"
                                  "<block id='mean' type='pl2.Zatop'/>"
                                  "</sheet>");

static void append(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

static Plant *restart(const Plant *old)
{
    g_autoptr(GByteArray) saved = g_byte_array_new();
    Plant *plant = plant_new(xml);

    gw_retain_save(&old->machine->engine, append, saved);
    g_assert_cmpint(gw_retain_restore(&plant->machine->engine, saved->data, saved->len), ==, GW_OK);
    return plant;
}

static void pulse(const Plant *plant, const char *input)
{
    plant_set(plant, input, 1);
    plant_scan(plant, 1);
    plant_set(plant, input, 0);
    plant_scan(plant, 1);
}

/* Stores a value in a block, and takes it off the input again. */
static void teach(const Plant *plant, const char *input, double value, const char *trigger)
{
    plant_set(plant, input, value);
    pulse(plant, trigger);
    plant_set(plant, input, 0);
}

static void test_values_survive(void)
{
    g_autoptr(Plant) old = plant_new(xml);

    plant_set(old, "mean.morning", 0);
    plant_set(old, "mean.outtemp", -7);
    pulse(old, "pumps.switch1");
    pulse(old, "steps.fwd");
    pulse(old, "count.up");
    teach(old, "whole.input", 42, "whole.trig");
    teach(old, "real.input", 2.5, "real.trig");
    teach(old, "scale.in", 80, "scale.sethi");
    plant_set(old, "mean.outtemp", 0);
    pulse(old, "hours.start");
    plant_scan(old, 600);

    g_autoptr(Plant) plant = restart(old);
    plant_expect(plant, "hours.secall", "60");
    plant_expect(plant, "pumps.out1", "1");
    plant_expect(plant, "steps.column", "1");
    plant_expect(plant, "count.hodnota", "1");
    plant_expect(plant, "whole.hodnota", "42");
    plant_expect(plant, "real.out", "2.5");
    plant_expect(plant, "scale.inhi", "80");
    plant_expect(plant, "mean.avgtemp", "-7");
    plant_expect(plant, "hours.secall", "61");
}

static void test_cleared_on_request(void)
{
    g_autoptr(Plant) old = plant_new(xml);

    plant_set(old, "hours.resinit", 1);
    plant_set(old, "steps.resrst", 1);
    pulse(old, "hours.start");
    pulse(old, "steps.fwd");
    plant_scan(old, 600);
    plant_expect(old, "hours.secall", "60");
    plant_expect(old, "steps.column", "1");

    g_autoptr(Plant) plant = restart(old);
    plant_expect(plant, "steps.column", "0");
    plant_scan(plant, 600);
    plant_expect(plant, "hours.secall", "0");
}

static void test_calibration_is_saved_promptly(void)
{
    g_autoptr(Plant) plant = plant_new(xml);

    plant_set(plant, "scale.in", 80);
    pulse(plant, "count.up");
    g_assert_false(plant->machine->engine.unsaved);
    pulse(plant, "scale.sethi");
    g_assert_true(plant->machine->engine.unsaved);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/restart/values-survive", test_values_survive);
    g_test_add_func("/restart/cleared-on-request", test_cleared_on_request);
    g_test_add_func("/restart/calibration-is-saved-promptly", test_calibration_is_saved_promptly);
    return g_test_run();
}
