/* What the palette offers, and its search. */
#pragma once

#include "editor/draw/commands.h"
#include "library/library.h"

typedef struct GwOffer {
    GwStencil stencil;
    const char *heading; /* not NULL in a row that only heads a group */
    const char *name, *title;
    const char *family; /* NULL for flags and notes */
    int rank;
} GwOffer;

/* With an empty query, everything by category. Otherwise what matches all its words, best first;
 * with `signals`, the project's too, and a new one of that name. `family` may be NULL. */
GArray *gw_offers_search(const char *query, const char *family, const GwProject *project,
                         bool signals);

/* The families to choose among; NULL after the last. */
const GwFamily *gw_offers_family(unsigned index);

/* A stencil as the text that a drag carries. */
char *gw_stencil_to_text(GwStencil stencil);
bool gw_stencil_from_text(const char *text, GwStencil *stencil);
