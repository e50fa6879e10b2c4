/* HOLD and PASS: the analogue switches, which differ in what they give while they are off. */
#include "library/gate/family.h"

enum { VALUE, ON };

static const GwPin input_pins[] = {
    GW_PIN(3, "A", GW_REAL, GW_MSG("Value")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Let it through")),
};
static const GwPin output_pins[] = {GATE_ANALOGUE_PINS};

static void hold(const GwBlock *b)
{
    float *held = b->state;

    if (gw_in_bool(b, ON))
        *held = gw_in_real(b, VALUE);
    gate_out_analogue(b, *held);
}
GW_RUN(hold)

const GwBlockType gw_gate_hold = {
    .name = "gate.HOLD",
    .object = 467,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Switch that holds"),
    .help = GW_MSG("While B is 1, V follows A. While B is 0, V keeps its last value, which is 0 "
                   "after a restart. A pulse on B thus takes a sample.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(float),
    .run = hold_run,
};

static void pass(const GwBlock *b)
{
    gate_out_analogue(b, gw_in_bool(b, ON) ? gw_in_real(b, VALUE) : 0);
}
GW_RUN(pass)

const GwBlockType gw_gate_pass = {
    .name = "gate.PASS",
    .object = 468,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Switch to zero"),
    .help = GW_MSG("While B is 1, V follows A. While B is 0, V is 0. To choose among several "
                   "values, give each a PASS and add the results.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = pass_run,
};
