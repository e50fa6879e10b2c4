/* CANTERM, CKDM11, CKDM12, SKDM11 and SKDM12: the terminals, each of which is the panel. */
#include "library/common/panel/terminal.h"

#include "library/common/panel/blocks.h"
#include "library/common/panel/log.h"

enum { REFRESH_MS = 1000, FUNCTION_KEYS = 5 };

enum { BACKLIGHT, BEEP, KEYIN, LAMPS };
enum { RED = LAMPS, YELLOW, GREEN };
enum { MENUS, KEYOUT = MENUS + 1 + FUNCTION_KEYS };

#define COMMON_PARAMETERS                                                                          \
    PANEL_LEVEL(49, "access", GW_MSG("Level needed to acknowledge alarms")),                       \
        PANEL_BYTE(13, "noterm", GW_MSG("Terminal is absent"), GW_NO_EFFECT)

static const GwPin can_parameters[] = {
    COMMON_PARAMETERS,
    PANEL_BYTE(4, "address", GW_MSG("CAN address"), GW_NO_EFFECT),
};
static const GwPin serial_parameters[] = {
    COMMON_PARAMETERS,
    PANEL_BYTE(4, "COMno", GW_MSG("Serial channel"), GW_NO_EFFECT),
    PANEL_BYTE(86, "candisp", GW_MSG("Copy the CAN terminal"), GW_NO_EFFECT),
};

#define COMMON_INPUTS                                                                              \
    GW_PIN(10, "backlight", GW_BOOL, GW_MSG("Backlight"), .initial = 1, .flags = GW_PIN_QUIET),    \
        GW_PIN(11, "beep", GW_BOOL, GW_MSG("Buzzer"), .flags = GW_PIN_QUIET),                      \
        PANEL_BYTE(12, "keyin", GW_MSG("Key to press"), .flags = GW_PIN_QUIET,                     \
                   .help = GW_MSG("Each change to a code other than 0 presses that key."))

