/* The settings forms and the tables of indexed variables, with a plot of the heating curves. */
#include "editor/draw/paint/pen.h"
#include "editor/service/grids.h"
#include "editor/ui/service/page.h"
#include "editor/ui/theme.h"

enum { COLDEST = -20, WARMEST = 20, HOTTEST_FLOW = 120, MARGIN = 34, FONT = 11 };

struct _GwGridPage {
    GwServicePage parent;
    GwLabels *labels; /* that the grids are of */
    GArray *grids;
    const GwGrid *grid; /* on view, or NULL */
    GwTable *table;     /* a new one for each grid, as the columns differ */
    GtkWidget *choice, *note, *bin, *plot;
    GwPen *pen;
};

G_DEFINE_FINAL_TYPE(GwGridPage, gw_grid_page, GW_TYPE_SERVICE_PAGE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    GwGridPage *self = owner;

    if (!self->grid || row >= self->grid->rows->len || column > self->grid->columns->len)
        return (GwTableCell){0};
    if (column == 0)
        return (GwTableCell){g_strdup(self->grid->rows->pdata[row])};
    return (GwTableCell){gw_variable_show(gw_grid_cell(self->grid, row, column - 1),
                                          gw_service_page_state(self)->memory),
                         .style = "live"};
}

static void on_activated(GwGridPage *self, unsigned row)
{
    gw_service_page_ask_value(
        self, gw_grid_cell(self->grid, row, MAX(gw_table_column(self->table), 1) - 1), self->table,
        row);
}

static GwSpot spot_of(GwRect frame, double outdoor, double flow)
{
    return (GwSpot){frame.x + frame.width * (outdoor - COLDEST) / (WARMEST - COLDEST),
                    frame.y + frame.height * (1 - flow / HOTTEST_FLOW)};
}

static void draw_scales(GwPen *pen, GwRect frame)
{
    for (int flow = 0; flow <= HOTTEST_FLOW; flow += 20) {
        double y = spot_of(frame, 0, flow).y;

        gw_pen_line(pen, frame.x, y, frame.x + frame.width, y);
        gw_pen_stroke(pen, GW_INK_GRID, 1);
        gw_pen_text(pen, gw_intern_printf("%d", flow), (GwRect){0, y - 8, MARGIN - 4, 16}, FONT,
                    GW_TEXT_RIGHT, GW_INK_FAINT);
    }
    for (int outdoor = COLDEST; outdoor <= WARMEST; outdoor += 10) {
        double x = spot_of(frame, outdoor, 0).x;

        gw_pen_line(pen, x, frame.y, x, frame.y + frame.height);
        gw_pen_stroke(pen, GW_INK_GRID, 1);
        gw_pen_text(pen, gw_intern_printf("%d", outdoor),
                    (GwRect){x - 20, frame.y + frame.height + 2, 40, 16}, FONT, GW_TEXT_CENTRE,
                    GW_INK_FAINT);
    }
    gw_pen_text(pen, _("Flow against outdoor temperature, °C"),
                (GwRect){frame.x, 6, frame.width, 20}, FONT + 1, GW_TEXT_CENTRE, GW_INK_TEXT);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GwGridPage *self = data;
    const GwMemory *memory = gw_service_page_state(self)->memory;
    const GwRect frame = gw_rect_grow((GwRect){0, 0, width, height}, -MARGIN);

    gw_pen_begin(self->pen, cr, gw_current_theme(), 1);
    draw_scales(self->pen, frame);
    gw_pen_rect(self->pen, frame, 0);
    cairo_clip(cr);
    for (unsigned row = 0; self->grid && self->grid->is_curve && row < self->grid->rows->len;
         row++) {
        bool chosen = (int)row == MAX(gw_table_selected(self->table), 0);
        GwSpot cold = spot_of(frame, COLDEST, gw_grid_curve(self->grid, row, memory, COLDEST));
        GwSpot warm = spot_of(frame, WARMEST, gw_grid_curve(self->grid, row, memory, WARMEST));

        if (!(fabs(cold.y) < G_MAXINT16 && fabs(warm.y) < G_MAXINT16))
            continue;
        gw_pen_line(self->pen, cold.x, cold.y, warm.x, warm.y);
        gw_pen_stroke(self->pen, chosen ? GW_INK_SELECTION : GW_INK_FAINT, chosen ? 2.5 : 1);
        gw_pen_text(self->pen, self->grid->rows->pdata[row],
                    (GwRect){cold.x + 4, cold.y - 16, 30, 16}, FONT, GW_TEXT_BOLD, GW_INK_TEXT);
    }
}

