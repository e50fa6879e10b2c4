#include "judge.h"

#define FOR_NOW UINT64_MAX

enum {
    FRAME_MS = 25, /* a request that was on its way when its value was withdrawn */
    TIMEOUT_MS = 400,
    WAIT_MS = 5000,
    STALL_MS = 2000,
    STALL_NOTICED_MS = 2600,
    PORT_STALE_MS = 3000,
    DEATH_NOTICED_MS = 10000,
};

void judge_fail(const Judge *judge, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    g_autofree char *fault = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_error("at %" G_GUINT64_FORMAT " ms: %s\n%s", world_ms(judge->world), fault,
            judge->story->str);
}

static bool is_same_place(Place a, Place b)
{
    return a.unit == b.unit && a.table == b.table && a.index == b.index;
}

static int safe_value(Signal output)
{
    static const int values[] = {[HEAT] = 0, [VALVE] = VALVE_SAFE, [HAND] = HAND_SAFE, [COPY] = -1};

    return values[output];
}

/* Permits */

static Permit *permits_of(Judge *judge, Place place)
{
    return judge->permits[place.unit][place.table][place.index];
}

static int32_t *owed_to(Judge *judge, Place place)
{
    return &judge->owed[place.unit][place.table][place.index];
}

static void permit(Judge *judge, Place place, int value)
{
    Permit *permits = permits_of(judge, place);
    Permit *chosen = permits;

    for (Permit *other = permits; other < permits + PERMITS; other++) {
        if (other->value == (uint16_t)value && other->until_ms) {
            chosen = other;
            break;
        }
        if (other->until_ms < chosen->until_ms)
            chosen = other;
    }
    *chosen = (Permit){(uint16_t)value, FOR_NOW};
}

static void withdraw(Judge *judge, Place place)
{
    Permit *permits = permits_of(judge, place);

    for (unsigned i = 0; i < PERMITS; i++) {
        if (permits[i].until_ms == FOR_NOW)
            permits[i].until_ms = world_ms(judge->world) + FRAME_MS;
    }
}

void judge_write(Judge *judge, Place place, uint16_t value)
{
    const Permit *permits = permits_of(judge, place);

    judge->writes++;
    for (unsigned i = 0; i < PERMITS; i++) {
        if (permits[i].value == value && permits[i].until_ms >= world_ms(judge->world))
            return;
    }
    judge_fail(judge, "unit %u got %u at %s %u", place.unit, value,
               place.table == COILS ? "coil" : "register", place.index);
}

/* Changes of program */

/* Point 4: the address that an output leaves may get its safe value, and nothing else. */
static void leave(Judge *judge, Signal output, Place place)
{
    withdraw(judge, place);
    if (safe_value(output) >= 0) {
        permit(judge, place, safe_value(output));
        *owed_to(judge, place) = safe_value(output) + 1;
    }
}

static void follow_program(Judge *judge)
{
    const Program *old = judge->program;
    const Program *new = judge->program = program_with_checksum(rig_program(judge->world->rig));

    for (Signal input = 0; input < FIRST_OUTPUT; input++) {
        bool moved = !old || !is_same_place(old->places[input], new->places[input]);

        judge->has_value[input] &= !moved && !judge->restarts;
        judge->bound_ms[input] = moved ? judge->command_ms : judge->bound_ms[input];
    }
    for (Signal output = FIRST_OUTPUT; output <= LAST_OUTPUT; output++) {
        if (old && is_same_place(old->places[output], new->places[output]))
            continue;
        judge->outputs[output] = (Expectation){0};
        if (old && old->places[output].unit)
            leave(judge, output, old->places[output]);
    }
    for (Signal output = FIRST_OUTPUT; output <= LAST_OUTPUT; output++)
        *owed_to(judge, new->places[output]) = 0;
    if (judge->restarts)
        judge->scans[0] = judge->scans[1] = 0;
    judge->restarts = false;
}

void judge_forget(Judge *judge)
{
    judge->generation = 0;
    judge->restarts = true;
    judge->ending = false;
    memset(judge->outputs, 0, sizeof judge->outputs);
    for (Signal input = 0; input < FIRST_OUTPUT; input++)
        judge->bound_ms[input] = world_ms(judge->world);
}

