/* Asmall and Abig: the smaller and the larger of two reals. */
#include "library/pl2/family.h"

enum { INA, INB };

static const GwPin input_pins[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input A"), .flags = GW_PIN_REQUIRED),
    GW_PIN(4, "inb", GW_REAL, GW_MSG("Input B")),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
};

static void asmall(const GwBlock *b)
{
    float ina = gw_in_real(b, INA);
    float inb = gw_in_real(b, INB);

    pl2_out_real(b, ina < inb ? ina : inb);
}
GW_RUN(asmall)

const GwBlockType gw_pl2_asmall = {
    .name = "pl2.Asmall",
    .object = 112,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Minimum of two"),
    .help = GW_MSG("aout is the smaller of ina and inb. With a constant on one input it puts a "
                   "ceiling on the other. An open input is 0."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = asmall_run,
};

static void abig(const GwBlock *b)
{
    float ina = gw_in_real(b, INA);
    float inb = gw_in_real(b, INB);

    pl2_out_real(b, ina > inb ? ina : inb);
}
GW_RUN(abig)

const GwBlockType gw_pl2_abig = {
    .name = "pl2.Abig",
    .object = 113,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Maximum of two"),
    .help = GW_MSG("aout is the larger of ina and inb. With a constant on one input it puts a "
                   "floor under the other. An open input is 0."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = abig_run,
};