static bool read_cells(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_read_variables(rt, job->array, error);
}

static void refresh(GwGridPage *self)
{
    if (self->grid && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        gw_service_page_state(self)->online)
        gw_service_page_submit(self,
                               (GwRtJob){read_cells, .array = g_array_ref(self->grid->cells)});
}

static void show_grid(GwGridPage *self)
{
    unsigned chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice));
    const GwGrid *grid = self->grid =
        chosen < self->grids->len ? &g_array_index(self->grids, GwGrid, chosen) : NULL;
    unsigned count = grid ? grid->columns->len + 1 : 1;
    g_autofree GwColumn *columns = g_new(GwColumn, count);

    adw_bin_set_child(ADW_BIN(self->bin), NULL);
    columns[0] = (GwColumn){" ", count == 2 && grid->note ? 360 : count == 2 ? 400 : 80};
    for (unsigned i = 1; i < count; i++)
        columns[i] = (GwColumn){grid->columns->pdata[i - 1],
                                MAX(90, 9 * (int)g_utf8_strlen(grid->columns->pdata[i - 1], -1))};
    self->table = gw_table_new(columns, count, get_cell, self);
    gw_table_choose_cells(self->table);
    gw_table_set_placeholder(self->table, _("Open the label table of the station's firmware"));
    gw_table_set_rows(self->table, grid ? grid->rows->len : 0);
    gw_follow(self->table, "activated", on_activated, self);
    gw_follow(self->table, "picked", gtk_widget_queue_draw, self->plot);
    adw_bin_set_child(ADW_BIN(self->bin), GTK_WIDGET(self->table));
    gw_label_update(self->note, grid ? grid->note : NULL);
    gtk_widget_set_visible(self->plot, grid && grid->is_curve);
    refresh(self);
}

static void update(GwServicePage *page)
{
    GwGridPage *self = GW_GRID_PAGE(page);
    GwLabels *labels = gw_service_page_state(self)->labels;

    if (labels != self->labels) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

        g_clear_pointer(&self->labels, gw_labels_unref);
        g_array_unref(self->grids);
        self->labels = labels ? gw_labels_ref(labels) : NULL;
        self->grids = gw_grids_find(labels);
        self->grid = NULL;
        GW_EACH (const GwGrid, grid, self->grids)
            gtk_string_list_append(titles, grid->title);
        gtk_drop_down_set_model(GTK_DROP_DOWN(self->choice), G_LIST_MODEL(titles));
        show_grid(self);
    }
    gw_table_refresh(self->table);
    gtk_widget_queue_draw(self->plot);
}

static void gw_grid_page_finalize(GObject *object)
{
    GwGridPage *self = GW_GRID_PAGE(object);

    g_clear_pointer(&self->labels, gw_labels_unref);
    g_array_unref(self->grids);
    gw_pen_free(self->pen);
    G_OBJECT_CLASS(gw_grid_page_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"read", G_CALLBACK(refresh)},
    {0},
};

static void gw_grid_page_class_init(GwGridPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_grid_page_finalize;
    GW_SERVICE_PAGE_CLASS(klass)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/grid-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwGridPage, choice);
    gtk_widget_class_bind_template_child(widget_class, GwGridPage, note);
    gtk_widget_class_bind_template_child(widget_class, GwGridPage, bin);
    gtk_widget_class_bind_template_child(widget_class, GwGridPage, plot);
    gtk_widget_class_bind_template_callback(widget_class, show_grid);
}

static void gw_grid_page_init(GwGridPage *self)
{
    gw_widget_add_actions(self, "grid", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->grids = gw_grids_find(NULL);
    self->pen = gw_pen_new();
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->plot), draw, self, NULL);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    show_grid(self);
}
