/* The pages of a listing: its lines, and then its diagrams. */
#include "chosen-languages.h"
#include "editor/print/language.h"
#include "editor/print/report-private.h"

#include <glib/gi18n.h>

#define DECLARE(name) extern const GwLanguagePrinter gw_##name##_printer;
#define LIST(name) &gw_##name##_printer,

GW_LANGUAGES(DECLARE)

static const GwLanguagePrinter *const printers[] = {GW_LANGUAGES(LIST) NULL};

/* A diagram is shrunk to this at most in order to fit the height of one page. */
#define SMALLEST_SCALE 0.7

static GwTabular *tabulate_plain_text(const char *text)
{
    static const GwTabularColumn columns[] = {{N_("Line"), 1}, {N_("Text"), 18.5}, {0}};
    GwTabular *table = gw_tabular_new(columns);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (unsigned i = 0; lines[i]; i++) {
        if (*g_strchomp(g_strdelimit(lines[i], "\t", ' ')))
            gw_tabular_add(table, (GwRow){{gw_tabular_printf(table, "%u", i + 1), lines[i]}});
    }
    return table;
}

GwTabular *gw_tabulate_listing(const GwReport *report, unsigned index)
{
    const GwSheet *sheet = gw_project_sheet(report->source.program->project, index);
    const GwLanguagePrinter *printer = printers[gw_sheet_language_index(sheet)];

    return printer ? printer->tabulate(&report->source, index)
                   : tabulate_plain_text(sheet->listing);
}

/* A long one goes on over pages, each of which repeats the last row of the one before. */
static void add_pages(GwReport *report, const GwDrawing *drawing, const GwDiagram *diagram)
{
    const GwRect extent = diagram->extent;
    double row = diagram->row_height;
    double scale = MIN(CLAMP(report->area.height / extent.height, SMALLEST_SCALE, 1),
                       report->area.width / extent.width);
    GwPage page = {
        GW_SECTION_SHEETS,
        gw_intern_printf("%s: %s", drawing->title, diagram->name),
        true,
        .number = drawing->number,
        .window = {0, 0, extent.width, floor(report->area.height / scale / row + 1e-6) * row},
        .scale = scale,
        .diagram = diagram};

    for (; page.window.y + row < extent.height; page.window.y += page.window.height - row) {
        g_array_append_val(report->pages, page);
        page.first = false;
    }
}

void gw_add_diagram_pages(GwReport *report, const GwDrawing *drawing)
{
    for (unsigned i = 0; i < drawing->diagrams->len; i++)
        add_pages(report, drawing, drawing->diagrams->pdata[i]);
}

void gw_paint_diagram_page(const GwReport *report, const GwPage *page, GwPen *pen)
{
    cairo_t *cr = gw_pen_cairo(pen);

    cairo_save(cr);
    cairo_translate(cr, report->area.x, report->area.y);
    cairo_scale(cr, page->scale, page->scale);
    cairo_translate(cr, 0, -page->window.y);
    gw_pen_rect(pen, page->window, 0);
    cairo_clip(cr);
    page->diagram->paint(page->diagram, pen, report->source.values);
    cairo_restore(cr);
}
