/* Drops a block into a wire, from the palette or at the end of a move. */
#pragma once

#include "editor/draw/scene.h"

/* Moves a new or unwired block so that it sits in the wire, near x, and wires it in. */
bool gw_drop_into_wire(GwProject *project, unsigned sheet, GwUid block, const GwRoute *route,
                       double x, double y, GError **error);
