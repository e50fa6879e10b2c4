/* Tells which part of a sheet goes onto which page. */
#include "editor/print/report-private.h"

/* The printed drawing may have been closed up, so it goes by what the page holds. */
static GwRect area_of_page(const GwPage *page)
{
    const GwScene *drawn = page->drawing->drawn;
    GwRect area = GW_RECT_EMPTY;

    for (unsigned i = 0; i < drawn->figures->len; i++) {
        const GwFigure *printed = &g_array_index(page->drawing->scene->figures, GwFigure, i);

        if (gw_rect_encloses(page->window, printed->box))
            area = gw_rect_union(area, gw_figure_extent(&g_array_index(drawn->figures, GwFigure, i),
                                                        drawn->terminals));
    }
    return gw_rect_grow(area, 1);
}

GArray *gw_sheet_page_edges(GwProgram *program, unsigned sheet, const char *paper)
{
    g_autoptr(GwReport) report = gw_report_new(&(GwReportSource){program}, NULL, NULL);
    GwPageSetup setup = {.sections = 1U << GW_SECTION_SHEETS, gw_intern_printf("%u", sheet + 1)};
    GArray *edges = gw_array_new(GwRect);

    if (!gw_page_setup_set_paper(&setup, paper, false, NULL) ||
        !gw_report_paginate(report, &setup, NULL))
        return edges;
    GW_EACH (const GwPage, page, report->pages) {
        if (!page->drawing)
            continue;

        const GwRect all = {page->window.x, page->window.y, report->area.width / GW_SMALLEST_SCALE,
                            report->area.height / GW_SMALLEST_SCALE};
        const GwRect area = page->drawing->scene == page->drawing->drawn ? all : area_of_page(page);
        gw_array_add(edges, &area);
    }
    return edges;
}
