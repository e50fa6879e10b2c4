/* The trend. A click sets the first cursor and a right click the second; dragging pans and the
 * wheel zooms. A double click rewinds the simulation to that instant. */
#include "editor/draw/plot.h"
#include "editor/ui/panes/panes.h"

#define ZOOM_STEP 1.3

enum { NARROWEST_MS = 100, LEAST_WHOLE_MS = 10000, DRAG_THRESHOLD = 4 };

typedef struct Pane {
    GwCanvas *canvas;
    GwMonitor *monitor;
    GtkWidget *area, *entry, *hint;
    GMenu *removable;
    GwPen *pen;
    gint64 span; /* ms; 0 to show everything */
    gint64 to;   /* GW_ABSENT to follow the end */
    gint64 cursors[2];
    gint64 dragged_from;
    double pointer_x;
} Pane;

static GwPlot plot_of(const Pane *pane)
{
    const GwTrend *trend = gw_monitor_trend(pane->monitor);
    GwSimulator *simulator = gw_session_simulator(gw_canvas_session(pane->canvas));
    gint64 span = pane->span ? pane->span : MAX(trend->end, LEAST_WHOLE_MS);
    gint64 to = MAX(pane->to == GW_ABSENT ? trend->end : MIN(pane->to, trend->end), span);

    return (GwPlot){trend,
                    gtk_widget_get_width(pane->area),
                    gtk_widget_get_height(pane->area),
                    to - span,
                    to,
                    {pane->cursors[0], pane->cursors[1]},
                    simulator ? (gint64)gw_target_state(GW_TARGET(simulator))->time : trend->end};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Pane *pane = data;
    GwPlot plot = plot_of(pane);

    gw_pen_begin(pane->pen, cr, gw_current_theme(), 1);
    gw_paint_plot(pane->pen, &plot);
}

static void end_at(Pane *pane, gint64 to)
{
    pane->to = to >= gw_monitor_trend(pane->monitor)->end ? GW_ABSENT : MAX(to, 0);
    gtk_widget_queue_draw(pane->area);
}

static void zoom(Pane *pane, double factor, gint64 fixed)
{
    GwPlot plot = plot_of(pane);
    double before = (double)(plot.to - plot.from);
    double span = MAX(before * factor, NARROWEST_MS);

    pane->span = factor > 1 && span >= (double)plot.trend->end ? 0 : (gint64)span;
    end_at(pane,
           pane->span ? fixed + (gint64)((double)(plot.to - fixed) * span / before) : G_MAXINT64);
}

static gint64 centre_of(const Pane *pane)
{
    return pane->cursors[0] == GW_ABSENT ? plot_of(pane).to : pane->cursors[0];
}

static void zoom_in(Pane *pane)
{
    zoom(pane, 0.5, centre_of(pane));
}

static void zoom_out(Pane *pane)
{
    zoom(pane, 2, centre_of(pane));
}

static void show_all(Pane *pane)
{
    pane->span = 0;
    pane->cursors[0] = pane->cursors[1] = GW_ABSENT;
    end_at(pane, G_MAXINT64);
}

static gboolean on_scroll(Pane *pane, double dx, double dy)
{
    GwPlot plot = plot_of(pane);

    if (pane->pointer_x < GW_PLOT_LEGEND)
        return FALSE;
    zoom(pane, pow(ZOOM_STEP, CLAMP(dy, -1, 1)), gw_plot_time_at(&plot, pane->pointer_x));
    return TRUE;
}

static void on_motion(Pane *pane, double x, double y)
{
    pane->pointer_x = x;
}

static void set_cursor(Pane *pane, bool second, gint64 time)
{
    pane->cursors[second && pane->cursors[0] != GW_ABSENT] =
        CLAMP(time, 0, gw_monitor_trend(pane->monitor)->end);
    gtk_widget_queue_draw(pane->area);
}

static void rewind_to_cursor(const Pane *pane)
{
    GwSimulator *simulator = gw_session_simulator(gw_canvas_session(pane->canvas));

    if (simulator && pane->cursors[0] != GW_ABSENT)
        gw_simulator_seek(simulator, pane->cursors[0]);
}

static void on_released(Pane *pane, int count, double x, double y, GtkGestureSingle *click)
{
    GwPlot plot = plot_of(pane);

    gtk_widget_grab_focus(pane->area);
    if (x >= GW_PLOT_LEGEND)
        set_cursor(pane, gtk_gesture_single_get_current_button(click) == GDK_BUTTON_SECONDARY,
                   gw_plot_time_at(&plot, x));
    if (count == 2)
        rewind_to_cursor(pane);
}

static void on_drag_begin(Pane *pane)
{
    pane->dragged_from = plot_of(pane).to;
}

static void on_drag(Pane *pane, double dx, double dy)
{
    GwPlot plot = plot_of(pane);

    if (pane->span && fabs(dx) > DRAG_THRESHOLD)
        end_at(pane,
               pane->dragged_from - (gw_plot_time_at(&plot, GW_PLOT_LEGEND + dx) - plot.from));
}

