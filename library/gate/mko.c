/* MKO: a pulse of a set length. */
#include "library/common/monostable.h"
#include "library/gate/family.h"

enum { LENGTH };
enum { A, B };

static const GwPin parameter_pins[] = {
    GATE_TIME_PIN(8, "Tzap", GW_MSG("Pulse length"), .initial = 1),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "A", GW_BOOL, GW_MSG("Trigger")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Trigger")),
};
static const GwPin output_pins[] = {GATE_LOGIC_PINS};

static void mko(const GwBlock *b)
{
    bool trigger = gw_in_bool(b, A) || gw_in_bool(b, B);

    gate_out_logic(b, gw_monostable_step(b, b->state, trigger, gate_ms(b, LENGTH)));
}
GW_RUN(mko)

const GwBlockType gw_gate_mko = {
    .name = "gate.MKO",
    .object = 457,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Monostable pulse"),
    .help = GW_MSG("When A OR B rises, L goes to 1 for Tzap, however long the trigger lasts. "
                   "Another rise during the pulse starts the time again. While one trigger is 1, "
                   "the other has no effect. N is the inverse of L.\n\n"
                   "A Tzap of 1 ms gives a pulse of one scan in any loop, and 0 gives none."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwMonostable),
    .run = mko_run,
};
