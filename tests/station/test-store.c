/* Nothing is lost: power cuts at every write, storage that fails, and what a restart brings back.
 */
#include "protocols/crc32.h"
#include "rig.h"

enum { NONE = -1, PROGRAMS = 3 };

/* Each step, with the state that it leads to. The last program changes the slope itself. */
typedef struct Step {
    int download;
    GwCommandKind command;
    double number;
    int program, previous;
    double slope;
    bool stopped;
} Step;

static const Step steps[] = {
    {.program = NONE, .previous = NONE},
    {0, .program = 0, NONE, 2},
    {NONE, GW_COMMAND_WRITE, 1.5, 0, NONE, 1.5},
    {1, .program = 1, 0, 1.5},
    {NONE, GW_COMMAND_WRITE, 2.5, 1, 0, 2.5},
    {NONE, GW_COMMAND_STOP, 0, 1, 0, 2.5, true},
    {2, .program = 2, 1, 3, true},
    {NONE, GW_COMMAND_RUN, 0, 2, 1, 3},
    {NONE, GW_COMMAND_ROLL_BACK, 0, 1, 2, 2.5},
    {NONE, GW_COMMAND_COLD_RESTART, 0, 1, 2, 2},
};

static const Sample *programs[PROGRAMS];

static bool holds(const Rig *rig, const GwStored *stored, int program)
{
    if (program == NONE)
        return stored->length == 0;

    GBytes *source = programs[program]->source;
    size_t size = g_bytes_get_size(source);
    return gw_store_verify(&rig->station.store, stored) && stored->length > size &&
           memcmp(gw_store_bytes(&rig->station.store, stored) + stored->length - size,
                  g_bytes_get_data(source, NULL), size) == 0;
}

/* With two slots, a download gives up the previous program first. */
static bool is_at(const Rig *rig, const Step *step)
{
    const GwLedger *ledger = &rig->station.store.ledger;

    if (!holds(rig, &ledger->running, step->program) ||
        !(holds(rig, &ledger->previous, step->previous) ||
          (rig->flash.medium.slots == 2 && ledger->previous.length == 0)))
        return false;
    return step->program == NONE ||
           (rig_program(rig) == programs[step->program]->checksum &&
            rig_value(rig, SLOPE) == step->slope && rig->station.engine->stopped == step->stopped);
}

static bool take(Rig *rig, const Step *step)
{
    if (step->download != NONE)
        return rig_try_download(rig, programs[step->download], NULL);
    return rig_try(rig, step->command, SLOPE, step->number, NULL);
}

/* Gives the last step that was acknowledged. */
static const Step *take_steps(Rig *rig, const Step *step)
{
    while (step + 1 < steps + G_N_ELEMENTS(steps) && take(rig, step + 1))
        step++;
    return step;
}

static Rig *small_rig(unsigned slots)
{
    return rig_new_with(slots, 600, 2048);
}

static void test_power_cuts(gconstpointer slots)
{
    const Step *last = &steps[G_N_ELEMENTS(steps) - 1];

    for (unsigned trial = 0;; trial++) {
        g_autoptr(Rig) rig = small_rig(GPOINTER_TO_UINT(slots));

        rig->flash.cut_at = trial / TEAR_COUNT + 1;
        rig->flash.tear = trial % TEAR_COUNT;
        rig_start(rig);

        const Step *done = take_steps(rig, steps);
        if (!rig->flash.dead) {
            g_assert_true(done == last && is_at(rig, last));
            g_test_message("%u cuts", trial);
            return;
        }
        rig_cycle_power(rig);
        g_assert_true(is_at(rig, done) || (done < last && is_at(rig, ++done)));

        /* What the cut left behind must not spoil what is written next. */
        if (trial % 7 == 0) {
            g_assert_true(take_steps(rig, done) == last);
            rig_cycle_power(rig);
            g_assert_true(is_at(rig, last));
        }
    }
}

/* A refused step has changed nothing, a stop aside, and succeeds when it is taken again. */
static void test_failing_writes(void)
{
    const Step *last = &steps[G_N_ELEMENTS(steps) - 1];

    for (unsigned failure = 1;; failure++) {
        g_autoptr(Rig) rig = small_rig(3);

        rig->flash.fail_at = failure;
        rig_start(rig);

        const Step *done = take_steps(rig, steps);
        if (rig->flash.operations < failure)
            return;
        g_assert_true(is_at(rig, done) || (done < last && done[1].command == GW_COMMAND_STOP));
        g_assert_true(take_steps(rig, done) == last);
        rig_cycle_power(rig);
        g_assert_true(is_at(rig, last));
    }
}

/* A killed process leaves its last entry readable but not durable. Then the power goes, and takes
 * all that is not synced in that bank and nothing in the other. */
