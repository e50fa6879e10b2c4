/* A table of text, to be printed or written as CSV. */
#pragma once

#include "editor/draw/paint/pen.h"

enum { GW_TABULAR_COLUMNS = 11 };

#define GW_TABULAR_FONT 1.15
#define GW_TABULAR_LINE 1.6
#define GW_CELL_PADDING 0.5

typedef struct GwTabularColumn {
    const char *heading; /* for gettext; NULL after the last */
    double share;        /* of the width */
    bool numbers;
} GwTabularColumn;

typedef struct GwRow {
    const char *cells[GW_TABULAR_COLUMNS]; /* NULL for an empty one */
    bool bold;
    unsigned link; /* a page, counted from 1, or 0 */
    bool only_on_paper;
    const char *spelt_out; /* what paper has in place of one cell, or NULL */
    unsigned spelt_column;
} GwRow;

typedef struct GwTabular {
    const GwTabularColumn *columns;
    GArray *rows;
    GStringChunk *text;
} GwTabular;

GwTabular *gw_tabular_new(const GwTabularColumn *columns);
void gw_tabular_free(GwTabular *tabular);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTabular, gw_tabular_free)

/* Copies the row's text. */
void gw_tabular_add(GwTabular *tabular, GwRow row);
/* Text that lasts as long as the tabular. */
const char *gw_tabular_printf(GwTabular *tabular, const char *format, ...) G_GNUC_PRINTF(2, 3);
char *gw_tabular_to_csv(const GwTabular *tabular);

double gw_tabular_column_width(const GwTabular *tabular, unsigned column, double width);

/* One printed line of a row whose cells have been wrapped. */
typedef struct GwLine {
    GwRow row;
    unsigned left; /* how many more lines the row has */
} GwLine;

/* An array of GwLine, whose text is the tabular's. */
GArray *gw_tabular_wrap(GwTabular *tabular, GwPen *pen, double width);
