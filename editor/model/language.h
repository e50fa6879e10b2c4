/* What the model needs of a language in which a sheet can be written as text, a "listing".
 *
 * A language is the folder editor/languages/NAME, which defines `gw_NAME_language`. Its text may
 * reach a signal in two ways: by a name that the language reserves, such as that of a numbered
 * output, or by spelling out whatever name the signal has. A rename keeps the first working by an
 * alias (see editor/model/alias.h), and the second by rewriting the text. */
#pragma once

#include "editor/model/project.h"

/* A line of a listing that names a signal or pin. */
typedef struct GwListingUse {
    unsigned sheet, line;  /* both count from 0 */
    const char *reference; /* by its present name; interned */
    bool writes;
} GwListingUse;

typedef struct GwLanguage {
    const char *name;  /* as in the project file and the build's options */
    const char *title; /* for people; not yet translated */

    /* Adds a GwListingUse for each use in the project's listings of this language, in the order of
     * the file. With errors in them, it adds what can be made out. */
    void (*list_uses)(const GwProject *project, GArray *uses);

    /* Whether a signal is tied to the listings by having this name. NULL if no name does that. */
    bool (*reserves)(const char *name);

    /* The text with the signal or block `from` called `to`; NULL, with an error, for a name that
     * it cannot spell. The function is NULL if the text spells out no names. */
    char *(*rename)(const char *text, const char *from, const char *to, bool is_block,
                    GError **error);

    /* Says how two different texts differ, and whether the program may differ for it. */
    char *(*diff)(const char *before, const char *after, bool *logic);
} GwLanguage;

/* Those of this build, ended by NULL. */
extern const GwLanguage *const gw_languages[];

/* NULL, with an error that names it, for one that this build lacks. */
const GwLanguage *gw_language_find(const char *name, GError **error);

/* Makes the sheet a listing. */
void gw_sheet_set_listing(GwSheet *sheet, const char *language, const char *text);

bool gw_sheet_is_in(const GwSheet *sheet, const GwLanguage *language);
bool gw_project_has_language(const GwProject *project, const GwLanguage *language);

/* Whether this build has the language of every listing, modules aside. */
bool gw_project_check_languages(const GwProject *project, GError **error);

/* The uses in all languages, as an array of GwListingUse. */
GArray *gw_project_listing_uses(const GwProject *project);

/* A `diff` for any text: it names the lines from the first that differs to the last, and takes
 * every difference for one of the program. */
char *gw_listing_diff_lines(const char *before, const char *after, bool *logic);
