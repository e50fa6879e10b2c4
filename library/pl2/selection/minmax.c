/* Minmax: the extremes, mean and trend of a value. */
#include "library/common/wide.h"
#include "library/pl2/family.h"

enum { PERIOD, DELTA, CACHE };
enum { INPUT, TRIGGER };
enum { MINIMUM, MAXIMUM, AVERAGE, INC, DEC };

static const GwPin parameter_pins[] = {
    GW_PIN(10, "period", GW_INT, GW_MSG("Time between samples"), .unit = "ms", .initial = 1000,
           .max = INT32_MAX, .help = GW_MSG("0 for every scan.")),
    GW_PIN(11, "delta", GW_REAL, GW_MSG("Change that counts as a trend"), .initial = 0.1,
           .max = FLT_MAX),
    GW_PIN(15, "cache", GW_BOOL, GW_MSG("Show the finished interval"), .format = GW_FORMAT_LONG),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "input", GW_REAL, GW_MSG("Input")),
    GW_PIN(4, "trigger", GW_BOOL, GW_MSG("Begin a new interval")),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "min", GW_REAL, GW_MSG("Lowest sample")),
    GW_PIN(6, "max", GW_REAL, GW_MSG("Highest sample")),
    GW_PIN(9, "average", GW_REAL, GW_MSG("Mean of the samples")),
    GW_PIN(7, "inc", GW_BOOL, GW_MSG("Rising"), .format = GW_FORMAT_LONG),
    GW_PIN(8, "dec", GW_BOOL, GW_MSG("Falling"), .format = GW_FORMAT_LONG),
};

typedef struct Interval {
    GwWide count, sum;
    float lowest, highest;
} Interval;

typedef struct State {
    Interval interval;
    GwDeadline due;
    float latest; /* sample */
    uint32_t started, trigger;
    uint32_t finished; /* whether any interval has */
} State;

static void add(Interval *interval, float sample)
{
    double count = gw_wide_value(interval->count);

    if (count == 0 || sample < interval->lowest)
        interval->lowest = sample;
    if (count == 0 || sample > interval->highest)
        interval->highest = sample;
    interval->count = gw_wide(count + 1);
    interval->sum = gw_wide(gw_wide_value(interval->sum) + sample);
}

static void show(const GwBlock *b, const Interval *interval)
{
    double mean = gw_wide_value(interval->sum) / gw_wide_value(interval->count);

    b->out[MINIMUM].r = interval->lowest;
    b->out[MAXIMUM].r = interval->highest;
    b->out[AVERAGE].r = (float)pl2_clamp(mean, interval->lowest, interval->highest);
}

static void minmax(const GwBlock *b)
{
    State *state = b->state;
    float sample = gw_in_real(b, INPUT);
    bool first = gw_rose(true, &state->started);
    bool triggered = gw_rose(gw_in_bool(b, TRIGGER), &state->trigger) && !first;

    if (triggered) {
        show(b, &state->interval);
        state->interval = (Interval){0};
        state->finished = true;
    }
    if (gw_deadline_reached(b, state->due)) {
        double rise = first ? 0 : (double)sample - state->latest;

        gw_out_bool(b, INC, rise > b->param[DELTA].r);
        gw_out_bool(b, DEC, rise < -b->param[DELTA].r);
        state->latest = sample;
        state->due = gw_deadline(b, b->param[PERIOD].u);
    } else if (!triggered) {
        return;
    }
    add(&state->interval, sample);
    if (!b->param[CACHE].i || !state->finished)
        show(b, &state->interval);
}
GW_RUN(minmax)

const GwBlockType gw_pl2_minmax = {
    .name = "pl2.Minmax",
    .object = 139,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Extremes, mean and trend"),
    .help = GW_MSG(
        "Samples input every period, and gives the lowest, the highest and the mean of the "
        "samples. A rising edge on trigger, or a restart, begins a new interval with the present "
        "input. With cache at 1, these three outputs hold the results of the interval that ended "
        "last, such as yesterday's, once there is one.\n\n"
        "inc is 1 while the latest sample is more than delta above the one before, and dec while "
        "it is that far below."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = minmax_run,
};
