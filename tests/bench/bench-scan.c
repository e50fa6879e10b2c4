/* The cost of a block in the reference network, beside the same network as straight-line C; the
 * time from a project file to a running program; and a simulated day. */
#include "fixture.h"
#include "network.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>

enum { INPUTS = 5, SCANS_A_CHANGE = 8, CHANGES = 64, ROUNDS = 300, LARGEST_AS_C = 5000 };

typedef struct Contest {
    unsigned blocks;
    GwProgram *program;
    GwMachine *machine;
    GwItem inputs[INPUTS];
    float changes[CHANGES][INPUTS];
    void (*scan)(unsigned long long now); /* NULL where there is no C */
    float *in, *out;
    unsigned long long now;
} Contest;

static double ms_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static void build_c(Contest *contest)
{
    g_autofree char *text = network_source(contest->blocks);
    g_autofree char *source = scratch_file(gw_intern_printf("network%u.c", contest->blocks), text);
    g_autofree char *library = g_strconcat(source, ".so", NULL);
    g_autofree char *command = g_strdup_printf("gcc -O2 -ffp-contract=off -shared -fPIC "
                                               "-Wl,-Bsymbolic -fvisibility=protected -o '%s' '%s'",
                                               library, source);
    int status;

    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL) && status == 0);

    void *handle = dlopen(library, RTLD_NOW);

    *(void **)&contest->scan = dlsym(handle, "scan");
    contest->in = dlsym(handle, "in");
    contest->out = dlsym(handle, "out");
}

static void load(Contest *contest)
{
    static const char *const names[INPUTS] = {"setpoint", "measured", "enable", "manual", "reset"};
    g_autoptr(GBytes) source = network_project(contest->blocks);
    double fastest = INFINITY;
    size_t held = 0;

    for (unsigned round = 0; round < 5; round++) {
        g_clear_pointer(&contest->machine, gw_machine_free);
        g_clear_pointer(&contest->program, gw_program_unref);

        size_t before = mallinfo2().uordblks + mallinfo2().hblkhd;
        gint64 start = g_get_monotonic_time();

        contest->program = gw_compile_source(source, 0);
        contest->machine = gw_machine_new(contest->program->image, NULL);
        fastest = fmin(fastest, ms_since(start));
        held = MAX(held, mallinfo2().uordblks + mallinfo2().hblkhd - before);
    }
    printf("%5u blocks: file to running program %.1f ms, holding %.1f MB, of which the engine %.2f "
           "MB\n",
           contest->blocks, fastest, (double)held / 1e6,
           (double)gw_engine_memory(&contest->machine->engine.image) / 1e6);
    for (unsigned i = 0; i < INPUTS; i++)
        contest->inputs[i] = plant_item(&(Plant){contest->program, contest->machine}, names[i]);
}

static void run_engine(const Contest *contest, unsigned change)
{
    GwEngine *engine = &contest->machine->engine;

    for (unsigned i = 0; i < INPUTS; i++)
        engine->cells[contest->inputs[i].cell] =
            gw_value_from_number(contest->inputs[i].slot.pin->type, contest->changes[change][i])
                .cell;
    gw_engine_run_until(engine, engine->now + (uint64_t)SCANS_A_CHANGE * NETWORK_PERIOD_MS);
}

static void run_c(const Contest *contest, unsigned change)
{
    memcpy(contest->in, contest->changes[change], sizeof contest->changes[change]);
    for (unsigned i = 0; i < SCANS_A_CHANGE; i++)
        contest->scan(contest->now +
                      (unsigned long long)(change * SCANS_A_CHANGE + i) * NETWORK_PERIOD_MS);
}

static void check_values(const Contest *contest)
{
    const Plant plant = {contest->program, contest->machine};

    for (unsigned change = 0; change < CHANGES; change++) {
        run_engine(contest, change);
        run_c(contest, change);
        for (unsigned cell = 0; cell < contest->blocks / NETWORK_CELLS; cell++)
            g_assert_cmpfloat(plant_get(&plant, gw_intern_printf("m%u.aout", cell)), ==,
                              contest->out[cell]);
    }
}

/* In ns a block. */
static double time_round(const Contest *contest,
                         void (*run)(const Contest *contest, unsigned change))
{
    gint64 start = g_get_monotonic_time();

    for (unsigned change = 0; change < CHANGES; change++)
        run(contest, change);
    return ms_since(start) * 1e6 / CHANGES / SCANS_A_CHANGE / contest->blocks;
}

static void contest_at(unsigned blocks)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Contest contest = {blocks};
    double engine = INFINITY;
    double c = INFINITY;

    for (unsigned i = 0; i < CHANGES; i++)
        memcpy(contest.changes[i],
               (float[]){(float)g_rand_double_range(random, 30, 70),
                         (float)g_rand_double_range(random, 0, 100), g_rand_double(random) < 0.8,
                         g_rand_double(random) < 0.05, g_rand_double(random) < 0.2},
               sizeof contest.changes[i]);
    load(&contest);
    if (blocks <= LARGEST_AS_C) {
        build_c(&contest);
        check_values(&contest);
    }
    for (unsigned round = 0; round < ROUNDS; round++) {
        contest.now = contest.machine->engine.now;
        engine = fmin(engine, time_round(&contest, run_engine));
        c = contest.scan ? fmin(c, time_round(&contest, run_c)) : c;
    }
    printf(contest.scan ? "%5u blocks: %.2f ns a block; as C %.2f ns, a ratio of %.1f\n"
                        : "%5u blocks: %.2f ns a block\n",
           blocks, engine, c, engine / c);
    gw_machine_free(contest.machine);
    gw_program_unref(contest.program);
}

static void simulate_a_day(void)
{
    g_autofree char *path = source_path("resources/examples/substation.gwp");
    gint64 start = g_get_monotonic_time();

    g_assert_cmpint(run_gwctl(&(char *){NULL}, NULL, "sim '%s' --for 1d --every 1h", path), ==, 0);
    printf("A day of the substation: %.2f s\n", ms_since(start) / 1000);
}

static void run_all(void)
{
    contest_at(1000);
    contest_at(5000);
    contest_at(50000);

    simulate_a_day();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bench/scan", run_all);
    return g_test_run();
}
