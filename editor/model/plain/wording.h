/* The plain words that a drawing has for blocks and pins. They come from the titles in the
 * descriptors. Geometry goes by the English ones, so that it never depends on the language. */
#pragma once

#include "editor/model/project.h"

typedef struct GwWords {
    const char *english, *translated; /* never freed */
} GwWords;

GwWords gw_type_words(const GwBlockType *type);
/* A few words. Pins that have the same title are told apart by their numbers. */
GwWords gw_slot_words(const GwBlockType *type, const GwSlot *slot);

/* What an IEC 60617 symbol has beside the pin, such as "R"; or NULL. */
const char *gw_pin_mark(const GwPin *pin);
/* Whether an output is the opposite of the block's main one. */
bool gw_pin_is_complement(const GwPin *pin);
/* Whether the drawing leaves the pin out until it is wired, set or asked for. */
bool gw_slot_is_optional(const GwSlot *slot, GwLabelStyle labels);

/* The English titles that have a wording of their own, for a test; NULL after the last. */
const char *gw_reworded_title(unsigned index);

/* With a dot for each character of a PIN or password in a modem's command. Interned, unless it is
 * the text itself. */
const char *gw_mask_secrets(const char *text);
