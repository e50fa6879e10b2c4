/* What differs between a workspace's project and another version, as a list and as halos. */
#pragma once

#include "editor/model/diff.h"
#include "editor/session/workspace.h"

/* Read-only outside comparison.c. */
typedef struct GwComparison {
    GwWorkspace *workspace; /* which must outlive it */
    GwProject *other;
    GwProject *compared;  /* what the changes lead to */
    GArray *changes;      /* of GwChange, those of logic first; NULL until it is first shown */
    unsigned logic_count; /* how many of them are of logic */
    GwScene *earlier;     /* the other version's counterpart of the open sheet, or NULL */
} GwComparison;

GwComparison *gw_comparison_new(GwWorkspace *workspace, const GwProject *other);
/* Hides it too. */
void gw_comparison_free(GwComparison *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwComparison, gw_comparison_free)

/* Brings the changes up to date and marks them on the open sheet. Returns how many it has marked,
 * counting from the first. Call it again after an edit, or on another sheet. */
unsigned gw_comparison_show(GwComparison *self, bool with_layout);
void gw_comparison_hide(GwComparison *self);

/* Reveals the element of a change or, if it was removed, the place where it was. */
void gw_comparison_go_to(GwComparison *self, unsigned change);
