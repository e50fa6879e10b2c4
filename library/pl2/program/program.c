/* Program: steps through up to 32 columns of three values. */
#include "library/pl2/family.h"

enum { ROWS = 3, MOST_COLUMNS = 32, LEADERS = 4 };

enum { RESRST, COLUMNS, VALUE0COL0 };
enum { SET, FWD, REV, RESET, EXT0 };
enum { VALUE0, COLUMN = VALUE0 + ROWS, EXTOUT };

#define VALUE_PIN(row, column)                                                                     \
    GW_PIN(50 + ROWS * (column) + (row), "value" #row "col" #column, GW_REAL,                      \
           GW_MSG("Value in the column"))
#define COLUMN_PINS(column) VALUE_PIN(0, column), VALUE_PIN(1, column), VALUE_PIN(2, column)
#define FOUR_COLUMNS(a, b, c, d) COLUMN_PINS(a), COLUMN_PINS(b), COLUMN_PINS(c), COLUMN_PINS(d)

static const GwPin parameter_pins[] = {
    GW_PIN(150, "resrst", GW_BOOL, GW_MSG("Column 0 after a restart")),
    GW_PIN(151, "columns", GW_INT, GW_MSG("Columns in use"), .format = GW_FORMAT_BYTE,
           .initial = MOST_COLUMNS, .min = 1, .max = MOST_COLUMNS),
    FOUR_COLUMNS(0, 1, 2, 3),
    FOUR_COLUMNS(4, 5, 6, 7),
    FOUR_COLUMNS(8, 9, 10, 11),
    FOUR_COLUMNS(12, 13, 14, 15),
    FOUR_COLUMNS(16, 17, 18, 19),
    FOUR_COLUMNS(20, 21, 22, 23),
    FOUR_COLUMNS(24, 25, 26, 27),
    FOUR_COLUMNS(28, 29, 30, 31),
    GW_PIN(20, "Text_value_", GW_TEXT, GW_MSG("Name of the value"), .repeat = ROWS),
};
static const GwPin input_pins[] = {
    GW_PIN(11, "set", GW_INT, GW_MSG("Column to take"), .initial = -1,
           .help = GW_MSG("Below 0 for none.")),
    GW_PIN(12, "fwd", GW_BOOL, GW_MSG("Next column")),
    GW_PIN(13, "rev", GW_BOOL, GW_MSG("Previous column")),
    GW_PIN(14, "reset", GW_BOOL, GW_MSG("Column 0")),
    GW_PIN(15, "ext", GW_INT, GW_MSG("extout of a Program to follow"), .repeat = LEADERS,
           .flags = GW_PIN_QUIET),
    PL2_MENU_PIN(10),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "value", GW_REAL, GW_MSG("Value in the present column"), .repeat = ROWS),
    GW_PIN(6, "column", GW_INT, GW_MSG("Present column")),
    GW_PIN(7, "extout", GW_INT, GW_MSG("Column, counted from 1")),
};

typedef struct State {
    uint32_t column;
    uint32_t fwd, rev;
    uint32_t uptime;
} State;

/* Below 0 when no input names a column. */
static int32_t named_column(const GwBlock *b)
{
    if (gw_in_bool(b, RESET))
        return 0;
    for (unsigned i = 0; i < LEADERS; i++) {
        if (gw_in_int(b, EXT0 + i) > 0)
            return gw_in_int(b, EXT0 + i) - 1;
    }
    return gw_in_int(b, SET);
}

static uint32_t step_round(uint32_t column, uint32_t last, int step)
{
    if (step > 0)
        return column < last ? column + 1 : 0;
    if (step < 0)
        return column > 0 ? column - 1 : last;
    return column;
}

static void program(const GwBlock *b)
{
    State *state = b->state;
    uint32_t last = b->param[COLUMNS].u - 1;
    bool forward = gw_rose(gw_in_bool(b, FWD), &state->fwd);
    bool back = gw_rose(gw_in_bool(b, REV), &state->rev);
    int32_t named = named_column(b);

    if (pl2_restarted(b, &state->uptime) && b->param[RESRST].i)
        state->column = 0;
    if (state->column > last)
        state->column = last;

    if (named < 0)
        state->column = step_round(state->column, last, forward - back);
    else if ((uint32_t)named <= last)
        state->column = (uint32_t)named;
    else
        gw_fault(b, GW_FAULT_RANGE);

    for (unsigned row = 0; row < ROWS; row++)
        b->out[VALUE0 + row] = b->param[VALUE0COL0 + ROWS * state->column + row];
    gw_out_int(b, COLUMN, state->column);
    gw_out_int(b, EXTOUT, state->column + 1);
}
GW_RUN(program)

const GwBlockType gw_pl2_program = {
    .name = "pl2.Program",
    .object = 37,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Step program"),
    .help = GW_MSG(
        "Holds up to 32 columns of three values, such as the temperature and length of each step "
        "in drying a floor, and gives those of the present column. A rising edge on fwd or rev "
        "moves one column on or back, round the ends. The column survives a restart unless resrst "
        "is 1.\n\n"
        "For more than three values, wire extout to an ext input of another Program, which then "
        "follows. reset wins over ext0 to ext3, those over set, and set over fwd and rev. Asking "
        "for a column that is not in use changes nothing, and is a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = program_run,
};
