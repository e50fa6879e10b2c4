/* Idiv, Imin, Imul and Iplus: the four operations on integers. */
#include "library/pl2/family.h"

enum { IN0, IN1 };
enum { AOUT, BINOUT, NBINOUT, BINOUT0 };

static const GwPin terms[] = {
    GW_PIN(3, "in0", GW_INT, GW_MSG("Input A")),
    GW_PIN(4, "in1", GW_INT, GW_MSG("Input B")),
};
static const GwPin factors[] = {
    GW_PIN(3, "in0", GW_INT, GW_MSG("Input A")),
    GW_PIN(4, "in1", GW_INT, GW_MSG("Input B"), .initial = 1),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "aout", GW_INT, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
};
static const GwPin difference_outputs[] = {
    GW_PIN(5, "aout", GW_INT, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
    GW_PIN(8, "binout0", GW_BOOL, GW_MSG("Result is 0")),
};

static inline void out_result(const GwBlock *b, int64_t result)
{
    gw_out_int(b, AOUT, result);
    pl2_out_pair(b, BINOUT, result > 0);
}

static void idiv(const GwBlock *b)
{
    int64_t dividend = gw_in_int(b, IN0);
    int32_t divisor = gw_in_int(b, IN1);

    if (divisor == 0)
        gw_fault(b, GW_FAULT_DIVISION);
    out_result(b, divisor == 0 ? 0 : dividend / divisor);
}
GW_RUN(idiv)

const GwBlockType gw_pl2_idiv = {
    .name = "pl2.Idiv",
    .object = 124,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Divide integers"),
    .help =
        GW_MSG("aout = in0 / in1 with the fraction dropped, so -7 / 2 is -3. An open in1 is 1. "
               "Division by 0 gives 0 and a result beyond 32 bits saturates, each with a fault."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = idiv_run,
};

static void imin(const GwBlock *b)
{
    int64_t difference = (int64_t)gw_in_int(b, IN0) - gw_in_int(b, IN1);

    out_result(b, difference);
    gw_out_bool(b, BINOUT0, difference == 0);
}
GW_RUN(imin)

const GwBlockType gw_pl2_imin = {
    .name = "pl2.Imin",
    .object = 125,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Subtract or compare integers"),
    .help = GW_MSG("aout = in0 - in1. A result beyond 32 bits saturates, with a fault.\n\n"
                   "The block is also a comparator: binout is 1 while in0 is above in1, and "
                   "binout0 while they are equal."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(difference_outputs),
    .run = imin_run,
};

static void imul(const GwBlock *b)
{
    out_result(b, (int64_t)gw_in_int(b, IN0) * gw_in_int(b, IN1));
}
GW_RUN(imul)

const GwBlockType gw_pl2_imul = {
    .name = "pl2.Imul",
    .object = 126,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Multiply integers"),
    .help = GW_MSG(
        "aout = in0 × in1. An open in1 is 1. A result beyond 32 bits saturates, with a fault."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = imul_run,
};

static void iplus(const GwBlock *b)
{
    out_result(b, (int64_t)gw_in_int(b, IN0) + gw_in_int(b, IN1));
}
GW_RUN(iplus)

const GwBlockType gw_pl2_iplus = {
    .name = "pl2.Iplus",
    .object = 127,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Add integers"),
    .help = GW_MSG("aout = in0 + in1. A result beyond 32 bits saturates, with a fault."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = iplus_run,
};
