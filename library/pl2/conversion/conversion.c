/* Int2float and Float2int: four independent conversions each. */
#include "library/pl2/family.h"

enum { CHANNELS = 4 };

#define INPUTS(type)                                                                               \
    GW_PIN(3, "input", type, GW_MSG("First input")),                                               \
        GW_PIN(4, "input1", type, GW_MSG("Second input")),                                         \
        GW_PIN(7, "input2", type, GW_MSG("Third input")),                                          \
        GW_PIN(9, "input3", type, GW_MSG("Fourth input"))
#define OUTPUTS(type)                                                                              \
    GW_PIN(5, "output", type, GW_MSG("First output")),                                             \
        GW_PIN(6, "output1", type, GW_MSG("Second output")),                                       \
        GW_PIN(8, "output2", type, GW_MSG("Third output")),                                        \
        GW_PIN(10, "output3", type, GW_MSG("Fourth output"))

static const GwPin ints_in[] = {INPUTS(GW_INT)};
static const GwPin reals_out[] = {OUTPUTS(GW_REAL)};

static void int2float(const GwBlock *b)
{
    float reals[CHANNELS];

    /* All are read first, as a feedback wire may bring one channel's output to the next. */
    for (unsigned i = 0; i < CHANNELS; i++)
        reals[i] = (float)gw_in_int(b, i);
    for (unsigned i = 0; i < CHANNELS; i++)
        b->out[i].r = reals[i];
}
GW_RUN(int2float)

const GwBlockType gw_pl2_int2float = {
    .name = "pl2.Int2float",
    .object = 24,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Integers to reals"),
    .help = GW_MSG("Converts four integers to reals, each on its own. Up to 16777216 either side "
                   "of 0 the result is exact; beyond that it is the nearest real."),
    .inputs = GW_PINS(ints_in),
    .outputs = GW_PINS(reals_out),
    .run = int2float_run,
};

static const GwPin reals_in[] = {INPUTS(GW_REAL)};
static const GwPin ints_out[] = {OUTPUTS(GW_INT)};

static void float2int(const GwBlock *b)
{
    float reals[CHANNELS];

    for (unsigned i = 0; i < CHANNELS; i++)
        reals[i] = gw_in_real(b, i);
    for (unsigned i = 0; i < CHANNELS; i++) {
        if (reals[i] < -0x1p31F || reals[i] >= 0x1p31F)
            gw_fault(b, GW_FAULT_OVERFLOW);
        gw_out_int(b, i, gw_real_to_int(reals[i]));
    }
}
GW_RUN(float2int)

const GwBlockType gw_pl2_float2int = {
    .name = "pl2.Float2int",
    .object = 25,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Reals to integers"),
    .help =
        GW_MSG("Converts four reals to integers, each on its own, by dropping the fraction: 2.9 "
               "gives 2 and -2.9 gives -2. A value beyond 32 bits saturates, with a fault."),
    .inputs = GW_PINS(reals_in),
    .outputs = GW_PINS(ints_out),
    .run = float2int_run,
};
