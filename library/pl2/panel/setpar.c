/* Setpar: writes a setting of another block. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

enum { IN, BLOCK };

static const GwPin parameter_pins[] = {
    PANEL_BYTE(6, "object", GW_MSG("Object"), .help = GW_MSG("With 0, nothing is written.")),
    PANEL_BYTE(7, "instance", GW_MSG("Instance"), .initial = 1),
    PANEL_BYTE(8, "item", GW_MSG("Item")),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "In", GW_REAL, GW_MSG("Value to write")),
    GW_PIN(4, "Block", GW_BOOL, GW_MSG("Do not write")),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "out", GW_INT, GW_MSG("Last value written, as an int")),
};

static void setpar(const GwBlock *b)
{
    if (gw_in_bool(b, BLOCK) || b->param[GW_SETPAR_OBJECT].i == 0)
        return;
    *(GwSetpar *)b->state = (GwSetpar){gw_in_real(b, IN), .due = true};
    gw_call(b, GW_CALL_SETPAR);
}
GW_RUN(setpar)

const GwBlockType gw_pl2_setpar = {
    .name = "pl2.Setpar",
    .object = GW_OBJECT_SETPAR,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Write a parameter"),
    .help = GW_MSG(
        "While Block is 0, writes In to the parameter or unwired input at object/instance/item; "
        "'gwctl items' lists those numbers. The write is made when the loop's scan has ended, so "
        "its block sees the value in the next one. It counts as a tuned setting, and is kept.\n\n"
        "A missing or read-only item, a text, a password and a value outside the item's limits "
        "are faults, and change nothing."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwSetpar),
    .run = setpar_run,
};
