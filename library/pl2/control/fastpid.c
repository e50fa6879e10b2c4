/* FastPID: a controller and a three-point valve drive in one block. */
#include "library/pl2/control/motor.h"
#include "library/pl2/control/regulator.h"
#include "library/pl2/family.h"

enum { PIKP, PITD, PITI, BRANGE, DELAY, MULPER, IN_TUZ, IN_TUP, ANALOGOUT };
enum { MEASURED, REQUIRED, SET100, SET0 };
enum { AOUT, BOPEN, BCLOSE };

enum { PULSES_A_STROKE = 200 };

static const GwPin parameter_pins[] = {
    GW_PIN(10, "PIKP", GW_REAL, GW_MSG("Gain"), .unit = "%/K", .initial = 2, .min = -1000,
           .max = 1000, .help = GW_MSG("Negative where opening lowers the measured value.")),
    GW_PIN(12, "PITD", GW_REAL, GW_MSG("Derivative time"), .unit = "s", .max = 3600),
    GW_PIN(11, "PITI", GW_REAL, GW_MSG("Integral time"), .unit = "s", .initial = 20, .max = 86400,
           .help = GW_MSG("0 for no integral action.")),
    GW_PIN(13, "brange", GW_INT, GW_MSG("Time for a full stroke"), .format = GW_FORMAT_INT,
           .unit = "s", .initial = 30, .min = 1, .max = 3600),
    GW_PIN(23, "delay", GW_INT, GW_MSG("Pause before reversing"), .format = GW_FORMAT_INT,
           .unit = "ms", .initial = 500, .max = INT16_MAX),
    GW_PIN(25, "mulper", GW_INT, GW_MSG("Scans for each calculation"), .initial = 1, .min = 1,
           .max = 10000),
    PL2_MONITOR_PIN(14, "inTUZ", GW_REAL, GW_MSG("Present measured value"), .unit = "°C"),
    PL2_MONITOR_PIN(15, "inTUP", GW_REAL, GW_MSG("Present set point"), .unit = "°C"),
    PL2_MONITOR_PIN(16, "analogout", GW_REAL, GW_MSG("Present opening"), .unit = "%"),
    PL2_LABEL_PIN(30),
};
static const GwPin input_pins[] = {
    GW_PIN(6, "measured", GW_REAL, GW_MSG("Measured value"), .unit = "°C",
           .flags = GW_PIN_REQUIRED),
    GW_PIN(7, "required", GW_REAL, GW_MSG("Set point"), .unit = "°C", .flags = GW_PIN_REQUIRED),
    GW_PIN(20, "set100", GW_BOOL, GW_MSG("Force open")),
    GW_PIN(21, "set0", GW_BOOL, GW_MSG("Force closed")),
    PL2_MENU_PIN(26),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "Aout", GW_REAL, GW_MSG("Opening"), .unit = "%"),
    GW_PIN(4, "Bopen", GW_BOOL, GW_MSG("Drive open"), .format = GW_FORMAT_WORD),
    GW_PIN(5, "Bclose", GW_BOOL, GW_MSG("Drive closed"), .format = GW_FORMAT_WORD),
};

typedef struct State {
    Pl2Regulator regulator;
    Pl2Motor motor;
    uint32_t scans; /* since the latest calculation, while the next is not due */
} State;

static double regulate(const GwBlock *b, State *state, Pl2Way forced)
{
    float measured = b->param[IN_TUZ].r = gw_in_real(b, MEASURED);
    float wanted = b->param[IN_TUP].r = gw_in_real(b, REQUIRED);
    double error = (double)wanted - measured;
    const Pl2Tuning tuning = {
        .interval = gw_period_seconds(b) * b->param[MULPER].i,
        .gain = b->param[PIKP].r,
        .integral_time = b->param[PITI].r,
        .rising_time = b->param[PITD].r,
        .falling_time = b->param[PITD].r,
        .highest = PL2_STROKE,
        .largest_move = PL2_STROKE,
    };
    bool due = state->scans == 0;

    if (++state->scans >= b->param[MULPER].u)
        state->scans = 0;
    if (forced != PL2_REST)
        pl2_regulator_track(&state->regulator, &tuning, error, forced == PL2_OPEN ? PL2_STROKE : 0);
    else if (due)
        return pl2_regulator_step(&state->regulator, &tuning, error, measured);
    return 0;
}

static void fast_pid(const GwBlock *b)
{
    State *state = b->state;
    uint32_t stroke = b->param[BRANGE].u * 1000;
    const Pl2Drive drive = {
        .stroke = stroke,
        .shortest = stroke / PULSES_A_STROKE,
        .pause = b->param[DELAY].u,
    };
    Pl2Way forced = pl2_forced_way(gw_in_bool(b, SET100), gw_in_bool(b, SET0));
    Pl2Way way = pl2_motor_step(b, &state->motor, &drive, regulate(b, state, forced), forced);

    b->param[ANALOGOUT].r = b->out[AOUT].r = pl2_regulator_output(&state->regulator);
    gw_out_bool(b, BOPEN, way == PL2_OPEN);
    gw_out_bool(b, BCLOSE, way == PL2_CLOSE);
}
GW_RUN(fast_pid)

const GwBlockType gw_pl2_fast_pid = {
    .name = "pl2.FastPID",
    .object = 34,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("PID with valve drive"),
    .help = GW_MSG(
        "A PID and a BSERVO in one block, for quick loops such as hot water from a plate "
        "exchanger. Aout is the opening, 0 to 100 percent, for a valve with a position input. "
        "Bopen and Bclose make the same moves with a three-point valve that takes brange from end "
        "to end, in pulses of at least half a percent of that.\n\n"
        "Aout is PIKP times the error, plus an integral that adds as much again in each PITI and "
        "stops at the limits, less PIKP times the change that measured would make in PITD.\n\n"
        "set0 closes and set100 opens the valve for as long as they are 1, and set0 wins. Control "
        "then resumes from that end."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = fast_pid_run,
};
