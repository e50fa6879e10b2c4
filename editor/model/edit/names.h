/* Gives new blocks and signals a name, key and instance number of their own. */
#pragma once

#include "editor/model/project.h"

/* What a project has already given out. */
typedef struct GwNames GwNames;

GwNames *gw_names_new(const GwProject *project);
void gw_names_free(GwNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwNames, gw_names_free)

/* Keeps what is free and replaces the rest: "pump2" becomes "pump3". A new instance number lies
 * above all others, and above what any Setpar writes to, so that neither a supervisor nor a Setpar
 * finds a new block at a deleted one's address. A signal loses the aliases that are taken. */
void gw_names_admit_block(GwNames *names, GwNode *block);
void gw_names_admit_signal(GwNames *names, GwSignal *signal);
