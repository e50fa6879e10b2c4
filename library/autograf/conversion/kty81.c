/* KTY81: the temperature of a KTY81-210 silicon sensor, from its resistance. */
#include "library/autograf/autograf.h"

enum { IN_X };
enum { OUT_Y };

/* Typical ohms and tenths of a degree, over the range that AUTOGRAF converts. */
static const GwVertex curve[] = {
    {1247, -300}, {1367, -200}, {1495, -100}, {1630, 0},    {1772, 100},  {1922, 200},
    {2000, 250},  {2080, 300},  {2245, 400},  {2417, 500},  {2597, 600},  {2785, 700},
    {2980, 800},  {3182, 900},  {3392, 1000}, {3607, 1100}, {3817, 1200},
};

static void kty81(const GwBlock *b)
{
    int32_t ohms = gw_in_bounded(b, IN_X, curve[0].x, curve[GW_COUNT(curve) - 1].x);
    const GwVertex *above = &curve[1];

    while (above->x < ohms)
        above++;
    gw_out_register(b, OUT_Y, gw_line_at(above[-1], above[0], ohms));
}
GW_RUN(kty81)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Resistance"), .unit = "Ω", .initial = 2000),
};

static const GwPin outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Temperature"), .unit = "0.1 °C"),
};

const GwBlockType gw_autograf_kty81 = {
    .name = "autograf.KTY81",
    .title = GW_MSG("KTY81-210 sensor"),
    .help =
        GW_MSG("Turns the resistance of a KTY81-210 sensor, in ohms, into tenths of a degree: 2000 "
               "gives 250, which is 25 °C.\n\n"
               "The range is -30 °C (1247 Ω) to 120 °C (3817 Ω). Beyond it Y stays at the nearer "
               "end, with a fault, so a shorted sensor reads -300 and a broken one 1200."),
    .object = 309,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_INFERRED,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = kty81_run,
};
