/* Line 2's own terminals. Beside the catalogue's pins, which face the scheme, each block has pins
 * that face the field. They are wired to signals that have channels, and so work with every bus and
 * with a plant sheet. */
#pragma once

#include "block.h"

/* Items that the catalogue does not have. */
enum {
    ITEM_GOOD = 100,
    ITEM_OK,
    ITEM_DI = 110,
    ITEM_AI = 120,
    ITEM_DO = 130,
    ITEM_LED = 140,
    ITEM_AO = 150
};

#define FIELD_DI(count) GW_PIN(ITEM_DI, "DI", GW_BOOL, GW_MSG("From a channel"), .repeat = (count))
#define FIELD_DO(count) GW_PIN(ITEM_DO, "DO", GW_BOOL, GW_MSG("To a channel"), .repeat = (count))
#define FIELD_GOOD                                                                                 \
    GW_PIN(ITEM_GOOD, "good", GW_BOOL, GW_MSG("Quality of the channels"), .initial = 1)
#define FIELD_OK GW_PIN(ITEM_OK, "ok", GW_BOOL, GW_MSG("The values are good"))
#define NO_EFFECT .help = GW_MSG("Has no effect in Gatewright.")
