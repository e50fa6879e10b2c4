/* Ctc: counts a set number of pulses. */
#include "library/common/countdown.h"
#include "library/pl2/family.h"

enum { RELDTIME };
enum { PULSE, ENABLE };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "reldtime", GW_INT, GW_MSG("Pulses to count"), .initial = 10, .max = INT32_MAX),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "in0", GW_BOOL, GW_MSG("Pulses")),
    GW_PIN(4, "in1", GW_BOOL, GW_MSG("Enable; 0 reloads"), .initial = 1),
};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(5)};

static void ctc(const GwBlock *b)
{
    bool pulse = gw_in_bool(b, PULSE);
    bool enabled = gw_in_bool(b, ENABLE);

    pl2_out_logic(b, gw_countdown_step(b->state, pulse, enabled, b->param[RELDTIME].u));
}
GW_RUN(ctc)

const GwBlockType gw_pl2_ctc = {
    .name = "pl2.Ctc",
    .object = 131,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Count-down"),
    .help =
        GW_MSG("While in1 is 1, each rise of in0 counts down from reldtime. At zero q goes to 1 "
               "and stays there. While in1 is 0, q is 0 and the counter goes back to reldtime.\n\n"
               "An open in1 is 1, so the block then counts down once after each start. A new "
               "reldtime applies from the next reload."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwCountdown),
    .run = ctc_run,
};
