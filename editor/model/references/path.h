/* Follows a reference such as "pumps/timer.Q" into placed modules, without unfolding them. */
#pragma once

#include "editor/model/symbols.h"

typedef struct GwNamePath {
    unsigned depth;
    const GwNode *instances[GW_MODULE_MAX_DEPTH]; /* that lead to it, the outermost first */
    const GwSignal *signal;                       /* a module's pin is one, or else: */
    const GwNode *block;
    const char *pin; /* of the block, as it was written */
    bool dotted;     /* the signal was named as its instance's pin: "pumps.delay" */
} GwNamePath;

/* `symbols` are those of the project or module that holds the reference, and `root` carries the
 * modules. False if it leads to no signal or block; a block's pin is not checked. */
bool gw_name_path_find(const GwSymbols *symbols, const GwProject *root, GwReference reference,
                       GwNamePath *path);

GwReference gw_name_path_reference(const GwNamePath *path);

/* Text that stays the same through any rename, and whether a pin is named or numbered. Interned. */
const char *gw_name_path_identity(const GwNamePath *path);

/* The id of the block in `symbols` that the reference names or leads into, or NULL. */
const char *gw_reference_block(const GwSymbols *symbols, GwReference reference);

/* The same reference, with the block that it begins with called `to` in place of `from`. */
GwReference gw_reference_rebase(GwReference reference, const char *from, const char *to);
