/* The paper that each node of a sheet needs to itself. */
#pragma once

#include "editor/draw/scene.h"

typedef struct GwFootprint {
    GwNode *node;  /* the project's own */
    GArray *parts; /* of GwRect, from the node's position: its box, name, stubs and constants */
    GwRect bounds; /* of those */
    int host; /* of a flag that is wired to one block alone, that block's index; or GW_ABSENT */
} GwFootprint;

/* One for each node, in order. They follow the nodes as those move. */
GArray *gw_footprints_new(GwProject *project, unsigned sheet);

/* Where its bounds lie on the sheet. */
GwRect gw_footprint_place(const GwFootprint *footprint);
/* Whether the first, if it were moved that far, would cover the second. */
bool gw_footprints_meet(const GwFootprint *a, GwPoint by, const GwFootprint *b);
