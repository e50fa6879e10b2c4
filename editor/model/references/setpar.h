/* The one reference that is made of numbers: a Setpar's settings `object`, `instance` and `item`
 * give the address of what it writes. A rename cannot disturb it, but a new number or type can. */
#pragma once

#include "editor/model/references/elements.h"

/* False for any other node, and for a Setpar that writes nothing or has no plain numbers there. */
bool gw_setpar_target(const GwNode *node, GwAddress *target);

/* An address that is too large for the settings is stored all the same, and reported by the
 * compiler. */
void gw_setpar_aim(GwNode *setpar, GwAddress target);

static inline bool gw_block_is_at(const GwNode *block, GwAddress address)
{
    return block->type && block->type->object == address.object &&
           block->instance == address.instance;
}

typedef struct GwSetparUse {
    GwUid module; /* that it lies in, or 0 for the project */
    GwElementPlace place;
    const char *name, *where; /* its id, and the name of its sheet or module; interned */
    GwUid uid;
    GwAddress target;
} GwSetparUse;

/* The Setpars that write to a project's block, those in its modules too, as an array of
 * GwSetparUse. None reaches a module's block, whose number is only given when it is unfolded. */
GArray *gw_setpars_aiming_at(const GwProject *project, const GwNode *block);

/* Aims each of them at what its `target` now is. */
void gw_setpars_store(GwProject *project, const GArray *setpars);
