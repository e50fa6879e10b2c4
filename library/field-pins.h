/* Pins of Line 2's hardware objects that face the field, where the catalogue's face the scheme.
 * They are wired to signals that have channels, and so work with every bus and with a plant sheet.
 */
#pragma once

#include "block.h"

/* None of these items is in the catalogue. */
#define FIELD_OK GW_PIN(101, "ok", GW_BOOL, GW_MSG("The values are good"))
#define FIELD_GOOD(flags_)                                                                         \
    GW_PIN(105, "good", GW_BOOL, GW_MSG("Quality of the channels"), .flags = (flags_))
#define FIELD_DI(count) GW_PIN(110, "DI", GW_BOOL, GW_MSG("From a channel"), .repeat = (count))
#define FIELD_AI(count) GW_PIN(130, "AI", GW_REAL, GW_MSG("From a channel"), .repeat = (count))
#define FIELD_DO(count) GW_PIN(150, "DO", GW_BOOL, GW_MSG("To a channel"), .repeat = (count))
#define FIELD_AO(count) GW_PIN(170, "AO", GW_REAL, GW_MSG("To a channel"), .repeat = (count))
#define FIELD_LED(count) GW_PIN(180, "LED", GW_BOOL, GW_MSG("To a channel"), .repeat = (count))

#define NO_EFFECT .help = GW_MSG("Has no effect in Gatewright.")
