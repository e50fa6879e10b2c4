/* J and RING: the master-slave flip-flop, and the one-hot shift register that a row of them is. */
#include "library/common/flipflop.h"
#include "library/gate/family.h"

static const GwPin j_inputs[] = {
    GW_PIN(3, "A", GW_BOOL, GW_MSG("Data")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Clock")),
};
static const GwPin j_outputs[] = {GATE_LOGIC_PINS};

static void j(const GwBlock *b)
{
    enum { DATA, CLOCK };

    gate_out_logic(b, gw_master_slave_step(b->state, gw_in_bool(b, DATA), gw_in_bool(b, CLOCK)));
}
GW_RUN(j)

const GwBlockType gw_gate_j = {
    .name = "gate.J",
    .object = 458,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Master-slave flip-flop"),
    .help = GW_MSG("Stores A when the clock B rises, and shows it on L when the clock falls. L "
                   "starts at 0, and N is its inverse.\n\n"
                   "With N wired back to A, each clock pulse toggles L. For a shift register that "
                   "passes a single 1 round, use RING."),
    .inputs = GW_PINS(j_inputs),
    .outputs = GW_PINS(j_outputs),
    .state_size = sizeof(GwMasterSlave),
    .run = j_run,
};

static const GwPin ring_inputs[] = {GW_PIN(4, "B", GW_BOOL, GW_MSG("Clock"))};
static const GwPin ring_outputs[] = {
    GW_PIN(7, "V", GW_INT, GW_MSG("Number of the stage that is 1")),
    GW_PIN(8, "L", GW_BOOL, GW_MSG("Stage"), .first = 1, .flags = GW_PIN_EXPANDS),
};

/* A position in place of a bit for each stage, so there is never more or less than one 1. */
typedef struct Ring {
    uint32_t position; /* from 0 */
    bool clock;        /* in the previous scan */
} Ring;

static void ring(const GwBlock *b)
{
    enum { CLOCK };
    enum { V, L1 };
    Ring *state = b->state;
    bool clock = gw_in_bool(b, CLOCK);

    if (state->clock && !clock)
        state->position++;
    if (state->position >= b->size)
        state->position = 0;
    state->clock = clock;

    gw_out_int(b, V, state->position + 1);
    for (unsigned i = 0; i < b->size; i++)
        gw_out_bool(b, L1 + i, i == state->position);
}
GW_RUN(ring)

const GwBlockType gw_gate_ring = {
    .name = "gate.RING",
    .object = 459,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("One-hot shift register"),
    .help = GW_MSG(
        "Exactly one of the outputs L1, L2 and so on is 1, and V is its number. Each fall of the "
        "clock B moves the 1 to the next output, and from the last back to L1. After a restart it "
        "is on L1.\n\n"
        "Use it to say which pump or boiler leads. It stands for a row of J gates whose first has "
        "the length of the row in Tzap; here the length is the size of the block."),
    .inputs = GW_PINS(ring_inputs),
    .outputs = GW_PINS(ring_outputs),
    .state_size = sizeof(Ring),
    .size = {.initial = 2, .min = 1, .max = 32},
    .run = ring_run,
};
