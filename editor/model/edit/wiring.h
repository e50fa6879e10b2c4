/* The rules for wires, and making and breaking them. */
#pragma once

#include "editor/model/symbols.h"

/* Whether a wire may run between the two, whatever else is wired. */
bool gw_wire_check_ends(const GwSymbol *from, const GwSymbol *to, bool invert, GError **error);

/* Where a wire can end on a sheet: a block's pin, or a flag. */
typedef struct GwPort {
    GwUid node;      /* 0 for nowhere */
    const char *pin; /* interned; NULL on a flag */
} GwPort;

/* The wire that would join two ports, given in either order, or the reason why there can be none.
 * A wire that closes a cycle is marked as feedback. */
bool gw_wire_plan(const GwProject *project, unsigned sheet, GwPort a, GwPort b, GwWire *wire,
                  GError **error);

/* Adds that wire. Returns its uid, or 0. */
GwUid gw_wire_connect(GwProject *project, unsigned sheet, GwPort a, GwPort b, GError **error);

/* The wire that ends at an input or write flag, or NULL. */
GwWire *gw_wire_into(const GwSheet *sheet, GwPort port);
