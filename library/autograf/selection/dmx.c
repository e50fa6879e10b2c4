/* DMX: one of several flags, chosen by number. */
#include "library/autograf/autograf.h"

enum { IN_SEL };
enum { OUT_Q };

static void dmx(const GwBlock *b)
{
    int32_t count = (int32_t)b->size;
    int32_t chosen = gw_in_register(b, IN_SEL);

    if (chosen < 0 || chosen >= count)
        gw_fault(b, GW_FAULT_RANGE);
    for (int32_t i = 0; i < count; i++)
        gw_out_bool(b, OUT_Q + i, i == chosen);
}
GW_RUN(dmx)

static const GwPin inputs[] = {
    GW_REGISTER(3, "SEL", GW_MSG("Output number"), .max = GW_MAX_PINS - 1),
};

static const GwPin outputs[] = {
    GW_FLAG(4, "Q", GW_MSG("Chosen"), .flags = GW_PIN_EXPANDS),
};

const GwBlockType gw_autograf_dmx = {
    .name = "autograf.DMX",
    .title = GW_MSG("Select an output"),
    .help = GW_MSG("Only the output whose number is SEL is 1: Q0 for 0, Q1 for 1 and so on. When "
                   "there is no such output, all are 0, with a fault."),
    .object = 340,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = dmx_run,
};
