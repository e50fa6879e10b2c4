/* Canopen: the state of a CAN bus, and its switch. */
#include "library/common/canopen/blocks.h"

enum { OFF };
enum { ERRORS, OK };

static const GwPin parameter_pins[] = {CAN_PORT};
static const GwPin input_pins[] = {GW_PIN(3, "in0", GW_BOOL, GW_MSG("Switch the bus off"))};
static const GwPin output_pins[] = {
    GW_PIN(22, "error", GW_INT, GW_MSG("Bus errors"),
           .help = GW_MSG("The sum of: 1 no adapter, 2 switched off, 4 a module is not running, 8 "
                          "a module reports an emergency.")),
    FIELD_OK,
};

static void canopen(const GwBlock *b)
{
    GwCanBus *bus = b->state;

    if (bus->port != b->param[CAN_PORT_SLOT].i)
        *bus = (GwCanBus){.port = (uint8_t)b->param[CAN_PORT_SLOT].i};
    bus->off = gw_in_bool(b, OFF);
    gw_out_int(b, ERRORS,
               bus->served && !gw_lease_has_run_out(b, bus->lease) ? bus->errors
                                                                   : GW_CAN_NO_ADAPTER);
    gw_out_bool(b, OK, b->out[ERRORS].i == 0);
}
GW_RUN(canopen)

const GwBlockType gw_pl2_canopen = {
    .name = "pl2.Canopen",
    .object = GW_OBJECT_CANOPEN,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("CAN bus"),
    .help = GW_MSG("Tells how a canopen port and its modules are doing; the port works without "
                   "this block too. ok is 1 while error is 0. The simulator has no adapter.\n\n"
                   "While in0 is 1, the modules are stopped, which puts their outputs to their own "
                   "fault values, and all channels are bad."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwCanBus),
    .run = canopen_run,
};
