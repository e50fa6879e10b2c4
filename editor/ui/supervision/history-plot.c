#include "editor/ui/supervision/history-plot.h"

#include "editor/draw/paint/plot.h"
#include "editor/supervise/summary.h"
#include "editor/ui/theme.h"

enum {
    HOUR = 3600,
    DAY = 24 * HOUR,
    NARROWEST_S = 60,
    WIDEST_S = 3660 * DAY,
    AT_FIRST = 4,
    MS = 1000
};

/* In the order of the template's choices. */
static const int spans[] = {HOUR, DAY, 7 * DAY, 31 * DAY, 366 * DAY};

struct _GwHistoryPlot {
    GtkBox parent;
    GtkWidget *area, *choice;
    GwHistory *history;
    GArray *items;
    GwTrend *trend;
    GwPen *pen;
    gint64 span, to; /* seconds; `to` is 0 to follow the present */
    gint64 cursor;   /* ms */
    gint64 dragged_from;
    double pointer_x;
};

G_DEFINE_FINAL_TYPE(GwHistoryPlot, gw_history_plot, GTK_TYPE_BOX)

static gint64 end_of(GwHistoryPlot *self)
{
    return self->to ? self->to : gw_time_now();
}

static GwPlot view_of(GwHistoryPlot *self)
{
    return (GwPlot){self->trend,
                    gtk_widget_get_width(self->area),
                    gtk_widget_get_height(self->area),
                    (end_of(self) - self->span) * MS,
                    end_of(self) * MS,
                    {self->cursor, GW_ABSENT},
                    self->trend->end};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GwHistoryPlot *self = data;
    GwPlot view = view_of(self);

    gw_pen_begin(self->pen, cr, gw_current_theme(), 1);
    gw_paint_plot(self->pen, &view);
}

void gw_history_plot_refresh(GwHistoryPlot *self)
{
    if (!self->history)
        return;
    gw_trend_free(self->trend);
    self->trend =
        gw_history_trend(self->history, self->items, end_of(self) - self->span, end_of(self));
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->area),
                                        (int)gw_plot_least_height(self->trend));
    gtk_widget_queue_draw(self->area);
}

static void move(GwHistoryPlot *self, gint64 span, gint64 to)
{
    self->span = CLAMP(span, NARROWEST_S, WIDEST_S);
    self->to = to >= gw_time_now() ? 0 : MAX(to, self->span + DAY);
    gw_history_plot_refresh(self);
}

static void go_back(GwHistoryPlot *self)
{
    move(self, self->span, end_of(self) - self->span);
}

static void go_on(GwHistoryPlot *self)
{
    move(self, self->span, end_of(self) + self->span);
}

static void go_to_present(GwHistoryPlot *self)
{
    self->cursor = GW_ABSENT;
    move(self, self->span, G_MAXINT64);
}

static void on_span(GwHistoryPlot *self)
{
    move(self, spans[gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice))], end_of(self));
}

static gboolean on_scroll(GwHistoryPlot *self, double dx, double dy)
{
    GwPlot view = view_of(self);
    gint64 fixed = gw_plot_time_at(&view, MAX(self->pointer_x, GW_PLOT_LEGEND)) / MS;
    double factor = pow(1.3, CLAMP(dy, -1, 1));

    move(self, (gint64)((double)self->span * factor),
         fixed + (gint64)((double)(end_of(self) - fixed) * factor));
    return TRUE;
}

static void on_motion(GwHistoryPlot *self, double x, double y)
{
    self->pointer_x = x;
}

static void on_drag_begin(GwHistoryPlot *self, double x, double y)
{
    GwPlot view = view_of(self);

    self->dragged_from = end_of(self);
    self->cursor = x < GW_PLOT_LEGEND ? GW_ABSENT : gw_plot_time_at(&view, x);
    gtk_widget_queue_draw(self->area);
}

static void on_drag(GwHistoryPlot *self, double dx, double dy)
{
    GwPlot view = view_of(self);

    move(self, self->span,
         self->dragged_from - (gw_plot_time_at(&view, GW_PLOT_LEGEND + dx) - view.from) / MS);
}

static int index_of(GwHistoryPlot *self, const GwRecordedItem *wanted)
{
    GW_EACH (const GwRecordedItem, item, self->items) {
        if (item->id == wanted->id)
            return (int)gw_array_index_of(self->items, item);
    }
    return -1;
}

bool gw_history_plot_shows(GwHistoryPlot *self, const GwRecordedItem *item)
{
    return index_of(self, item) >= 0;
}

void gw_history_plot_toggle(GwHistoryPlot *self, const GwRecordedItem *item)
{
    if (index_of(self, item) >= 0)
        g_array_remove_index(self->items, (guint)index_of(self, item));
    else if (self->items->len < GW_TREND_TRACES)
        gw_array_add(self->items, item);
    gw_history_plot_refresh(self);
}

void gw_history_plot_set(GwHistoryPlot *self, GwHistory *history)
{
    g_array_unref(self->items);
    self->history = history;
    self->items = gw_history_items(history);
    g_array_set_size(self->items, MIN(self->items->len, AT_FIRST));
}

static void export_to(gpointer owner, const char *path)
{
    GwHistoryPlot *self = owner;

    gw_export_text(GTK_WIDGET(self), path, gw_trend_to_csv(self->trend));
}

static void export(GwHistoryPlot *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Export the Trend"), "trend.csv", "*.csv", export_to);
}

static void gw_history_plot_finalize(GObject *object)
{
    GwHistoryPlot *self = GW_HISTORY_PLOT(object);

    g_array_unref(self->items);
    gw_trend_free(self->trend);
    gw_pen_free(self->pen);
    G_OBJECT_CLASS(gw_history_plot_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"earlier", G_CALLBACK(go_back)},
    {"later", G_CALLBACK(go_on)},
    {"present", G_CALLBACK(go_to_present)},
    {"export", G_CALLBACK(export)},
    {0},
};

static void gw_history_plot_class_init(GwHistoryPlotClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_history_plot_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/history-plot.ui");
    gtk_widget_class_bind_template_child(widget_class, GwHistoryPlot, area);
    gtk_widget_class_bind_template_child(widget_class, GwHistoryPlot, choice);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
}

static void gw_history_plot_init(GwHistoryPlot *self)
{
    gw_widget_add_actions(self, "plot", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = gw_array_new(GwRecordedItem);
    self->trend = gw_trend_new();
    self->pen = gw_pen_new();
    self->span = DAY;
    self->cursor = GW_ABSENT;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->choice), 1);
    gw_follow(self->choice, "notify::selected", on_span, self);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
}
