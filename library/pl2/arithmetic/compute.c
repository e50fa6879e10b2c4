/* Compute: an equation of four inputs. */
#include "library/pl2/arithmetic/equation.h"
#include "library/pl2/family.h"

#include <string.h>

enum { EQUATION };
enum { G };

static bool check_equation(const char *text, GwTextProblem *problem)
{
    Pl2Equation equation;

    return pl2_equation_compile(&equation, text, problem);
}

static const GwPin parameter_pins[] = {
    GW_PIN(33, "Equation", GW_TEXT, GW_MSG("Equation"), .check = check_equation,
           .help = GW_MSG("Up to 32 characters, such as 1.163 * C * (D - E).")),
};
static const GwPin input_pins[] = {
    GW_PIN(8, "C", GW_REAL, GW_MSG("First input")),
    GW_PIN(9, "D", GW_REAL, GW_MSG("Second input")),
    GW_PIN(10, "E", GW_REAL, GW_MSG("Third input")),
    GW_PIN(11, "F", GW_REAL, GW_MSG("Fourth input")),
};
static const GwPin output_pins[] = {GW_PIN(7, "G", GW_REAL, GW_MSG("Result"))};

typedef struct State {
    Pl2Equation equation;
    char text[GW_TEXT_BYTES + 1]; /* that it was compiled from */
    bool malformed;
} State;

static void compute(const GwBlock *b)
{
    State *state = b->state;
    const char *text = (const char *)&b->param[EQUATION];

    if (memcmp(state->text, text, GW_TEXT_BYTES) != 0) {
        GwTextProblem problem;

        memcpy(state->text, text, GW_TEXT_BYTES);
        state->malformed = !pl2_equation_compile(&state->equation, state->text, &problem);
    }
    if (state->malformed)
        gw_fault(b, GW_FAULT_RANGE);
    else
        b->out[G].r = pl2_equation_run(b, &state->equation);
}
GW_RUN(compute)

const GwBlockType gw_pl2_compute = {
    .name = "pl2.Compute",
    .object = 121,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Equation"),
    .help = GW_MSG(
        "G is the value of an equation of the inputs C, D, E and F. It may use numbers with a "
        "decimal point, + - * / and brackets, abs(x), floor(x), sqrt(x), min(x, y) and max(x, y). "
        "The comparisons < <= > >= give 1 or 0 and are worked out last. Capitals and spaces do "
        "not matter, and an empty equation gives 0.\n\n"
        "A division by zero or the root of a negative number counts as 0, and a step that "
        "overflows saturates, each with a fault. If a malformed equation reaches a running block, "
        "G keeps its value, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = compute_run,
};
