/* cntud: a retained up and down counter between two limits. */
#include "library/pl2/family.h"

enum { HILIMPAR, LOLIMPAR, HODNOTA };
enum { UP, DOWN, SETHI, SETLO, HILIM, LOLIM };
enum { OUT, HIOUT, LOOUT };

static const GwPin parameter_pins[] = {
    GW_PIN(15, "hilimpar", GW_INT, GW_MSG("Upper limit"), .initial = 100),
    GW_PIN(16, "lolimpar", GW_INT, GW_MSG("Lower limit")),
    PL2_MONITOR_PIN(10, "hodnota", GW_INT, GW_MSG("Present count")),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "up", GW_BOOL, GW_MSG("Count up")),
    GW_PIN(5, "down", GW_BOOL, GW_MSG("Count down")),
    GW_PIN(13, "sethi", GW_BOOL, GW_MSG("Go to the upper limit")),
    GW_PIN(14, "setlo", GW_BOOL, GW_MSG("Go to the lower limit")),
    GW_PIN(3, "hilim", GW_INT, GW_MSG("Added to hilimpar"), .flags = GW_PIN_QUIET),
    GW_PIN(6, "lolim", GW_INT, GW_MSG("Added to lolimpar"), .flags = GW_PIN_QUIET),
};
static const GwPin output_pins[] = {
    GW_PIN(8, "out", GW_INT, GW_MSG("Count")),
    GW_PIN(7, "hiout", GW_BOOL, GW_MSG("At the upper limit"), .format = GW_FORMAT_LONG),
    GW_PIN(9, "loout", GW_BOOL, GW_MSG("At the lower limit"), .format = GW_FORMAT_LONG),
};

typedef struct State {
    uint32_t up, down;
} State;

static int32_t limit(const GwBlock *b, unsigned parameter, unsigned input)
{
    int64_t sum = (int64_t)b->param[parameter].i + gw_in_int(b, input);

    return gw_saturate(b, sum, INT32_MIN, INT32_MAX);
}

static void cntud(const GwBlock *b)
{
    State *state = b->state;
    int32_t high = limit(b, HILIMPAR, HILIM);
    int32_t low = limit(b, LOLIMPAR, LOLIM);
    int64_t count = b->out[OUT].i;

    if (low > high) {
        gw_fault(b, GW_FAULT_RANGE);
        low = high;
    }
    count += gw_rose(gw_in_bool(b, UP), &state->up);
    count -= gw_rose(gw_in_bool(b, DOWN), &state->down);
    if (gw_in_bool(b, SETHI) || count > high)
        count = high;
    if (gw_in_bool(b, SETLO) || count < low)
        count = low;

    b->param[HODNOTA].i = b->out[OUT].i = (int32_t)count;
    gw_out_bool(b, HIOUT, count == high);
    gw_out_bool(b, LOOUT, count == low);
}
GW_RUN(cntud)

const GwBlockType gw_pl2_cntud = {
    .name = "pl2.cntud",
    .object = 4,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Up and down counter"),
    .help = GW_MSG("A rising edge on up adds 1 to out, and one on down takes 1 away. The count "
                   "stays between lolimpar + lolim and hilimpar + hilim, and survives a restart. "
                   "sethi and setlo hold it at a limit; setlo wins.\n\n"
                   "If the limits cross, the count is the upper one, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = cntud_run,
};
