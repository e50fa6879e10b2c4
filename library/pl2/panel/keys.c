/* Keyin and Keyout: between the panel's keys and the program's logic. */
#include "library/common/panel/keys.h"

#include "library/common/panel/blocks.h"

enum { KEYCODE };
enum { MENU, KEY };
enum { BININPUT };
enum { OUT };

static const GwPin parameter_pins[] = {
    PANEL_BYTE(6, "keycode", GW_MSG("Key"), .initial = GW_KEY_F3,
               .help = GW_MSG("F1 to F4 are 65 to 68, F5 180, the digits 48 to 57, + 43, - 45, "
                              "Enter 13, Esc 140, up 70, down 10, left 69 and right 9.")),
};

static const GwPin keyin_inputs[] = {
    GW_PIN(3, "Menu", GW_INT, GW_MSG("Only on this screen"), .initial = 1),
    GW_PIN(4, "Key", GW_INT, GW_MSG("From the terminal's keyout")),
};
static const GwPin keyin_outputs[] = {GW_PIN(5, "q", GW_BOOL, GW_MSG("The key was pressed"))};

static void keyin(const GwBlock *b)
{
    int32_t key = gw_in_int(b, KEY);

    gw_out_bool(b, OUT, gw_in_bool(b, MENU) && key != 0 && key == b->param[KEYCODE].i);
}
GW_RUN(keyin)

const GwBlockType gw_pl2_keyin = {
    .name = "pl2.Keyin",
    .object = 22,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Key to pulse"),
    .help = GW_MSG("q is 1 for one scan when the operator presses the key. Wire Key from the "
                   "terminal's keyout, and run both in the same loop.\n\n"
                   "To heed the key only while one screen is on display, wire Menu from any of "
                   "that screen's sub outputs. No password guards a key but that screen's."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(keyin_inputs),
    .outputs = GW_PINS(keyin_outputs),
    .run = keyin_run,
};

static const GwPin keyout_inputs[] = {GW_PIN(3, "bininput", GW_BOOL, GW_MSG("Press, on a rise"))};
static const GwPin keyout_outputs[] = {PANEL_BYTE(5, "klavesa", GW_MSG("To the terminal's keyin"))};

static void keyout(const GwBlock *b)
{
    b->out[OUT].i = gw_rose(gw_in_bool(b, BININPUT), b->state) ? b->param[KEYCODE].i : 0;
}
GW_RUN(keyout)

const GwBlockType gw_pl2_keyout = {
    .name = "pl2.Keyout",
    .object = 23,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Pulse to key"),
    .help = GW_MSG("Presses a key of the panel when bininput rises: klavesa is then the key's code "
                   "for one scan, and otherwise 0. Wire it to the terminal's keyin, and run both "
                   "in the same loop. Add the outputs of several to make a keypad of buttons."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(keyout_inputs),
    .outputs = GW_PINS(keyout_outputs),
    .state_size = sizeof(uint32_t),
    .run = keyout_run,
};
