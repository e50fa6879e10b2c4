/* M2U and U2M: ~X + 1 and ~(X - 1) on 16 bits, which are the same negation. */
#include "library/autograf/autograf.h"

enum { IN_X };
enum { OUT_Y };

static void negate(const GwBlock *b)
{
    int32_t x = gw_in_register(b, IN_X);

    /* The pattern 8000h is its own two's complement. */
    gw_out_register(b, OUT_Y, x == INT16_MIN ? x : -x);
}
GW_RUN(negate)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Negated value")),
};

const GwBlockType gw_autograf_m2u = {
    .name = "autograf.M2U",
    .title = GW_MSG("Magnitude to two's complement"),
    .help = GW_MSG(
        "Inverts the 16 bits of X and adds 1, which turns a magnitude into the negative number of "
        "that size: 25 gives -25. Every X changes sign, except that -32768 stays as it is."),
    .object = 347,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = negate_run,
};

const GwBlockType gw_autograf_u2m = {
    .name = "autograf.U2M",
    .title = GW_MSG("Two's complement to magnitude"),
    .help = GW_MSG("Subtracts 1 from X and inverts the 16 bits, which turns a negative number into "
                   "its magnitude: -25 gives 25. This is no absolute value: every X changes sign, "
                   "except that -32768 stays as it is."),
    .object = 348,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = negate_run,
};
