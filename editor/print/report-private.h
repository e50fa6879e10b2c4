/* What the files of a report share. Lengths here are in grid units. */
#pragma once

#include "editor/draw/language.h"
#include "editor/draw/paint/painter.h"
#include "editor/print/report.h"

#define GW_POINTS_A_UNIT (2.5 * 72 / 25.4)
#define GW_SMALLEST_SCALE (6 / (GW_FONT_PIN * GW_POINTS_A_UNIT)) /* for text of 6 pt */
#define GW_TABULAR_TITLE 4.0                                     /* its height */
#define GW_ROW_GAP 0.4

/* A sheet of the project, or a module's inside. */
typedef struct GwDrawing {
    GwScene *scene;
    const char *number; /* "3", or "M1" for a module; interned */
    const char *title;
    GwTabular *listing;  /* of a sheet that is one */
    GPtrArray *diagrams; /* of that listing */
    GwScene *drawn; /* as the project has it; `scene` is the same, or is closed up for the page */
} GwDrawing;

typedef struct GwPage {
    GwSection section;
    const char *title;
    bool first; /* of its table or drawing */

    const GwDrawing *drawing;
    const char *number; /* "3", or "3.2" for a tile */
    GwRect window;      /* the part of the drawing that it shows */
    double scale;
    int column, row; /* among the drawing's tiles */

    const GwTabular *tabular;
    GArray *lines;
    unsigned first_line, end_line;

    const GwDiagram *diagram; /* with a window and a scale */
} GwPage;

/* Where a flag or block is printed. */
typedef struct GwPlace {
    const GwNode *node;
    const GwDrawing *drawing;
    unsigned page;    /* counted from 1 */
    const char *text; /* "3/B2"; interned */
} GwPlace;

struct GwReport {
    GwReportSource source;
    GwProgram *simulated, *installed; /* with and without the plant sheets; one is the source's */
    GDateTime *date;
    GArray *drawings; /* the project's sheets first */
    GwTabular *tables[GW_SECTION_COUNT];

    GwRect paper, frame;
    GwRect area; /* within the frame, above the title block */
    bool fit;
    GArray *pages;
    GHashTable *places; /* by a node's name, an array of GwPlace */
};

static inline const GwPage *gw_report_page(const GwReport *report, unsigned index)
{
    return &g_array_index(report->pages, GwPage, index);
}

/* The end of the lines that go on one page. */
unsigned gw_lines_that_fit(const GArray *lines, unsigned first, GwRect area);

/* In tables.c. */
GwTabular *gw_tabulate(const GwReport *report, GwSection section, GwProgress *progress, void *data);

/* In listing-pages.c. */
GwTabular *gw_tabulate_listing(const GwReport *report, unsigned index);
void gw_add_diagram_pages(GwReport *report, const GwDrawing *drawing);
void gw_paint_diagram_page(const GwReport *report, const GwPage *page, GwPen *pen);

/* In tiles.c. These add a drawing's pages, and then find every flag's place. */
void gw_tile_drawing(GwReport *report, GwDrawing *drawing, GwSection section);
void gw_place_flags(GwReport *report);
/* The places that a flag's value comes from or goes to, as pointers to GwPlace. */
GPtrArray *gw_flag_partners(const GwReport *report, const GwDrawing *drawing, const GwNode *flag);
/* The room beside a flag for that many references. */
GwRect gw_reference_room(const GwReport *report, const GwFigure *flag, unsigned count);

enum { GW_MOST_REFERENCES = 3, GW_REFERENCE_WIDTH = 6 };

/* In pages.c and sheet-page.c. */
void gw_paint_table(GwRect area, const GwPage *page, GwPen *pen);
void gw_paint_sheet_page(const GwReport *report, const GwPage *page, GwPen *pen);
GwPainting gw_drawing_painting(const GwReport *report, const GwDrawing *drawing);
