/* What the views that show a running program have in common. */
#pragma once

#include "editor/session/session.h"
#include "editor/target/plant-view.h"
#include "editor/ui/widgets/table.h"

/* Has those parts fetched while the widget is on view. Returns the target then, else NULL. */
GwTarget *gw_follow_plant(gpointer widget, GwSession *session, GwFollow parts);

/* A table cell with an item's live value; empty when there is none. */
GwTableCell gw_value_cell(GwTarget *target, GwAddress address, const char *unit);

/* Adds an item to an array for gw_target_watch(). */
void gw_probes_add(GArray *probes, GwAddress address, const GwSlot *slot);
