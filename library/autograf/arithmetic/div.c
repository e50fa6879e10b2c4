/* DIV and MOD: the quotient and the remainder of a division that truncates toward zero. */
#include "library/autograf/autograf.h"

enum { IN_A, IN_B };
enum { OUT_Y };

typedef struct Division {
    int32_t quotient, remainder;
} Division;

static Division divide(const GwBlock *b)
{
    int32_t dividend = gw_in_register(b, IN_A);
    int32_t divisor = gw_in_register(b, IN_B);

    if (divisor == 0) {
        gw_fault(b, GW_FAULT_DIVISION);
        return (Division){0, 0};
    }
    return (Division){dividend / divisor, dividend % divisor};
}

static const GwPin operands[] = {
    GW_REGISTER(3, "A", GW_MSG("Dividend")),
    GW_REGISTER(4, "B", GW_MSG("Divisor"), .initial = 1),
};

static void quotient(const GwBlock *b)
{
    gw_out_register(b, OUT_Y, divide(b).quotient);
}
GW_RUN(quotient)

static const GwPin div_outputs[] = {
    GW_REGISTER(5, "Y", GW_MSG("Quotient")),
};

const GwBlockType gw_autograf_div = {
    .name = "autograf.DIV",
    .title = GW_MSG("Divide"),
    .help = GW_MSG("Y is A divided by B, with the fraction dropped: 7 / 2 is 3 and -7 / 2 is -3. "
                   "Dividing by 0 gives 0, with a fault."),
    .object = 303,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(operands),
    .outputs = GW_PINS(div_outputs),
    .run = quotient_run,
};

static void modulo(const GwBlock *b)
{
    gw_out_register(b, OUT_Y, divide(b).remainder);
}
GW_RUN(modulo)

static const GwPin mod_outputs[] = {
    GW_REGISTER(5, "Y", GW_MSG("Remainder")),
};

const GwBlockType gw_autograf_mod = {
    .name = "autograf.MOD",
    .title = GW_MSG("Remainder"),
    .help = GW_MSG("Y is what is left of A after dividing it by B, and has the sign of A: 7 and 3 "
                   "give 1, -7 and 3 give -1. Dividing by 0 gives 0, with a fault.\n\n"
                   "AUTOGRAF calls this block Y=A%B."),
    .object = 305,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(operands),
    .outputs = GW_PINS(mod_outputs),
    .run = modulo_run,
};
