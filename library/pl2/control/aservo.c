/* ASERVO: the position signal of a modulating valve. */
#include "library/pl2/control/regulator.h"
#include "library/pl2/family.h"

enum { MINACT };
enum { IN, OTEVRI, ZAVRI };
enum { OUT };

static const GwPin parameter_pins[] = {
    GW_PIN(27, "minact", GW_REAL, GW_MSG("Smallest move"), .unit = "%", .initial = 0.5,
           .max = PL2_STROKE),
    PL2_LABEL_PIN(11),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "in", GW_REAL, GW_MSG("Opening, from a PID's STAU"), .unit = "%",
           .flags = GW_PIN_REQUIRED),
    GW_PIN(25, "otevri", GW_BOOL, GW_MSG("Force open")),
    GW_PIN(26, "zavri", GW_BOOL, GW_MSG("Force closed")),
    PL2_MENU_PIN(10),
};
static const GwPin output_pins[] = {GW_PIN(3, "out", GW_REAL, GW_MSG("Position"), .unit = "%")};

static void aservo(const GwBlock *b)
{
    float wanted = gw_in_real(b, IN);

    if (gw_in_bool(b, ZAVRI) || (wanted <= 0 && !gw_in_bool(b, OTEVRI)))
        b->out[OUT].r = 0;
    else if (gw_in_bool(b, OTEVRI) || wanted >= PL2_STROKE)
        b->out[OUT].r = PL2_STROKE;
    else if (fabsf(wanted - b->out[OUT].r) >= b->param[MINACT].r)
        b->out[OUT].r = wanted;
}
GW_RUN(aservo)

const GwBlockType gw_pl2_aservo = {
    .name = "pl2.ASERVO",
    .object = 156,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Modulating valve drive"),
    .help = GW_MSG("Passes an opening of 0 to 100 percent to a valve with a position input. To "
                   "spare the motor, out moves only when in differs from it by minact or more, or "
                   "has reached either end.\n\n"
                   "zavri gives 0 and otevri 100, whatever in says. zavri wins, so wire the safety "
                   "chain to it."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = aservo_run,
};