static void test_kill_then_cut(void)
{
    for (unsigned cut = 1; cut < 12; cut++) {
        g_autoptr(Rig) rig = rig_running(programs[0]);
        GwStore *store = &rig->station.store;

        rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.5);
        rig_start(rig);

        unsigned other = !store->bank;
        memset(rig->flash.durable[store->bank], 0xFF, store->end);
        rig->flash.cut_at = rig->flash.operations + cut;
        rig_start(rig);
        memcpy(rig->flash.durable[other], rig->flash.bytes[other],
               rig->flash.medium.regions[other].capacity);
        rig->flash.tear = TEAR_LOSE;
        rig_cycle_power(rig);
        g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1.5);
    }
}

static void test_interval(void)
{
    g_autoptr(Rig) rig = rig_running(programs[0]);
    unsigned syncs = rig->flash.syncs;

    rig_run(rig, 10 * GW_SAVE_INTERVAL_MS);
    g_assert_cmpuint(rig->flash.syncs - syncs, ==, 10);

    double scans = rig_value(rig, SCANS);
    rig_cycle_power(rig);
    g_assert_cmpfloat(scans - rig_value(rig, SCANS), <=, GW_SAVE_INTERVAL_MS / 10.0);

    rig_run(rig, 5000);
    scans = rig_value(rig, SCANS);
    g_assert_cmpint(gw_station_finish(&rig->station), ==, GW_OK);
    rig_cycle_power(rig);
    g_assert_cmpfloat(rig_value(rig, SCANS), ==, scans);
}

static void test_no_needless_writes(void)
{
    g_autoptr(Rig) rig = rig_running(programs[0]);

    rig_set(rig, GW_COMMAND_WRITE, SETPOINT, 60);

    unsigned operations = rig->flash.operations;
    rig_set(rig, GW_COMMAND_WRITE, SETPOINT, 60);
    rig_set(rig, GW_COMMAND_WRITE, OUTDOOR, 5);
    g_assert_cmpuint(rig->flash.operations, ==, operations);
    rig_command(rig, GW_COMMAND_STOP);
    operations = rig->flash.operations;
    rig_run(rig, 10 * GW_SAVE_INTERVAL_MS);
    g_assert_cmpuint(rig->flash.operations, ==, operations);
}

static void test_broken_storage(void)
{
    g_autoptr(Rig) rig = rig_running(programs[0]);

    rig->flash.broken = true;
    rig_start(rig);
    g_assert_cmphex(rig_program(rig), ==, programs[0]->checksum);
    g_assert_false(rig_try(rig, GW_COMMAND_WRITE, SLOPE, 1, NULL));
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 2);
    g_assert_false(rig_try(rig, GW_COMMAND_STOP, SLOPE, 0, NULL));
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 15);

    rig->flash.broken = false;
    rig_run(rig, 6000);
    rig_cycle_power(rig);
    g_assert_true(rig->station.engine->stopped);
}

static void test_damaged_program(void)
{
    const Sample *sample = sample_plant("<station address='3'/>", "", 2);
    g_autoptr(Rig) rig = rig_running(sample);

    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.5);
    rig->flash.bytes[rig->station.store.ledger.running.region][100] ^= 1;
    rig_start(rig);
    rig_start(rig);
    g_assert_true(gw_client_refresh(rig->client, NULL));
    g_assert_cmpint(rig->client->report.problem, ==, GW_PACKAGE_DAMAGED);
    rig_download(rig, sample);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1.5);
}

static void test_newer_store(void)
{
    static const uint8_t envelope[16] = {'G', 'W', 'S', 'T', 2, [12] = 1};
    g_autoptr(Rig) rig = small_rig(2);
    GwWriter bank = gw_writer(rig->flash.bytes[0], 20);

    gw_write_bytes(&bank, envelope, sizeof envelope);
    gw_write_u32(&bank, gw_crc32(0, envelope, sizeof envelope));
    g_assert_cmpint(
        gw_station_start(&rig->station, &rig->platform, &rig->flash.medium, &rig->options), ==,
        GW_STORE_TOO_NEW);
    g_assert_cmpuint(rig->flash.operations, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    programs[0] = sample_plant("", "", 2);
    programs[1] = sample_plant("", "<block id='more' type='pl2.Aplus'/>", 2);
    programs[2] = sample_plant("", "", 3);
    g_test_add_data_func("/store/power-cuts/two-slots", GUINT_TO_POINTER(2), test_power_cuts);
    g_test_add_data_func("/store/power-cuts/three-slots", GUINT_TO_POINTER(3), test_power_cuts);
    g_test_add_func("/store/failing-writes", test_failing_writes);
    g_test_add_func("/store/kill-then-cut", test_kill_then_cut);
    g_test_add_func("/store/interval", test_interval);
    g_test_add_func("/store/no-needless-writes", test_no_needless_writes);
    g_test_add_func("/store/broken-storage", test_broken_storage);
    g_test_add_func("/store/damaged-program", test_damaged_program);
    g_test_add_func("/store/newer-store", test_newer_store);
    return g_test_run();
}
