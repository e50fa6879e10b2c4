/* R3state: a three-state controller whose pulses grow with the error. */
#include "library/pl2/family.h"

enum { RANGEUP, RANGEDOWN, RANGEDEAD, CPERIOD, IN_TUZ, IN_TUP, OUTPLUS, OUTMINUS };
enum { MEASURED, REQUIRED };
enum { UP, DOWN };

static const GwPin parameter_pins[] = {
    GW_PIN(10, "rangeup", GW_REAL, GW_MSG("Pulsing range for up"), .unit = "K", .initial = 10,
           .max = 1000),
    GW_PIN(12, "rangedown", GW_REAL, GW_MSG("Pulsing range for down"), .unit = "K", .initial = 10,
           .max = 1000),
    GW_PIN(11, "rangedead", GW_REAL, GW_MSG("Dead band each side"), .unit = "K", .initial = 1,
           .max = 1000),
    GW_PIN(13, "cperiod", GW_INT, GW_MSG("Scans in a cycle"), .format = GW_FORMAT_INT,
           .initial = 100, .min = 1, .max = INT16_MAX),
    PL2_MONITOR_PIN(15, "inTUZ", GW_REAL, GW_MSG("Present measured value"), .unit = "°C"),
    PL2_MONITOR_PIN(14, "inTUP", GW_REAL, GW_MSG("Present set point"), .unit = "°C"),
    PL2_MONITOR_PIN(16, "outplus", GW_BOOL, GW_MSG("Present up"), .format = GW_FORMAT_INT),
    PL2_MONITOR_PIN(17, "outminus", GW_BOOL, GW_MSG("Present down"), .format = GW_FORMAT_INT),
};
static const GwPin input_pins[] = {
    GW_PIN(7, "measured", GW_REAL, GW_MSG("Measured value"), .unit = "°C",
           .flags = GW_PIN_REQUIRED),
    GW_PIN(6, "required", GW_REAL, GW_MSG("Set point"), .unit = "°C", .flags = GW_PIN_REQUIRED),
};
static const GwPin output_pins[] = {
    GW_PIN(4, "up", GW_BOOL, GW_MSG("Raise"), .format = GW_FORMAT_WORD),
    GW_PIN(5, "down", GW_BOOL, GW_MSG("Lower"), .format = GW_FORMAT_WORD),
};

typedef struct State {
    uint32_t phase; /* scans into the cycle */
    uint32_t width; /* of this cycle's pulse, in scans */
    int32_t way;    /* of this cycle's pulse: 1 up, -1 down */
} State;

static uint32_t pulse_width(const GwBlock *b, double excess, float range)
{
    if (excess <= 0)
        return 0;
    if (excess >= range)
        return b->param[CPERIOD].u;
    return (uint32_t)(excess / range * b->param[CPERIOD].u + 0.5);
}

static void r3state(const GwBlock *b)
{
    State *state = b->state;
    float measured = b->param[IN_TUZ].r = gw_in_real(b, MEASURED);
    float wanted = b->param[IN_TUP].r = gw_in_real(b, REQUIRED);
    double excess = fabs((double)wanted - measured) - b->param[RANGEDEAD].r;
    int32_t way = wanted > measured ? 1 : -1;

    if (state->phase == 0) {
        state->way = way;
        state->width = pulse_width(b, excess, b->param[way > 0 ? RANGEUP : RANGEDOWN].r);
    }
    if (excess <= 0 || way != state->way)
        state->width = 0;

    bool pulse = state->phase < state->width;
    bool up = pulse && way > 0 && !b->out[DOWN].i;
    bool down = pulse && way < 0 && !b->out[UP].i;

    b->param[OUTPLUS].i = b->out[UP].i = up;
    b->param[OUTMINUS].i = b->out[DOWN].i = down;
    if (++state->phase >= b->param[CPERIOD].u)
        state->phase = 0;
}
GW_RUN(r3state)

const GwBlockType gw_pl2_r3state = {
    .name = "pl2.R3state",
    .object = 36,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Three-state controller"),
    .help = GW_MSG(
        "Pulses up while measured is more than rangedead below required, and down while it is "
        "that far above. There is one pulse in each cycle of cperiod scans. Its length grows from "
        "nothing at the edge of the dead band to the whole cycle rangeup or rangedown further "
        "out; a range of 0 always gives the whole cycle.\n\n"
        "A pulse ends early when measured reaches the dead band. At least one scan lies between "
        "up and down."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = r3state_run,
};
