/* Jklop: the master-slave flip-flop. */
#include "library/common/flipflop.h"
#include "library/pl2/family.h"

enum { DATA, CLOCK };

static const GwPin input_pins[] = {
    GW_PIN(3, "in0", GW_BOOL, GW_MSG("Data")),
    GW_PIN(4, "in1", GW_BOOL, GW_MSG("Clock")),
};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(5)};

static void jklop(const GwBlock *b)
{
    pl2_out_logic(b, gw_master_slave_step(b->state, gw_in_bool(b, DATA), gw_in_bool(b, CLOCK)));
}
GW_RUN(jklop)

const GwBlockType gw_pl2_jklop = {
    .name = "pl2.Jklop",
    .object = 134,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Master-slave flip-flop"),
    .help = GW_MSG("Stores in0 when the clock in1 rises, and shows it on q when the clock falls. q "
                   "starts at 0.\n\n"
                   "Several in a row on one clock make a shift register. With nq wired back to "
                   "in0, each clock pulse toggles q."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwMasterSlave),
    .run = jklop_run,
};
