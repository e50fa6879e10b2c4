/* An engine on the heap, with its image: the core of every simulation. */
#pragma once

#include "editor/base/error.h"
#include "runtime/engine/item.h"

/* Monday 5 January 2026, 00:00: where the calendar starts unless it is told otherwise. */
#define GW_DEFAULT_EPOCH G_GINT64_CONSTANT(1767571200000)

typedef struct GwMachine {
    GwEngine engine;
    GBytes *image;
    void *memory;
} GwMachine;

GwMachine *gw_machine_new(GBytes *image, GError **error);
void gw_machine_free(GwMachine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMachine, gw_machine_free)

/* True for GW_OK; otherwise sets the error to the status in words. */
bool gw_status_check(GwStatus status, GError **error);

/* Ends the message of GW_OUT_OF_RANGE with a signal's limits. */
void gw_error_add_limits(GError **error, const GwValue *least, const GwValue *most);

/* Fails, in the words that a station's refusal gets, if the item's limits exclude the value. */
bool gw_limits_check(const GwItem *item, const GwValue *value, GError **error);
