/* Run control, monitoring, and the station's time. */
#include "rig.h"
#include "runtime/engine/item.h"

enum { HOUR_MS = 3600000 };

static Rig *plant(void)
{
    return rig_running(sample_plant("", "", 2));
}

static int64_t program_clock(const Rig *rig)
{
    return rig->station.engine->epoch + (int64_t)rig->station.engine->now;
}

static GArray *list(Rig *rig, GwOpcode opcode)
{
    GArray *entries = gw_client_list(rig->client, opcode, rig_program(rig), NULL);

    g_assert_nonnull(entries);
    return entries;
}

static void test_stop(void)
{
    g_autoptr(Rig) rig = plant();

    rig_command(rig, GW_COMMAND_STOP);

    double scans = rig_value(rig, SCANS);
    rig_run(rig, 10000);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 15);
    rig_cycle_power(rig);
    rig_run(rig, 10000);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 15);
    g_assert_cmpfloat(rig_value(rig, SCANS), ==, scans);

    rig_command(rig, GW_COMMAND_RUN);
    rig_run(rig, 1000);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 90);
    g_assert_cmpfloat_with_epsilon(rig_value(rig, SCANS), scans + 100, 5);
    g_assert_cmpuint(rig->station.pace.loops[0].overruns, ==, 0);
}

static void test_restarts(void)
{
    g_autoptr(Rig) rig = plant();

    rig_set(rig, GW_COMMAND_WRITE, SETPOINT, 60);
    rig_set(rig, GW_COMMAND_WRITE, OUTDOOR, 5);
    rig_set(rig, GW_COMMAND_FORCE, FLOW, 33);
    rig_run(rig, 10000);
    rig_command(rig, GW_COMMAND_WARM_RESTART);
    g_assert_cmpuint(rig->station.engine->now, <, 100);
    g_assert_cmpfloat(rig_value(rig, SCANS), >, 1100);
    g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, 60);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 90);

    rig_command(rig, GW_COMMAND_COLD_RESTART);
    g_assert_cmpfloat(rig_value(rig, SCANS), <, 10);
    g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, 55);
}

static void test_forces(void)
{
    g_autoptr(Rig) rig = rig_running(sample_large(500, -1));

    for (unsigned i = 0; i < GW_FORCE_MAX; i++)
        rig_set(rig, GW_COMMAND_FORCE, (GwAddress){256, i + 1, 3}, i);
    g_assert_false(rig_try(rig, GW_COMMAND_FORCE, (GwAddress){256, 40, 3}, 0, NULL));
    rig_set(rig, GW_COMMAND_RELEASE, (GwAddress){256, 1, 3}, 0);

    g_autoptr(GArray) forces = list(rig, GW_OP_FORCES);
    g_assert_cmpuint(forces->len, ==, GW_FORCE_MAX - 1);
    GW_EACH (const GwForced, forced, forces)
        g_assert_cmpfloat(forced->value.cell.r, ==, forced->address.instance - 1);
    rig_command(rig, GW_COMMAND_RELEASE_ALL);
    g_assert_true(gw_client_refresh(rig->client, NULL));
    g_assert_cmpuint(rig->client->report.forces_mark, ==, 0);
}

static void test_faults(void)
{
    enum { FAULTY = 100 };
    g_autoptr(GString) blocks = g_string_new(NULL);

    for (unsigned i = 0; i < FAULTY; i++)
        g_string_append_printf(
            blocks, "<block id='d%u' type='pl2.Adiv'><set pin='inb' value='0'/></block>", i);

    g_autoptr(Rig) rig = rig_running(sample_plant("", blocks->str, 2));
    g_autoptr(GArray) faults = list(rig, GW_OP_FAULTS);
    g_assert_cmpuint(faults->len, ==, FAULTY);
    GW_EACH (const GwFaulted, faulted, faults) {
        g_assert_cmpuint(faulted->instance, ==, gw_array_index_of(faults, faulted) + 1);
        g_assert_cmphex(faulted->faults & GW_FAULT_MASK, ==, GW_FAULT_DIVISION);
    }
    rig_command(rig, GW_COMMAND_STOP);
    rig_command(rig, GW_COMMAND_CLEAR_FAULTS);
    g_assert_true(gw_client_refresh(rig->client, NULL));
    g_assert_cmpuint(rig->client->report.faults_mark, ==, 0);
}

/* Addresses in no order and of every type, most of which do not exist. */
static void test_bulk_read(void)
{
    static const uint16_t objects[] = {151, 109, 256, 110, 65535};
    g_autoptr(Rig) rig = rig_running(sample_large(100, -1));
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GArray) samples = g_array_set_size(gw_array_new(GwSample), 2000);

    rig_command(rig, GW_COMMAND_STOP);
    GW_EACH (GwSample, sample, samples) {
        sample->probe.address.object = objects[g_rand_int(rand) % G_N_ELEMENTS(objects)];
        sample->probe.address.instance = g_rand_int(rand) % 20;
        sample->probe.address.item = g_rand_int(rand) % 24;
    }
    g_assert_true(gw_client_read(rig->client, rig_program(rig), (GwSample *)(void *)samples->data,
                                 samples->len, NULL));
    GW_EACH (const GwSample, sample, samples) {
        GwValue value;
        bool exists = gw_engine_read(rig->station.engine, sample->probe.address, &value) == GW_OK;

        g_assert_true(sample->exists == exists);
        g_assert_true(!exists || gw_value_equal(&value, &sample->value));
    }
}