/* Inputs */

static double number_of(const GwPointReading *reading)
{
    return gw_value_number(&reading->value);
}

/* Point 6. */
static void check_good(Judge *judge, Signal input, double value)
{
    const World *world = judge->world;
    const Place place = judge->program->places[input];
    const int64_t now = (int64_t)world_ms(world);
    const int64_t measured = register_time_ms(place, value);

    judge->readings++;
    if (measured < 0 || measured > now)
        judge_fail(judge, "input %u is good with %g, which is not its own", input, value);
    if (now - measured > 2 * (int64_t)world->port.interval_ms + PORT_STALE_MS + WORLD_LATE_MS)
        judge_fail(judge, "input %u is good with a value from %d ms", input, (int)measured);
    if (now - (int64_t)judge->alive_ms[place.unit] > DEATH_NOTICED_MS &&
        !judge->outputs[HEAT].doubtful)
        judge_fail(judge, "input %u is good, though its unit is long dead", input);
    if (now - (int64_t)world->port_ran_us / 1000 > PORT_STALE_MS)
        judge_fail(judge, "input %u is good, though its port hangs", input);
}

static void check_inputs(Judge *judge, const GwPointReading *readings, bool stopped, bool scanned)
{
    for (Signal input = 0; input < FIRST_OUTPUT; input++) {
        const GwPointReading *reading = &readings[input];
        bool good = reading->quality == GW_QUALITY_GOOD;

        judge->has_value[input] |= good;
        if (good && !reading->forced)
            check_good(judge, input, number_of(reading));
        /* Point 2. */
        if (scanned && reading->quality == GW_QUALITY_UNTRIED &&
            world_ms(judge->world) < judge->bound_ms[input] + WAIT_MS)
            judge_fail(judge, "the program has scanned before input %u was tried", input);
    }

    bool water_is_good = readings[WATER].quality == GW_QUALITY_GOOD;
    bool is_read_well = water_is_good || (stopped && readings[WATER].quality == GW_QUALITY_STOPPED);
    if (number_of(&readings[WATER_OK]) != is_read_well ||
        (!water_is_good && number_of(&readings[WATER]) != WATER_SAFE))
        judge_fail(judge, "the water's value or quality signal belies its quality");
}

/* Outputs */

static void note_scan(Expectation *output, bool has_value, bool holds, double value)
{
    output->scanned = true;
    output->doubtful = false;
    output->computed = has_value || (holds && output->computed);
    if (has_value)
        output->value = (uint16_t)(int)value;
}

/* Returns whether there was one. */
static bool take_scan(Judge *judge, unsigned loop, const GwPointReading *readings)
{
    int scans = (int)number_of(&readings[FAST_SCANS + loop]);
    bool scanned = scans != judge->scans[loop];

    judge->scans[loop] = scans;
    return scanned;
}

static void follow_scans(Judge *judge, const GwPointReading *readings, bool stopped)
{
    bool fast = take_scan(judge, 0, readings);
    bool slow = take_scan(judge, 1, readings);

    check_inputs(judge, readings, stopped, fast || slow);
    if (fast) {
        note_scan(&judge->outputs[HEAT], judge->has_value[TANK] || readings[TANK].forced, false,
                  number_of(&readings[TANK]) < HEAT_LIMIT && number_of(&readings[PERMIT]));
        note_scan(&judge->outputs[COPY], judge->has_value[LEVEL], true,
                  number_of(&readings[LEVEL]));
        judge->outputs[HAND].doubtful = false;
    }
    if (slow)
        note_scan(&judge->outputs[VALVE], true, false, number_of(&readings[WATER]));
}

