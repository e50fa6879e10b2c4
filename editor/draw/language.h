/* How a language looks, on the screen and on paper. It defines `gw_NAME_view`, which needs no
 * toolkit; editor/ui/panes/listing-view.h shows it. Every member may be NULL. */
#pragma once

#include "editor/draw/paint/pen.h"
#include "editor/target/target.h"

typedef enum GwSyntax {
    GW_SYNTAX_COMMENT,
    GW_SYNTAX_KEYWORD,
    GW_SYNTAX_NUMBER,
    GW_SYNTAX_STRING,
    GW_SYNTAX_DIRECTIVE,
    GW_SYNTAX_LABEL,
    GW_SYNTAX_COUNT,
} GwSyntax;

typedef struct GwSyntaxSpan {
    const char *start, *end;
    GwSyntax syntax;
} GwSyntaxSpan;

/* A value that is shown beside a line. */
typedef struct GwLineItem {
    const char *reference; /* by which it is set or forced; interned */
    bool exists;           /* the program has it, so the probe is good */
    GwProbe probe;
    GwValue (*decode)(GwValue value); /* to the value as the line takes it, or NULL */
} GwLineItem;

/* A picture that is made from a listing, such as a chart of steps. Lengths are in grid units. */
typedef struct GwDiagram GwDiagram;
struct GwDiagram {
    const char *name;  /* interned */
    GwRect extent;     /* from 0, 0 */
    double row_height; /* pages break only between rows */

    /* The target, which may be NULL, gives it live values. */
    void (*paint)(const GwDiagram *diagram, GwPen *pen, GwTarget *target);
    /* Adds a GwProbe for each of those values. */
    void (*add_probes)(const GwDiagram *diagram, GArray *probes);
    /* The line, from 0, that this part of it was made from; or GW_ABSENT. */
    int (*line_at)(const GwDiagram *diagram, double x, double y);
    void (*free)(GwDiagram *diagram);
};

/* The functions that take a program are called only for one with listings in this language. */
typedef struct GwLanguageView {
    const char *add_label;      /* of the menu item that adds a listing; for gettext */
    const char *diagrams_label; /* for gettext */
    const char *first_text;     /* of a project's first listing */

    /* Adds a GwSyntaxSpan, in order, for what lies between `from`, which begins a line, and the end
     * of `text`. The text before it is there for a language whose comments span lines. */
    void (*highlight)(const char *text, const char *from, GArray *spans);

    /* Adds a GwLineItem for each value that belongs beside the line. */
    void (*add_line_items)(const GwProgram *program, GwListingPlace place, GArray *items);

    /* A sentence on what has gone wrong as the program runs, or NULL. Adds the GwProbe that it
     * reads. */
    char *(*describe_fault)(const GwProgram *program, GwTarget *target, GArray *probes);

    /* Adds those of the sheet. The program must outlive them. */
    void (*add_diagrams)(const GwProgram *program, unsigned sheet, GPtrArray *diagrams);
} GwLanguageView;

/* One with nothing in it for a drawing, and for a language that this build lacks. */
const GwLanguageView *gw_sheet_view(const GwSheet *sheet);
const GwLanguageView *gw_language_view(const GwLanguage *language);

/* These ask the view of the sheet's language, and give nothing where there is none. */
GArray *gw_line_items(const GwProgram *program, GwListingPlace place);
char *gw_listing_describe_fault(const GwProgram *program, unsigned sheet, GwTarget *target,
                                GArray *probes);
GPtrArray *gw_listing_diagrams(const GwProgram *program, unsigned sheet);

/* The live values of the line's items, with spaces between them. */
char *gw_line_values(const GwProgram *program, GwTarget *target, GwListingPlace place);
