/* Ekviterm: the straight heating curve. */
#include "library/pl2/family.h"

enum { SKLON, POSUV, TVPM, TVPN, INPUT, OUTPUT };
enum { IN, KOREKCE };
enum { OUT };

#define TEMPERATURE .unit = "°C", .min = -100, .max = 200

static const GwPin parameter_pins[] = {
    GW_PIN(5, "sklon", GW_REAL, GW_MSG("Slope"), .initial = 1.5, .max = 20,
           .help = GW_MSG("Degrees of flow temperature for each degree colder outdoors.")),
    GW_PIN(
        6, "posuv", GW_REAL, GW_MSG("Foot point"), TEMPERATURE, .initial = 20,
        .help = GW_MSG(
            "Where flow and outdoor temperature are equal; usually the room temperature wanted.")),
    GW_PIN(8, "TVPM", GW_REAL, GW_MSG("Highest flow temperature"), TEMPERATURE, .initial = 90),
    GW_PIN(9, "TVPN", GW_REAL, GW_MSG("Lowest flow temperature"), TEMPERATURE, .initial = 20),
    GW_PIN(20, "input", GW_REAL, GW_MSG("Present input"), .unit = "°C", .flags = GW_PIN_MONITOR),
    GW_PIN(21, "output", GW_REAL, GW_MSG("Present output"), .unit = "°C", .flags = GW_PIN_MONITOR),
    PL2_LABEL_PIN(11),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "in", GW_REAL, GW_MSG("Outdoor temperature"), .unit = "°C", .flags = GW_PIN_REQUIRED),
    GW_PIN(7, "korekce", GW_REAL, GW_MSG("Correction"), .unit = "K"),
    PL2_MENU_PIN(10),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "out", GW_REAL, GW_MSG("Flow set point"), .unit = "°C"),
};

static void ekviterm(const GwBlock *b)
{
    float outdoor = gw_in_real(b, IN);
    float foot = b->param[POSUV].r;
    float wanted = foot + b->param[SKLON].r * (foot - outdoor) + gw_in_real(b, KOREKCE);
    float flow = pl2_limit(b, gw_finite(b, wanted), b->param[TVPN].r, b->param[TVPM].r);

    b->param[INPUT].r = outdoor;
    b->param[OUTPUT].r = flow;
    b->out[OUT].r = flow;
}
GW_RUN(ekviterm)

const GwBlockType gw_pl2_ekviterm = {
    .name = "pl2.Ekviterm",
    .object = 151,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Heating curve"),
    .help = GW_MSG("Gives the flow temperature that a heating circuit needs at an outdoor "
                   "temperature: posuv + sklon × (posuv - in) + korekce, kept between TVPN and "
                   "TVPM. Use korekce for a night setback or a room correction.\n\n"
                   "If TVPN is above TVPM, out is TVPM, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = ekviterm_run,
};
