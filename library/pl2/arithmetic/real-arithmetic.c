/* Amul, Adiv, Aplus and Amin: the four operations on reals. */
#include "library/pl2/family.h"

enum { INA, INB };
enum { BINOUT0 = 3 };

static const GwPin terms[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input A")),
    GW_PIN(4, "inb", GW_REAL, GW_MSG("Input B")),
};
static const GwPin factors[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input A")),
    GW_PIN(4, "inb", GW_REAL, GW_MSG("Input B"), .initial = 1),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
};
static const GwPin difference_outputs[] = {
    GW_PIN(5, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(6),
    GW_PIN(8, "binout0", GW_BOOL, GW_MSG("Result is 0")),
};

static void amul(const GwBlock *b)
{
    pl2_out_real(b, gw_finite(b, gw_in_real(b, INA) * gw_in_real(b, INB)));
}
GW_RUN(amul)

const GwBlockType gw_pl2_amul = {
    .name = "pl2.Amul",
    .object = 108,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Multiply reals"),
    .help = GW_MSG("aout = ina × inb. An open inb is 1. A result too large for a real saturates, "
                   "with a fault."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = amul_run,
};

static void adiv(const GwBlock *b)
{
    float divisor = gw_in_real(b, INB);

    if (divisor == 0)
        gw_fault(b, GW_FAULT_DIVISION);
    pl2_out_real(b, divisor == 0 ? 0 : gw_finite(b, gw_in_real(b, INA) / divisor));
}
GW_RUN(adiv)

const GwBlockType gw_pl2_adiv = {
    .name = "pl2.Adiv",
    .object = 109,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Divide reals"),
    .help = GW_MSG("aout = ina / inb. An open inb is 1. Division by 0 gives 0 and a result too "
                   "large for a real saturates, each with a fault."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = adiv_run,
};

static void aplus(const GwBlock *b)
{
    pl2_out_real(b, gw_finite(b, gw_in_real(b, INA) + gw_in_real(b, INB)));
}
GW_RUN(aplus)

const GwBlockType gw_pl2_aplus = {
    .name = "pl2.Aplus",
    .object = 110,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Add reals"),
    .help = GW_MSG("aout = ina + inb. A result too large for a real saturates, with a fault."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = aplus_run,
};

static void amin(const GwBlock *b)
{
    float difference = gw_finite(b, gw_in_real(b, INA) - gw_in_real(b, INB));

    pl2_out_real(b, difference);
    gw_out_bool(b, BINOUT0, difference == 0);
}
GW_RUN(amin)

const GwBlockType gw_pl2_amin = {
    .name = "pl2.Amin",
    .object = 111,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Subtract or compare reals"),
    .help =
        GW_MSG("aout = ina - inb. A result too large for a real saturates, with a fault.\n\n"
               "The block is also a comparator: binout is 1 while ina is above inb, and binout0 "
               "while they are exactly equal. For the minimum of two values use Asmall."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(difference_outputs),
    .run = amin_run,
};
