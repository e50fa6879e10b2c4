/* BSERVO: the two contacts of a three-point valve. */
#include "library/pl2/control/motor.h"
#include "library/pl2/family.h"

enum { DELAY, MINACT, HYSTOTEV, HYSTZAV, MAXTIME };
enum { IN, OTEVRI, ZAVRI };
enum { OUT1, OUT2 };

static const GwPin parameter_pins[] = {
    GW_PIN(23, "delay", GW_REAL, GW_MSG("Pause before reversing"), .unit = "s", .initial = 2,
           .max = 60),
    GW_PIN(24, "minact", GW_REAL, GW_MSG("Shortest pulse"), .unit = "s", .initial = 0.5, .max = 60),
    GW_PIN(26, "hystotev", GW_REAL, GW_MSG("Hysteresis before opening"), .unit = "s", .max = 60),
    GW_PIN(27, "hystzav", GW_REAL, GW_MSG("Hysteresis before closing"), .unit = "s", .max = 60),
    GW_PIN(25, "maxtime", GW_REAL, GW_MSG("Time for a full stroke"), .unit = "s", .initial = 120,
           .min = 1, .max = 3600),
    PL2_LABEL_PIN(11),
};
static const GwPin input_pins[] = {
    GW_PIN(5, "in", GW_REAL, GW_MSG("Move, from a PID's TAU"), .unit = "%/s",
           .flags = GW_PIN_REQUIRED),
    GW_PIN(35, "otevri", GW_BOOL, GW_MSG("Force open")),
    GW_PIN(36, "zavri", GW_BOOL, GW_MSG("Force closed")),
    PL2_MENU_PIN(10),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "out1", GW_BOOL, GW_MSG("Drive closed")),
    GW_PIN(4, "out2", GW_BOOL, GW_MSG("Drive open")),
};

static uint32_t milliseconds(const GwBlock *b, unsigned parameter)
{
    return (uint32_t)gw_real_to_int(b->param[parameter].r * 1000 + 0.5F);
}

static void bservo(const GwBlock *b)
{
    const Pl2Drive drive = {
        .stroke = milliseconds(b, MAXTIME),
        .shortest = milliseconds(b, MINACT),
        .pause = milliseconds(b, DELAY),
        .hysteresis[PL2_OPEN] = milliseconds(b, HYSTOTEV),
        .hysteresis[PL2_CLOSE] = milliseconds(b, HYSTZAV),
    };
    double move = gw_in_real(b, IN) * gw_period_seconds(b);
    Pl2Way forced = pl2_forced_way(gw_in_bool(b, OTEVRI), gw_in_bool(b, ZAVRI));
    Pl2Way way = pl2_motor_step(b, b->state, &drive, move, forced);

    gw_out_bool(b, OUT1, way == PL2_CLOSE);
    gw_out_bool(b, OUT2, way == PL2_OPEN);
}
GW_RUN(bservo)

const GwBlockType gw_pl2_bservo = {
    .name = "pl2.BSERVO",
    .object = 157,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Three-point valve drive"),
    .help = GW_MSG(
        "Pulses a valve's motor so that it makes the moves that a PID asks for on TAU: out1 "
        "closes and out2 opens. Set maxtime to the valve's time from end to end.\n\n"
        "Moves are saved up until they are worth a pulse of minact; to turn round, hystotev or "
        "hystzav more. The outputs are never on together, and the motor rests for delay before "
        "it reverses. Nothing is saved up beyond the end of the stroke, and after twice maxtime "
        "one way the motor rests until it is sent back.\n\n"
        "zavri closes and otevri opens for as long as they are 1, whatever in says. zavri wins, so "
        "wire the safety chain to it. The pause before reversing still applies."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(Pl2Motor),
    .run = bservo_run,
};
