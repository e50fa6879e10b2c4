/* Reads a descriptor's pins for an instance of a given size: repeats, slots, cells and limits. */
#pragma once

#include "library/block.h"

/* Every block has these two parameters. The compiler consumes them, so they have no cell. */
enum { GW_ITEM_PRIORITY = 0, GW_ITEM_LOOP = 1 };

enum { GW_LOOP_COUNT = 3, GW_PIN_NAME_SIZE = 40 };

/* One pin of one instance. */
typedef struct GwSlot {
    const GwPin *pin;
    GwRole role;
    uint16_t item;
    uint16_t number; /* in the name of a repeated pin */
    uint16_t index;  /* among the pins of its role */
    uint16_t cell;   /* in the frame; for outputs and parameters */
} GwSlot;

/* Visits outputs, parameters and inputs, in that order:
 *
 *     for (GwSlots s = gw_slots(type, size); gw_slots_next(&s);)
 *         use(&s.slot); */
typedef struct GwSlots {
    GwSlot slot;
    const GwBlockType *type;
    unsigned size;
    unsigned pass, position, repeat, index, cell;
} GwSlots;

GwSlots gw_slots(const GwBlockType *type, unsigned size);
bool gw_slots_next(GwSlots *slots);

GwShape gw_block_shape(const GwBlockType *type, unsigned size);
bool gw_block_size_valid(const GwBlockType *type, unsigned size);

/* These two also find priorita and rychlost. Any of a text's eight items finds the text. */
bool gw_slot_by_item(const GwBlockType *type, unsigned size, unsigned item, GwSlot *slot);
bool gw_slot_by_name(const GwBlockType *type, unsigned size, const char *name, GwSlot *slot);

/* Finds a block's GW_PIN_HEALTH. A block that also has the second, and has 0 in it, reads no device
 * but its own field pins. */
bool gw_block_health_slot(const GwBlockType *type, unsigned size, GwSlot *slot);
bool gw_block_address_slot(const GwBlockType *type, unsigned size, GwSlot *slot);

/* Fills and returns name. */
const char *gw_slot_name(const GwSlot *slot, char name[GW_PIN_NAME_SIZE]);

static inline bool gw_slot_is_common(const GwSlot *slot)
{
    return slot->item <= GW_ITEM_LOOP;
}

static inline bool gw_pin_repeats(const GwPin *pin)
{
    return pin->repeat > 0 || (pin->flags & GW_PIN_EXPANDS);
}

/* Never GW_FORMAT_NATURAL. */
GwFormat gw_pin_format(const GwPin *pin);
GwValue gw_pin_initial(const GwPin *pin);
void gw_pin_limits(const GwPin *pin, double *min, double *max);

/* Whether the value has the pin's type and lies within its limits. */
bool gw_pin_accepts(const GwPin *pin, const GwValue *value);
