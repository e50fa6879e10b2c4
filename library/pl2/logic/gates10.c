/* Or10, Xor10 and and10: the gates with ten inputs. An open input never decides the result. */
#include "library/pl2/family.h"

enum { WIDTH = 10 };

static const GwPin input_pins[] = {GW_PIN(3, "in", GW_BOOL, GW_MSG("Input"), .repeat = WIDTH)};
static const GwPin and_inputs[] = {
    GW_PIN(3, "in", GW_BOOL, GW_MSG("Input"), .repeat = WIDTH, .initial = 1),
};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(13)};

static inline unsigned count_ones(const GwBlock *b)
{
    unsigned ones = 0;

    for (unsigned i = 0; i < WIDTH; i++)
        ones += gw_in_bool(b, i);
    return ones;
}

static void or10(const GwBlock *b)
{
    pl2_out_logic(b, count_ones(b) > 0);
}
GW_RUN(or10)

const GwBlockType gw_pl2_or10 = {
    .name = "pl2.Or10",
    .object = 105,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("OR of ten"),
    .help = GW_MSG("q is 1 while at least one input is 1. Open inputs are 0, so wire only as many "
                   "as you need."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = or10_run,
};

static void xor10(const GwBlock *b)
{
    pl2_out_logic(b, count_ones(b) % 2 == 1);
}
GW_RUN(xor10)

const GwBlockType gw_pl2_xor10 = {
    .name = "pl2.Xor10",
    .object = 106,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Exclusive OR of ten"),
    .help = GW_MSG("q is 1 while an odd number of inputs are 1, so a change of any one input "
                   "changes q. Open inputs are 0, so wire only as many as you need."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = xor10_run,
};

static void and10(const GwBlock *b)
{
    pl2_out_logic(b, count_ones(b) == WIDTH);
}
GW_RUN(and10)

const GwBlockType gw_pl2_and10 = {
    .name = "pl2.and10",
    .object = 107,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("AND of ten"),
    .help =
        GW_MSG("q is 1 while every input is 1.\n\n"
               "Open inputs are 1, so wire only as many as you need. Take care in an interlock: "
               "removing a wire removes its condition, and with no wire at all q is 1."),
    .inputs = GW_PINS(and_inputs),
    .outputs = GW_PINS(output_pins),
    .run = and10_run,
};
