/* AND, OR, XOR, NEG, CMP, EQU and S: the gates whose output has an on and an off delay. */
#include "library/common/delay.h"
#include "library/common/flipflop.h"
#include "library/gate/family.h"

enum { TZAP, TVYP };
enum { A, B };
enum { ONLY_B };

static const GwPin delay_pins[] = {
    GATE_TIME_PIN(8, "Tzap", GW_MSG("On delay")),
    GATE_TIME_PIN(9, "Tvyp", GW_MSG("Off delay")),
};
static const GwPin two_inputs[] = {
    GW_PIN(3, "A", GW_BOOL, GW_MSG("Input A")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Input B")),
};
static const GwPin one_input[] = {GW_PIN(4, "B", GW_BOOL, GW_MSG("Input"))};
static const GwPin latch_inputs[] = {
    GW_PIN(3, "A", GW_BOOL, GW_MSG("Start")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Stop")),
};
static const GwPin output_pins[] = {GATE_LOGIC_PINS};

static inline void out_delayed(const GwBlock *b, GwDelay *delay, bool level)
{
    gate_out_logic(b, gw_delay_step(b, delay, level, gate_ms(b, TZAP), gate_ms(b, TVYP)));
}

static void both(const GwBlock *b)
{
    out_delayed(b, b->state, gw_in_bool(b, A) && gw_in_bool(b, B));
}
GW_RUN(both)

const GwBlockType gw_gate_and = {
    .name = "gate.AND",
    .object = 450,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("AND with delays"),
    .help = GW_MSG("L is 1 while A and B are both 1. An open input is 0.\n\n"
                   "L rises only once that has been so for Tzap, and falls only once it has not "
                   "been so for Tvyp. N is the inverse of L."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(two_inputs),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = both_run,
};

static void either(const GwBlock *b)
{
    out_delayed(b, b->state, gw_in_bool(b, A) || gw_in_bool(b, B));
}
GW_RUN(either)

const GwBlockType gw_gate_or = {
    .name = "gate.OR",
    .object = 451,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("OR with delays"),
    .help = GW_MSG("L is 1 while A or B is 1, or both are. An open input is 0.\n\n"
                   "L rises only once that has been so for Tzap, and falls only once it has not "
                   "been so for Tvyp. N is the inverse of L."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(two_inputs),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = either_run,
};

static void differ(const GwBlock *b)
{
    out_delayed(b, b->state, gw_in_bool(b, A) != gw_in_bool(b, B));
}
GW_RUN(differ)

const GwBlockType gw_gate_xor = {
    .name = "gate.XOR",
    .object = 452,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Exclusive OR with delays"),
    .help = GW_MSG("L is 1 while A and B differ. An open input is 0. Between a command and its "
                   "feedback contact, with a Tzap, it finds a drive that does not obey.\n\n"
                   "L rises only once that has been so for Tzap, and falls only once it has not "
                   "been so for Tvyp. N is the inverse of L."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(two_inputs),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = differ_run,
};

static void negate(const GwBlock *b)
{
    out_delayed(b, b->state, !gw_in_bool(b, ONLY_B));
}
GW_RUN(negate)

const GwBlockType gw_gate_neg = {
    .name = "gate.NEG",
    .object = 453,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("NOT with delays"),
    .help = GW_MSG(
        "L is 1 while B is 0.\n\n"
        "L rises only once that has been so for Tzap, and falls only once it has not been so for "
        "Tvyp. N is the inverse of L. L starts at 0, so Tzap also runs after a restart."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(one_input),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = negate_run,
};

static void agree(const GwBlock *b)
{
    out_delayed(b, b->state, gw_in_bool(b, A) == gw_in_bool(b, B));
}
GW_RUN(agree)

const GwBlockType gw_gate_cmp = {
    .name = "gate.CMP",
    .object = 454,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Equal bits with delays"),
    .help = GW_MSG(
        "L is 1 while A and B are both 0 or both 1. To compare numbers use SUB.\n\n"
        "L rises only once that has been so for Tzap, and falls only once it has not been so for "
        "Tvyp. N is the inverse of L. L starts at 0, so Tzap also runs after a restart."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(two_inputs),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = agree_run,
};

static void follow(const GwBlock *b)
{
    out_delayed(b, b->state, gw_in_bool(b, ONLY_B));
}
GW_RUN(follow)

const GwBlockType gw_gate_equ = {
    .name = "gate.EQU",
    .object = 455,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("On and off delay"),
    .help =
        GW_MSG("L follows B. It rises once B has been 1 for Tzap and falls once B has been 0 for "
               "Tvyp, so shorter pulses and gaps do not reach it. N is the inverse of L.\n\n"
               "Use Tzap to ride out a brief alarm, and Tvyp to let a pump run on. Changing a "
               "delay does not affect one that is already running."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(one_input),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = follow_run,
};

typedef struct DelayedLatch {
    GwDelay delay;
    GwLatch latch;
} DelayedLatch;

static void latch(const GwBlock *b)
{
    DelayedLatch *state = b->state;
    bool started = gw_latch_step(&state->latch, gw_in_bool(b, A), gw_in_bool(b, B));

    out_delayed(b, &state->delay, started);
}
GW_RUN(latch)

const GwBlockType gw_gate_s = {
    .name = "gate.S",
    .object = 460,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Start and stop latch"),
    .help = GW_MSG("A 1 on A sets the latch and a 1 on B clears it. B wins when both are 1. The "
                   "latch is clear after a restart.\n\n"
                   "L rises once the latch has been set for Tzap, and falls once it has been clear "
                   "for Tvyp. N is the inverse of L."),
    .parameters = GW_PINS(delay_pins),
    .inputs = GW_PINS(latch_inputs),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(DelayedLatch),
    .run = latch_run,
};
