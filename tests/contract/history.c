#include "history.h"

#include "judge.h"

enum { EVENTS = 12, UNITS_IN_USE = 4, CALM_MS = 40000 };

typedef struct History {
    World world;
    Judge judge;
    GRand *chance;
    bool hot, sensor_is_missing;
} History;

static int pick(const History *history, int count)
{
    return g_rand_int_range(history->chance, 0, count);
}

static G_GNUC_PRINTF(2, 3) void tell(History *history, const char *format, ...)
{
    GString *story = history->judge.story;
    va_list arguments;

    history->judge.command_ms = world_ms(&history->world);
    g_string_append_printf(story, "%6u ms  ", (unsigned)history->judge.command_ms);
    va_start(arguments, format);
    g_string_append_vprintf(story, format, arguments);
    va_end(arguments);
    g_string_append_c(story, '\n');
}

/* The plant */

static int16_t measure(void *owner, unsigned unit, unsigned index)
{
    const History *history = owner;

    if (history->sensor_is_missing && index == 0)
        return INT16_MIN;
    return register_reading(unit, index, history->hot, world_ms(&history->world));
}

static void written(void *owner, Place place, uint16_t value)
{
    judge_write(&((History *)owner)->judge, place, value);
}

static void watch(void *owner, bool after_scan)
{
    judge_watch(&((History *)owner)->judge, after_scan);
}

static void change_temperature(History *history)
{
    history->hot = !history->hot;
    tell(history, "the tank turns %s", history->hot ? "hot" : "cold");
}

static void change_sensor(History *history)
{
    history->sensor_is_missing = !history->sensor_is_missing;
    tell(history, "registers 0 read %s", history->sensor_is_missing ? "8000h" : "well");
}

static void change_unit(History *history)
{
    int unit = 1 + pick(history, UNITS_IN_USE);
    bool *dead = &history->world.units.dead[unit];

    *dead = !*dead;
    tell(history, "unit %d %s", unit, *dead ? "dies" : "returns");
}

static void change_line(History *history)
{
    static const double shares[] = {0, 0.05, 0.3};

    history->world.units.mishaps = shares[pick(history, G_N_ELEMENTS(shares))];
    tell(history, "a share of %g of the requests go wrong", history->world.units.mishaps);
}

/* The station */

static void cut_power(History *history)
{
    uint32_t off_ms = (uint32_t)pick(history, 2000);

    tell(history, "the power is cut for %u ms", off_ms);
    world_cycle_power(&history->world, off_ms);
    judge_forget(&history->judge);
}

static void end_station(History *history)
{
    tell(history, "the station is asked to end");
    history->judge.ending = true;
    gw_station_end_outputs(&history->world.rig->station);
    judge_watch(&history->judge, false);
    world_deliver(&history->world);
    judge_delivery(&history->judge);
    cut_power(history);
}

static void hang_scans(History *history)
{
    World *world = &history->world;
    uint32_t ms = pick(history, 2) ? 9000 : (uint32_t)pick(history, 4000);

    tell(history, "the scans hang for %u ms", ms);
    history->judge.hung_ms = world_ms(world);
    world->scans_hang = true;
    rig_scan_for(world->rig, ms * UINT64_C(1000));
    if (ms == 9000 && world->units.mishaps == 0 &&
        world->units.asked_us + 500000 > world->rig->now_us)
        judge_fail(&history->judge, "the port feeds the units' watchdogs while the scans hang");
    if (ms == 9000 && world->units.mishaps == 0 && history->judge.scans[0] > 0)
        judge_delivery(&history->judge);
    world->scans_hang = false;
}

static void hang_port(History *history)
{
    uint32_t ms = (uint32_t)pick(history, 5000);

    tell(history, "the port hangs for %u ms", ms);
    history->world.port_hangs = true;
    rig_run(history->world.rig, ms);
    history->world.port_hangs = false;
}

/* The engineer */

static void download(History *history)
{
    unsigned number = (unsigned)pick(history, PROGRAMS);

    tell(history, "download program %u", number);
    rig_download(history->world.rig, program_number(number)->sample);
}

