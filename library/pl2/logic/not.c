/* Not: the inverter. */
#include "library/pl2/family.h"

enum { IN0 };

static const GwPin input_pins[] = {GW_PIN(3, "in0", GW_BOOL, GW_MSG("Input"))};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(4)};

static void invert(const GwBlock *b)
{
    pl2_out_logic(b, !gw_in_bool(b, IN0));
}
GW_RUN(invert)

const GwBlockType gw_pl2_not = {
    .name = "pl2.Not",
    .object = 103,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("NOT"),
    .help = GW_MSG("q is 1 while the input is 0 or open. nq, the inverse of q, repeats the input."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = invert_run,
};