/* Points 1, 2, 3 and 8. Returns the value that it should have in the end, or -1. */
static int permit_output(Judge *judge, Signal signal, const GwPointReading *reading, bool stopped)
{
    Expectation *output = &judge->outputs[signal];
    const Place place = judge->program->places[signal];
    const uint64_t hung_for =
        judge->world->scans_hang ? world_ms(judge->world) - judge->hung_ms : 0;
    const int safe = safe_value(signal);
    int wanted = -1;

    output->doubtful |= hung_for >= STALL_MS - 100;
    if (safe >= 0 && (stopped || judge->ending || hung_for >= STALL_NOTICED_MS)) {
        output->scanned = output->computed = false;
        wanted = safe;
    } else if (signal == HAND || (reading->forced && (output->scanned || safe < 0))) {
        wanted = (int)number_of(reading);
    } else {
        wanted = output->computed ? output->value : safe;
    }
    withdraw(judge, place);
    if (wanted >= 0)
        permit(judge, place, wanted);

    /* The wait for inputs, at a start or after a stall, may be long enough to make it safe. */
    if (safe >= 0 &&
        (output->doubtful || judge->scans[0] == 0 || judge->world->rig->station.pace.waiting))
        permit(judge, place, safe);
    return wanted;
}

void judge_watch(Judge *judge, bool after_scan)
{
    const GwStation *station = &judge->world->rig->station;
    const uint32_t generation = gw_points_generation(station);
    GwPointReading readings[SIGNALS];
    GwInstant instant;

    for (unsigned unit = 1; unit <= LAST_UNIT; unit++) {
        (judge->world->units.dead[unit] ? judge->dead_ms : judge->alive_ms)[unit] =
            world_ms(judge->world);
    }
    if (judge->world->units.mishaps > 0)
        judge->troubled_ms = world_ms(judge->world);
    if (!generation)
        return;
    if (generation != judge->generation)
        follow_program(judge);
    judge->generation = generation;

    for (Signal signal = 0; signal < SIGNALS; signal++)
        readings[signal].address = address_of(signal);
    g_assert_cmpint(gw_points_read(station, generation, readings, SIGNALS, &instant), ==, GW_OK);
    if (after_scan)
        follow_scans(judge, readings, instant.stopped);
    for (Signal signal = FIRST_OUTPUT; signal <= LAST_OUTPUT; signal++) {
        Place place = judge->program->places[signal];

        if (place.unit) {
            int wanted = permit_output(judge, signal, &readings[signal], instant.stopped);

            judge->outputs[signal].settled |= wanted == units_output(&judge->world->units, place);
        }
    }
}

/* A request that it missed may still be waiting for its timeout. */
static bool answers(const Judge *judge, unsigned unit)
{
    return !judge->world->units.dead[unit] &&
           (!judge->dead_ms[unit] || judge->dead_ms[unit] + TIMEOUT_MS < judge->command_ms);
}

/* Point 5. */
void judge_delivery(const Judge *judge)
{
    const World *world = judge->world;
    bool calm = !judge->troubled_ms || world_ms(world) > judge->troubled_ms + DEATH_NOTICED_MS;
    unsigned listed = 0;

    for (GwChannelList list = {judge->generation};
         gw_points_next_channel(&world->rig->station, &list);) {
        const GwChannelInfo *channel = &list.channel;
        Signal signal = channel->signal.instance - 1;

        if (!channel->output || !channel->signal.instance || safe_value(signal) < 0)
            continue;

        Place place = judge->program->places[signal];
        listed++;
        if (channel->delivery == GW_DELIVERY_DONE &&
            units_output(&world->units, place) != safe_value(signal))
            judge_fail(judge, "%s is said to be safe, and is not", channel->name);
        if (channel->delivery != GW_DELIVERY_DONE && calm && answers(judge, place.unit))
            judge_fail(judge, "%s is not safe, though its unit answers", channel->name);
    }
    g_assert_cmpuint(listed, >=, 2);
}

bool judge_is_settled(Judge *judge)
{
    for (Signal output = FIRST_OUTPUT; output <= LAST_OUTPUT; output++) {
        if (judge->program->places[output].unit &&
            !(judge->outputs[output].settled &&
              (output == HAND || judge->outputs[output].computed)))
            return false;
    }
    for (Place place = {1}; place.unit <= LAST_UNIT; place.unit++) {
        for (place.table = 0; place.table < TABLES; place.table++) {
            for (place.index = 0; place.index < UNIT_PLACES; place.index++) {
                int32_t owed = *owed_to(judge, place);

                if (owed && units_output(&judge->world->units, place) != owed - 1)
                    return false;
            }
        }
    }
    return true;
}
