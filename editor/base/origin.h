/* Which element of a document something is, and where in its file that came from. */
#pragma once

#include <stdbool.h>

/* Identifies an element through all edits while the program runs. Never stored, never 0. */
typedef unsigned GwUid;

/* Every element begins with this. */
typedef struct GwOrigin {
    GwUid uid;
    int line;           /* in the file that it came from, or 0 */
    const char *remark; /* the XML comments before it, with a form feed between two */
    bool inner;         /* the compiler has unfolded it from a module */
} GwOrigin;
