/* Pockot: how many boilers of a cascade should burn. */
#include "library/pl2/family.h"

enum { BOILERS = 8 };

enum { TEMPDIFFTRSH, TEMPENDTRSH, POCETKOTLU, TESTPERIOD };
enum { ZMERTV, POZTV, POCKOTPUV, STOP, ERROR0 };
enum { POCKOTOUT };

static const GwPin parameter_pins[] = {
    GW_PIN(18, "tempdifftrsh", GW_REAL, GW_MSG("Band each side of the set point"), .unit = "K",
           .initial = 3, .max = 50),
    GW_PIN(19, "tempendtrsh", GW_REAL, GW_MSG("Change that counts as a trend"), .unit = "K",
           .initial = 1, .max = 50),
    GW_PIN(17, "pocetkotlu", GW_INT, GW_MSG("Number of boilers"), .format = GW_FORMAT_BYTE,
           .initial = 6, .min = 1, .max = BOILERS),
    GW_PIN(23, "testperiod", GW_INT, GW_MSG("Time between decisions"), .unit = "s", .initial = 300,
           .min = 1, .max = 86400),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "zmerTV", GW_REAL, GW_MSG("Measured flow temperature"), .unit = "°C",
           .flags = GW_PIN_REQUIRED),
    GW_PIN(5, "pozTV", GW_REAL, GW_MSG("Flow set point"), .unit = "°C", .flags = GW_PIN_REQUIRED),
    GW_PIN(6, "pockotpuv", GW_INT, GW_MSG("Count to go on from"), .initial = -1,
           .flags = GW_PIN_QUIET, .help = GW_MSG("Below 0, the block goes on from its own.")),
    GW_PIN(15, "stop", GW_BOOL, GW_MSG("Stop all")),
    GW_PIN(7, "error", GW_BOOL, GW_MSG("Boiler has a fault"), .repeat = BOILERS,
           .flags = GW_PIN_QUIET),
};
static const GwPin output_pins[] = {
    GW_PIN(16, "pockotout", GW_INT, GW_MSG("Boilers wanted"), .format = GW_FORMAT_BYTE),
};

typedef struct State {
    GwDeadline due;
    uint32_t started;
    float sample; /* the temperature at the latest decision */
    int32_t count;
} State;

static int32_t healthy_boilers(const GwBlock *b)
{
    int32_t healthy = 0;

    for (unsigned i = 0; i < b->param[POCETKOTLU].u; i++)
        healthy += !gw_in_bool(b, ERROR0 + i);
    return healthy;
}

/* A temperature that is already on its way to the band is left to get there. */
static int correction(const GwBlock *b, double excess, double rise)
{
    float band = b->param[TEMPDIFFTRSH].r;
    float trend = b->param[TEMPENDTRSH].r;

    return (excess < -band && rise <= trend) - (excess > band && rise >= -trend);
}

static void decide(const GwBlock *b, State *state)
{
    double measured = gw_in_real(b, ZMERTV);
    double rise = gw_rose(true, &state->started) ? 0 : measured - state->sample;
    double from = gw_in_int(b, POCKOTPUV) < 0 ? state->count : gw_in_int(b, POCKOTPUV);
    double count = from + correction(b, measured - gw_in_real(b, POZTV), rise);

    state->count = (int32_t)pl2_clamp(count, 0, state->count + 1);
    state->sample = (float)measured;
    state->due = gw_deadline(b, b->param[TESTPERIOD].u * 1000);
}

static void pockot(const GwBlock *b)
{
    State *state = b->state;
    int32_t healthy = healthy_boilers(b);

    if (gw_in_bool(b, STOP))
        *state = (State){0};
    else if (gw_deadline_reached(b, state->due))
        decide(b, state);
    if (state->count > healthy)
        state->count = healthy;
    gw_out_int(b, POCKOTOUT, state->count);
}
GW_RUN(pockot)

const GwBlockType gw_pl2_pockot = {
    .name = "pl2.Pockot",
    .object = 28,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Boiler cascade"),
    .help = GW_MSG(
        "Decides how many boilers should burn; wire pockotout to reqnum of a Stridac, which picks "
        "them. Every testperiod it adds a boiler if zmerTV is more than tempdifftrsh below pozTV, "
        "and drops one if it is that far above. It waits instead if the temperature has come "
        "closer by more than tempendtrsh since the last decision.\n\n"
        "The count never exceeds the number of boilers whose error is 0, and never rises by more "
        "than one at a time. stop makes it 0 at once. After a stop or a restart the first "
        "decision is immediate, so the cascade begins with one boiler.\n\n"
        "This block is too slow to protect a boiler from overheating; use stop for that. "
        "Neither replaces a hard-wired limiter."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = pockot_run,
};
