/* Paints a page: its frame and title block, and the cover or a table within. */
#include "editor/print/report-private.h"

#include "editor/base/literal.h"
#include "editor/print/links.h"

#include <glib/gi18n.h>

#define RULE 0.06

static const char *latest_revision(const GwProject *project)
{
    const GArray *revisions = project->revisions;

    return revisions->len ? g_array_index(revisions, GwRevision, revisions->len - 1).number : NULL;
}

static char *checksum_of(const GwProgram *program)
{
    return program->image ? g_strdup_printf("%08X", program->checksum) : g_strdup(_("Has errors"));
}

/* The title block's free field: the time of the live values or, without those, the sheet's loop. */
static char *remark_on(const GwReport *report, const GwPage *page, const char **label)
{
    const GwScene *scene = page->drawing ? page->drawing->scene : NULL;

    *label = NULL;
    if (!scene || scene->project->is_module)
        return NULL;
    if (report->source.values) {
        gint64 clock = gw_target_state(report->source.values)->clock;

        *label = report->source.on_station ? _("Values on the station") : _("Simulated values");
        return gw_clock_text(clock);
    }

    int loop = gw_project_sheet(scene->project, scene->sheet)->loop;
    g_autofree char *period = gw_duration_format(scene->project->loops[loop - 1].period);

    *label = gw_project_sheet(scene->project, scene->sheet)->plant ? _("Plant model") : _("Loop");
    return g_strdup_printf("%d (%s)", loop, period);
}

static void paint_title_block(const GwReport *report, unsigned index, GwPen *pen)
{
    const GwPage *page = gw_report_page(report, index);
    const GwProject *project = report->source.program->project;
    const GwRect frame = report->frame;
    const char *label;
    g_autofree char *remark = remark_on(report, page, &label);
    g_autofree char *date = g_date_time_format(report->date, "%F");
    g_autofree char *checksum = checksum_of(report->installed);
    g_autofree char *number = g_strdup_printf(_("%u of %u"), index + 1, report->pages->len);
    g_autofree char *title =
        page->number ? g_strdup_printf("%s  %s", page->number, page->title) : g_strdup(page->title);
    const double widths[] = {frame.width - 40, 18, 11, 11};
    const char *const fields[][2] = {
        {_("Project"), project->name},
        {_("Author"), project->author},
        {_("Date"), date},
        {_("Checksum"), checksum},
        {page->number ? _("Sheet") : _("Title"), title},
        {label, remark},
        {_("Revision"), latest_revision(project)},
        {_("Page"), number},
    };
    GwRect cell = {frame.x, frame.y + frame.height - GW_TITLE_HEIGHT, 0, GW_TITLE_HEIGHT / 2.0};

    for (unsigned i = 0; i < G_N_ELEMENTS(fields); i++) {
        if (i == G_N_ELEMENTS(widths))
            cell = (GwRect){frame.x, cell.y + cell.height, 0, cell.height};
        cell.x += cell.width;
        cell.width = widths[i % G_N_ELEMENTS(widths)];
        gw_paint_field(pen, cell, fields[i][0], fields[i][1],
                       i == G_N_ELEMENTS(widths) ? GW_TEXT_BOLD : GW_TEXT_LEFT);
    }
}

/* Returns the y below it. */
static double paint_paragraph(GwPen *pen, const char *text, GwRect room, double size,
                              GwTextStyle style)
{
    g_auto(GStrv) lines = gw_pen_wrap(pen, text ? text : "", room.width, size, style);

    room.height = 1.3 * size;
    for (unsigned i = 0; lines[i] && i < 4; i++, room.y += room.height)
        gw_pen_text(pen, lines[i], room, size, style, GW_INK_TEXT);
    return room.y;
}

