/* PUT, SEND and COUNT: the outputs of gates that write their target only now and then. A signal is
 * written in every scan, so each takes the signal's value and gives it back, changed or not. */
#include "library/gate/family.h"

enum { OLD, A, B };

#define OLD_PIN(type) GW_PIN(8, "old", type, GW_MSG("The signal as it is"))
#define NEW_PIN(item, name, type) GW_PIN(item, name, type, GW_MSG("The signal's new value"))

static const GwPin put_inputs[] = {
    OLD_PIN(GW_REAL),
    GW_PIN(3, "A", GW_REAL, GW_MSG("Value")),
    GW_PIN(4, "B", GW_BOOL, GW_MSG("Let it through")),
};
static const GwPin put_outputs[] = {NEW_PIN(7, "V", GW_REAL)};

static void put(const GwBlock *b)
{
    gw_out_real(b, 0, gw_in_real(b, gw_in_bool(b, B) ? A : OLD));
}
GW_RUN(put)

const GwBlockType gw_gate_put = {
    .name = "gate.PUT",
    .object = 474,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Write while enabled"),
    .help = GW_MSG("Writes A to a signal while B is 1, and otherwise leaves it to others. Wire the "
                   "signal to old as feedback, and V to the signal."),
    .inputs = GW_PINS(put_inputs),
    .outputs = GW_PINS(put_outputs),
    .run = put_run,
};

static const GwPin send_inputs[] = {OLD_PIN(GW_BOOL), GW_PIN(3, "A", GW_BOOL, GW_MSG("Input"))};
static const GwPin send_outputs[] = {NEW_PIN(5, "L", GW_BOOL)};

static void send_change(const GwBlock *b)
{
    bool *before = b->state;
    bool level = gw_in_bool(b, A);

    gw_out_bool(b, 0, level != *before ? level : gw_in_bool(b, OLD));
    *before = level;
}
GW_RUN(send_change)

const GwBlockType gw_gate_send = {
    .name = "gate.SEND",
    .object = 475,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Write on a change"),
    .help = GW_MSG("Writes A to a signal when A changes, and otherwise leaves it to others. Wire "
                   "the signal to old as feedback, and L to the signal."),
    .inputs = GW_PINS(send_inputs),
    .outputs = GW_PINS(send_outputs),
    .state_size = sizeof(bool),
    .run = send_change_run,
};

static const GwPin count_inputs[] = {OLD_PIN(GW_INT), GW_PIN(3, "A", GW_BOOL, GW_MSG("Pulses"))};
static const GwPin count_outputs[] = {NEW_PIN(7, "V", GW_INT)};

static void count(const GwBlock *b)
{
    int32_t old = gw_in_int(b, OLD);

    gw_out_int(b, 0, gw_rose(gw_in_bool(b, A), b->state) ? (uint16_t)((uint32_t)old + 1) : old);
}
GW_RUN(count)

const GwBlockType gw_gate_count = {
    .name = "gate.COUNT",
    .object = 476,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Count in a signal"),
    .help = GW_MSG("Adds 1 to a signal when A rises, and wraps round at 16 bits. Wire the signal "
                   "to old as feedback, and V to the signal."),
    .inputs = GW_PINS(count_inputs),
    .outputs = GW_PINS(count_outputs),
    .state_size = sizeof(uint32_t),
    .run = count_run,
};
