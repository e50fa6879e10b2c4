/* What the compiler needs of a language, which defines `gw_NAME_compiler`.
 *
 * All the listings of one language are compiled together. The result is plain data, from which the
 * order, the image, Why?, Find and the cross-reference are made without knowing the language. */
#pragma once

#include "editor/model/language.h"
#include "editor/model/listing.h"
#include "editor/model/symbols.h"

/* A step of the image, which runs in the loop of a sheet and at that sheet's place in the order. */
typedef struct GwListingStep {
    unsigned sheet;
    uint8_t kind;     /* the `step_kind` of the language's GwInterpreter */
    GBytes *operands; /* all that follows the kind in the image */
} GwListingStep;

/* With errors, all but the code says as much as could be made out. */
typedef struct GwCompiledListings {
    const GwLanguage *language;
    GBytes *code;       /* NULL when there are errors */
    GArray *steps;      /* of GwListingStep, one a sheet at most */
    GArray *problems;   /* of GwListingProblem */
    GArray *mentions;   /* of GwMention, in the order of their places */
    GArray *signals;    /* of GwUsedSignal */
    GHashTable *shared; /* the names of all the project's signals that the code can reach */
    void *details;      /* the language's own, for its view */
    GDestroyNotify free_details;
} GwCompiledListings;

typedef struct GwLanguageCompiler {
    /* Gives the project with whatever blocks the language implies. It is called even for a project
     * with no listing, and may be NULL. */
    GwProject *(*complete)(const GwProject *project, GwDiagnostics *diagnostics);

    /* Fills in `listings`, whose arrays are empty. The project has its modules unfolded, and a
     * listing in this language. `diagnostics` is for a problem that lies on no line of one. */
    void (*compile)(const GwProject *project, GwSymbols *symbols, GwDiagnostics *diagnostics,
                    GwCompiledListings *listings);
} GwLanguageCompiler;

/* An array of GwCompiledListings, which it owns. */
GArray *gw_listings_new(void);
/* Adds an empty one, which is good until the next is added. */
GwCompiledListings *gw_listings_add(GArray *all, const GwLanguage *language);
/* NULL when it has none in the language of that name, or the name is NULL. */
const GwCompiledListings *gw_listings_find(const GArray *all, const char *language);

/* The one that stands at that sheet, or NULL. */
const GwListingStep *gw_listings_step(const GwCompiledListings *listings, unsigned sheet);

/* The mentions of one line, which lie side by side. */
const GwMention *gw_listings_line_mentions(const GwCompiledListings *listings, GwListingPlace place,
                                           unsigned *count);
