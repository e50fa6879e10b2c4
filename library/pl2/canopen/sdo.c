/* SDO: reads or writes one object of a CAN module. */
#include "library/common/canopen/blocks.h"

enum { INIT = CAN_ADDRESS_SLOT + 1, LENGTH, INDEX, SUB };
enum { INPUT, STROBE };
enum { VALUE, OK, ABORT };

static const GwPin parameter_pins[] = {
    CAN_PORT,
    GW_PIN(8, "address", GW_INT, GW_MSG("Node number"), .max = 127,
           .help = GW_MSG("With 0, no module is addressed.")),
    GW_PIN(6, "init", GW_BOOL, GW_MSG("Only when the module starts"), .format = GW_FORMAT_LONG),
    GW_PIN(7, "length", GW_INT, GW_MSG("Bytes to write; 0 to read"), .max = 4),
    GW_PIN(9, "index", GW_INT, GW_MSG("Object index"), .max = UINT16_MAX),
    GW_PIN(10, "subindex", GW_INT, GW_MSG("Object sub-index"), .max = UINT8_MAX),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "input", GW_INT, GW_MSG("Value to write")),
    GW_PIN(4, "strobe", GW_BOOL, GW_MSG("Do not communicate")),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "vystup", GW_INT, GW_MSG("Value read or written")),
    FIELD_OK,
    GW_PIN(CAN_ITEM_ABORT, "abort", GW_INT, GW_MSG("SDO abort code")),
};

/* As a signed number or as an unsigned one. */
static bool fits(int64_t value, unsigned length)
{
    int64_t values = (int64_t)1 << 8 * length;

    return length == 0 || (value >= -values / 2 && value < values);
}

static void sdo(const GwBlock *b)
{
    GwCanSdo *state = b->state;
    GwCanObject object = {
        .index = (uint16_t)b->param[INDEX].i,
        .port = (uint8_t)b->param[CAN_PORT_SLOT].i,
        .node = (uint8_t)b->param[CAN_ADDRESS_SLOT].i,
        .sub = (uint8_t)b->param[SUB].i,
        .length = (uint8_t)b->param[LENGTH].i,
        .once = b->param[INIT].i != 0,
        .enabled = !gw_in_bool(b, STROBE),
    };

    if (object.enabled && !fits(gw_in_int(b, INPUT), object.length)) {
        gw_fault(b, GW_FAULT_RANGE);
        object.enabled = false;
    }
    if (memcmp(&object, &state->object, sizeof object) != 0)
        *state = (GwCanSdo){.object = object, .serial = state->serial + 1};
    state->scanned = true;
    state->value = (uint32_t)gw_in_int(b, INPUT);
    gw_out_bool(b, OK,
                state->result.session && !state->result.abort &&
                    !gw_lease_has_run_out(b, state->lease));
    b->out[ABORT].u = state->result.abort;
    if (b->out[OK].i)
        b->out[VALUE].u = state->result.value;
}
GW_RUN(sdo)

const GwBlockType gw_pl2_sdo = {
    .name = "pl2.SDO",
    .object = GW_OBJECT_SDO,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Object of a CAN module"),
    .help = GW_MSG(
        "With length 0, reads an object of up to four bytes again and again; a shorter one is "
        "taken as unsigned. With length 1 to 4, writes input when it changes and when the module "
        "has restarted. A value that does not fit is a fault, and is not sent.\n\n"
        "With init, the transfer is made once each time the module starts, and its channels are "
        "bad until that has succeeded. ok is 1 while the latest transfer has succeeded and the "
        "module lives; it is 0 while "
        "strobe is 1, and in the simulator."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwCanSdo),
    .run = sdo_run,
};
