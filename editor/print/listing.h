/* A table of text, to be printed or written as CSV. */
#pragma once

#include "draw/pen.h"

enum { GW_LISTING_COLUMNS = 11 };

#define GW_LISTING_FONT 1.15
#define GW_LISTING_LINE 1.6
#define GW_CELL_PADDING 0.5

typedef struct GwListingColumn {
    const char *heading; /* for gettext; NULL after the last */
    double share;        /* of the width */
    bool numbers;
} GwListingColumn;

typedef struct GwRow {
    const char *cells[GW_LISTING_COLUMNS]; /* NULL for an empty one */
    bool bold;
    unsigned link; /* a page, counted from 1, or 0 */
} GwRow;

typedef struct GwListing {
    const GwListingColumn *columns;
    GArray *rows;
    GStringChunk *text;
} GwListing;

GwListing *gw_listing_new(const GwListingColumn *columns);
void gw_listing_free(GwListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwListing, gw_listing_free)

/* Copies the row's text. */
void gw_listing_add(GwListing *listing, GwRow row);
/* Text that lasts as long as the listing. */
const char *gw_listing_printf(GwListing *listing, const char *format, ...) G_GNUC_PRINTF(2, 3);
char *gw_listing_to_csv(const GwListing *listing);

double gw_listing_column_width(const GwListing *listing, unsigned column, double width);

/* One printed line of a row whose cells have been wrapped. */
typedef struct GwLine {
    GwRow row;
    unsigned left; /* how many more lines the row has */
} GwLine;

/* An array of GwLine, whose text is the listing's. */
GArray *gw_listing_wrap(GwListing *listing, GwPen *pen, double width);
