/* Stridac: rotation and failover of up to eight pumps or boilers. */
#include "library/pl2/family.h"

enum { MACHINES = 8, START_MS = 10000 };

enum { NUMBER, SELDEV, POWER0 };
enum { REQNUM, MAXNUM, ALLOFF, SWITCH1, SWITCH2, ON0, ERROR0 = ON0 + MACHINES };
enum { OUT0, STATE = OUT0 + MACHINES };

/* A duty and standby pair is drawn; the other machines appear when they are wired. */
#define MACHINE_PINS(item, name, ...)                                                              \
    GW_PIN(item, name, GW_BOOL, __VA_ARGS__, .repeat = 2),                                         \
        GW_PIN((item) + 2, name, GW_BOOL, __VA_ARGS__, .first = 2, .repeat = MACHINES - 2,         \
               .flags = GW_PIN_QUIET)

static const GwPin parameter_pins[] = {
    GW_PIN(32, "number", GW_INT, GW_MSG("Number of machines"), .format = GW_FORMAT_BYTE,
           .initial = 2, .min = 1, .max = MACHINES),
    GW_PIN(52, "seldev", GW_INT, GW_MSG("First machine to lead"), .format = GW_FORMAT_BYTE,
           .max = MACHINES - 1, .help = GW_MSG("Changing it hands the lead to that machine.")),
    GW_PIN(53, "power", GW_INT, GW_MSG("Power of the machine"), .format = GW_FORMAT_BYTE,
           .repeat = MACHINES, .initial = 1,
           .help = GW_MSG("What it counts for toward reqnum. 0 takes it out of service.")),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "reqnum", GW_INT, GW_MSG("Machines or power wanted"), .initial = 1),
    GW_PIN(3, "maxnum", GW_INT, GW_MSG("Limit on reqnum"), .initial = MACHINES * UINT8_MAX,
           .flags = GW_PIN_QUIET),
    GW_PIN(5, "alloff", GW_BOOL, GW_MSG("Stop all")),
    GW_PIN(6, "switch", GW_BOOL, GW_MSG("Rotate"), .first = 1, .repeat = 2),
    MACHINE_PINS(8, "on", GW_MSG("Machine is running"), .initial = 1),
    MACHINE_PINS(16, "error", GW_MSG("Machine has a fault")),
};
static const GwPin output_pins[] = {
    GW_PIN(24, "out", GW_BOOL, GW_MSG("Run the machine"), .repeat = MACHINES),
    GW_PIN(72, "state", GW_INT, GW_MSG("Leading machine")),
};

typedef struct State {
    uint32_t lead;
    uint32_t selected; /* seldev, when it last took effect */
    uint32_t switching;
    uint32_t commanded;        /* a bit for each machine */
    uint32_t silent[MACHINES]; /* ms for which it has been commanded and not running */
} State;

static void choose_lead(const GwBlock *b, State *state)
{
    uint32_t before = state->lead;

    if (b->param[SELDEV].u >= b->param[NUMBER].u)
        gw_fault(b, GW_FAULT_RANGE);
    if (state->selected != b->param[SELDEV].u)
        state->lead = state->selected = b->param[SELDEV].u;

    bool switching = gw_in_bool(b, SWITCH1) || gw_in_bool(b, SWITCH2);
    if (state->switching && !switching)
        state->lead++;
    state->switching = switching;
    state->lead %= b->param[NUMBER].u;

    /* The old leader is no standby, and does not wait for the new one to start. */
    if (state->lead != before)
        state->commanded = 0;
}

static int32_t demand(const GwBlock *b)
{
    int32_t wanted = gw_in_int(b, REQNUM);
    int32_t most = gw_in_int(b, MAXNUM);

    if (gw_in_bool(b, ALLOFF))
        return 0;
    return wanted < most ? wanted : most;
}

/* Returns a bit for each machine that is to run. */
static uint32_t command(const GwBlock *b, const State *state)
{
    int32_t wanted = demand(b);
    int32_t proven = 0;   /* the power that runs */
    int32_t expected = 0; /* and with it, that which still has time to start */
    uint32_t commanded = 0;

    for (unsigned place = 0; place < b->param[NUMBER].u && proven < wanted; place++) {
        unsigned i = (state->lead + place) % b->param[NUMBER].u;
        int32_t power = b->param[POWER0 + i].i;
        bool running = gw_in_bool(b, ON0 + i);
        bool standing_in = running && (state->commanded >> i & 1);

        if (power == 0 || gw_in_bool(b, ERROR0 + i) || (expected >= wanted && !standing_in))
            continue;
        commanded |= 1U << i;
        if (running)
            proven += power;
        if (running || state->silent[i] < START_MS)
            expected += power;
    }
    return commanded;
}

static void stridac(const GwBlock *b)
{
    State *state = b->state;

    choose_lead(b, state);
    state->commanded = command(b, state);
    for (unsigned i = 0; i < MACHINES; i++) {
        if (!(state->commanded >> i & 1) || gw_in_bool(b, ON0 + i))
            state->silent[i] = 0;
        else if (state->silent[i] < START_MS)
            state->silent[i] += b->scan->period;
    }
    for (unsigned i = 0; i < MACHINES; i++)
        gw_out_bool(b, OUT0 + i, state->commanded >> i & 1);
    gw_out_int(b, STATE, state->lead);
}
GW_RUN(stridac)

const GwBlockType gw_pl2_stridac = {
    .name = "pl2.Stridac",
    .object = 26,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Rotation and failover"),
    .help = GW_MSG(
        "Runs reqnum of several pumps or boilers, beginning with the leading one. Where they "
        "differ in size, give each its power and ask for power on reqnum. alloff stops them all "
        "at once.\n\n"
        "The end of a pulse on switch1 or switch2 passes the lead to the next machine; wire a "
        "weekly Timer to one and a button to the other. The lead survives a restart.\n\n"
        "A machine whose error is 1 is stopped and the next takes over. A machine that has not "
        "reported on its on input for 10 s is backed up in the same way, but its output stays on, "
        "so it may start at any moment. The standby stops once the machine it replaced runs "
        "again. Leave on open for a machine that gives no report, or takes longer to start."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = stridac_run,
};
