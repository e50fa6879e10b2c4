/* Flash: has the station save its retained values now. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

enum { SAVING };

static const GwPin parameter_pins[] = {
    GW_PIN(16, "flash", GW_BOOL, GW_MSG("Save"),
           .help = GW_MSG("Write 1, and it clears itself. A Setpar can write a signal to it.")),
    PANEL_LEVEL(19, "usersave", GW_MSG("Level needed to save")),
    PANEL_BYTE(18, "userload", GW_MSG("Level needed to load"), GW_NO_EFFECT),
};
static const GwPin input_pins[] = {PANEL_MENU(10, "in0", GW_MSG("Page that saves"))};
static const GwPin output_pins[] = {
    GW_PIN(17, "saving", GW_BOOL, GW_MSG("A save was asked for"), .format = GW_FORMAT_INT),
};

static void flash(const GwBlock *b)
{
    GwFlash *state = b->state;

    state->due = panel_take_order(&b->param[GW_FLASH_ORDER], &state->order) || state->asked;
    state->asked = false;
    gw_out_bool(b, SAVING, state->due);
    if (state->due)
        gw_call(b, GW_CALL_FLASH);
}
GW_RUN(flash)

const GwBlockType gw_pl2_flash = {
    .name = "pl2.Flash",
    .object = GW_OBJECT_FLASH,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Save now"),
    .help = GW_MSG(
        "Has the station save all retained values promptly, when flash is set or the "
        "operator asks on this block's page. saving is then 1 for one scan.\n\n"
        "Settings are saved without it as soon as they are changed, and counters and history once "
        "a minute. Use it ahead of a power cut that the program can foresee. Each save wears the "
        "storage."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwFlash),
    .run = flash_run,
};
