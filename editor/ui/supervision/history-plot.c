#include "editor/ui/supervision/history-plot.h"

#include "editor/draw/plot.h"
#include "editor/supervise/summary.h"
#include "editor/ui/panes/panes.h"

enum {
    HOUR = 3600,
    DAY = 24 * HOUR,
    NARROWEST_S = 60,
    WIDEST_S = 3660 * DAY,
    AT_FIRST = 4,
    MS = 1000
};

static const int spans[] = {HOUR, DAY, 7 * DAY, 31 * DAY, 366 * DAY};

typedef struct Plot {
    GtkWidget *widget, *area, *choice;
    GwHistory *history;
    GArray *items;
    GwTrend *trend;
    GwPen *pen;
    gint64 span, to; /* seconds; `to` is 0 to follow the present */
    gint64 cursor;   /* ms */
    gint64 dragged_from;
    double pointer_x;
} Plot;

static gint64 end_of(const Plot *plot)
{
    return plot->to ? plot->to : gw_time_now();
}

static GwPlot view_of(const Plot *plot)
{
    return (GwPlot){plot->trend,
                    gtk_widget_get_width(plot->area),
                    gtk_widget_get_height(plot->area),
                    (end_of(plot) - plot->span) * MS,
                    end_of(plot) * MS,
                    {plot->cursor, GW_ABSENT},
                    plot->trend->end};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Plot *plot = data;
    GwPlot view = view_of(plot);

    gw_pen_begin(plot->pen, cr, gw_current_theme(), 1);
    gw_paint_plot(plot->pen, &view);
}

void gw_history_plot_refresh(GtkWidget *widget)
{
    Plot *plot = gw_pane_state(widget);

    if (!plot->history)
        return;
    gw_trend_free(plot->trend);
    plot->trend =
        gw_history_trend(plot->history, plot->items, end_of(plot) - plot->span, end_of(plot));
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(plot->area),
                                        (int)gw_plot_least_height(plot->trend));
    gtk_widget_queue_draw(plot->area);
}

static void move(Plot *plot, gint64 span, gint64 to)
{
    plot->span = CLAMP(span, NARROWEST_S, WIDEST_S);
    plot->to = to >= gw_time_now() ? 0 : MAX(to, plot->span + DAY);
    gw_history_plot_refresh(plot->widget);
}

static void go_back(Plot *plot)
{
    move(plot, plot->span, end_of(plot) - plot->span);
}

static void go_on(Plot *plot)
{
    move(plot, plot->span, end_of(plot) + plot->span);
}

static void go_to_present(Plot *plot)
{
    plot->cursor = GW_ABSENT;
    move(plot, plot->span, G_MAXINT64);
}

static void on_span(Plot *plot)
{
    move(plot, spans[gtk_drop_down_get_selected(GTK_DROP_DOWN(plot->choice))], end_of(plot));
}

static gboolean on_scroll(Plot *plot, double dx, double dy)
{
    GwPlot view = view_of(plot);
    gint64 fixed = gw_plot_time_at(&view, MAX(plot->pointer_x, GW_PLOT_LEGEND)) / MS;
    double factor = pow(1.3, CLAMP(dy, -1, 1));

    move(plot, (gint64)((double)plot->span * factor),
         fixed + (gint64)((double)(end_of(plot) - fixed) * factor));
    return TRUE;
}

static void on_motion(Plot *plot, double x, double y)
{
    plot->pointer_x = x;
}

static void on_drag_begin(Plot *plot, double x, double y)
{
    GwPlot view = view_of(plot);

    plot->dragged_from = end_of(plot);
    plot->cursor = x < GW_PLOT_LEGEND ? GW_ABSENT : gw_plot_time_at(&view, x);
    gtk_widget_queue_draw(plot->area);
}

static void on_drag(Plot *plot, double dx, double dy)
{
    GwPlot view = view_of(plot);

    move(plot, plot->span,
         plot->dragged_from - (gw_plot_time_at(&view, GW_PLOT_LEGEND + dx) - view.from) / MS);
}

static int index_of(const Plot *plot, const GwRecordedItem *wanted)
{
    GW_EACH (const GwRecordedItem, item, plot->items) {
        if (item->id == wanted->id)
            return (int)gw_array_index_of(plot->items, item);
    }
    return -1;
}

bool gw_history_plot_shows(GtkWidget *widget, const GwRecordedItem *item)
{
    return index_of(gw_pane_state(widget), item) >= 0;
}

void gw_history_plot_toggle(GtkWidget *widget, const GwRecordedItem *item)
{
    const Plot *plot = gw_pane_state(widget);

    if (index_of(plot, item) >= 0)
        g_array_remove_index(plot->items, (guint)index_of(plot, item));
    else if (plot->items->len < GW_TREND_TRACES)
        gw_array_add(plot->items, item);
    gw_history_plot_refresh(widget);
}

void gw_history_plot_set(GtkWidget *widget, GwHistory *history)
{
    Plot *plot = gw_pane_state(widget);

    g_array_unref(plot->items);
    plot->history = history;
    plot->items = gw_history_items(history);
    g_array_set_size(plot->items, MIN(plot->items->len, AT_FIRST));
}

static void export_to(gpointer widget, const char *path)
{
    gw_export_text(widget, path, gw_trend_to_csv(((Plot *)gw_pane_state(widget))->trend));
}

static void export(Plot *plot)
{
    gw_choose_file(plot->widget, _("Export the Trend"), "trend.csv", "*.csv", export_to);
}

static void add_input(Plot *plot)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    GtkEventController *motion = gtk_event_controller_motion_new();

    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), plot);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), plot);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), plot);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), plot);
    gtk_widget_add_controller(plot->area, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(plot->area, scroll);
    gtk_widget_add_controller(plot->area, motion);
}

static void clear(gpointer state)
{
    Plot *plot = state;

    g_array_unref(plot->items);
    gw_trend_free(plot->trend);
    gw_pen_free(plot->pen);
}

GtkWidget *gw_history_plot_new(void)
{
    GtkWidget *choice = gtk_drop_down_new_from_strings(
        (const char *[]){_("Hour"), _("Day"), _("Week"), _("Month"), _("Year"), NULL});
    GtkWidget *area = gtk_drawing_area_new();
    GtkWidget *tools = gw_row_new(choice, NULL);
    GtkWidget *box = gw_column_new(tools, gw_scroller_new(area), NULL);
    Plot *plot = gw_pane_attach(box, sizeof *plot, clear);

    *plot = (Plot){box,
                   area,
                   choice,
                   NULL,
                   gw_array_new(GwRecordedItem),
                   gw_trend_new(),
                   gw_pen_new(),
                   DAY,
                   .cursor = GW_ABSENT};
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice), 1);
    gw_widget_describe(choice, _("How much the trend shows"));
    gw_add_tool(tools, "go-previous-symbolic", _("Earlier"), G_CALLBACK(go_back), plot);
    gw_add_tool(tools, "go-next-symbolic", _("Later"), G_CALLBACK(go_on), plot);
    gw_add_tool(tools, "go-last-symbolic", _("Follow the present"), G_CALLBACK(go_to_present),
                plot);
    gw_add_tool(tools, "document-save-symbolic", _("Export as CSV"), G_CALLBACK(export), plot);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, plot, NULL);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(on_span), plot);
    add_input(plot);
    return box;
}
