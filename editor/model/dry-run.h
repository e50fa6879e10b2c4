/* Runs one block on its own, with the settings that it has on the drawing. Its own step function
 * then says what its curve is, or that its settings cannot work. */
#pragma once

#include "editor/model/project.h"

typedef struct GwDryRun GwDryRun;

/* NULL for a module, and for a block whose type, size or settings are wrong. */
GwDryRun *gw_dry_run_new(const GwNode *block);
void gw_dry_run_free(GwDryRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDryRun, gw_dry_run_free)

/* These take no text pin. */
void gw_dry_run_set(GwDryRun *run, const GwSlot *slot, double value);
double gw_dry_run_get(const GwDryRun *run, const GwSlot *slot);

/* Makes the block's first scan, at that local date and time. Returns its GwFault bits. */
unsigned gw_dry_run_scan(GwDryRun *run, gint64 clock);
