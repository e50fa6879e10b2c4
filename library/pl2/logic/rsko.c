/* Rsko: the set and reset latch. */
#include "library/common/flipflop.h"
#include "library/pl2/family.h"

enum { SET, RESET };

static const GwPin input_pins[] = {
    GW_PIN(3, "in0", GW_BOOL, GW_MSG("Set")),
    GW_PIN(4, "in1", GW_BOOL, GW_MSG("Reset")),
};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(5)};

static void rsko(const GwBlock *b)
{
    pl2_out_logic(b, gw_latch_step(b->state, gw_in_bool(b, SET), gw_in_bool(b, RESET)));
}
GW_RUN(rsko)

const GwBlockType gw_pl2_rsko = {
    .name = "pl2.Rsko",
    .object = 133,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Set and reset latch"),
    .help = GW_MSG("A 1 on in0 sets q and a 1 on in1 clears it; with both at 0, q keeps its value. "
                   "Reset wins when both are 1. The latch is clear after a restart."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwLatch),
    .run = rsko_run,
};
