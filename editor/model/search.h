/* Finds text, and the uses of a signal or pin, throughout a project. */
#pragma once

#include "editor/model/language.h"

/* Strings are interned and translated. */
typedef struct GwMatch {
    GwUid uid; /* 0 in a scenario or recipe */
    const char *kind, *text;
    const char *place;     /* the sheet, module, scenario or recipe; NULL for the project */
    unsigned listing_line; /* from 1, where the uid is that of a listing */
} GwMatch;

/* What holds every word of the query, whatever the letter case and accents: signals, blocks with
 * their types and settings, flags and notes, in modules too. An array of GwMatch. */
GArray *gw_search(const GwProject *project, const char *query);

/* What writes a signal or pin, then what reads it, then all else that names it, and last the lines
 * of listings. An array of GwMatch. */
GArray *gw_find_uses(const GwProject *project, const char *reference);

/* The line of a listing, as gw_find_uses() gives it. */
GwMatch gw_listing_match(const GwProject *project, const GwListingUse *use);

/* The wire that writes a signal or input, the last if there are several; the block of an output. 0
 * when there is none. */
GwUid gw_find_writer(const GwProject *project, const char *reference);
