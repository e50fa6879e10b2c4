/* Aflt: a low-pass filter with a rate limit. */
#include "library/common/lag.h"
#include "library/pl2/family.h"

enum { TCONST, SLEWRATE, FILTDELAY };
enum { INA };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "tconst", GW_REAL, GW_MSG("Time constant"), .unit = "s", .initial = 1,
           .max = GW_LAG_MAX_TAU, .help = GW_MSG("0 for no smoothing.")),
    GW_PIN(9, "slewrate", GW_REAL, GW_MSG("Fastest change"), .unit = "1/s", .max = FLT_MAX,
           .help = GW_MSG("0 for no limit.")),
    GW_PIN(12, "filtdelay", GW_INT, GW_MSG("Unfiltered time after a start"), .unit = "ms",
           .max = INT32_MAX),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED)};
static const GwPin output_pins[] = {
    GW_PIN(5, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
};

typedef struct State {
    GwWide value;
    GwDeadline filter_from;
    uint32_t started;
} State;

static double filter(const GwBlock *b, double value, float input)
{
    double next = gw_lag_next(b, value, input, b->param[TCONST].r);
    double most = b->param[SLEWRATE].r * gw_period_seconds(b);

    if (most > 0 && fabs(next - value) > most)
        return next > value ? value + most : value - most;
    return next;
}

static void aflt(const GwBlock *b)
{
    State *state = b->state;
    float input = gw_in_real(b, INA);
    double value = input;

    if (gw_rose(true, &state->started))
        state->filter_from = gw_deadline(b, b->param[FILTDELAY].u);
    else if (gw_deadline_reached(b, state->filter_from))
        value = filter(b, gw_wide_value(state->value), input);
    state->value = gw_wide(value);
    pl2_out_real(b, (float)value);
}
GW_RUN(aflt)

const GwBlockType gw_pl2_aflt = {
    .name = "pl2.Aflt",
    .object = 128,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Low-pass filter"),
    .help =
        GW_MSG("Smooths ina: aout covers 63 percent of a step in tconst, and changes by at most "
               "slewrate in a second. With tconst at 0 and a slewrate set, the block is a ramp.\n\n"
               "In the first scan, and until filtdelay has passed, aout equals ina. The filter "
               "thus starts from a real reading and gives a sensor time to settle."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = aflt_run,
};
