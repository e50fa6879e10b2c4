/* NOT: the opposite of a flag. */
#include "library/autograf/autograf.h"

enum { IN_D };
enum { OUT_Q };

static void invert(const GwBlock *b)
{
    gw_out_bool(b, OUT_Q, !gw_in_bool(b, IN_D));
}
GW_RUN(invert)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Condition"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_FLAG(4, "Q", GW_MSG("Opposite")),
};

const GwBlockType gw_autograf_not = {
    .name = "autograf.NOT",
    .title = GW_MSG("Not"),
    .help = GW_MSG(
        "Q is 1 while D is 0, and 0 while D is 1. Inverting a wire does the same without a block."),
    .object = 313,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = invert_run,
};
