/* Screen: four lines of the panel, with their values, set points and submenus. */
#include "library/common/panel/screen.h"

#include "library/common/panel/blocks.h"

/* The limits are parsed again only when the texts' mark changes. */
typedef struct State {
    uint32_t mark;
    float low[GW_PANEL_ROWS], high[GW_PANEL_ROWS];
} State;

#define SETTING(line)                                                                              \
    GW_PIN(GW_SCREEN_ITEM_SETTING + (line), "edit" #line "init", GW_REAL, GW_MSG("Set point"),     \
           .help = GW_MSG("The project gives its first value, and the panel changes it."))

static const GwPin parameter_pins[] = {
    PANEL_LEVEL(56, "access", GW_MSG("Level needed"),
                .help = GW_MSG("Also guards everything that this screen leads to.")),
    GW_PIN(48, "dispedit", GW_BOOL, GW_MSG("Keys from a link may edit"), .format = GW_FORMAT_INT,
           .initial = 1, .help = GW_MSG("With 0, only keys at the terminal's keyin may.")),
    GW_PIN(54, "prehledka", GW_BOOL, GW_MSG("Overview: show set points, but do not edit")),
    GW_PIN(64, "enb_kask", GW_BOOL, GW_MSG("Go on to the next screen"), .initial = 1),
    SETTING(0),
    SETTING(1),
    SETTING(2),
    SETTING(3),
    GW_PIN(16, "Text_line_", GW_TEXT, GW_MSG("Line"), .repeat = GW_PANEL_ROWS,
           .check = gw_format_check,
           .help =
               GW_MSG("{5.1} shows the input, {4.1:20..90} is a set point, {4?} and {4!} do the "
                      "same in words.")),
    GW_PIN(
        66, "Text_line_", GW_TEXT, GW_MSG("Words"), .repeat = GW_PANEL_ROWS, .first = GW_PANEL_ROWS,
        .help = GW_MSG("For the line whose number is 4 less: the words for 0, 1 and so on, as in "
                       "Off|On|Auto.")),
};
static const GwPin input_pins[] = {
    PANEL_MENU(GW_SCREEN_ITEM_MENU, "menu", GW_MSG("Opened from")),
    GW_PIN(12, "in", GW_REAL, GW_MSG("Value shown"), .repeat = GW_PANEL_ROWS),
};
static const GwPin output_pins[] = {
    GW_PIN(7, "edit", GW_REAL, GW_MSG("Set point"), .repeat = GW_PANEL_ROWS),
    PANEL_BYTE(GW_SCREEN_ITEM_SUB, "sub", GW_MSG("Submenu"), .repeat = GW_PANEL_ROWS),
    PANEL_BYTE(GW_SCREEN_ITEM_NEXT, "kaskada", GW_MSG("Next screen")),
};

/* Never 0. No term waits for another, which makes it quick. */
static uint32_t mark_texts(const GwBlock *b)
{
    uint32_t mark = 0;

    for (uint32_t i = GW_SCREEN_TEXTS; i < GW_SCREEN_PARAMETERS_END; i++) {
        uint32_t term = (b->param[i].u ^ i * UINT32_C(0x85EBCA6B)) * UINT32_C(0x9E3779B1);

        mark += term ^ term >> 15;
    }
    return mark ? mark : 1;
}

static void read_limits(const GwBlock *b, State *state)
{
    for (unsigned line = 0; line < GW_PANEL_ROWS; line++) {
        GwField field = gw_screen_lay_out(b, line, &(GwRow){0}, 0);

        state->low[line] = gw_field_confine(&field, -FLT_MAX);
        state->high[line] = gw_field_confine(&field, FLT_MAX);
    }
}

static void screen(const GwBlock *b)
{
    State *state = b->state;
    uint32_t mark = mark_texts(b);

    if (mark != state->mark)
        read_limits(b, state);
    state->mark = mark;
    for (unsigned line = 0; line < GW_PANEL_ROWS; line++) {
        float value = b->param[GW_SCREEN_SETTINGS + line].r;

        if (value < state->low[line] || value > state->high[line]) {
            gw_fault(b, GW_FAULT_RANGE);
            value = value < state->low[line] ? state->low[line] : state->high[line];
        }
        b->out[GW_SCREEN_EDITED + line].r = value;
    }
}
GW_RUN(screen)

const GwBlockType gw_pl2_screen = {
    .name = "pl2.Screen",
    .object = GW_OBJECT_SCREEN,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Panel screen"),
    .help = GW_MSG(
        "Four lines of the operator panel. Wire menu from a terminal's sc, from a line of another "
        "screen (sub0 to sub3) or from the screen before it (kaskada). Those outputs are 1 while "
        "their screen is on display.\n\n"
        "Each line may have one value. {5.1} shows its input in 5 columns with 1 decimal. "
        "{4.1:20..90} is a set point that the operator edits within those limits: edit0init holds "
        "it, through restarts too, and edit0 gives it to the program. {4?} shows the input as one "
        "of the line's words, and {4!} lets the operator choose one. {date} and {time} show the "
        "clock, and {{ a brace.\n\n"
        "A set point that is given a value outside its limits acts as the nearer one, with a "
        "fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = screen_run,
};
