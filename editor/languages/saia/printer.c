/* The pages of a listing: its lines in columns, and then its charts. */
#include "editor/languages/saia/assembler/lexer.h"
#include "editor/languages/saia/chart.h"
#include "editor/languages/saia/debugger.h"
#include "editor/print/report-private.h"

#include <glib/gi18n.h>

static const char *stretch(GwTabular *table, const char *from, const char *to)
{
    g_autofree char *text =
        g_strstrip(g_strdelimit(g_strndup(from, (gsize)(to - from)), "\t", ' '));

    return *text ? gw_tabular_printf(table, "%s", text) : NULL;
}

static void add_line(const GwReport *report, GwTabular *table, GwListingPlace place,
                     const char *line)
{
    GwToken first = gw_token_at(line);
    GwToken second = gw_token_after(first);
    bool names = gw_token_is(second, "EQU") || gw_token_is(second, "DEF");
    GwToken word = gw_token_is(second, ":") ? gw_token_after(second) : names ? second : first;
    GwCode code = {0};
    GwToken operands = names || gw_token_instruction(word, &code) ? gw_token_after(word) : word;
    GwToken end = operands;
    g_autofree char *values =
        report->source.values ? gw_line_values(report->source.program, report->source.values, place)
                              : NULL;

    while (end.kind != GW_TOKEN_END)
        end = gw_token_after(end);
    if (first.kind != GW_TOKEN_END || first.length > 0)
        gw_tabular_add(
            table,
            (GwRow){{gw_tabular_printf(table, "%u", place.line + 1),
                     stretch(table, first.text, word.text),
                     stretch(table, word.text, operands.text),
                     stretch(table, operands.text, end.text),
                     stretch(table, end.text + (end.length > 0), end.text + end.length), values},
                    code.opcode >= GW_IL_COB && code.opcode <= GW_IL_IST});
}

GwTabular *gw_tabulate_listing(const GwReport *report, unsigned sheet)
{
    static const GwTabularColumn plain[] = {{N_("Line"), 1},        {N_("Label"), 2.5},
                                            {N_("Instruction"), 2}, {N_("Operands"), 5},
                                            {N_("Comment"), 9},     {0}};
    static const GwTabularColumn live[] = {{N_("Line"), 1},
                                           {N_("Label"), 2.5},
                                           {N_("Instruction"), 2},
                                           {N_("Operands"), 5},
                                           {N_("Comment"), 7},
                                           {N_("Value"), 2},
                                           {0}};
    GwTabular *table = gw_tabular_new(report->source.values ? live : plain);
    GwListingPlace place = {sheet};

    for (const char *line = gw_project_sheet(report->source.program->project, sheet)->listing; line;
         place.line++) {
        add_line(report, table, place, line);
        line = gw_next_line(line);
    }
    return table;
}

/* A long chart goes on over pages, each of which repeats the last row of the one before. */
void gw_add_chart_pages(GwReport *report, const GwDrawing *drawing)
{
    GW_EACH (const GwChart, chart, report->source.program->assembly->charts) {
        g_autoptr(GwChartLayout) layout = gw_chart_layout_new(chart);
        double fitting = MIN(report->area.width / layout->extent.width,
                             report->area.height / layout->extent.height);
        double scale = MIN(CLAMP(fitting, 0.7, 1), report->area.width / layout->extent.width);
        GwPage page = {
            GW_SECTION_SHEETS,
            gw_intern_printf("%s: SB %u", drawing->title, chart->number),
            true,
            .number = drawing->number,
            .window = {0, 0, layout->extent.width,
                       floor(report->area.height / scale / GW_CHART_ROW + 1e-6) * GW_CHART_ROW},
            .scale = scale,
            .chart = chart};

        for (; chart->place.sheet == drawing->scene->sheet &&
               page.window.y + GW_CHART_ROW < layout->extent.height;
             page.window.y += page.window.height - GW_CHART_ROW) {
            g_array_append_val(report->pages, page);
            page.first = false;
        }
    }
}

void gw_paint_chart_page(const GwReport *report, const GwPage *page, GwPen *pen)
{
    g_autoptr(GwChartLayout) layout = gw_chart_layout_new(page->chart);
    cairo_t *cr = gw_pen_cairo(pen);

    cairo_save(cr);
    cairo_translate(cr, report->area.x, report->area.y);
    cairo_scale(cr, page->scale, page->scale);
    cairo_translate(cr, 0, -page->window.y);
    gw_pen_rect(pen, page->window, 0);
    cairo_clip(cr);
    gw_paint_chart(pen, layout, report->source.program, report->source.values);
    cairo_restore(cr);
}
