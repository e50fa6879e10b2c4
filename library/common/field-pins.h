/* Pins of Line 2's hardware objects that face the field, where the catalogue's face the scheme.
 * They are wired to signals that have channels, and so work with every bus and with a plant sheet.
 */
#pragma once

#include "library/block.h"

/* None of these items is in the catalogue. */
enum { FIELD_ITEM_OK = 101 };
#define FIELD_OK GW_PIN(FIELD_ITEM_OK, "ok", GW_BOOL, GW_MSG("The values are good"))
#define FIELD_HEALTH                                                                               \
    GW_PIN(FIELD_ITEM_OK, "ok", GW_BOOL, GW_MSG("The values are good"), .flags = GW_PIN_HEALTH)
#define FIELD_GOOD(flags_)                                                                         \
    GW_PIN(105, "good", GW_BOOL, GW_MSG("Quality of the channels"), .flags = (flags_))
#define FIELD_DI(count) GW_PIN(110, "DI", GW_BOOL, GW_MSG("From a channel"), .repeat = (count))
#define FIELD_AI(count) GW_PIN(130, "AI", GW_REAL, GW_MSG("From a channel"), .repeat = (count))
#define FIELD_DO(count) GW_PIN(150, "DO", GW_BOOL, GW_MSG("To a channel"), .repeat = (count))
#define FIELD_AO(count) GW_PIN(170, "AO", GW_REAL, GW_MSG("To a channel"), .repeat = (count))
#define FIELD_LED(count) GW_PIN(180, "LED", GW_BOOL, GW_MSG("To a channel"), .repeat = (count))

/* The three parameters that turn an AI into the scheme's value. */
enum { FIELD_HIGH, FIELD_LOW, FIELD_CORRECTION, FIELD_RANGE_SLOTS };

#define FIELD_RANGE(n, high_item, correction_item)                                                 \
    GW_PIN(high_item, "Hmez" #n, GW_REAL, GW_MSG("Value at full scale"), .initial = 100),          \
        GW_PIN((high_item) + 1, "Dmez" #n, GW_REAL, GW_MSG("Value at zero")),                      \
        GW_PIN(correction_item, "korekce" #n, GW_REAL, GW_MSG("Correction"))

static inline float field_scale(const GwCell range[FIELD_RANGE_SLOTS], double percent)
{
    double span = (double)range[FIELD_HIGH].r - range[FIELD_LOW].r;

    return (float)(range[FIELD_LOW].r + percent * span / 100 + range[FIELD_CORRECTION].r);
}

/* For a text that has a 0 or a 1 for each of at most so many channels. */
static inline bool gw_check_bits(const char *text, unsigned most, const char *message,
                                 GwTextProblem *problem)
{
    size_t length = strspn(text, "01");

    if (!text[length] && length <= most)
        return true;
    *problem = (GwTextProblem){message, length < most ? (unsigned)length : most};
    return false;
}
