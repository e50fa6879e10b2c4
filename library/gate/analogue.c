/* ADD, SUB, MUL, DIV, MAX and MIN: the analogue gates. */
#include "library/gate/family.h"

enum { A, B };

static const GwPin terms[] = {
    GW_PIN(3, "A", GW_REAL, GW_MSG("Input A")),
    GW_PIN(4, "B", GW_REAL, GW_MSG("Input B")),
};
static const GwPin factors[] = {
    GW_PIN(3, "A", GW_REAL, GW_MSG("Input A")),
    GW_PIN(4, "B", GW_REAL, GW_MSG("Input B"), .initial = 1),
};
static const GwPin output_pins[] = {GATE_ANALOGUE_PINS};

static void add(const GwBlock *b)
{
    gate_out_analogue(b, gw_in_real(b, A) + gw_in_real(b, B));
}
GW_RUN(add)

const GwBlockType gw_gate_add = {
    .name = "gate.ADD",
    .object = 461,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Add"),
    .help = GW_MSG("V = A + B. A result too large for a real saturates, with a fault.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = add_run,
};

static void subtract(const GwBlock *b)
{
    gate_out_analogue(b, gw_in_real(b, A) - gw_in_real(b, B));
}
GW_RUN(subtract)

const GwBlockType gw_gate_sub = {
    .name = "gate.SUB",
    .object = 462,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Subtract or compare"),
    .help = GW_MSG("V = A - B. A result too large for a real saturates, with a fault.\n\n"
                   "The block is also a comparator: L is 1 while A is above B, and N while A is "
                   "equal to B or below it."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = subtract_run,
};

static void multiply(const GwBlock *b)
{
    gate_out_analogue(b, gw_in_real(b, A) * gw_in_real(b, B));
}
GW_RUN(multiply)

const GwBlockType gw_gate_mul = {
    .name = "gate.MUL",
    .object = 463,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Multiply"),
    .help = GW_MSG(
        "V = A × B. An open B is 1. A result too large for a real saturates, with a fault.\n\n"
        "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = multiply_run,
};

static void divide(const GwBlock *b)
{
    float divisor = gw_in_real(b, B);

    if (divisor == 0)
        gw_fault(b, GW_FAULT_DIVISION);
    gate_out_analogue(b, divisor == 0 ? 0 : gw_in_real(b, A) / divisor);
}
GW_RUN(divide)

const GwBlockType gw_gate_div = {
    .name = "gate.DIV",
    .object = 464,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Divide"),
    .help = GW_MSG("V = A / B. An open B is 1. Division by 0 gives 0 and a result too large for a "
                   "real saturates, each with a fault.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(factors),
    .outputs = GW_PINS(output_pins),
    .run = divide_run,
};

static void larger(const GwBlock *b)
{
    float first = gw_in_real(b, A);
    float second = gw_in_real(b, B);

    gate_out_analogue(b, first > second ? first : second);
}
GW_RUN(larger)

const GwBlockType gw_gate_max = {
    .name = "gate.MAX",
    .object = 465,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Maximum of two"),
    .help = GW_MSG("V is the larger of A and B. With a constant on one input it puts a floor under "
                   "the other. An open input is 0.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = larger_run,
};

static void smaller(const GwBlock *b)
{
    float first = gw_in_real(b, A);
    float second = gw_in_real(b, B);

    gate_out_analogue(b, first < second ? first : second);
}
GW_RUN(smaller)

const GwBlockType gw_gate_min = {
    .name = "gate.MIN",
    .object = 466,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Minimum of two"),
    .help = GW_MSG("V is the smaller of A and B. With a constant on one input it puts a ceiling on "
                   "the other. An open input is 0.\n\n"
                   "L is 1 while V is above 0, and N is the inverse of L."),
    .inputs = GW_PINS(terms),
    .outputs = GW_PINS(output_pins),
    .run = smaller_run,
};
