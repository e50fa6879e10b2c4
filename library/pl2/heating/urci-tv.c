/* Urci_TV: the flow temperature that the boilers must supply. */
#include "library/pl2/family.h"

enum { CIRCUITS = 8 };

enum { MINTEMP, TEMPRES, MAXTEMP };
enum { IN0, TEMPRESIN = IN0 + CIRCUITS };
enum { OUT0 };

static const GwPin parameter_pins[] = {
    GW_PIN(13, "mintemp", GW_REAL, GW_MSG("Lowest demand"), .unit = "°C", .initial = 42, .max = 200,
           .help = GW_MSG("Usually the lowest return temperature that the boilers allow.")),
    GW_PIN(14, "tempres", GW_REAL, GW_MSG("Reserve"), .unit = "K", .initial = 8, .max = 100),
    GW_PIN(15, "maxtemp", GW_REAL, GW_MSG("Highest flow temperature"), .unit = "°C", .initial = 95,
           .max = 200),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Set point of a circuit"), .unit = "°C", .repeat = CIRCUITS),
    GW_PIN(11, "tempresin", GW_REAL, GW_MSG("Added to the reserve"), .unit = "K"),
};
static const GwPin output_pins[] = {
    GW_PIN(12, "out0", GW_REAL, GW_MSG("Boiler set point"), .unit = "°C"),
};

static void urci_tv(const GwBlock *b)
{
    float demand = b->param[MINTEMP].r;

    for (unsigned i = 0; i < CIRCUITS; i++) {
        if (gw_in_real(b, IN0 + i) > demand)
            demand = gw_in_real(b, IN0 + i);
    }

    float flow = gw_finite(b, demand + b->param[TEMPRES].r + gw_in_real(b, TEMPRESIN));
    b->out[OUT0].r = pl2_limit(b, flow, b->param[MINTEMP].r, b->param[MAXTEMP].r);
}
GW_RUN(urci_tv)

const GwBlockType gw_pl2_urci_tv = {
    .name = "pl2.Urci_TV",
    .object = 27,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Boiler set point"),
    .help = GW_MSG("Gives the temperature that the boilers must supply to up to eight circuits. It "
                   "takes the highest of their set points and mintemp, then adds tempres and "
                   "tempresin to cover losses. Wire out0 to pozTV of a Pockot.\n\n"
                   "out0 stays between mintemp and maxtemp. If mintemp is above maxtemp, out0 is "
                   "maxtemp, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = urci_tv_run,
};
