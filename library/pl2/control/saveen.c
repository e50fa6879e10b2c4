/* SaveEn: load shedding for a quarter-hour demand limit. */
#include "library/pl2/family.h"

enum { LOADS = 16, NONE = LOADS, DRAWN = 4 };

enum { POWER0, PRIORITY0 = POWER0 + LOADS, MAXOFF0 = PRIORITY0 + LOADS };
enum { MIN15, SAVE, IN0 };
enum { OUT0, SAVED = OUT0 + LOADS };

static const GwPin parameter_pins[] = {
    GW_PIN(40, "power", GW_INT, GW_MSG("Power of the load"), .repeat = LOADS, .initial = 1,
           .max = INT32_MAX / LOADS),
    GW_PIN(56, "priority", GW_INT, GW_MSG("Importance of the load"), .repeat = LOADS, .max = 1000,
           .help = GW_MSG("Lower numbers are shed first.")),
    GW_PIN(72, "maxoff", GW_INT, GW_MSG("Longest time off"), .unit = "s", .repeat = LOADS,
           .initial = 900, .max = 86400, .help = GW_MSG("0 for a load that is never shed.")),
};
static const GwPin input_pins[] = {
    GW_PIN(6, "min15", GW_BOOL, GW_MSG("A new period begins")),
    GW_PIN(7, "save", GW_INT, GW_MSG("Power to shed")),
    GW_PIN(24, "in", GW_BOOL, GW_MSG("Load wants to run"), .repeat = DRAWN),
    GW_PIN(24 + DRAWN, "in", GW_BOOL, GW_MSG("Load wants to run"), .first = DRAWN,
           .repeat = LOADS - DRAWN, .flags = GW_PIN_QUIET),
};
static const GwPin output_pins[] = {
    GW_PIN(8, "out", GW_BOOL, GW_MSG("Shed the load"), .format = GW_FORMAT_LONG, .repeat = LOADS),
    GW_PIN(112, "saved", GW_INT, GW_MSG("Power shed")),
};

typedef struct State {
    uint32_t off[LOADS]; /* ms in this period */
    uint32_t min15;
} State;

static bool may_shed(const GwBlock *b, const State *state, unsigned load)
{
    return gw_in_bool(b, IN0 + load) && b->param[POWER0 + load].i > 0 &&
           state->off[load] < b->param[MAXOFF0 + load].u * 1000;
}

/* Sets of loads have a bit for each. */
static unsigned next_to_shed(const GwBlock *b, const State *state, uint32_t shed)
{
    const GwCell *priority = &b->param[PRIORITY0];
    unsigned next = NONE;

    for (unsigned i = 0; i < LOADS; i++) {
        if (!(shed >> i & 1) && may_shed(b, state, i) &&
            (next == NONE || priority[i].i < priority[next].i))
            next = i;
    }
    return next;
}

static void save_en(const GwBlock *b)
{
    State *state = b->state;
    uint32_t shed = 0;
    int32_t saved = 0;

    if (gw_rose(gw_in_bool(b, MIN15), &state->min15))
        *state = (State){.min15 = true};
    while (saved < gw_in_int(b, SAVE)) {
        unsigned load = next_to_shed(b, state, shed);

        if (load == NONE)
            break;
        shed |= 1U << load;
        saved += b->param[POWER0 + load].i;
        state->off[load] += b->scan->period;
    }
    for (unsigned i = 0; i < LOADS; i++)
        gw_out_bool(b, OUT0 + i, shed >> i & 1);
    gw_out_int(b, SAVED, saved);
}
GW_RUN(save_en)

const GwBlockType gw_pl2_save_en = {
    .name = "pl2.SaveEn",
    .object = 47,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Load shedding"),
    .help = GW_MSG(
        "Sheds loads until their power adds up to save. Only loads whose in is 1 are taken, by "
        "priority and then by number. An out of 1 means that the load must be off: run it on its "
        "in AND NOT its out. saved is the power shed, which may fall short.\n\n"
        "A load that has been off for maxoff in all is let go, and the next is shed in its place. "
        "A rising edge on min15 clears these times; wire the meter's quarter-hour pulse to it."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = save_en_run,
};
