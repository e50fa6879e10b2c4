/* Comport and PortMix: values and addresses gathered for a supervisor. */
#include "library/pl2/family.h"

enum { CHANNELS = 16, SETTABLE = 13, DRAWN = 4 };

enum { INITOUT0, INPUT0 = INITOUT0 + SETTABLE };

static const GwPin comport_parameters[] = {
    GW_PIN(38, "initout", GW_REAL, GW_MSG("Value for the output"), .repeat = SETTABLE),
    PL2_MONITOR_PIN(58, "input", GW_REAL, GW_MSG("Present input"), .repeat = CHANNELS),
};
static const GwPin comport_inputs[] = {
    GW_PIN(20, "in", GW_REAL, GW_MSG("To the supervisor"), .repeat = DRAWN),
    GW_PIN(20 + DRAWN, "in", GW_REAL, GW_MSG("To the supervisor"), .first = DRAWN,
           .repeat = CHANNELS - DRAWN, .flags = GW_PIN_QUIET),
};
static const GwPin comport_outputs[] = {
    GW_PIN(3, "out", GW_REAL, GW_MSG("From the supervisor"), .repeat = CHANNELS),
};

static void comport(const GwBlock *b)
{
    for (unsigned i = 0; i < CHANNELS; i++)
        b->param[INPUT0 + i].r = gw_in_real(b, i);
    for (unsigned i = 0; i < SETTABLE; i++)
        b->out[i] = b->param[INITOUT0 + i];
}
GW_RUN(comport)

const GwBlockType gw_pl2_comport = {
    .name = "pl2.Comport",
    .object = 33,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Values for a supervisor"),
    .help = GW_MSG(
        "Gathers the values that a supervisor exchanges under one address. It reads in0 to in15 "
        "as input0 to input15. What it writes to initout0 to initout12 appears on out0 to out12 "
        "and, like any parameter, survives a restart.\n\n"
        "out13 to out15 have no parameter and are always 0."),
    .parameters = GW_PINS(comport_parameters),
    .inputs = GW_PINS(comport_inputs),
    .outputs = GW_PINS(comport_outputs),
    .run = comport_run,
};

#define TARGET_PINS(item, first_, count)                                                           \
    GW_PIN(item, "target", GW_INT, GW_MSG("Type, object, instance and item"),                      \
           .format = GW_FORMAT_DWORD, .first = (first_), .repeat = (count))

static const GwPin port_mix_parameters[] = {TARGET_PINS(20, 0, 38), TARGET_PINS(78, 38, 26)};

const GwBlockType gw_pl2_port_mix = {
    .name = "pl2.PortMix",
    .object = 46,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Address list for a supervisor"),
    .help = GW_MSG("Keeps 64 addresses for a supervisor to look up, each with a byte for type, "
                   "object, instance and item.\n\n"
                   "The block only stores them: reading or writing a target does not reach the "
                   "item that it names. To gather the values themselves, use a Comport."),
    .parameters = GW_PINS(port_mix_parameters),
    .run = gw_run_nothing,
};