static gboolean on_key(Pane *pane, unsigned key, unsigned code, GdkModifierType state)
{
    GwPlot plot = plot_of(pane);
    int way = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    bool second = state & GDK_SHIFT_MASK;
    gint64 from = pane->cursors[second] == GW_ABSENT ? centre_of(pane) : pane->cursors[second];

    if (key == GDK_KEY_Return)
        rewind_to_cursor(pane);
    else if (way)
        set_cursor(pane, second, from + way * MAX((plot.to - plot.from) / 100, 1));
    return way || key == GDK_KEY_Return;
}

static void list_traces(const Pane *pane)
{
    const GwTrend *trend = gw_monitor_trend(pane->monitor);

    g_menu_remove_all(pane->removable);
    GW_EACH (const GwTrace, trace, trend->traces)
        gw_menu_add(pane->removable, trace->name, "trend.remove", trace->name);
    gtk_widget_set_visible(pane->hint, trend->traces->len == 0);
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(pane->area),
                                        (int)gw_plot_least_height(trend));
    gtk_widget_queue_draw(pane->area);
}

void gw_trend_pane_add(GtkWidget *widget, const char *reference)
{
    const Pane *pane = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;

    if (gw_monitor_add_trace(pane->monitor, reference, &error))
        gtk_editable_set_text(GTK_EDITABLE(pane->entry), "");
    else
        gw_board_say(gw_canvas_board(pane->canvas), error->message);
    list_traces(pane);
}

static void on_enter(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(pane->entry))));

    gw_trend_pane_add(
        widget,
        gw_symbols_respell(gw_session_program(gw_canvas_session(pane->canvas))->symbols, name));
}

static void on_remove(GSimpleAction *action, GVariant *name, gpointer data)
{
    const Pane *pane = data;

    gw_monitor_remove_trace(pane->monitor, g_variant_get_string(name, NULL));
    list_traces(pane);
}

static void export_to(gpointer widget, const char *path)
{
    gw_export_text(widget, path,
                   gw_trend_to_csv(gw_monitor_trend(((Pane *)gw_pane_state(widget))->monitor)));
}

static void export(const Pane *pane)
{
    gw_choose_file(gtk_widget_get_parent(gtk_widget_get_parent(pane->entry)), _("Export the Trend"),
                   "trend.csv", "*.csv", export_to);
}

static void add_input(Pane *pane)
{
    GtkGesture *click = gtk_gesture_click_new();
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    gpointer controllers[] = {click, drag, scroll, motion, keys};

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), pane);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), pane);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), pane);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), pane);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), pane);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), pane);
    for (unsigned i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(pane->area, controllers[i]);
}

static GtkWidget *new_buttons(Pane *pane)
{
    GtkWidget *row = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);

    gw_add_tool(row, "zoom-out-symbolic", _("Zoom out"), G_CALLBACK(zoom_out), pane);
    gw_add_tool(row, "zoom-in-symbolic", _("Zoom in"), G_CALLBACK(zoom_in), pane);
    gw_add_tool(row, "zoom-fit-best-symbolic", _("Show everything, with no cursors"),
                G_CALLBACK(show_all), pane);
    gw_add_tool(row, "document-save-symbolic", _("Export as CSV"), G_CALLBACK(export), pane);
    return row;
}

static void clear(gpointer state)
{
    gw_pen_free(((Pane *)state)->pen);
    g_object_unref(((Pane *)state)->removable);
}

GtkWidget *gw_trend_pane_new(GwCanvas *canvas, GwMonitor *monitor)
{
    static const GActionEntry entries[] = {{"remove", on_remove, "s"}};
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *side = gw_box_new(GTK_ORIENTATION_VERTICAL, 4, 6);
    GtkWidget *overlay = gtk_overlay_new();
    Pane *pane = gw_pane_attach(box, sizeof *pane, clear);

    *pane = (Pane){canvas,
                   monitor,
                   g_object_new(GTK_TYPE_DRAWING_AREA, "focusable", TRUE, NULL),
                   g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("signal or block.pin"),
                                "width-chars", 12, NULL),
                   g_object_new(GTK_TYPE_LABEL, "label",
                                _("Right-click a pin, wire or flag and choose Add to Trend"),
                                "wrap", TRUE, "can-target", FALSE, NULL),
                   g_menu_new(),
                   gw_pen_new()};
    show_all(pane);
    add_input(pane);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(pane->area), draw, pane, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(pane->area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Trend"), -1);
    gw_widget_describe(pane->entry, _("Add to the trend"));
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), pane);
    gtk_widget_insert_action_group(box, "trend", G_ACTION_GROUP(actions));
    gtk_overlay_set_child(GTK_OVERLAY(overlay), gw_scroller_new(pane->area));
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), pane->hint);
    gtk_box_append(GTK_BOX(side), pane->entry);
    gtk_box_append(GTK_BOX(side), g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Remove"),
                                               "menu-model", pane->removable, NULL));
    gtk_box_append(GTK_BOX(side), new_buttons(pane));
    gtk_box_append(GTK_BOX(box), overlay);
    gtk_box_append(GTK_BOX(box), side);
    gw_follow(pane->entry, "activate", on_enter, box);
    gw_follow(gw_canvas_session(canvas), "updated", gtk_widget_queue_draw, pane->area);
    return box;
}
