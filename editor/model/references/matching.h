/* Pairs the elements of two projects, for a diff. Blocks and signals are matched by their keys, as
 * a controller matches them, and all else by the attributes that the schema says identify it. */
#pragma once

#include "editor/model/references/elements.h"
#include "editor/model/symbols.h"

typedef struct GwSide GwSide;

/* An element, and its counterpart. */
typedef struct GwPairing {
    const GwSide *side;
    GwElementKind kind;
    const void *element, *parent;
    unsigned sheet;                /* counted alike in both projects; 0 for what is on none */
    const struct GwPairing *match; /* in the other project, or NULL */
} GwPairing;

struct GwSide {
    const GwProject *root;    /* which carries the modules */
    const GwProject *project; /* the root or one of them */
    GwSymbols *symbols;
    GArray *entries; /* of GwPairing; a listing, setting or step goes with what holds it */
};

/* Each side comes with its root and project set. */
void gw_sides_match(GwSide *before, GwSide *after);
void gw_side_clear(GwSide *side);

/* An attribute's text, but for a reference what it leads to, which no rename changes. Interned;
 * NULL for one that is left out. */
const char *gw_side_value(const GwSide *side, const GwAttribute *attribute, const void *element);
