/* RS_MODE: chooses a port's protocol, of which only Modbus is published. */
#include "library/autograf/autograf.h"
#include "library/common/modbus/job.h"

enum { IN_ENB, IN_RS_NR, IN_MODE };

/* Limits of 0 and 0 would mean none, and no other int lies below this one. */
#define ONLY_ZERO .max = 0.5

static void rs_mode(const GwBlock *b)
{
    if (gw_in_bool(b, IN_ENB) && (gw_in_int(b, IN_RS_NR) != 0 || gw_in_int(b, IN_MODE) != 0))
        gw_fault(b, GW_FAULT_RANGE);
}
GW_RUN(rs_mode)

static const GwPin inputs[] = {
    GW_FLAG(3, "ENB", GW_MSG("Start")),
    GW_REGISTER(4, "RS_NR", GW_MSG("Serial port, always 0")),
    GW_REGISTER(5, "MODE", GW_MSG("Protocol, 0 for Modbus"), ONLY_ZERO),
};

const GwBlockType gw_autograf_rs_mode = {
    .name = "autograf.RS_MODE",
    .title = GW_MSG("Serial port mode"),
    .help = GW_MSG("Mode 0 is Modbus RTU, which a Modbus port always speaks, so the block changes "
                   "nothing. Modes 1 (TPZR) and 2 (SPWT) are unpublished, and raise a fault."),
    .object = 353,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .run = rs_mode_run,
};
