/* Carries values from one program into the next.
 *
 * A block or signal is the same one when its object and key are, whatever its instance number. A
 * setting keeps its running value unless the project has changed it. A setting or a force that
 * new limits exclude goes to the nearer of them. */
#pragma once

#include "runtime/engine/item.h"

/* Makes a freshly loaded engine go on where the old one stands: time, outputs, state, signals,
 * settings and forces. Call it between two scans. */
void gw_engine_carry(GwEngine *engine, const GwEngine *old);

/* The parts that carrying shares with restoring retained values. */

/* The instance that continues the one described, or NULL. `shift` remembers how far instance
 * numbers have moved, which keeps a run of look-ups linear; start it at 0. */
const GwInstance *gw_carry_heir(const GwEngine *engine, const GwRecord *old, int *shift);
void gw_carry_setting(GwEngine *engine, const GwItem *item, GwValue value, GwValue old_initial);

/* What that decides: whether the setting keeps its value, which this converts and limits. */
bool gw_carry_keeps(const GwItem *item, GwValue *value, GwValue old_initial);

/* The nearest value within the item's limits. The value has the item's type. */
GwValue gw_carry_limit(const GwItem *item, GwValue value);

/* Visits the retained settings whose value is not the project's, from engine->instances[first] on,
 * until the visitor returns false. Signals that the program writes are not settings here. */
typedef bool GwTunedVisitor(void *context, const GwItem *item, const GwValue *value);
void gw_engine_each_tuned(const GwEngine *engine, size_t first, GwTunedVisitor *visit,
                          void *context);
