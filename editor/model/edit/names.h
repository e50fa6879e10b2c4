/* Gives new blocks and signals a name, key and instance number of their own, and renames. */
#pragma once

#include "editor/model/project.h"

/* What a project has already given out. */
typedef struct GwNames GwNames;

GwNames *gw_names_new(const GwProject *project);
void gw_names_free(GwNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwNames, gw_names_free)

/* Keeps what is free and replaces the rest: "pump2" becomes "pump3". A new instance number lies
 * above all others, so that a supervisor does not find a stranger at a deleted block's address. */
void gw_names_admit_block(GwNames *names, GwNode *block);
void gw_names_admit_signal(GwNames *names, GwSignal *signal);

/* Each also changes every wire, flag and scenario that uses the name. */
bool gw_rename_block(GwProject *project, unsigned sheet, GwUid block, const char *id,
                     GError **error);
bool gw_rename_signal(GwProject *project, const char *old_name, const char *name, GError **error);
