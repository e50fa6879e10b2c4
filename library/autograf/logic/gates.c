/* AND, NAND and OR: the gates with any number of inputs. */
#include "library/autograf/autograf.h"

enum { IN_D };
enum { OUT_Q };

static unsigned count_true(const GwBlock *b)
{
    unsigned count = 0;

    for (unsigned i = 0; i < b->size; i++)
        count += gw_in_bool(b, IN_D + i);
    return count;
}

static const GwPin conditions[] = {
    GW_FLAG(4, "D", GW_MSG("Condition"), .flags = GW_PIN_EXPANDS),
};

static const GwPin result[] = {
    GW_FLAG(3, "Q", GW_MSG("Result")),
};

static void all(const GwBlock *b)
{
    gw_out_bool(b, OUT_Q, count_true(b) == b->size);
}
GW_RUN(all)

const GwBlockType gw_autograf_and = {
    .name = "autograf.AND",
    .title = GW_MSG("And"),
    .help = GW_MSG("Q is 1 while every input is 1.\n\n"
                   "An open input is 0 and keeps Q at 0, so that a forgotten interlock cannot "
                   "start anything. Set a spare input to 1, or make the block smaller."),
    .object = 311,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(conditions),
    .outputs = GW_PINS(result),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = all_run,
};

static void not_all(const GwBlock *b)
{
    gw_out_bool(b, OUT_Q, count_true(b) < b->size);
}
GW_RUN(not_all)

const GwBlockType gw_autograf_nand = {
    .name = "autograf.NAND",
    .title = GW_MSG("Not and"),
    .help = GW_MSG("Q is 0 while every input is 1, and 1 otherwise.\n\n"
                   "An open input is 0, as on AND, and keeps Q at 1. Set a spare input to 1, or "
                   "make the block smaller."),
    .object = 342,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(conditions),
    .outputs = GW_PINS(result),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = not_all_run,
};

static void any(const GwBlock *b)
{
    gw_out_bool(b, OUT_Q, count_true(b) > 0);
}
GW_RUN(any)

const GwBlockType gw_autograf_or = {
    .name = "autograf.OR",
    .title = GW_MSG("Or"),
    .help = GW_MSG("Q is 1 while at least one input is 1. An open input is 0 and has no effect."),
    .object = 312,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(conditions),
    .outputs = GW_PINS(result),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = any_run,
};
