/* Constf and Constl: a parameter as an output. */
#include "library/pl2/family.h"

enum { HODNOTA };
enum { OUT };

static const GwPin real_parameters[] = {GW_PIN(4, "hodnota", GW_REAL, GW_MSG("Value"))};
static const GwPin real_outputs[] = {GW_PIN(3, "out", GW_REAL, GW_MSG("Output"))};
static const GwPin int_parameters[] = {GW_PIN(4, "hodnota", GW_INT, GW_MSG("Value"))};
static const GwPin int_outputs[] = {GW_PIN(3, "out", GW_INT, GW_MSG("Output"))};

static void constant(const GwBlock *b)
{
    b->out[OUT] = b->param[HODNOTA];
}
GW_RUN(constant)

const GwBlockType gw_pl2_constf = {
    .name = "pl2.Constf",
    .object = 122,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Real constant"),
    .help = GW_MSG("out is the real number hodnota. Use it for a value that several blocks share, "
                   "or that a supervisor sets while the program runs."),
    .parameters = GW_PINS(real_parameters),
    .outputs = GW_PINS(real_outputs),
    .run = constant_run,
};

const GwBlockType gw_pl2_constl = {
    .name = "pl2.Constl",
    .object = 123,
    .category = GW_CATEGORY_ARITHMETIC,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Integer constant"),
    .help = GW_MSG("out is the integer hodnota. Use it for a value that several blocks share, or "
                   "that a supervisor sets while the program runs."),
    .parameters = GW_PINS(int_parameters),
    .outputs = GW_PINS(int_outputs),
    .run = constant_run,
};
