/* SUB: the difference of two registers. */
#include "library/autograf/autograf.h"

enum { IN_A, IN_B };
enum { OUT_Y };

static void sub(const GwBlock *b)
{
    gw_out_register(b, OUT_Y, gw_in_register(b, IN_A) - gw_in_register(b, IN_B));
}
GW_RUN(sub)

static const GwPin inputs[] = {
    GW_REGISTER(3, "A", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "B", GW_MSG("Amount to subtract")),
};

static const GwPin outputs[] = {
    GW_REGISTER(5, "Y", GW_MSG("Difference")),
};

const GwBlockType gw_autograf_sub = {
    .name = "autograf.SUB",
    .title = GW_MSG("Subtract"),
    .help = GW_MSG(
        "Y is A minus B. A difference beyond -32768 to 32767 stops at that limit, with a fault."),
    .object = 302,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = sub_run,
};
