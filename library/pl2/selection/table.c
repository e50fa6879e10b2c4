/* Table: four rows of digits, read a column at a time. */
#include "library/pl2/family.h"

enum { LINES = 4 };

enum { SWITCH };

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool check_line(const char *text, GwTextProblem *problem)
{
    unsigned at = 0;

    while (is_digit(text[at]))
        at++;
    if (text[at] != '\0')
        *problem = (GwTextProblem){GW_MSG("expected a digit"), at};
    return text[at] == '\0';
}

static const GwPin parameter_pins[] = {
    GW_PIN(10, "line_", GW_TEXT, GW_MSG("A digit for each column"), .repeat = LINES,
           .check = check_line),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "switch", GW_INT, GW_MSG("Column, from 0"), .flags = GW_PIN_REQUIRED)};
static const GwPin output_pins[] = {
    GW_PIN(4, "out", GW_INT, GW_MSG("Digit of the line"), .format = GW_FORMAT_BYTE,
           .repeat = LINES),
};

static void table(const GwBlock *b)
{
    uint32_t column = (uint32_t)gw_in_int(b, SWITCH);

    if (column >= GW_TEXT_BYTES)
        gw_fault(b, GW_FAULT_RANGE);
    for (unsigned i = 0; i < LINES; i++) {
        const char *line = (const char *)&b->param[i * GW_TEXT_CELLS];

        gw_out_int(b, i, column < GW_TEXT_BYTES && is_digit(line[column]) ? line[column] - '0' : 0);
    }
}
GW_RUN(table)

const GwBlockType gw_pl2_table = {
    .name = "pl2.Table",
    .object = 116,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Switching table"),
    .help = GW_MSG("Each line is a row of up to 32 digits, and its output is the digit in the "
                   "column that switch names. With line_0 = 0101 and line_1 = 0011, a switch of 0 "
                   "to 3 runs no stage, a small one, a large one, and both.\n\n"
                   "Past the end of a line its output is 0. A switch outside 0 to 31 makes all "
                   "outputs 0, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = table_run,
};
