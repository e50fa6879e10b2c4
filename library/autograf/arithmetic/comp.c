/* COMP: how two registers compare. */
#include "library/autograf/autograf.h"

enum { IN_A, IN_B };
enum { OUT_LT, OUT_EQ, OUT_GT };

static void comp(const GwBlock *b)
{
    int32_t difference = gw_in_register(b, IN_A) - gw_in_register(b, IN_B);

    gw_out_bool(b, OUT_LT, difference < 0);
    gw_out_bool(b, OUT_EQ, difference == 0);
    gw_out_bool(b, OUT_GT, difference > 0);
}
GW_RUN(comp)

static const GwPin inputs[] = {
    GW_REGISTER(3, "A", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "B", GW_MSG("Reference")),
};

static const GwPin outputs[] = {
    GW_FLAG(5, "LT", GW_MSG("A is less")),
    GW_FLAG(6, "EQ", GW_MSG("Equal")),
    GW_FLAG(7, "GT", GW_MSG("A is greater")),
};

const GwBlockType gw_autograf_comp = {
    .name = "autograf.COMP",
    .title = GW_MSG("Compare"),
    .help =
        GW_MSG("Exactly one output is 1: LT while A is below B, EQ while they are equal and GT "
               "while A is above B. For a measurement that wavers about a threshold, use HIST."),
    .object = 325,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = comp_run,
};
