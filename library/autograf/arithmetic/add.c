/* ADD and ADDX: the sum of all inputs, or of the first few. */
#include "library/autograf/autograf.h"

enum { ADD_IN_A };
enum { ADDX_IN_X, ADDX_IN_A };
enum { OUT_Y };

static int32_t sum(const GwBlock *b, unsigned first, unsigned count)
{
    int32_t total = 0;

    for (unsigned i = 0; i < count; i++)
        total += gw_in_register(b, first + i);
    return total;
}

static void add(const GwBlock *b)
{
    gw_out_register(b, OUT_Y, sum(b, ADD_IN_A, b->size));
}
GW_RUN(add)

static const GwPin add_inputs[] = {
    GW_REGISTER(4, "A", GW_MSG("Term"), .flags = GW_PIN_EXPANDS),
};

static const GwPin add_outputs[] = {
    GW_REGISTER(3, "Y", GW_MSG("Sum")),
};

const GwBlockType gw_autograf_add = {
    .name = "autograf.ADD",
    .title = GW_MSG("Add"),
    .help = GW_MSG("Y is the sum of all the inputs; an open one adds 0. A sum beyond -32768 to "
                   "32767 stops at that limit, with a fault."),
    .object = 300,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(add_inputs),
    .outputs = GW_PINS(add_outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = add_run,
};

static void addx(const GwBlock *b)
{
    int32_t count = gw_in_bounded(b, ADDX_IN_X, 0, (int32_t)b->size);

    gw_out_register(b, OUT_Y, sum(b, ADDX_IN_A, (unsigned)count));
}
GW_RUN(addx)

static const GwPin addx_inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Number of terms"), .max = GW_MAX_PINS),
    GW_REGISTER(5, "A", GW_MSG("Term"), .flags = GW_PIN_EXPANDS),
};

static const GwPin addx_outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Sum")),
};

const GwBlockType gw_autograf_addx = {
    .name = "autograf.ADDX",
    .title = GW_MSG("Add the first terms"),
    .help = GW_MSG("Y is the sum of the first X terms: 0 for X = 0, A0 for X = 1, A0 + A1 for X = "
                   "2 and so on.\n\n"
                   "A negative X adds no terms and an X above their number adds them all; both "
                   "raise a fault."),
    .object = 341,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(addx_inputs),
    .outputs = GW_PINS(addx_outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = addx_run,
};
