/* The text of a listing, in the colours of its language and with its problems marked. */
#pragma once

#include "editor/draw/language.h"

#include <gtksourceview/gtksource.h>

#define GW_TYPE_LISTING_TEXT gw_listing_text_get_type()
G_DECLARE_FINAL_TYPE(GwListingText, gw_listing_text, GW, LISTING_TEXT, GtkSourceView)

void gw_listing_text_set_language(GwListingText *self, const GwLanguageView *language);

/* Underlines the lines of that sheet which have a GwListingProblem, and marks them in the margin.
 * NULL is for no problems. */
void gw_listing_text_mark_problems(GwListingText *self, const GArray *problems, unsigned sheet);

/* The lines that are on view, counted from 0, with so many screens more on either side. */
void gw_listing_text_get_visible_lines(GwListingText *self, int screens, unsigned *first,
                                       unsigned *last);

/* Changes the text from `before` to `after` only where they differ, and puts the cursor there, so
 * that an undo shows what it has done. */
void gw_listing_text_replace(GwListingText *self, const char *before, const char *after);

/* Puts the cursor on a line, counted from 0, scrolls to it and takes the focus. */
void gw_listing_text_show_line(GwListingText *self, unsigned line);
