/* What the palette offers, and its search. */
#pragma once

#include "editor/draw/commands.h"
#include "editor/model/plain/jobs.h"

/* The palette's groups are the tasks, and then these. */
enum { GW_GROUP_BASICS = GW_TASK_COUNT, GW_GROUP_MIMIC, GW_GROUP_COUNT };

typedef struct GwOffer {
    GwStencil stencil;
    const char *sign;
    const char *title, *line; /* translated */
    const char *name;         /* a block's own, with its family; or NULL */
    unsigned group;
    bool is_symbol;
    bool is_secondary; /* from a vendor's library, and not the one block that is offered for its job
                        */
    int rank;          /* in a search; 0 when its very name or title was typed */
} GwOffer;

typedef enum GwOfferScope {
    GW_OFFER_VENDORS = 1 << 0, /* the secondary blocks too */
    GW_OFFER_SIGNALS =
        1 << 1, /* the project's signals too, and a new one of the name that is typed */
} GwOfferScope;

/* Translated. */
const char *gw_group_title(unsigned group);
/* Arrays of GwOffer. */
GArray *gw_offers_of_group(unsigned group, const GwProject *project, GwOfferScope scope);
/* What matches all the words, best first; for none, everything. A secondary block is always found
 * by its name, and by its words where nothing else has them. */
GArray *gw_offers_search(const char *query, const GwProject *project, GwOfferScope scope);

/* A stencil as the text that a drag carries. */
char *gw_stencil_to_text(GwStencil stencil);
bool gw_stencil_from_text(const char *text, GwStencil *stencil);
