/* CSV as spreadsheets save it, in and out. */
#pragma once

#include "editor/base/error.h"

typedef struct GwCsvRow {
    int line;
    GStrv cells; /* trimmed; as many as the header has */
} GwCsvRow;

/* The rows from the header on, as GwCsvRow, without empty ones. The header is the first row that
 * has a cell called `column`, in any letter case; it also shows whether commas, semicolons or tabs
 * part the cells. Errors begin with "name:line:". */
GArray *gw_csv_parse(GBytes *bytes, const char *name, const char *column, GError **error);

/* The same for a header that has any of the columns, which end with NULL. */
GArray *gw_csv_parse_any(GBytes *bytes, const char *name, const char *const *columns,
                         GError **error);

/* The column of the first of the headings that the header has, or -1. */
int gw_csv_any_column(const GwCsvRow *header, const char *const *headings);

/* The column of that heading, in any letter case, or -1. */
int gw_csv_column(const GwCsvRow *header, const char *heading);

/* These append a cell to a row; end the row with "\n". Text that a spreadsheet would take for a
 * formula gets an apostrophe in front, which gw_csv_parse() takes off again. */
void gw_csv_add_text(GString *row, unsigned column, const char *text);
void gw_csv_add_number(GString *row, unsigned column, const char *digits);
/* The one or the other, by what it reads as. */
void gw_csv_add_value(GString *row, unsigned column, const char *text);