static void roll_back(History *history)
{
    tell(history, "roll back");
    rig_try(history->world.rig, GW_COMMAND_ROLL_BACK, (GwAddress){0}, 0, NULL);
}

static void stop(History *history)
{
    tell(history, "stop");
    rig_command(history->world.rig, GW_COMMAND_STOP);
    if (pick(history, 2)) {
        world_deliver(&history->world);
        judge_delivery(&history->judge);
    }
}

static void run(History *history)
{
    tell(history, "run");
    rig_command(history->world.rig, GW_COMMAND_RUN);
}

static void restart(History *history)
{
    tell(history, "restart");
    history->judge.restarts = true;
    rig_command(history->world.rig, GW_COMMAND_WARM_RESTART);
}

static void set(History *history, GwCommandKind kind, const char *verb, const Signal *signals,
                int count)
{
    Signal signal = signals[pick(history, count)];
    int value = signal == HEAT || signal == PERMIT ? pick(history, 2) : 30000 + pick(history, 100);

    tell(history, "%s signal %d with %d", verb, signal, value);
    rig_set(history->world.rig, kind, address_of(signal), value);
}

static void write_signal(History *history)
{
    static const Signal signals[] = {HEAT, HEAT, VALVE, HAND, COPY, PERMIT};

    set(history, GW_COMMAND_WRITE, "write", signals, G_N_ELEMENTS(signals));
}

static void force_signal(History *history)
{
    static const Signal signals[] = {HEAT, VALVE, HAND, COPY, TANK};

    set(history, GW_COMMAND_FORCE, "force", signals, G_N_ELEMENTS(signals));
}

static void release_all(History *history)
{
    tell(history, "release all");
    rig_command(history->world.rig, GW_COMMAND_RELEASE_ALL);
}

/* A history */

static void calm_down(History *history)
{
    World *world = &history->world;

    memset(world->units.dead, 0, sizeof world->units.dead);
    world->units.mishaps = 0;
    history->sensor_is_missing = false;
    release_all(history);
    run(history);
    for (Signal output = FIRST_OUTPUT; output <= LAST_OUTPUT; output++)
        history->judge.outputs[output].settled = false;
    for (uint64_t end = world_ms(world) + CALM_MS; !judge_is_settled(&history->judge);) {
        if (world_ms(world) > end)
            judge_fail(&history->judge, "the outputs have not come right");
        rig_run(world->rig, 500);
    }
}

void history_play(uint32_t seed, Tally *tally)
{
    static void (*const events[])(History *) = {
        change_temperature,
        change_temperature,
        change_sensor,
        change_unit,
        change_unit,
        change_unit,
        change_line,
        change_line,
        cut_power,
        cut_power,
        end_station,
        hang_scans,
        hang_port,
        download,
        download,
        download,
        roll_back,
        stop,
        stop,
        run,
        run,
        run,
        restart,
        write_signal,
        write_signal,
        force_signal,
        release_all,
    };
    g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
    g_autoptr(GString) story = g_string_new(NULL);
    g_autofree History *history = g_new0(History, 1);
    World *world = &history->world;

    history->chance = chance;
    history->judge.world = world;
    history->judge.story = story;
    world->units = (Units){history, measure, written, chance};
    world->watch = watch;
    world->owner = history;
    world_init(world);
    g_string_printf(story, "GW_SEED=%u\n", seed);

    history->hot = pick(history, 2);
    if (pick(history, 3) == 0)
        change_unit(history);
    download(history);
    for (unsigned i = 0; i < EVENTS; i++) {
        rig_run(world->rig, (uint64_t)pick(history, pick(history, 3) ? 400 : 2500));
        events[pick(history, G_N_ELEMENTS(events))](history);
    }
    calm_down(history);

    tally->histories++;
    tally->events += EVENTS;
    tally->writes += history->judge.writes;
    tally->readings += history->judge.readings;
    tally->simulated_ms += world_ms(world);
    world_clear(world);
}