#define LED(number, green, red, flags_)                                                            \
    GW_PIN(green, "green" #number, GW_BOOL, GW_MSG("Green LED"), .flags = (flags_)),               \
        GW_PIN(red, "red" #number, GW_BOOL, GW_MSG("Red LED"), .flags = (flags_))
#define LEDS                                                                                       \
    LED(1, 6, 7, 0), LED(2, 8, 61, 0), LED(3, 62, 63, GW_PIN_QUIET), LED(4, 64, 65, GW_PIN_QUIET)

static const GwPin canterm_inputs[] = {
    COMMON_INPUTS,
    GW_PIN(6, "red", GW_BOOL, GW_MSG("Red LED")),
    GW_PIN(7, "yellow", GW_BOOL, GW_MSG("Yellow LED")),
    GW_PIN(8, "green", GW_BOOL, GW_MSG("Green LED")),
};
static const GwPin plain_inputs[] = {COMMON_INPUTS, LEDS};
static const GwPin io_inputs[] = {
    COMMON_INPUTS,
    LEDS,
    GW_PIN(78, "in", GW_BOOL, GW_MSG("Transistor output"), .repeat = 8, .flags = GW_PIN_QUIET,
           GW_NO_EFFECT),
};

#define COMMON_OUTPUTS                                                                             \
    PANEL_BYTE(GW_TERMINAL_ITEM_HOME, "sc", GW_MSG("Home screen")),                                \
        PANEL_BYTE(GW_TERMINAL_ITEM_F1, "scf", GW_MSG("Screen of a function key"),                 \
                   .repeat = FUNCTION_KEYS, .first = 1),                                           \
        PANEL_BYTE(9, "keyout", GW_MSG("Key pressed"),                                             \
                   .help = GW_MSG("Its code, for one scan. The keys of a password are left out."))
#define LINES                                                                                      \
    GW_PIN(16, "line_", GW_TEXT, GW_MSG("Line on display"), .repeat = GW_PANEL_ROWS,               \
           .help = GW_MSG("Renewed each second and after each key."))
#define NO_HARDWARE .help = GW_MSG("Always 0: Gatewright does not reach the terminal's own inputs.")

static const GwPin plain_outputs[] = {COMMON_OUTPUTS, LINES};
static const GwPin io_outputs[] = {
    COMMON_OUTPUTS,
    GW_PIN(66, "out", GW_BOOL, GW_MSG("Digital input"), .repeat = 8, NO_HARDWARE),
    GW_PIN(74, "ain", GW_REAL, GW_MSG("Analogue input"), .repeat = 4, NO_HARDWARE),
    LINES,
};

static void count_down(const GwBlock *b, uint32_t *ms)
{
    *ms -= *ms < b->scan->period ? *ms : b->scan->period;
}

/* A scan of 0 follows each key, so that the same key twice makes two edges. */
static void echo_key(const GwBlock *b, GwTerminal *terminal)
{
    if (b->out[KEYOUT].i != 0 || terminal->echo_count == 0) {
        b->out[KEYOUT].i = 0;
        return;
    }
    b->out[KEYOUT].i = terminal->echoes[0];
    memmove(terminal->echoes, terminal->echoes + 1, --terminal->echo_count);
}

static void take_key(const GwBlock *b, GwTerminal *terminal)
{
    int32_t code = gw_in_int(b, KEYIN);

    if (code < 0 || code > UINT8_MAX)
        gw_fault(b, GW_FAULT_RANGE);
    else if (code != terminal->keyin)
        terminal->pressed = (uint8_t)code;
    terminal->keyin = code;
}

static void attend(const GwBlock *b, GwTerminal *terminal)
{
    for (unsigned slot = MENUS; slot < KEYOUT; slot++)
        b->out[slot].i = 1;
    terminal->backlight = gw_in_bool(b, BACKLIGHT);
    terminal->beep = gw_in_bool(b, BEEP);
    echo_key(b, terminal);
    take_key(b, terminal);
    count_down(b, &terminal->refresh_ms);
    count_down(b, &terminal->attended_ms);
    count_down(b, &terminal->locked_ms);
    if (terminal->refresh_ms == 0 || terminal->pressed) {
        terminal->refresh_ms = REFRESH_MS;
        gw_call(b, GW_CALL_PANEL);
    }
}

static void canterm(const GwBlock *b)
{
    GwTerminal *terminal = b->state;

    terminal->leds[0] = gw_in_bool(b, RED) ? GW_LED_RED : GW_LED_OFF;
    terminal->leds[1] = gw_in_bool(b, YELLOW) ? GW_LED_YELLOW : GW_LED_OFF;
    terminal->leds[2] = gw_in_bool(b, GREEN) ? GW_LED_GREEN : GW_LED_OFF;
    attend(b, terminal);
}
GW_RUN(canterm)

static void kdm(const GwBlock *b)
{
    GwTerminal *terminal = b->state;

    for (unsigned i = 0; i < GW_PANEL_LEDS; i++)
        terminal->leds[i] = (gw_in_bool(b, LAMPS + 2 * i) ? GW_LED_GREEN : 0) |
                            (gw_in_bool(b, LAMPS + 2 * i + 1) ? GW_LED_RED : 0);
    attend(b, terminal);
}
GW_RUN(kdm)

#define TERMINAL(model, title_, parameter_pins, input_pins, output_pins, step)                     \
    {                                                                                              \
        .name = "pl2." #model, .object = GW_OBJECT_##model, .category = GW_CATEGORY_PANEL,         \
        .basis = GW_BASIS_INFERRED, .title = (title_),                                             \
        .help = GW_MSG(                                                                            \
            "Gives the program an operator panel: four lines of 20 characters, keys and LEDs, "    \
            "which the editor and gwctl show and work. Wire sc to the menu input of the home "     \
            "screen, and scf1 to scf5 to what the keys F1 to F5 open. Left open, F1 lists the "    \
            "alarms and F2 the journal.\n\n"                                                       \
            "A program has one panel. Any further terminal shows the same lines and takes keys, "  \
            "but its LEDs are not shown. No hardware is driven."),                                 \
        .parameters = GW_PINS(parameter_pins), .inputs = GW_PINS(input_pins),                      \
        .outputs = GW_PINS(output_pins), .state_size = sizeof(GwTerminal),                         \
        .area = &gw_journal_area, .run = step##_run,                                               \
    }

const GwBlockType gw_pl2_canterm = TERMINAL(CANTERM, GW_MSG("Panel with three LEDs"),
                                            can_parameters, canterm_inputs, plain_outputs, canterm);
const GwBlockType gw_pl2_ckdm11 =
    TERMINAL(CKDM11, GW_MSG("Operator panel"), can_parameters, plain_inputs, plain_outputs, kdm);
const GwBlockType gw_pl2_ckdm12 =
    TERMINAL(CKDM12, GW_MSG("Panel with I/O"), can_parameters, io_inputs, io_outputs, kdm);
const GwBlockType gw_pl2_skdm11 =
    TERMINAL(SKDM11, GW_MSG("Serial panel"), serial_parameters, plain_inputs, plain_outputs, kdm);
const GwBlockType gw_pl2_skdm12 = TERMINAL(SKDM12, GW_MSG("Serial panel with I/O"),
                                           serial_parameters, io_inputs, io_outputs, kdm);
