/* KRZYWA_G: the flow temperature for the weather. Temperatures are in tenths of a degree. */
#include "library/autograf/autograf.h"

enum { CURVES = 16, SPACING = 100 };

enum { IN_TZEW, IN_NR_K, IN_TWEW, IN_MAX, IN_MIN };
enum { OUT_TWI };

/* How far the flow is above the room, for every SPACING that the outdoors is below it. Curve n is
 * n + 2 times this shape, which is that of radiators with an exponent of 1.3. */
static const int32_t shape[] = {0, 17, 29, 40, 50, 59, 68};

static GwVertex vertex(int32_t curve, int32_t index)
{
    return (GwVertex){index * SPACING, (curve + 2) * shape[index]};
}

static int64_t rise(int32_t curve, int32_t cold)
{
    const int32_t last = GW_COUNT(shape) - 1;
    int32_t index = cold / SPACING;

    if (cold <= 0)
        return 0;
    if (index >= last)
        return vertex(curve, last).y;
    return gw_line_at(vertex(curve, index), vertex(curve, index + 1), cold);
}

static void krzywa_g(const GwBlock *b)
{
    int32_t curve = gw_in_bounded(b, IN_NR_K, 0, CURVES - 1);
    int32_t room = gw_in_register(b, IN_TWEW);
    int64_t flow = room + rise(curve, room - gw_in_register(b, IN_TZEW));
    GwLimits limits = gw_in_limits(b, IN_MIN, IN_MAX);

    gw_out_register(b, OUT_TWI, gw_clamp(flow, limits.low, limits.high));
}
GW_RUN(krzywa_g)

static const GwPin inputs[] = {
    GW_REGISTER(3, "TZEW", GW_MSG("Outdoor temperature"), .unit = "0.1 °C"),
    GW_REGISTER(4, "NR_K", GW_MSG("Curve number"), .initial = 5, .max = CURVES - 1),
    GW_REGISTER(5, "TWEW", GW_MSG("Wanted room temperature"), .unit = "0.1 °C", .initial = 200),
    GW_REGISTER(6, "MAX", GW_MSG("Highest flow temperature"), .unit = "0.1 °C", .initial = 900),
    GW_REGISTER(7, "MIN", GW_MSG("Lowest flow temperature"), .unit = "0.1 °C"),
};

static const GwPin outputs[] = {
    GW_REGISTER(8, "TWI", GW_MSG("Flow set point"), .unit = "0.1 °C"),
};

const GwBlockType gw_autograf_krzywa_g = {
    .name = "autograf.KRZYWA_G",
    .title = GW_MSG("Heating curve"),
    .help =
        GW_MSG("TWI is the flow temperature that keeps the rooms at TWEW when it is TZEW outdoors, "
               "limited to MIN and MAX. All are in tenths of a degree.\n\n"
               "Choose the curve by the flow that the building needs for 20 °C indoors at -20 °C "
               "outdoors: curve 0 gives 30 °C and each further one 5 °C more, up to 105 °C for "
               "curve 15. A number outside 0 to 15 takes the nearest curve, with a fault.\n\n"
               "These curves are Gatewright's own, so check the number in a scheme that comes from "
               "a Frisko controller."),
    .object = 337,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = krzywa_g_run,
};
