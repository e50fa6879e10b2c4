/* The GRAFTEC charts of the open listing, side by side. A click goes to the step's line. */
#include "editor/languages/saia/chart.h"
#include "editor/ui/panes/listing-view.h"

#define SCALE 8.0

typedef struct Charts {
    GwBoard *board;
    GwSession *session;
    GtkWidget *area;
    GwPen *pen;
    GwProgram *program; /* that the layouts are of */
    GPtrArray *layouts;
} Charts;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Charts *charts = data;

    gw_pen_begin(charts->pen, cr, gw_current_theme(), SCALE);
    gw_pen_ink(charts->pen, GW_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_scale(cr, SCALE, SCALE);
    for (unsigned i = 0; i < charts->layouts->len; i++) {
        const GwChartLayout *layout = charts->layouts->pdata[i];

        gw_paint_chart(charts->pen, layout, charts->program, gw_session_live(charts->session));
        cairo_translate(cr, layout->extent.width, 0);
    }
}

static void on_click(GtkWidget *widget, int count, double x, double y)
{
    const Charts *charts = gw_pane_state(widget);

    for (unsigned i = 0; i < charts->layouts->len; i++) {
        const GwChartLayout *layout = charts->layouts->pdata[i];
        const GwChartNode *node = gw_chart_node_at(layout, x / SCALE, y / SCALE);

        if (node)
            gtk_widget_activate_action(widget, "win.show-line", "s",
                                       gw_intern_printf("%u", node->line));
        x -= layout->extent.width * SCALE;
    }
}

static void on_updated(GtkWidget *widget)
{
    const Charts *charts = gw_pane_state(widget);
    GwTarget *target = gw_session_target(charts->session);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);

    for (unsigned i = 0; gw_session_live(charts->session) && i < charts->layouts->len; i++) {
        GW_EACH (const GwChartNode, node,
                 ((const GwChartLayout *)charts->layouts->pdata[i])->chart->nodes) {
            const GwSignal *signal =
                node->kind == GW_IL_TR
                    ? NULL
                    : gw_symbols_signal(charts->program->symbols,
                                        gw_assembly_signal(charts->program->assembly,
                                                           gw_step_signal(node->number)));
            GwSymbol symbol = signal ? gw_symbol_of_signal(signal) : (GwSymbol){0};

            if (signal)
                gw_array_add(probes, (GwProbe[]){gw_probe(&symbol)});
        }
    }
    if (target)
        gw_target_watch(target, charts, probes);
    gtk_widget_queue_draw(charts->area);
}

static void lay_out(GtkWidget *widget)
{
    Charts *charts = gw_pane_state(widget);
    GwRect extent = {0};

    g_ptr_array_set_size(charts->layouts, 0);
    g_clear_pointer(&charts->program, gw_program_unref);
    charts->program = gw_program_ref(gw_session_program(charts->session));
    for (unsigned i = 0; charts->program->assembly && i < charts->program->assembly->charts->len;
         i++) {
        const GwChart *chart = &g_array_index(charts->program->assembly->charts, GwChart, i);
        GwChartLayout *layout =
            chart->place.sheet == gw_board_sheet(charts->board) ? gw_chart_layout_new(chart) : NULL;

        if (layout) {
            extent = (GwRect){0, 0, extent.width + layout->extent.width,
                              MAX(extent.height, layout->extent.height)};
            g_ptr_array_add(charts->layouts, layout);
        }
    }
    g_object_set(charts->area, "content-width", (int)(extent.width * SCALE), "content-height",
                 (int)(extent.height * SCALE), NULL);
    gtk_widget_set_visible(widget, charts->layouts->len > 0);
    on_updated(widget);
}

static void clear(gpointer state)
{
    Charts *charts = state;

    g_ptr_array_unref(charts->layouts);
    gw_program_unref(charts->program);
    gw_pen_free(charts->pen);
}

GtkWidget *gw_chart_pane_new(GwCanvas *canvas)
{
    GtkWidget *area = gtk_drawing_area_new();
    GtkWidget *scroller = gw_scroller_new(area);
    GtkGesture *click = gtk_gesture_click_new();
    Charts *charts = gw_pane_attach(scroller, sizeof *charts, clear);

    *charts =
        (Charts){gw_canvas_board(canvas), gw_canvas_session(canvas), area, gw_pen_new(),
                 .layouts = g_ptr_array_new_with_free_func((GDestroyNotify)gw_chart_layout_free)};
    gtk_widget_set_size_request(scroller, 340, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("GRAFTEC charts"), -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, charts, NULL);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
    gw_follow(click, "released", on_click, scroller);
    gw_follow(charts->board, "selected", lay_out, scroller);
    gw_follow(charts->session, "changed", lay_out, scroller);
    gw_follow(charts->session, "updated", on_updated, scroller);
    lay_out(scroller);
    return scroller;
}
