/* Amux and Amux10: one of several inputs goes to the output. The switch follows the inputs. */
#include "library/pl2/family.h"

static const GwPin inputs2[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input for 0")),
    GW_PIN(4, "inb", GW_REAL, GW_MSG("Input for 1")),
    GW_PIN(5, "switch", GW_BOOL, GW_MSG("Selector"), .flags = GW_PIN_REQUIRED),
};
static const GwPin inputs10[] = {
    GW_PIN(9, "ina", GW_REAL, GW_MSG("Input for 0")),
    GW_PIN(10, "inb", GW_REAL, GW_MSG("Input for 1")),
    GW_PIN(11, "inc", GW_REAL, GW_MSG("Input for 2")),
    GW_PIN(12, "ind", GW_REAL, GW_MSG("Input for 3")),
    GW_PIN(13, "ine", GW_REAL, GW_MSG("Input for 4")),
    GW_PIN(14, "inf", GW_REAL, GW_MSG("Input for 5")),
    GW_PIN(15, "ing", GW_REAL, GW_MSG("Input for 6")),
    GW_PIN(16, "inh", GW_REAL, GW_MSG("Input for 7")),
    GW_PIN(17, "ini", GW_REAL, GW_MSG("Input for 8")),
    GW_PIN(18, "inj", GW_REAL, GW_MSG("Input for 9")),
    GW_PIN(5, "switch", GW_INT, GW_MSG("Selector"), .max = 9, .flags = GW_PIN_REQUIRED),
};
static const GwPin output_pins[] = {
    GW_PIN(6, "aout", GW_REAL, GW_MSG("Result")),
    PL2_SIGN_PINS(7),
};

static void amux(const GwBlock *b)
{
    enum { SWITCH = 2 };

    pl2_out_real(b, gw_in_real(b, gw_in_bool(b, SWITCH)));
}
GW_RUN(amux)

const GwBlockType gw_pl2_amux = {
    .name = "pl2.Amux",
    .object = 114,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Select one of two"),
    .help = GW_MSG("aout is ina while switch is 0, and inb while switch is 1."),
    .inputs = GW_PINS(inputs2),
    .outputs = GW_PINS(output_pins),
    .run = amux_run,
};

static void amux10(const GwBlock *b)
{
    enum { WAYS = 10, SWITCH = WAYS };
    uint32_t way = (uint32_t)gw_in_int(b, SWITCH);

    if (way >= WAYS)
        gw_fault(b, GW_FAULT_RANGE);
    pl2_out_real(b, way < WAYS ? gw_in_real(b, way) : 0);
}
GW_RUN(amux10)

const GwBlockType gw_pl2_amux10 = {
    .name = "pl2.Amux10",
    .object = 20,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Select one of ten"),
    .help = GW_MSG("aout is the input that switch selects: 0 for ina, 1 for inb, and so on to 9 "
                   "for inj. Any other value of switch gives 0, with a fault."),
    .inputs = GW_PINS(inputs10),
    .outputs = GW_PINS(output_pins),
    .run = amux10_run,
};
