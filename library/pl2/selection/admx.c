/* Admx and Admx10: the input goes to one of several outputs. */
#include "library/pl2/family.h"

enum { INA, SWITCH };

static const GwPin inputs2[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_PIN(4, "switch", GW_BOOL, GW_MSG("Selector"), .flags = GW_PIN_REQUIRED),
};
static const GwPin outputs2[] = {
    GW_PIN(5, "aouta", GW_REAL, GW_MSG("Output for 0")),
    GW_PIN(6, "aoutb", GW_REAL, GW_MSG("Output for 1")),
    PL2_SIGN_PINS(7),
};

static const GwPin inputs10[] = {
    GW_PIN(3, "ina", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_PIN(4, "switch", GW_INT, GW_MSG("Selector"), .max = 9, .flags = GW_PIN_REQUIRED),
};
static const GwPin outputs10[] = {
    GW_PIN(5, "aouta", GW_REAL, GW_MSG("Output for 0")),
    GW_PIN(6, "aoutb", GW_REAL, GW_MSG("Output for 1")),
    GW_PIN(7, "aoutc", GW_REAL, GW_MSG("Output for 2")),
    GW_PIN(8, "aoutd", GW_REAL, GW_MSG("Output for 3")),
    GW_PIN(9, "aoute", GW_REAL, GW_MSG("Output for 4")),
    GW_PIN(10, "aoutf", GW_REAL, GW_MSG("Output for 5")),
    GW_PIN(11, "aoutg", GW_REAL, GW_MSG("Output for 6")),
    GW_PIN(12, "aouth", GW_REAL, GW_MSG("Output for 7")),
    GW_PIN(13, "aouti", GW_REAL, GW_MSG("Output for 8")),
    GW_PIN(14, "aoutj", GW_REAL, GW_MSG("Output for 9")),
    PL2_SIGN_PINS(15),
};

static inline void route(const GwBlock *b, uint32_t way, unsigned ways)
{
    float value = gw_in_real(b, INA);

    if (way >= ways)
        gw_fault(b, GW_FAULT_RANGE);
    for (unsigned i = 0; i < ways; i++)
        b->out[i].r = i == way ? value : 0;
    pl2_out_pair(b, ways, way < ways && value > 0);
}

static void admx(const GwBlock *b)
{
    route(b, gw_in_bool(b, SWITCH), 2);
}
GW_RUN(admx)

const GwBlockType gw_pl2_admx = {
    .name = "pl2.Admx",
    .object = 115,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Route to one of two"),
    .help = GW_MSG("ina goes to aouta while switch is 0, and to aoutb while switch is 1. The other "
                   "output is 0. binout is 1 while ina is above 0."),
    .inputs = GW_PINS(inputs2),
    .outputs = GW_PINS(outputs2),
    .run = admx_run,
};

static void admx10(const GwBlock *b)
{
    route(b, (uint32_t)gw_in_int(b, SWITCH), 10);
}
GW_RUN(admx10)

const GwBlockType gw_pl2_admx10 = {
    .name = "pl2.Admx10",
    .object = 38,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Route to one of ten"),
    .help = GW_MSG("ina goes to the output that switch selects: 0 for aouta, 1 for aoutb, and so "
                   "on to 9 for aoutj. The others are 0. Any other value of switch makes all ten "
                   "0, with a fault. binout is 1 while the selected output is above 0."),
    .inputs = GW_PINS(inputs10),
    .outputs = GW_PINS(outputs10),
    .run = admx10_run,
};
