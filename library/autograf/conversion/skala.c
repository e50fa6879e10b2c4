/* SKALA: the straight line through two points. */
#include "library/autograf/autograf.h"

enum { IN_X, IN_XMIN, IN_XMAX, IN_YMIN, IN_YMAX };
enum { OUT_Y };

static void skala(const GwBlock *b)
{
    int32_t x = gw_in_register(b, IN_X);
    GwVertex from = {gw_in_register(b, IN_XMIN), gw_in_register(b, IN_YMIN)};
    GwVertex to = {gw_in_register(b, IN_XMAX), gw_in_register(b, IN_YMAX)};

    if (from.x == to.x) {
        gw_fault(b, GW_FAULT_DIVISION);
        gw_out_register(b, OUT_Y, from.y);
    } else {
        gw_out_register(b, OUT_Y, gw_line_at(from, to, x));
    }
}
GW_RUN(skala)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "Xmin", GW_MSG("Start of the input range")),
    GW_REGISTER(5, "Xmax", GW_MSG("End of the input range"), .initial = 1000),
    GW_REGISTER(6, "Ymin", GW_MSG("Output at Xmin")),
    GW_REGISTER(7, "Ymax", GW_MSG("Output at Xmax"), .initial = 1000),
};

static const GwPin outputs[] = {
    GW_REGISTER(8, "Y", GW_MSG("Scaled value")),
};

const GwBlockType gw_autograf_skala = {
    .name = "autograf.SKALA",
    .title = GW_MSG("Linear scale"),
    .help =
        GW_MSG("Turns a reading into other units: Y = Ymin + (X - Xmin) × (Ymax - Ymin) / (Xmax - "
               "Xmin), with the fraction of the quotient dropped. Either range may fall.\n\n"
               "The line goes on beyond both points; follow it with OGR to limit Y. When Xmin "
               "equals Xmax, Y is Ymin, with a fault."),
    .object = 307,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = skala_run,
};