static void paint_cover(const GwReport *report, GwPen *pen)
{
    const GwProject *project = report->source.program->project;
    g_autofree char *date = g_date_time_format(report->date, "%F");
    g_autofree char *checksum = checksum_of(report->installed);
    g_autofree char *address = project->station.address == GW_ABSENT
                                   ? NULL
                                   : g_strdup_printf("%d", project->station.address);
    const char *const facts[][2] = {
        {_("Customer"), project->customer},        {_("Author"), project->author},
        {_("Revision"), latest_revision(project)}, {_("Date"), date},
        {_("Station address"), address},           {_("Checksum"), checksum},
    };
    GwRect room = gw_rect_grow(report->frame, -8);

    room.y = paint_paragraph(pen, _("Control program documentation"),
                             (GwRect){room.x, room.y + room.height / 8, room.width}, 2.2, 0) +
             1;
    room.y = paint_paragraph(pen, project->name && *project->name ? project->name : _("Untitled"),
                             room, 4, GW_TEXT_BOLD) +
             2;
    gw_pen_line(pen, room.x, room.y, room.x + room.width, room.y);
    gw_pen_stroke(pen, GW_INK_LINE, 0.25);
    room.y += 3;
    for (unsigned i = 0; i < G_N_ELEMENTS(facts); i++) {
        if (!facts[i][1])
            continue;
        gw_pen_text(pen, facts[i][0], (GwRect){room.x, room.y, 17, 2.2}, 1.7, GW_TEXT_LEFT,
                    GW_INK_FAINT);
        room.y = paint_paragraph(pen, facts[i][1], (GwRect){room.x + 18, room.y, room.width - 18},
                                 1.7, 0) +
                 0.8;
    }
}

static void paint_cells(const GwTabular *tabular, const GwRow *row, GwRect line, GwPen *pen)
{
    GwRect cell = {line.x, line.y, 0, GW_TABULAR_LINE};

    for (unsigned i = 0; tabular->columns[i].heading; i++) {
        cell.x += cell.width;
        cell.width = gw_tabular_column_width(tabular, i, line.width);
        gw_pen_text(pen, row->cells[i],
                    (GwRect){cell.x + GW_CELL_PADDING, cell.y, cell.width - 2 * GW_CELL_PADDING,
                             cell.height},
                    GW_TABULAR_FONT, row->bold ? GW_TEXT_BOLD : GW_TEXT_LEFT, GW_INK_TEXT);
    }
    if (row->link)
        gw_link_to_page(pen, line, row->link);
}

void gw_paint_table(GwRect area, const GwPage *page, GwPen *pen)
{
    g_autofree char *title = g_strdup_printf(page->first ? "%s" : _("%s, continued"), page->title);
    GwRect line = {area.x, area.y + GW_TABULAR_TITLE, area.width, GW_TABULAR_LINE};
    GwRow headings = {.bold = true};

    for (unsigned i = 0; page->tabular->columns[i].heading; i++)
        headings.cells[i] = _(page->tabular->columns[i].heading);
    gw_pen_text(pen, title,
                (GwRect){line.x + GW_CELL_PADDING, area.y, line.width - 1, GW_TABULAR_TITLE - 1}, 2,
                GW_TEXT_BOLD, GW_INK_TEXT);
    gw_pen_rect(pen,
                (GwRect){line.x, line.y - GW_ROW_GAP / 2, line.width, line.height + GW_ROW_GAP}, 0);
    gw_pen_fill(pen, GW_INK_HEADER);
    paint_cells(page->tabular, &headings, line, pen);
    line.y += GW_TABULAR_LINE + GW_ROW_GAP;
    for (unsigned i = page->first_line; i < page->end_line; i++) {
        const GwLine *text = &g_array_index(page->lines, GwLine, i);

        paint_cells(page->tabular, &text->row, line, pen);
        line.y += GW_TABULAR_LINE + (text->left ? 0 : GW_ROW_GAP);
        if (text->left == 0) {
            gw_pen_line(pen, line.x, line.y - GW_ROW_GAP / 2, line.x + line.width,
                        line.y - GW_ROW_GAP / 2);
            gw_pen_stroke(pen, GW_INK_FAINT, RULE);
        }
    }
}

void gw_report_paint(const GwReport *report, unsigned page, GwPen *pen, cairo_t *cr)
{
    const GwPage *shown = gw_report_page(report, page);

    cairo_save(cr);
    cairo_scale(cr, GW_POINTS_A_UNIT, GW_POINTS_A_UNIT);
    gw_pen_begin(pen, cr, GW_THEME_PRINT, 0);
    if (shown->drawing) {
        gw_paint_sheet_page(report, shown, pen);
        gw_paint_zones(pen, &(GwPainting){0}, report->frame);
    } else if (shown->diagram) {
        gw_paint_diagram_page(report, shown, pen);
    } else if (shown->tabular) {
        gw_paint_table(report->area, shown, pen);
    } else {
        paint_cover(report, pen);
    }
    if (shown->section != GW_SECTION_COVER)
        paint_title_block(report, page, pen);
    gw_pen_rect(pen, report->frame, 0);
    gw_pen_stroke(pen, GW_INK_FRAME, 0.2);
    cairo_restore(cr);
}
