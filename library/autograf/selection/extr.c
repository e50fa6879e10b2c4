/* EXTR: the largest or the smallest input. */
#include "library/autograf/autograf.h"

enum { IN_D, IN_A };
enum { OUT_Y };

static void extr(const GwBlock *b)
{
    bool largest = gw_in_bool(b, IN_D);
    int32_t extreme = gw_in_register(b, IN_A);

    for (unsigned i = 1; i < b->size; i++) {
        int32_t value = gw_in_register(b, IN_A + i);

        if (largest ? value > extreme : value < extreme)
            extreme = value;
    }
    gw_out_register(b, OUT_Y, extreme);
}
GW_RUN(extr)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Take the largest"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(5, "A", GW_MSG("Value"), .flags = GW_PIN_EXPANDS),
};

static const GwPin outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Extreme value")),
};

const GwBlockType gw_autograf_extr = {
    .name = "autograf.EXTR",
    .title = GW_MSG("Minimum or maximum"),
    .help = GW_MSG("Y is the smallest of the values while D is 0, and the largest while D is 1. An "
                   "open input takes part as 0, so leave none spare."),
    .object = 304,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = extr_run,
};
