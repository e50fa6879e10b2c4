/* PID: the controller for a heating circuit's valve. */
#include "library/pl2/control/regulator.h"
#include "library/pl2/family.h"

enum { PIKP, PITDMINUS, PITDPLUS, PITI, TAUM, TAUN, HYUZ, HYUO, TAUV };
enum { IN_TUZ = TAUV + 1, IN_TUP, OUT_TAU, OUT_STAU };
enum { TUZ, TUP };
enum { TAU, STAU, OPENED };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "PIKP", GW_REAL, GW_MSG("Gain"), .unit = "%/K", .initial = 2, .min = -1000,
           .max = 1000, .help = GW_MSG("Negative where opening lowers the measured value.")),
    GW_PIN(9, "PITDminus", GW_REAL, GW_MSG("Derivative time, falling"), .unit = "s", .max = 3600),
    GW_PIN(10, "PITDplus", GW_REAL, GW_MSG("Derivative time, rising"), .unit = "s", .max = 3600),
    GW_PIN(11, "PITI", GW_REAL, GW_MSG("Integral time"), .unit = "s", .initial = 120, .max = 86400,
           .help = GW_MSG("0 for no integral action.")),
    GW_PIN(12, "TAUM", GW_REAL, GW_MSG("Fastest move"), .unit = "%/s", .initial = 10, .min = 0.001,
           .max = 10000),
    GW_PIN(13, "TAUN", GW_REAL, GW_MSG("Smallest move"), .unit = "%", .max = PL2_STROKE,
           .help = GW_MSG("Smaller moves are saved up, and TAU then gives them in one scan.")),
    GW_PIN(14, "HYUZ", GW_REAL, GW_MSG("Dead band above the set point"), .unit = "K", .max = 1000),
    GW_PIN(15, "HYUO", GW_REAL, GW_MSG("Dead band below the set point"), .unit = "K", .max = 1000),
    GW_PIN(16, "TAUV", GW_REAL, GW_MSG("Highest opening"), .unit = "%", .initial = PL2_STROKE,
           .max = PL2_STROKE, .help = GW_MSG("It limits STAU, not a valve that TAU drives.")),
    PL2_MONITOR_PIN(34, "inTUZ", GW_REAL, GW_MSG("Present measured value"), .unit = "°C"),
    PL2_MONITOR_PIN(35, "inTUP", GW_REAL, GW_MSG("Present set point"), .unit = "°C"),
    PL2_MONITOR_PIN(36, "outTAU", GW_REAL, GW_MSG("Present move"), .unit = "%/s"),
    PL2_MONITOR_PIN(37, "outSTAU", GW_REAL, GW_MSG("Present opening"), .unit = "%"),
    PL2_LABEL_PIN(24),
};
static const GwPin input_pins[] = {
    GW_PIN(6, "TUZ", GW_REAL, GW_MSG("Measured value"), .unit = "°C", .flags = GW_PIN_REQUIRED),
    GW_PIN(7, "TUP", GW_REAL, GW_MSG("Set point"), .unit = "°C", .flags = GW_PIN_REQUIRED),
    PL2_MENU_PIN(17),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "TAU", GW_REAL, GW_MSG("Move, for BSERVO"), .unit = "%/s"),
    GW_PIN(4, "STAU", GW_REAL, GW_MSG("Opening, for ASERVO"), .unit = "%"),
    GW_PIN(5, "opened", GW_BOOL, GW_MSG("Opening is at its highest")),
};

typedef struct State {
    Pl2Regulator regulator;
    GwWide saved; /* moves that TAU has yet to give */
} State;

static double release(const GwBlock *b, State *state, double move)
{
    double saved = gw_wide_value(state->saved) + move;
    double released = fabs(saved) >= b->param[TAUN].r ? saved : 0;

    state->saved = gw_wide(saved - released);
    return released;
}

static void pid(const GwBlock *b)
{
    State *state = b->state;
    float measured = gw_in_real(b, TUZ);
    float wanted = gw_in_real(b, TUP);
    double error = (double)wanted - measured;
    double tolerated = pl2_clamp(error, -b->param[HYUZ].r, b->param[HYUO].r);
    const Pl2Tuning tuning = {
        .interval = gw_period_seconds(b),
        .gain = b->param[PIKP].r,
        .integral_time = b->param[PITI].r,
        .rising_time = b->param[PITDPLUS].r,
        .falling_time = b->param[PITDMINUS].r,
        .highest = b->param[TAUV].r,
        .largest_move = b->param[TAUM].r * gw_period_seconds(b),
    };
    double move = pl2_regulator_step(&state->regulator, &tuning, error - tolerated, measured);
    float speed = (float)(release(b, state, move) / tuning.interval);
    float opening = pl2_regulator_output(&state->regulator);

    b->param[IN_TUZ].r = measured;
    b->param[IN_TUP].r = wanted;
    b->param[OUT_TAU].r = b->out[TAU].r = speed;
    b->param[OUT_STAU].r = b->out[STAU].r = opening;
    gw_out_bool(b, OPENED, opening >= tuning.highest);
}
GW_RUN(pid)

const GwBlockType gw_pl2_pid = {
    .name = "pl2.PID",
    .object = 152,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("PID controller"),
    .help = GW_MSG(
        "Moves a valve so that the measured TUZ meets the set point TUP. For a valve with a "
        "position input, wire STAU to an ASERVO. For a three-point valve, wire TAU to a BSERVO "
        "in the same loop.\n\n"
        "STAU is PIKP times the error, plus an integral that adds as much again in each PITI, "
        "less PIKP times the change that TUZ would make in the derivative time. The error counts "
        "from the edge of the dead band. STAU starts at 0, stays between 0 and TAUV, and changes "
        "by at most TAUM a second. The integral stops at these limits, so it does not wind up.\n\n"
        "TAU is the speed at which STAU changes; positive opens. When STAU is at a limit, TAU "
        "still carries the integral action, so a three-point valve is brought to the right place "
        "wherever it started.\n\n"
        "To tune, set PITI near the time that TUZ takes to follow the valve, and raise PIKP until "
        "just before TUZ swings."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = pid_run,
};
