/* CTC: counts a set number of pulses. */
#include "library/common/countdown.h"
#include "library/gate/family.h"

enum { PRESET, LEFT };
enum { PULSE, ENABLE };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "Tzap", GW_INT, GW_MSG("Pulses to count"), .initial = 10, .max = INT32_MAX),
    GW_PIN(9, "Tvyp", GW_INT, GW_MSG("Pulses still to come"), .flags = GW_PIN_MONITOR),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "A", GW_BOOL, GW_MSG("Pulses")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Enable; 0 reloads"), .initial = 1),
};
static const GwPin output_pins[] = {GATE_LOGIC_PINS};

static void ctc(const GwBlock *b)
{
    GwCountdown *countdown = b->state;
    bool enabled = gw_in_bool(b, ENABLE);
    uint32_t preset = b->param[PRESET].u;

    gate_out_logic(b, gw_countdown_step(countdown, gw_in_bool(b, PULSE), enabled, preset));
    b->param[LEFT].u = enabled ? countdown->left : preset;
}
GW_RUN(ctc)

const GwBlockType gw_gate_ctc = {
    .name = "gate.CTC",
    .object = 456,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Count-down"),
    .help =
        GW_MSG("While B is 1, each rise of A counts down from Tzap, and Tvyp shows what is left. "
               "At zero L goes to 1 and stays there. While B is 0, L is 0 and the counter goes "
               "back to Tzap. N is the inverse of L.\n\n"
               "An open B is 1, so the block then counts down once after each start. A new Tzap "
               "applies from the next reload. A pulse or gap shorter than a scan may be missed."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwCountdown),
    .run = ctc_run,
};
