/* MUL: the product of all inputs. */
#include "library/autograf/autograf.h"

enum { IN_A };
enum { OUT_Y };

static void mul(const GwBlock *b)
{
    int64_t product = 1;

    /* Clamping keeps the sign of a product that is too large, and a later 0 still cancels it. */
    for (unsigned i = 0; i < b->size; i++)
        product = gw_clamp(product * gw_in_register(b, IN_A + i), INT32_MIN, INT32_MAX);
    gw_out_register(b, OUT_Y, product);
}
GW_RUN(mul)

static const GwPin inputs[] = {
    GW_REGISTER(4, "A", GW_MSG("Factor"), .initial = 1, .flags = GW_PIN_EXPANDS),
};

static const GwPin outputs[] = {
    GW_REGISTER(3, "Y", GW_MSG("Product")),
};

const GwBlockType gw_autograf_mul = {
    .name = "autograf.MUL",
    .title = GW_MSG("Multiply"),
    .help = GW_MSG("Y is the product of all the inputs. An open input is 1, so a spare one leaves "
                   "the product alone.\n\n"
                   "A product beyond -32768 to 32767 stops at that limit, with a fault. To "
                   "multiply by a fraction, use SKALA, which divides before it limits."),
    .object = 301,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = mul_run,
};
