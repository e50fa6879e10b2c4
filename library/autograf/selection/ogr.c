/* OGR: a register kept between two limits. */
#include "library/autograf/autograf.h"

enum { IN_X, IN_MIN, IN_MAX };
enum { OUT_Y };

static void ogr(const GwBlock *b)
{
    GwLimits limits = gw_in_limits(b, IN_MIN, IN_MAX);

    gw_out_register(b, OUT_Y, gw_clamp(gw_in_register(b, IN_X), limits.low, limits.high));
}
GW_RUN(ogr)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "MIN", GW_MSG("Lower limit"), .initial = INT16_MIN),
    GW_REGISTER(5, "MAX", GW_MSG("Upper limit"), .initial = INT16_MAX),
};

static const GwPin outputs[] = {
    GW_REGISTER(6, "Y", GW_MSG("Limited value")),
};

const GwBlockType gw_autograf_ogr = {
    .name = "autograf.OGR",
    .title = GW_MSG("Limit"),
    .help = GW_MSG("Y follows X but goes no lower than MIN and no higher than MAX. An open limit "
                   "does not limit. When MIN is above MAX, Y is MAX, with a fault."),
    .object = 308,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = ogr_run,
};
