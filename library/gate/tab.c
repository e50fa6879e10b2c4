/* TAB: three values for each of 24 rows. */
#include "library/gate/family.h"

enum { ROWS = 24, COLUMNS = 3 };
enum { X };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "A", GW_REAL, GW_MSG("Ya in this row"), .repeat = ROWS),
    GW_PIN(8 + ROWS, "B", GW_REAL, GW_MSG("Yb in this row"), .repeat = ROWS),
    GW_PIN(8 + 2 * ROWS, "C", GW_REAL, GW_MSG("Yc in this row"), .repeat = ROWS),
};
static const GwPin input_pins[] = {GW_PIN(3, "X", GW_REAL, GW_MSG("Row, from 0 to 23"))};
static const GwPin output_pins[COLUMNS] = {
    GW_PIN(5, "Ya", GW_REAL, GW_MSG("Value from column A")),
    GW_PIN(6, "Yb", GW_REAL, GW_MSG("Value from column B")),
    GW_PIN(7, "Yc", GW_REAL, GW_MSG("Value from column C")),
};

static void tab(const GwBlock *b)
{
    int32_t row = gw_real_to_int(gw_in_real(b, X));

    if (row < 0 || row >= ROWS) {
        gw_fault(b, GW_FAULT_RANGE);
        row = row < 0 ? 0 : ROWS - 1;
    }
    for (int32_t column = 0; column < COLUMNS; column++)
        b->out[column] = b->param[column * ROWS + row];
}
GW_RUN(tab)

const GwBlockType gw_gate_tab = {
    .name = "gate.TAB",
    .object = 473,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Table of 24 rows"),
    .help = GW_MSG("X, without its fraction, chooses a row from 0 to 23, and Ya, Yb and Yc give "
                   "the values in that row: for X = 6.9 they are A6, B6 and C6. With the hour on "
                   "X, this is a daily programme for three set points or relays.\n\n"
                   "Outside the table the nearer end row applies, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = tab_run,
};
