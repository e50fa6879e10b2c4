/* regl and regf: retained registers. */
#include "library/pl2/family.h"

enum { HODNOTA };
enum { INPUT, TRIG };
enum { OUT };

#define PARAMETERS(type) PL2_MONITOR_PIN(6, "hodnota", type, GW_MSG("Present value"))
#define INPUTS(type)                                                                               \
    GW_PIN(3, "input", type, GW_MSG("Input")), GW_PIN(4, "trig", GW_BOOL, GW_MSG("Store"))
#define OUTPUTS(type) GW_PIN(5, "out", type, GW_MSG("Stored value"))

/* It copies a cell, whatever its type. */
static void store(const GwBlock *b)
{
    if (gw_rose(gw_in_bool(b, TRIG), b->state))
        b->out[OUT] = b->cells[b->in[INPUT]];
    b->param[HODNOTA] = b->out[OUT];
}
GW_RUN(store)

static const GwPin int_parameters[] = {PARAMETERS(GW_INT)};
static const GwPin int_inputs[] = {INPUTS(GW_INT)};
static const GwPin int_outputs[] = {OUTPUTS(GW_INT)};

const GwBlockType gw_pl2_regl = {
    .name = "pl2.regl",
    .object = 5,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Integer register"),
    .help = GW_MSG("A rising edge on trig stores the integer on input. out holds it until the next "
                   "edge, through a restart too, and is 0 before the first."),
    .parameters = GW_PINS(int_parameters),
    .inputs = GW_PINS(int_inputs),
    .outputs = GW_PINS(int_outputs),
    .state_size = sizeof(uint32_t),
    .flags = GW_BLOCK_RETAINS,
    .run = store_run,
};

static const GwPin real_parameters[] = {PARAMETERS(GW_REAL)};
static const GwPin real_inputs[] = {INPUTS(GW_REAL)};
static const GwPin real_outputs[] = {OUTPUTS(GW_REAL)};

const GwBlockType gw_pl2_regf = {
    .name = "pl2.regf",
    .object = 6,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Real register"),
    .help = GW_MSG("A rising edge on trig stores the real on input. out holds it until the next "
                   "edge, through a restart too, and is 0 before the first."),
    .parameters = GW_PINS(real_parameters),
    .inputs = GW_PINS(real_inputs),
    .outputs = GW_PINS(real_outputs),
    .state_size = sizeof(uint32_t),
    .flags = GW_BLOCK_RETAINS,
    .run = store_run,
};
