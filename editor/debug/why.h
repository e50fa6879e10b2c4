/* Traces a value back to what decides it now, across sheets and modules. */
#pragma once

#include "editor/model/edit/selection.h"
#include "editor/target/target.h"

/* Strings are interned. */
typedef struct GwCause {
    const char *name, *unit;
    const char *remark; /* translated, or NULL */
    GwAddress address;
    GwUid uid;             /* what to show on the drawing */
    unsigned listing_line; /* from 1, where the uid is that of a listing */
    unsigned depth;
} GwCause;

typedef struct GwWhy {
    GArray *causes;        /* a tree in reading order, from the value asked about */
    GwSelection *elements; /* the blocks, wires and flags on the way */
    GArray *probes;        /* what a station must be asked for before the answer is whole */
} GwWhy;

/* The target must run the program. */
GwWhy *gw_why(const GwProgram *program, GwTarget *target, const char *reference, GError **error);
void gw_why_free(GwWhy *why);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwWhy, gw_why_free)
