/* And2, Or2 and Xor2: the gates with two inputs. */
#include "library/pl2/family.h"

enum { IN0, IN1 };

static const GwPin input_pins[] = {GW_PIN(3, "in", GW_BOOL, GW_MSG("Input"), .repeat = 2)};
static const GwPin output_pins[] = {PL2_LOGIC_PINS(5)};

static void and2(const GwBlock *b)
{
    bool in0 = gw_in_bool(b, IN0);
    bool in1 = gw_in_bool(b, IN1);

    pl2_out_logic(b, in0 & in1);
}
GW_RUN(and2)

const GwBlockType gw_pl2_and2 = {
    .name = "pl2.And2",
    .object = 100,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("AND of two"),
    .help = GW_MSG("q is 1 while both inputs are 1.\n\n"
                   "An open input is 0, so an interlock that lacks a wire stays off. Set the input "
                   "to 1 to let the other one through."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = and2_run,
};

static void or2(const GwBlock *b)
{
    bool in0 = gw_in_bool(b, IN0);
    bool in1 = gw_in_bool(b, IN1);

    pl2_out_logic(b, in0 | in1);
}
GW_RUN(or2)

const GwBlockType gw_pl2_or2 = {
    .name = "pl2.Or2",
    .object = 101,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("OR of two"),
    .help = GW_MSG("q is 1 while either input is 1, or both are. An open input is 0."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = or2_run,
};

static void xor2(const GwBlock *b)
{
    pl2_out_logic(b, gw_in_bool(b, IN0) != gw_in_bool(b, IN1));
}
GW_RUN(xor2)

const GwBlockType gw_pl2_xor2 = {
    .name = "pl2.Xor2",
    .object = 102,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Exclusive OR of two"),
    .help = GW_MSG("q is 1 while the inputs differ, and nq while they agree. An open input is 0."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = xor2_run,
};
