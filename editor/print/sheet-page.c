/* Paints a page of a drawing, with its cross-references and the marks between tiles. */
#include "editor/print/links.h"
#include "editor/print/report-private.h"

GwPainting gw_drawing_painting(const GwReport *report, const GwDrawing *drawing)
{
    return (GwPainting){
        drawing->scene,
        .diagnostics = report->installed->image ? NULL : report->installed->diagnostics,
        .target = drawing->scene->project->is_module ? NULL : report->source.values};
}

/* What does not fit beside the flag is counted; the cross-reference table has it all. */
static void paint_references(const GwReport *report, const GwPage *page, const GwFigure *figure,
                             GwPen *pen)
{
    g_autoptr(GPtrArray) partners = gw_flag_partners(report, page->drawing, figure->node);
    bool reads = figure->node->kind == GW_NODE_READ;
    unsigned shown = MIN(partners->len, reads ? 1 : GW_MOST_REFERENCES);
    GwRect room = gw_reference_room(report, figure, shown);
    GwTextStyle style = GW_TEXT_ITALIC | (reads ? GW_TEXT_RIGHT : GW_TEXT_LEFT);

    for (unsigned i = 0; i < shown; i++) {
        /* Of several writers, the last decides. */
        const GwPlace *place = partners->pdata[reads ? partners->len - 1 : i];

        room.width = reads ? room.width
                           : MIN(gw_text_width(place->text, GW_FONT_PIN), GW_REFERENCE_WIDTH - 0.6);
        gw_pen_text(pen, place->text, room, GW_FONT_PIN, style, GW_INK_TEXT);
        gw_link_to_page(pen, room, place->page);
        room.x += room.width + 0.6;
    }
    if (!reads && partners->len > shown) {
        g_autofree char *more = g_strdup_printf("+%u", partners->len - shown);

        room.width = GW_REFERENCE_WIDTH;
        gw_pen_text(pen, more, room, GW_FONT_PIN, style, GW_INK_TEXT);
    }
}

static void paint_mark(const GwReport *report, const GwPage *page, unsigned index, GwPen *pen)
{
    const GwPage *other = gw_report_page(report, index);
    const GwRect area = report->area;
    const double width = 9;
    const double height = 1.8;
    int across = other->column - page->column;
    int down = other->row - page->row;

    if (other->drawing != page->drawing || ABS(across) + ABS(down) != 1)
        return;

    const char *arrow = across ? (across < 0 ? "◀" : "▶") : (down < 0 ? "▲" : "▼");
    g_autofree char *text = across > 0 ? g_strconcat(other->number, " ", arrow, NULL)
                                       : g_strconcat(arrow, " ", other->number, NULL);
    GwRect room = {area.x + (area.width - width) * (across + 1) / 2,
                   down < 0 ? area.y : area.y + area.height - height, width, height};

    gw_pen_text(pen, text, room, GW_FONT_NOTE, GW_TEXT_BOLD | (across + 1), GW_INK_TEXT);
    gw_link_to_page(pen, room, index + 1);
}

void gw_paint_sheet_page(const GwReport *report, const GwPage *page, GwPen *pen)
{
    static const double dashes[] = {0.3, 0.6};
    const GwRect area = report->area;
    const GwRect window = page->window;
    cairo_t *cr = gw_pen_cairo(pen);
    GwPainting painting = gw_drawing_painting(report, page->drawing);
    bool tiled = page->number != page->drawing->number;

    painting.visible = window;
    cairo_save(cr);
    cairo_translate(cr, area.x + area.width / 2, area.y + area.height / 2);
    cairo_scale(cr, page->scale, page->scale);
    cairo_translate(cr, -window.x - window.width / 2, -window.y - window.height / 2);
    if (tiled) {
        gw_pen_rect(pen, window, 0);
        cairo_clip_preserve(cr);
        cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
        gw_pen_stroke(pen, GW_INK_FAINT, 0.15);
        cairo_set_dash(cr, NULL, 0, 0);
    }
    gw_paint_drawing(pen, &painting);
    GW_EACH (const GwFigure, figure, painting.scene->figures) {
        if (gw_node_is_flag(figure->node) && gw_rect_meets(window, figure->box))
            paint_references(report, page, figure, pen);
    }
    cairo_restore(cr);
    for (unsigned i = 0; tiled && i < report->pages->len; i++)
        paint_mark(report, page, i, pen);
}
