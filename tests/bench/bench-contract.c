/* The terminals' contract in simulated time: how soon a stop is safe, and many random histories. */
#include "history.h"
#include "world.h"

#include <stdio.h>

enum { HISTORIES = 100000, STOPS = 500, SAFE = 7777 };

typedef struct Stop {
    World world;
    uint64_t safe_us; /* when a unit's output last changed */
    uint16_t seen[LAST_UNIT + 1][TABLES];
} Stop;

static int16_t measure(void *owner, unsigned unit, unsigned index)
{
    return 1;
}

static void written(void *owner, Place place, uint16_t value)
{
    Stop *stop = owner;

    if (stop->seen[place.unit][place.table] != value)
        stop->safe_us = stop->world.rig->now_us;
    stop->seen[place.unit][place.table] = value;
}

/* Each unit has a sensor, a relay that is on, and a valve. */
static const Sample *eight_units(void)
{
    g_autoptr(GString) xml = g_string_new("<project format='1'>");

    for (unsigned unit = 1; unit <= LAST_UNIT; unit++)
        g_string_append_printf(
            xml,
            "<signal name='t%u' type='int' safe='0' input='modbus 1/%u ir 0'/>"
            "<signal name='r%u' type='bool' initial='1' safe='0' output='modbus 1/%u coil 0'/>"
            "<signal name='v%u' type='int' initial='1' safe='7777' output='modbus 1/%u hr 0'/>",
            unit, unit, unit, unit, unit, unit);
    return sample_of(g_string_append(xml, "</project>")->str);
}

/* From the moment that the stop is asked for, its 30 ms on the engineer's line included. */
static uint64_t time_a_stop(GRand *chance, uint32_t dead_for_ms)
{
    g_autofree Stop *stop = g_new0(Stop, 1);
    World *world = &stop->world;

    world->units = (Units){stop, measure, written, chance};
    world_init(world);
    rig_download(world->rig, eight_units());
    rig_run(world->rig, 5000 + (uint64_t)g_rand_int_range(chance, 0, 1000));
    for (unsigned unit = 1; unit <= LAST_UNIT / 2; unit++)
        world->units.dead[unit] = true;
    rig_run(world->rig, dead_for_ms);

    uint64_t asked_us = world->rig->now_us;
    rig_command(world->rig, GW_COMMAND_STOP);
    world_deliver(world);
    for (unsigned unit = LAST_UNIT / 2 + 1; unit <= LAST_UNIT; unit++)
        g_assert_true(stop->seen[unit][COILS] == 0 && stop->seen[unit][HOLDING] == SAFE);
    world_clear(world);
    return stop->safe_us - asked_us;
}

static void time_stops(const char *title, int least_ms, int most_ms)
{
    g_autoptr(GRand) chance = g_rand_new_with_seed(1);
    uint64_t sum_us = 0;
    uint64_t worst_us = 0;

    for (unsigned i = 0; i < STOPS; i++) {
        uint64_t us = time_a_stop(chance, (uint32_t)g_rand_int_range(chance, least_ms, most_ms));

        sum_us += us;
        worst_us = MAX(worst_us, us);
    }
    printf("Stop to safe outputs, at 9600 bit/s with units 1 to 4 of 8 %s: %.0f ms on average, "
           "%.0f ms at worst\n",
           title, (double)sum_us / STOPS / 1000, (double)worst_us / 1000);
}

int main(int argc, char **argv)
{
    uint32_t histories = argc > 1 ? (uint32_t)g_ascii_strtoull(argv[1], NULL, 10) : HISTORIES;
    gint64 began = g_get_monotonic_time();
    Tally tally = {0};

    time_stops("dead for 10 to 30 s", 10000, 30000);
    time_stops("dead for less than 3 s", 0, 3000);
    for (uint32_t seed = 1; seed <= histories; seed++)
        history_play(seed, &tally);
    printf("%" G_GUINT64_FORMAT " histories kept the contract through %" G_GUINT64_FORMAT
           " events, %" G_GUINT64_FORMAT " writes and %" G_GUINT64_FORMAT
           " good readings: %.0f simulated hours in %.0f s\n",
           tally.histories, tally.events, tally.writes, tally.readings,
           (double)tally.simulated_ms / 3600000, (double)(g_get_monotonic_time() - began) / 1e6);
    return 0;
}
