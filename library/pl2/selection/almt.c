/* Almt: the limiter. */
#include "library/pl2/family.h"

enum { HLIMIT, LLIMIT };
enum { INA };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "hlimit", GW_REAL, GW_MSG("Upper limit"), .initial = 100),
    GW_PIN(9, "llimit", GW_REAL, GW_MSG("Lower limit")),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED)};
static const GwPin output_pins[] = {
    GW_PIN(5, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
};

static void almt(const GwBlock *b)
{
    pl2_out_real(b, pl2_limit(b, gw_in_real(b, INA), b->param[LLIMIT].r, b->param[HLIMIT].r));
}
GW_RUN(almt)

const GwBlockType gw_pl2_almt = {
    .name = "pl2.Almt",
    .object = 129,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Limiter"),
    .help = GW_MSG("aout is ina, kept between llimit and hlimit. If llimit is above hlimit, aout "
                   "is hlimit, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = almt_run,
};
