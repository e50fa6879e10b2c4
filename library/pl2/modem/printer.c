/* Printer: a few lines on a serial printer. */
#include "library/common/modem/text.h"

enum { TIME, PRINT, VALUES };
enum { ERROR };

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(50, "comno"),
    GW_PIN(51, "comspeed", GW_INT, LINE_UNUSED),
    GW_PIN(16, "Text_line_", GW_TEXT, GW_MSG("Line of text"), .repeat = GW_PRINTER_LINES),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "time", GW_BOOL, GW_MSG("Begin with the date and time")),
    GW_PIN(5, "print", GW_BOOL, GW_MSG("Send the text")),
    GW_PIN(6, "prnval", GW_REAL, GW_MSG("Value for the text"), .repeat = GW_PRINTER_VALUES),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "error", GW_INT, GW_MSG("Error code"), .format = GW_FORMAT_BYTE),
};

static void printer(const GwBlock *b)
{
    GwPrinter *state = b->state;

    if (gw_rose(gw_in_bool(b, PRINT), &state->print_was) && !state->due) {
        for (unsigned i = 0; i < GW_PRINTER_VALUES; i++)
            state->values[i] = gw_in_real(b, VALUES + i);
        state->stamped = gw_in_bool(b, TIME);
        state->seconds = (uint32_t)(b->scan->clock / 1000);
        state->due = true;
    }
    gw_out_int(b, ERROR, gw_line_status(b, &state->news));
}
GW_RUN(printer)

const GwBlockType gw_pl2_printer = {
    .name = "pl2.Printer",
    .flags = GW_BLOCK_REPORTS,
    .object = GW_OBJECT_PRINTER,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Serial printer"),
    .help = GW_MSG(
        "When print rises, the lines that are not empty go to a port of the kind text. In a line, "
        "{0} stands for prnval0 as a whole number, and {0.1} gives it one decimal place.\n\n"
        "error is 1 while the port cannot be opened; one printout then waits for it. A printer "
        "that is off or has no paper goes unnoticed."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwPrinter),
    .run = printer_run,
};
