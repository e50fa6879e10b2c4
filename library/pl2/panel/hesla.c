/* Hesla: the panel's passwords. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

#define PASSWORD(item, name, ...)                                                                  \
    GW_PIN(item, name, GW_REAL, __VA_ARGS__, .max = GW_PASSWORD_MAX, .flags = GW_PIN_SECRET)
#define PASSWORDS(item, suffix)                                                                    \
    PASSWORD(item, "user1" suffix, GW_MSG("Password of level 1")),                                 \
        PASSWORD((item) + 1, "user2" suffix, GW_MSG("Password of level 2")),                       \
        PASSWORD((item) + 2, "user3" suffix, GW_MSG("Password of level 3")),                       \
        PASSWORD((item) + 3, "user4" suffix, GW_MSG("Password of level 4"))

static const GwPin parameter_pins[] = {PASSWORDS(20, ""), PASSWORDS(26, "a"), PASSWORDS(30, "b")};
static const GwPin input_pins[] = {
    PANEL_MENU(GW_HESLA_ITEM_EDIT, "edit", GW_MSG("Page that changes passwords")),
    PANEL_MENU(GW_HESLA_ITEM_LOGIN, "login", GW_MSG("Page that logs in and out")),
};
static const GwPin output_pins[] = {
    GW_PIN(25, "heslo", GW_INT, GW_MSG("Password in use"), .flags = GW_PIN_SECRET,
           .help = GW_MSG("Whatever this is wired to can be read by anyone.")),
    GW_PIN(35, "userlevel", GW_INT, GW_MSG("Level in use")),
};

const GwBlockType gw_pl2_hesla = {
    .name = "pl2.Hesla",
    .object = GW_OBJECT_HESLA,
    .category = GW_CATEGORY_PANEL,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Passwords"),
    .help = GW_MSG(
        "Holds three passwords for each of the panel's levels 1 to 4. A password is a whole number "
        "of up to seven digits; 0 is none. The panel asks for one when the operator opens a screen "
        "whose access is above the level in use, so this block needs no wire.\n\n"
        "The level falls back to 0 five minutes after the last key, and at a restart. Five wrong "
        "passwords in a row bar the next for a minute. On the edit page, an operator may change "
        "the passwords of the level in use and those below. Only the first Hesla counts."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = gw_run_nothing,
};
