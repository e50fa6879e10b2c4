/* Paints a block's curve or schedule: small on the drawing, and large in the inspector. */
#include "editor/base/literal.h"
#include "editor/draw/chart.h"

GwSpot gw_chart_place(const GwChart *chart, GwRect room, GwSpot value)
{
    const GwRect range = chart->range;
    const double down = (value.y - range.y) / range.height;

    return (GwSpot){room.x + room.width * (value.x - range.x) / range.width,
                    room.y + room.height * (chart->kind == GW_CHART_CURVE ? 1 - down : down)};
}

GwSpot gw_chart_value(const GwChart *chart, GwRect room, GwSpot place)
{
    const GwRect range = chart->range;
    const double down = (place.y - room.y) / room.height;

    return (GwSpot){range.x + range.width * (place.x - room.x) / room.width,
                    range.y + range.height * (chart->kind == GW_CHART_CURVE ? 1 - down : down)};
}

/* 1, 2 or 5 times a power of ten, of which about four fit. */
static double step_for(double length)
{
    const double power = pow(10, floor(log10(length / 3)));
    const double ratio = length / 3 / power;

    return power * (ratio >= 4 ? 5 : ratio >= 1.5 ? 2 : 1);
}

static void paint_number(GwPen *pen, double number, GwRect room, GwTextStyle style)
{
    const GwValue value = gw_value_from_number(GW_REAL, number + 0.0);
    g_autofree char *text = gw_value_format_short(&value);

    gw_pen_text(pen, text, room, room.height, style, GW_INK_FAINT);
}

static void paint_rows(GwPen *pen, const GwChart *chart, GwRect room, double size)
{
    const GwRect range = chart->range;
    const double step = chart->kind == GW_CHART_WEEK ? 6 : step_for(range.height);

    for (int i = 0; i <= (int)(range.height / step) + 1; i++) {
        const double value = (ceil(range.y / step) + i) * step;
        const double y = gw_chart_place(chart, room, (GwSpot){0, value}).y;

        if (value > range.y + range.height)
            break;
        gw_pen_line(pen, room.x, y, room.x + room.width, y);
        gw_pen_stroke(pen, GW_INK_GRID, size / 12);
        paint_number(pen, value + (chart->kind == GW_CHART_YEAR),
                     (GwRect){room.x - 3 * size, y - size / 2, 2.7 * size, size}, GW_TEXT_RIGHT);
    }
}

static void paint_columns(GwPen *pen, const GwChart *chart, GwRect room, double size)
{
    const GwRect range = chart->range;
    const double step = chart->kind == GW_CHART_CURVE ? step_for(range.width) : 1;
    const double shift = chart->kind == GW_CHART_CURVE ? 0 : 0.5;

    for (int i = 0; i <= (int)(range.width / step); i++) {
        const double value = (ceil(range.x / step) + i) * step;
        const GwRect below = {gw_chart_place(chart, room, (GwSpot){value + shift}).x - 2 * size,
                              room.y + room.height + size / 2, 4 * size, size};

        if (value + shift > range.x + range.width)
            break;
        if (chart->kind == GW_CHART_WEEK) {
            g_autoptr(GDateTime) day = g_date_time_new_utc(2026, 1, 5 + i, 0, 0, 0);
            g_autofree char *name = g_date_time_format(day, "%a");

            gw_pen_text(pen, name, below, size, GW_TEXT_CENTRE, GW_INK_FAINT);
        } else {
            paint_number(pen, value + 2 * shift, below, GW_TEXT_CENTRE);
        }
    }
}

static void add_bar(GwPen *pen, const GwChart *chart, GwRect room, GwSpot from, double to)
{
    const GwSpot a = gw_chart_place(chart, room, (GwSpot){from.x + 0.1, from.y});
    const GwSpot b = gw_chart_place(chart, room, (GwSpot){from.x + 0.9, to});

    gw_pen_rect(pen, gw_rect_between(a.x, a.y, b.x, b.y), 0);
}

static void paint_schedule(GwPen *pen, const GwChart *chart, GwRect room)
{
    const GwSpot *ends = (const GwSpot *)(void *)chart->trace->data;

    for (int column = 0; column < (int)chart->range.width; column++)
        add_bar(pen, chart, room, (GwSpot){column, 0}, chart->range.height);
    gw_pen_fill(pen, GW_INK_HEADER);
    for (unsigned i = 0; i + 1 < chart->trace->len; i += 2)
        add_bar(pen, chart, room, ends[i], ends[i + 1].y);
    gw_pen_fill(pen, GW_INK_SCHEDULE);
}

static void paint_curve(GwPen *pen, const GwChart *chart, GwRect room, double width)
{
    gw_pen_line(pen, room.x, room.y, room.x, room.y + room.height);
    gw_pen_line(pen, room.x, room.y + room.height, room.x + room.width, room.y + room.height);
    gw_pen_stroke(pen, GW_INK_FRAME, width / 2);
    GW_EACH (const GwSpot, value, chart->trace) {
        const GwSpot place = gw_chart_place(chart, room, *value);

        cairo_line_to(gw_pen_cairo(pen), place.x, place.y);
    }
    gw_pen_stroke(pen, GW_INK_CURVE, width);
}

void gw_paint_chart(GwPen *pen, const GwChart *chart, GwRect room, double text_size)
{
    if (text_size > 0) {
        paint_rows(pen, chart, room, text_size);
        paint_columns(pen, chart, room, text_size);
    }
    if (chart->kind == GW_CHART_CURVE)
        paint_curve(pen, chart, room, text_size > 0 ? text_size / 5 : 0.2);
    else
        paint_schedule(pen, chart, room);
    for (unsigned i = 0; text_size > 0 && i < chart->grips->len; i++) {
        const GwSpot place = gw_chart_place(chart, room, g_array_index(chart->grips, GwSpot, i));

        gw_pen_circle(pen, place.x, place.y, text_size / 2);
        gw_pen_outline(pen, GW_INK_PAPER,
                       chart->kind == GW_CHART_CURVE ? GW_INK_CURVE : GW_INK_LINE, text_size / 6);
    }
}
