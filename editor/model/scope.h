/* Which part of a project is open: the project itself or one of its modules, and from there on down
 * a chain of placed modules. */
#pragma once

#include "editor/model/module.h"

typedef struct GwScope {
    GwUid base; /* a module opened on its own; 0 for the project */
    unsigned depth;
    GwUid instances[GW_MODULE_MAX_DEPTH];
} GwScope;

/* The two ends of the chain. Each is the root itself or a view of a module (see gw_module_view()).
 */
typedef struct GwOpened {
    GwProject *base, *inmost;
    const char *path; /* such as "pumps/timer/", or ""; interned */
} GwOpened;

/* Shortens the scope to what the root still has. */
GwOpened gw_scope_open(GwScope *scope, const GwProject *root);
void gw_opened_clear(GwOpened *opened);

/* The root with an edited copy of `inmost` put back, and all placed modules brought up to date. */
GwProject *gw_scope_close(const GwProject *root, const GwProject *edited);

/* The scope that shows an element, given that `near` is open. False when the root lacks it. */
bool gw_scope_find(const GwProject *root, const GwScope *near, GwUid uid, GwScope *scope);
