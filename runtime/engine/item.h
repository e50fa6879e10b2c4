/* Reads, writes and forces the items of a loaded program, between scans. */
#pragma once

#include "runtime/engine/attributes.h"
#include "runtime/engine/engine.h"

/* An item that has been found. It is good until the engine is loaded again. */
typedef struct GwItem {
    const GwInstance *instance;
    GwRecord record;
    GwSlot slot;
    GwRef cell;   /* where its value lies, forces aside */
    uint8_t word; /* which of a text's eight items the address named */
} GwItem;

GwStatus gw_item_find(const GwEngine *engine, GwAddress address, GwItem *item);

/* The item for a slot of an instance. */
GwItem gw_item_at(const GwEngine *engine, const GwInstance *instance, const GwRecord *record,
                  const GwSlot *slot);
GwAddress gw_item_address(const GwItem *item);

/* The value that the program and the plant see: forced, or safe while stopped. A text is whole. */
GwValue gw_item_read(const GwEngine *engine, const GwItem *item);

/* Signals, parameters and unwired inputs can be written. */
bool gw_item_is_setting(const GwEngine *engine, const GwItem *item);

/* Whether writing it changes what gw_retain_save() gives. */
bool gw_item_is_retained(const GwEngine *engine, const GwItem *item);

/* Whether the project lets protocols that have no authentication write it. */
bool gw_item_is_public(const GwItem *item);

/* The least and the most that may be written to a signal, or forced on it. False for no limits. */
bool gw_item_limits(const GwItem *item, double limits[2]);

/* Checks that gw_item_write() would succeed, and converts the value to the item's type. A number
 * that the conversion would change, such as 2.5 for an int, is out of range, as is one outside
 * the limits. */
GwStatus gw_item_check(const GwEngine *engine, const GwItem *item, GwValue *value);
GwStatus gw_item_write(GwEngine *engine, const GwItem *item, GwValue value);

/* As gw_item_write(), but whatever the limits: for what a field input has read. */
GwStatus gw_item_store(GwEngine *engine, const GwItem *item, GwValue value);

/* A force changes what the readers of an output or signal see, or what one input sees. The block
 * behind a forced output goes on working unseen. engine->forces lists them. */
GwStatus gw_item_force(GwEngine *engine, const GwItem *item, GwValue value);
void gw_item_release(GwEngine *engine, const GwItem *item);
bool gw_item_is_forced(const GwEngine *engine, const GwItem *item);
GwForce *gw_item_force_entry(GwEngine *engine, const GwItem *item); /* or NULL */
void gw_engine_release_all(GwEngine *engine);

/* Short forms that find the item first. */
GwStatus gw_engine_read(const GwEngine *engine, GwAddress address, GwValue *value);
GwStatus gw_engine_write(GwEngine *engine, GwAddress address, GwValue value);
