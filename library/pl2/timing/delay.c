/* Delay: on and off delay. */
#include "library/common/delay.h"
#include "library/pl2/family.h"

enum { TIMELH, TIMEL };
enum { IN0 };

static const GwPin parameter_pins[] = {
    GW_PIN(9, "timelh", GW_INT, GW_MSG("On delay"), .unit = "ms", .max = INT32_MAX),
    GW_PIN(10, "timel", GW_INT, GW_MSG("Off delay"), .unit = "ms", .max = INT32_MAX),
};
static const GwPin input_pins[] = {GW_PIN(3, "in0", GW_BOOL, GW_MSG("Input"))};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(4)};

static void delay(const GwBlock *b)
{
    bool q = gw_delay_step(b, b->state, gw_in_bool(b, IN0), b->param[TIMELH].u, b->param[TIMEL].u);

    pl2_out_logic(b, q);
}
GW_RUN(delay)

const GwBlockType gw_pl2_delay = {
    .name = "pl2.Delay",
    .object = 104,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("On and off delay"),
    .help = GW_MSG("q goes to 1 once the input has been 1 for timelh, and back to 0 once the input "
                   "has been 0 for timel. Shorter pulses and gaps do not reach q. A delay of 0 "
                   "passes the change in the same scan.\n\n"
                   "q starts at 0. Changing a delay does not affect one that is already running."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDelay),
    .run = delay_run,
};
