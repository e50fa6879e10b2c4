/* Edits that rework wiring. Each changes a project that nobody else holds yet; after a failure,
 * drop it. */
#pragma once

#include "editor/model/project.h"

/* Leads a wire through a block: into its first free input that fits, out of its first such output.
 * An inversion stays where it was, at the far end. */
bool gw_insert_block(GwProject *project, unsigned sheet, GwUid block, GwUid wire, GError **error);

/* Cuts a wire between two blocks and joins its ends through flags at these places. The signal is
 * the one that its source already writes on this sheet, or a new one. Returns the read flag. */
GwUid gw_wire_to_signal(GwProject *project, unsigned sheet, GwUid wire, GwPoint write_at,
                        GwPoint read_at, GError **error);

/* Wires the sheet's readers of a flag's signal straight to what writes it there. The signal goes
 * too, unless something else may need it. */
bool gw_signal_to_wires(GwProject *project, unsigned sheet, GwUid flag, GError **error);

/* Wires and all other uses keep their pin's name or else its position; settings stay where name and
 * limits allow. *dropped counts those that had to go. */
bool gw_change_type(GwProject *project, unsigned sheet, GwUid block, const GwBlockType *type,
                    unsigned *dropped, GError **error);
