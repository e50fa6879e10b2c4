/* State: one state of a state machine, with the transitions that lead into it. */
#include "library/pl2/family.h"

enum { ENTRIES = 8, DRAWN = 2 };

enum { STNUMBER, STATE0, MASK0 = STATE0 + ENTRIES };
enum { I0, INPUT = I0 + ENTRIES, SET, RESET };
enum { O0, FLAG };

static const GwPin parameter_pins[] = {
    GW_PIN(14, "stnumber", GW_INT, GW_MSG("Number of this state"), .initial = 1, .min = 1,
           .max = INT32_MAX),
    GW_PIN(15, "state", GW_INT, GW_MSG("Input that opens the entry"), .repeat = ENTRIES),
    GW_PIN(27, "mask", GW_INT, GW_MSG("Bits of Input that count"), .repeat = ENTRIES, .initial = -1,
           .help = GW_MSG("-1 for all; 0 for an entry that is always open.")),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "I", GW_BOOL, GW_MSG("Entry from another state"), .repeat = DRAWN),
    GW_PIN(3 + DRAWN, "I", GW_BOOL, GW_MSG("Entry from another state"), .first = DRAWN,
           .repeat = ENTRIES - DRAWN, .flags = GW_PIN_QUIET),
    GW_PIN(11, "Input", GW_INT, GW_MSG("Conditions, a bit each")),
    GW_PIN(12, "set", GW_BOOL, GW_MSG("Enter")),
    GW_PIN(13, "reset", GW_BOOL, GW_MSG("Leave")),
};
static const GwPin output_pins[] = {
    GW_PIN(25, "O0", GW_INT, GW_MSG("stnumber while active, or 0")),
    GW_PIN(26, "flag", GW_BOOL, GW_MSG("Active"), .format = GW_FORMAT_LONG),
};

static bool is_entered(const GwBlock *b)
{
    uint32_t conditions = (uint32_t)gw_in_int(b, INPUT);

    for (unsigned i = 0; i < ENTRIES; i++) {
        uint32_t wrong = (conditions ^ b->param[STATE0 + i].u) & b->param[MASK0 + i].u;

        if (gw_in_bool(b, I0 + i) && wrong == 0)
            return true;
    }
    return false;
}

static void state(const GwBlock *b)
{
    bool held = (b->out[FLAG].i || gw_in_bool(b, SET)) && !gw_in_bool(b, RESET);
    bool active = held || is_entered(b);

    gw_out_int(b, O0, active ? b->param[STNUMBER].i : 0);
    gw_out_bool(b, FLAG, active);
}
GW_RUN(state)

const GwBlockType gw_pl2_state = {
    .name = "pl2.State",
    .object = 39,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("State of a sequence"),
    .help = GW_MSG(
        "One state of a state machine. Wire flag of each state that leads here to one of I0 to "
        "I7, and flag of the states that follow to reset. Give every state the same Input, for "
        "example from a Bin_to_int, and pulse set of the first to start.\n\n"
        "The state is entered when an I is 1 and Input equals that entry's state parameter in the "
        "bits of its mask. It stays active until reset is 1. reset wins over set, but an entry "
        "wins over reset, which lets two states lead to each other. No state is active after a "
        "restart."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = state_run,
};