static void test_writes_are_all_or_none(void)
{
    g_autoptr(Rig) rig = plant();
    const GwSample samples[] = {
        {{CURVE_TEXT}, {GW_TEXT, .text = "Kotelna"}},
        {{SLOPE}, gw_value_from_number(GW_REAL, 1)},
        {{SCANS}, gw_value_from_number(GW_REAL, 0.5)},
    };

    g_assert_false(gw_client_write(rig->client, rig_program(rig), samples, 3, NULL));
    g_assert_cmpuint(rig->client->culprit, ==, 2);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 2);
    g_assert_true(gw_client_write(rig->client, rig_program(rig), samples, 2, NULL));

    g_autoptr(GArray) tuned = list(rig, GW_OP_TUNED);
    g_assert_cmpuint(tuned->len, ==, 2);
}

/* Gives how many scans of 10 ms are made for a stall, which begins just after one. */
static double stall(Rig *rig, uint64_t ms)
{
    rig->now_us = gw_station_scan(&rig->station);
    rig_run(rig, 1);

    double before = rig_value(rig, SCANS);
    rig->now_us += ms * 1000;
    rig_run(rig, 1);
    return rig_value(rig, SCANS) - before;
}

static void test_catching_up(void)
{
    g_autoptr(Rig) rig = plant();
    const GwScanTimes *times = &rig->station.pace.loops[0];

    g_assert_cmpfloat(stall(rig, 500), ==, 50);
    g_assert_cmpuint(times->overruns, ==, 49);
    g_assert_cmpfloat(stall(rig, 60000), ==, GW_CATCH_UP_MS / 10.0);
    g_assert_cmpuint(times->overruns, ==, 49 + 5999);
}

/* The rig's counter wraps every 72 minutes, and the engine's time passes 32 bits after 50 days. */
static void test_wraps(void)
{
    g_autoptr(Rig) rig = plant();

    for (unsigned bits = 0; bits < 2; bits++) {
        uint64_t wrap_us = UINT64_C(1) << 32;

        if (bits == 1) {
            /* The program's time stands still in a stall, so it is put forward by hand. */
            rig->station.engine->now = (UINT64_C(1) << 32) - 5000;
            rig->station.pace.origin_us = rig->now_us - rig->station.engine->now * 1000;
            wrap_us = rig->now_us + 5000000;
        }
        while (rig->now_us < wrap_us - 5000000)
            stall(rig, MIN(HOUR_MS, (wrap_us - rig->now_us) / 1000 - 4000));
        rig_command(rig, GW_COMMAND_CLEAR_FAULTS);

        double before = rig_value(rig, SCANS);
        rig_run(rig, 10000);
        g_assert_cmpuint(rig->now_us, >, wrap_us);
        g_assert_cmpfloat(rig_value(rig, SCANS) - before, ==, 1000);
        g_assert_cmpuint(rig->station.pace.loops[0].overruns, ==, 0);
    }
    g_assert_true(gw_client_refresh(rig->client, NULL));
    g_assert_cmpuint(rig->client->report.time, >, UINT32_MAX);
}

static void test_daylight_saving(void)
{
    g_autoptr(Rig) rig = plant();

    for (int64_t change = HOUR_MS; change >= -HOUR_MS; change -= 2 * HOUR_MS) {
        int64_t clock = program_clock(rig);
        double scans = rig_value(rig, SCANS);

        rig->zone_ms += change;
        rig_run(rig, 1000);
        g_assert_cmpfloat_with_epsilon(program_clock(rig) - clock, change + 1000, 2);
        g_assert_cmpfloat(rig_value(rig, SCANS) - scans, ==, 100);
    }
}

static void test_set_clock(void)
{
    const int64_t noon = RIG_EPOCH + 12 * HOUR_MS;
    g_autoptr(Rig) rig = plant();

    rig_set(rig, GW_COMMAND_SET_CLOCK, SLOPE, (double)noon);
    rig_cycle_power(rig);
    rig->zone_ms = HOUR_MS;
    rig_run(rig, 5000);
    g_assert_cmpfloat_with_epsilon(program_clock(rig), noon + HOUR_MS + 5000, 100);
    g_assert_false(rig_try(rig, GW_COMMAND_SET_CLOCK, SLOPE, 9e18, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/control/stop", test_stop);
    g_test_add_func("/control/restarts", test_restarts);
    g_test_add_func("/control/forces", test_forces);
    g_test_add_func("/control/faults", test_faults);
    g_test_add_func("/control/bulk-read", test_bulk_read);
    g_test_add_func("/control/writes-are-all-or-none", test_writes_are_all_or_none);
    g_test_add_func("/control/catching-up", test_catching_up);
    g_test_add_func("/control/wraps", test_wraps);
    g_test_add_func("/control/daylight-saving", test_daylight_saving);
    g_test_add_func("/control/set-clock", test_set_clock);
    return g_test_run();
}
