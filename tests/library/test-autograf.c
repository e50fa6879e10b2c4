/* What a trace cannot show of the AUTOGRAF blocks: closed loops, gaps in time and shared memory. */
#include "rig.h"

enum { PERIOD = 500 };

/* PID */

/* A PID on a first-order plant: a tank that full output holds 80 degrees above its surroundings.
 * Temperatures are in tenths of a degree. */
typedef struct Loop {
    Rig *pid;
    double setpoint, ambient, temperature;
    double peak;
} Loop;

enum { PLANT_SCANS = 100, SETTLING_SCANS = 15 * PLANT_SCANS };

static const double plant_gain = 0.8;

static void loop_set_up(Loop *loop, gconstpointer data)
{
    *loop = (Loop){.pid = rig_new("autograf.PID", 0, PERIOD), .ambient = 200, .temperature = 200};
    rig_set(loop->pid, "KP", 300);
    rig_set(loop->pid, "TI", PLANT_SCANS);
}

static void loop_tear_down(Loop *loop, gconstpointer data)
{
    rig_free(loop->pid);
}

/* Returns the last output. */
static double loop_run(Loop *loop, unsigned scans)
{
    for (; scans > 0; scans--) {
        double error = loop->setpoint - round(loop->temperature);

        rig_set(loop->pid, "EP", error);
        rig_set(loop->pid, "EI", error);
        rig_set(loop->pid, "ED", error);
        g_assert_cmpuint(rig_scan(loop->pid), ==, 0);

        double steady = loop->ambient + plant_gain * rig_get(loop->pid, "Y");
        loop->temperature += (steady - loop->temperature) / PLANT_SCANS;
        loop->peak = MAX(loop->peak, loop->temperature);
    }
    return rig_get(loop->pid, "Y");
}

/* With TI equal to the plant's time constant, the loop is a lag of TI / (3 * 0.8) = 42 scans. */
static void test_pid_step(Loop *loop, gconstpointer data)
{
    loop->setpoint = 400;
    loop_run(loop, 42);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 400 - 200 / G_E, 3);
    loop_run(loop, SETTLING_SCANS);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 400, 1);
    g_assert_cmpfloat(loop->peak, <, 401);
}

static void test_pid_disturbance(Loop *loop, gconstpointer data)
{
    rig_set(loop->pid, "TD", 5);
    loop->setpoint = 600;
    loop_run(loop, SETTLING_SCANS);
    loop->ambient = 0;
    loop_run(loop, SETTLING_SCANS);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 600, 1);
}

/* A loop gain of 2.4 leaves 1 / 3.4 of the step. */
static void test_pid_proportional(Loop *loop, gconstpointer data)
{
    rig_set(loop->pid, "TI", 0);
    loop->setpoint = 540;
    loop_run(loop, SETTLING_SCANS);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 440, 1);
}

/* An error of 1 adds a ten-thousandth to Y in a scan. */
static void test_pid_slow_integral(Loop *loop, gconstpointer data)
{
    rig_set(loop->pid, "KP", 10);
    rig_set(loop->pid, "TI", 1000);
    loop->setpoint = 250;
    loop_run(loop, 100000);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 250, 1);
}

static void test_pid_windup(Loop *loop, gconstpointer data)
{
    loop->setpoint = 1200;
    g_assert_cmpfloat(loop_run(loop, 10 * SETTLING_SCANS), ==, 1000);
    g_assert_true(rig_get(loop->pid, "BCO"));

    loop->setpoint = 990;
    g_assert_cmpfloat(loop_run(loop, 1), <, 1000);
    loop_run(loop, SETTLING_SCANS);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 990, 1);
    g_assert_false(rig_get(loop->pid, "BCO"));
}

/* The manual output settles at 440, so the first increment is 3 * 160 / TI = 4.8. */
static void test_pid_transfer(Loop *loop, gconstpointer data)
{
    rig_set(loop->pid, "A/M", 0);
    rig_set(loop->pid, "UM", 300);
    loop->setpoint = 600;
    loop_run(loop, SETTLING_SCANS);

    rig_set(loop->pid, "A/M", 1);
    g_assert_cmpfloat(loop_run(loop, 1), ==, 300);
    g_assert_cmpfloat(loop_run(loop, 1), ==, 304);
    loop_run(loop, SETTLING_SCANS);
    g_assert_cmpfloat_with_epsilon(loop->temperature, 600, 1);
}

/* Other blocks on the rig */

/* However Y wanders, the valve comes to rest within Tmin and a fraction of where Y wants it. */
static void test_krok_does_not_drift(void)
{
    enum { SPAN = 1000, STROKE = 137, SHORTEST = 3 };
    g_autoptr(Rig) rig = rig_new("autograf.KROK", 0, PERIOD);
    g_autoptr(GRand) rand = g_rand_new_with_seed(319);
    double y = 0;
    double position = 0;

    rig_set(rig, "Tp", STROKE);
    rig_set(rig, "Tmin", SHORTEST);
    for (int left = 100000; left > -STROKE; left--) {
        if (left > 0)
            y = fmin(fmax(y + g_rand_int_range(rand, -9, 10), 0), SPAN);
        rig_set(rig, "Y", y);
        g_assert_cmpuint(rig_scan(rig), ==, 0);
        g_assert_false(rig_get(rig, "k+") && rig_get(rig, "k-"));
        position += rig_get(rig, "k+") - rig_get(rig, "k-");
    }
    g_assert_cmpfloat_with_epsilon(position, y * STROKE / SPAN, SHORTEST + 1);
}

