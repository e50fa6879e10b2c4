/* Paints the paper: grid, frame, zone references and title block. */
#include "editor/base/literal.h"
#include "editor/draw/paint/painter.h"

#include <glib/gi18n.h>

enum { GRID_PITCH = 2, ZONE_SIZE = 20 };

#define FRAME_LINE 0.11

static void paint_grid(GwPen *pen, GwRect area)
{
    cairo_t *cr = gw_pen_cairo(pen);
    double dot = 1;
    double unused = 0;

    cairo_device_to_user_distance(cr, &dot, &unused);
    if (dot > 0.15)
        return;
    for (int y = GRID_PITCH * (int)ceil(area.y / GRID_PITCH); y < area.y + area.height;
         y += GRID_PITCH) {
        for (int x = GRID_PITCH * (int)ceil(area.x / GRID_PITCH); x < area.x + area.width;
             x += GRID_PITCH)
            cairo_rectangle(cr, floor(x / dot) * dot, floor(y / dot) * dot, dot, dot);
    }
    gw_pen_fill(pen, GW_INK_GRID);
}

static int zone_count(double length)
{
    return MAX((int)round(length / ZONE_SIZE), 1);
}

/* Rows are lettered A to Z, then AA, AB and so on. */
static char *row_name(int row)
{
    GString *name = g_string_new(NULL);

    for (row++; row > 0; row = (row - 1) / 26)
        g_string_prepend_c(name, (char)('A' + (row - 1) % 26));
    return g_string_free(name, FALSE);
}

char *gw_zone_name(GwRect frame, double x, double y)
{
    int columns = zone_count(frame.width);
    int rows = zone_count(frame.height);
    g_autofree char *row = row_name(CLAMP((int)((y - frame.y) / frame.height * rows), 0, rows - 1));

    return g_strdup_printf("%s%d", row,
                           CLAMP((int)((x - frame.x) / frame.width * columns), 0, columns - 1) + 1);
}

void gw_paint_zones(GwPen *pen, const GwPainting *painting, GwRect frame)
{
    const double band = GW_PAPER_MARGIN - 1;
    int columns = zone_count(frame.width);
    int rows = zone_count(frame.height);

    for (int i = 0; i < 2 * (columns + rows); i++) {
        bool across = i < 2 * columns;
        int zone = (across ? i : i - 2 * columns) / 2;
        GwRect room =
            across ? (GwRect){frame.x + frame.width * zone / columns,
                              i % 2 ? frame.y + frame.height : frame.y - band,
                              frame.width / columns, band}
                   : (GwRect){i % 2 ? frame.x + frame.width : frame.x - band,
                              frame.y + frame.height * zone / rows, band, frame.height / rows};
        if (!gw_painting_shows(painting, room))
            continue;

        g_autofree char *name = across ? g_strdup_printf("%d", zone + 1) : row_name(zone);
        gw_pen_text(pen, name, room, GW_FONT_PIN, GW_TEXT_CENTRE, GW_INK_FAINT);
        if (zone > 0) {
            gw_pen_line(pen, room.x, room.y, room.x + (across ? 0 : band),
                        room.y + (across ? band : 0));
            gw_pen_stroke(pen, GW_INK_FRAME, FRAME_LINE);
        }
    }
}

void gw_paint_field(GwPen *pen, GwRect cell, const char *label, const char *text, GwTextStyle style)
{
    gw_pen_rect(pen, cell, 0);
    gw_pen_outline(pen, GW_INK_PAPER, GW_INK_FRAME, FRAME_LINE);
    gw_pen_text(pen, label, (GwRect){cell.x + 0.5, cell.y + 0.2, cell.width - 1, 1.1}, 0.85,
                GW_TEXT_LEFT, GW_INK_FAINT);
    gw_pen_text(pen, text, (GwRect){cell.x + 0.5, cell.y + 1.3, cell.width - 1, cell.height - 1.4},
                GW_FONT_NOTE, style, GW_INK_TEXT);
}

static void paint_title_block(GwPen *pen, const GwScene *scene, GwRect frame)
{
    const GwProject *project = scene->project;
    const GwSheet *sheet = gw_project_sheet(project, scene->sheet);
    const double side = 14;
    GwRect wide = {frame.x + frame.width - GW_TITLE_WIDTH, frame.y + frame.height - GW_TITLE_HEIGHT,
                   GW_TITLE_WIDTH - side, GW_TITLE_HEIGHT / 2.0};
    GwRect narrow = {wide.x + wide.width, wide.y, side, wide.height};
    g_autofree char *period = gw_duration_format(project->loops[sheet->loop - 1].period);
    g_autofree char *loop = g_strdup_printf("%d (%s)", sheet->loop, period);
    g_autofree char *number = g_strdup_printf("%u / %u", scene->sheet + 1, project->sheets->len);

    gw_paint_field(pen, wide, project->is_module ? _("Module") : _("Project"), project->name,
                   GW_TEXT_LEFT);
    gw_paint_field(pen, narrow, _("Loop"), loop, GW_TEXT_LEFT);
    wide.y = narrow.y += wide.height;
    gw_paint_field(pen, wide, _("Sheet"), project->is_module ? project->title : sheet->name,
                   GW_TEXT_BOLD);
    gw_paint_field(pen, narrow, _("Number"), number, GW_TEXT_LEFT);
}

void gw_paint_paper(GwPen *pen, const GwPainting *painting, bool grid)
{
    const GwRect paper = painting->scene->paper;
    const GwRect frame = gw_rect_grow(paper, -GW_PAPER_MARGIN);
    const GwRect seen = painting->visible;

    gw_pen_rect(pen, paper, 0);
    gw_pen_fill(pen, GW_INK_PAPER);
    if (grid && gw_rect_meets(seen, frame))
        paint_grid(pen, gw_rect_between(MAX(seen.x, frame.x), MAX(seen.y, frame.y),
                                        MIN(seen.x + seen.width, frame.x + frame.width),
                                        MIN(seen.y + seen.height, frame.y + frame.height)));
    gw_paint_zones(pen, painting, frame);
    paint_title_block(pen, painting->scene, frame);
    gw_pen_rect(pen, frame, 0);
    gw_pen_stroke(pen, GW_INK_FRAME, FRAME_LINE);
}
