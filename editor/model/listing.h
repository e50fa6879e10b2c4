/* What a language finds in its listings, in terms that every language shares. Strings are
 * interned. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* Both count from 0. */
typedef struct GwListingPlace {
    unsigned sheet, line;
} GwListingPlace;

typedef struct GwListingProblem {
    GwListingPlace place;
    GwSeverity severity;
    const char *message;
} GwListingProblem;

/* A signal that a line names. The project may lack it. */
typedef struct GwMention {
    GwListingPlace place;
    const char *signal;
    bool as_real; /* the line takes its bits for a real, whatever its type */
    bool written;
} GwMention;

/* A signal that the listings reach, named or not, and how it would best be declared. */
typedef struct GwUsedSignal {
    const char *signal, *comment;
    GwType type;
    bool retain;
    bool written;     /* or possibly so */
    bool is_terminal; /* the language means it for an input or output of the plant */
} GwUsedSignal;

/* Adds those of the GwUsedSignal that the project lacks, and counts them. */
unsigned gw_project_add_used_signals(GwProject *project, const GArray *signals);

/* Makes text fit for a listing, in place: its only control characters are line feeds and tabs. */
char *gw_listing_clean(char *text);

/* NULL after the last. */
static inline const char *gw_next_line(const char *line)
{
    const char *end = strchr(line, '\n');

    return end ? end + 1 : NULL;
}

/* The place of the sheet's language in GW_LANGUAGES, which is the order of every layer's table of
 * languages. For a drawing, or a language that this build lacks, that of the NULL at their end. */
unsigned gw_sheet_language_index(const GwSheet *sheet);
