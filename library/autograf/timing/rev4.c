/* REV4: an up/down counter of four decimal digits. */
#include "library/autograf/autograf.h"

enum { DIGITS = 4, BASE = 10, MODULUS = 10000 };

enum { IN_UP, IN_DWN, IN_X, IN_SET = IN_X + DIGITS };
enum { OUT_Y, OUT_C = OUT_Y + DIGITS };

static int32_t preset(const GwBlock *b)
{
    int32_t value = 0;

    for (unsigned i = DIGITS; i-- > 0;)
        value = value * BASE + gw_in_bounded(b, IN_X + i, 0, BASE - 1);
    return value;
}

static void show(const GwBlock *b, int32_t value)
{
    for (unsigned i = 0; i < DIGITS; i++, value /= BASE)
        gw_out_register(b, OUT_Y + i, value % BASE);
}

static void rev4(const GwBlock *b)
{
    int32_t *count = b->state;
    int32_t step = gw_in_bool(b, IN_UP) - gw_in_bool(b, IN_DWN);
    int32_t next = gw_in_bool(b, IN_SET) ? preset(b) : *count + step;

    *count = (next + MODULUS) % MODULUS;
    show(b, *count);
    gw_out_bool(b, OUT_C, *count != next);
}
GW_RUN(rev4)

static const GwPin inputs[] = {
    GW_FLAG(3, "UP", GW_MSG("Count up")),
    GW_FLAG(4, "DWN", GW_MSG("Count down")),
    GW_REGISTER(5, "X", GW_MSG("Preset digit"), .max = BASE - 1, .repeat = DIGITS),
    GW_FLAG(9, "SET", GW_MSG("Load the preset")),
};

static const GwPin outputs[] = {
    GW_REGISTER(10, "Y", GW_MSG("Digit"), .repeat = DIGITS),
    GW_FLAG(14, "C", GW_MSG("Carry")),
};

const GwBlockType gw_autograf_rev4 = {
    .name = "autograf.REV4",
    .title = GW_MSG("Four-digit counter"),
    .help = GW_MSG("Counts from 0 to 9999, with the units in Y0 and the thousands in Y3. Every "
                   "scan with UP at 1 adds one and every scan with DWN at 1 takes one away, so "
                   "count events with pulses of a single scan. C is 1 for the scan in which the "
                   "count wraps round, either way, and can drive a second counter.\n\n"
                   "SET overrides both and loads the digits X0 to X3. A digit outside 0 to 9 "
                   "counts as the nearer of the two, with a fault."),
    .object = 334,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(int32_t),
    .run = rev4_run,
};
