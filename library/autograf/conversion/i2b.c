/* I2B: the bits of a register. */
#include "library/autograf/autograf.h"

enum { IN_X };
enum { OUT_Q };

static void i2b(const GwBlock *b)
{
    uint16_t bits = (uint16_t)gw_in_register(b, IN_X);

    for (unsigned i = 0; i < b->size; i++, bits >>= 1)
        gw_out_bool(b, OUT_Q + i, bits & 1);
}
GW_RUN(i2b)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_FLAG(4, "Q", GW_MSG("Bit"), .flags = GW_PIN_EXPANDS),
};

const GwBlockType gw_autograf_i2b = {
    .name = "autograf.I2B",
    .title = GW_MSG("Number to bits"),
    .help = GW_MSG("The outputs are the binary digits of X: Q0 is worth 1, Q1 is worth 2, Q2 is "
                   "worth 4 and so on. A negative X is in two's complement, with its sign in Q15. "
                   "Outputs after Q15 are 0."),
    .object = 329,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 8, .min = 1, .max = GW_MAX_PINS},
    .run = i2b_run,
};