static void test_xstpr_ignores_its_echo(void)
{
    g_autoptr(Rig) wired = rig_new("autograf.XSTPR", 0, PERIOD);
    g_autoptr(Rig) plain = rig_new("autograf.STOPER", 0, PERIOD);
    g_autoptr(GRand) rand = g_rand_new_with_seed(346);

    for (unsigned scan = 0; scan < 10000; scan++) {
        bool run = g_rand_int_range(rand, 0, 4) > 0;
        bool clear = g_rand_int_range(rand, 0, 20) == 0;
        int cycle = g_rand_int_range(rand, 0, 6);
        Rig *const rigs[] = {wired, plain};

        for (unsigned i = 0; i < G_N_ELEMENTS(rigs); i++) {
            rig_set(rigs[i], "D", run);
            rig_set(rigs[i], "CLR", clear);
            rig_set(rigs[i], "T", cycle);
            rig_scan(rigs[i]);
        }
        rig_set(wired, "CNT", rig_get(wired, "LEFT"));
        g_assert_cmpfloat(rig_get(wired, "Q"), ==, rig_get(plain, "Q"));
    }
}

/* As on a sheet that ENDS skips for a while. */
static void test_delays_outlast_skipped_scans(void)
{
    static const struct {
        const char *type;
        bool d, q; /* while the time runs */
    } timers[] = {
        {"autograf.FLOP", true, true},
        {"autograf.ON_DEL", true, false},
        {"autograf.OFF_DEL", false, true},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(timers); i++) {
        g_autoptr(Rig) rig = rig_new(timers[i].type, 0, PERIOD);

        rig_set(rig, "T", 100);
        rig_set(rig, "D", !timers[i].d);
        rig_scan(rig);
        rig_set(rig, "D", timers[i].d);
        rig_scan(rig);
        rig_set_time(rig, 100 * PERIOD);
        rig_scan(rig);
        g_assert_cmpfloat(rig_get(rig, "Q"), ==, timers[i].q);
        rig_scan(rig);
        g_assert_cmpfloat(rig_get(rig, "Q"), !=, timers[i].q);
    }
}

/* What the engine relies on */

static void test_ends_tells_the_engine(void)
{
    enum { CONDITION, STATE, CELLS };
    const GwBlockType *type = gw_library_by_name("autograf.ENDS");
    const GwRef inputs[] = {CONDITION};
    GwCell cells[CELLS] = {0};
    const GwRun run = {1, STATE};

    g_assert_true(type->flags & GW_BLOCK_ENDS_SHEET);
    g_assert_cmpuint(gw_block_shape(type, 0).state, ==, 0);
    for (int32_t condition = 1; condition >= 0; condition--) {
        cells[CONDITION].i = condition;
        type->run(&run, &(GwScan){cells, inputs, (void *[]){NULL}});
        g_assert_cmpint(cells[STATE].i, ==, condition);
    }
}

static void test_mem_is_shared(void)
{
    enum { NO, YES, CHANNEL, INDEX, VALUE, WRITER, READER, CELLS };
    const GwBlockType *type = gw_library_by_name("autograf.MEM");
    const GwRef inputs[] = {CHANNEL, INDEX, VALUE, NO, CHANNEL, INDEX, NO, YES};
    GwCell cells[CELLS] = {[YES] = {1}, [CHANNEL] = {7}, [INDEX] = {511}, [VALUE] = {-1234}};
    g_autofree void *area = g_malloc0(type->area->size);
    const GwRun run = {2, WRITER, .shape = {G_N_ELEMENTS(inputs) / 2, .cells = 1}};

    g_assert_cmpuint(type->area->number, ==, GW_AREA_AUTOGRAF_MEM);
    g_assert_cmpuint(type->area->size, ==, 8192);
    type->run(&run, &(GwScan){cells, inputs, &area});
    g_assert_cmpint(cells[READER].i, ==, -1234);
}

static void test_xstpr_is_written_back(void)
{
    const GwBlockType *type = gw_library_by_name("autograf.XSTPR");
    GwSlot count;

    g_assert_true(type->flags & GW_BLOCK_RETAINS);
    g_assert_true(gw_slot_by_name(type, 0, "CNT", &count) &&
                  (count.pin->flags & GW_PIN_WRITES_BACK));
    g_assert_cmpstr(type->outputs.pins[type->outputs.count - 1].name, ==, "LEFT");
}

static void add_loop_test(const char *path, void (*test)(Loop *, gconstpointer))
{
    g_test_add(path, Loop, NULL, loop_set_up, test, loop_tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_loop_test("/autograf/pid/step", test_pid_step);
    add_loop_test("/autograf/pid/disturbance", test_pid_disturbance);
    add_loop_test("/autograf/pid/proportional", test_pid_proportional);
    add_loop_test("/autograf/pid/slow-integral", test_pid_slow_integral);
    add_loop_test("/autograf/pid/windup", test_pid_windup);
    add_loop_test("/autograf/pid/transfer", test_pid_transfer);
    g_test_add_func("/autograf/krok/does-not-drift", test_krok_does_not_drift);
    g_test_add_func("/autograf/xstpr/ignores-its-echo", test_xstpr_ignores_its_echo);
    g_test_add_func("/autograf/xstpr/is-written-back", test_xstpr_is_written_back);
    g_test_add_func("/autograf/delays/outlast-skipped-scans", test_delays_outlast_skipped_scans);
    g_test_add_func("/autograf/ends/tells-the-engine", test_ends_tells_the_engine);
    g_test_add_func("/autograf/mem/is-shared", test_mem_is_shared);
    return g_test_run();
}
