/* The settings forms and the tables of indexed variables, with a plot of the heating curves. */
#include "editor/draw/pen.h"
#include "editor/service/grids.h"
#include "editor/ui/tools.h"

enum { COLDEST = -20, WARMEST = 20, HOTTEST_FLOW = 120, MARGIN = 34, FONT = 11 };

typedef struct Page {
    GwRtSession *rt_session;
    GwLabels *labels; /* that the grids are of */
    GArray *grids;
    const GwGrid *grid;
    GwColumn *columns;
    GwTable *table;
    GtkWidget *choice, *note, *bin, *plot;
    GwPen *pen;
} Page;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Page *page = owner;

    if (!page->grid || row >= page->grid->rows->len || column > page->grid->columns->len)
        return (GwTableCell){0};
    if (column == 0)
        return (GwTableCell){g_strdup(page->grid->rows->pdata[row])};
    return (GwTableCell){gw_variable_show(gw_grid_cell(page->grid, row, column - 1),
                                          gw_rt_session_state(page->rt_session)->memory),
                         .style = "live"};
}

static void on_activated(Page *page, unsigned row)
{
    gw_prompt_variable(page->rt_session,
                       gw_grid_cell(page->grid, row, MAX(gw_table_column(page->table), 1) - 1),
                       page->table, row);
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
    const Page *page = data;
    const GwMemory *memory = gw_rt_session_state(page->rt_session)->memory;
    const GwRect frame = gw_rect_grow((GwRect){0, 0, width, height}, -MARGIN);

    gw_pen_begin(page->pen, cr, gw_current_theme(), 1);
    draw_scales(page->pen, frame);
    gw_pen_rect(page->pen, frame, 0);
    cairo_clip(cr);
    for (unsigned row = 0; page->grid && page->grid->is_curve && row < page->grid->rows->len;
         row++) {
        bool chosen = (int)row == MAX(gw_table_selected(page->table), 0);
        GwSpot cold = spot_of(frame, COLDEST, gw_grid_curve(page->grid, row, memory, COLDEST));
        GwSpot warm = spot_of(frame, WARMEST, gw_grid_curve(page->grid, row, memory, WARMEST));

        if (!(fabs(cold.y) < G_MAXINT16 && fabs(warm.y) < G_MAXINT16))
            continue;
        gw_pen_line(page->pen, cold.x, cold.y, warm.x, warm.y);
        gw_pen_stroke(page->pen, chosen ? GW_INK_SELECTION : GW_INK_FAINT, chosen ? 2.5 : 1);
        gw_pen_text(page->pen, page->grid->rows->pdata[row],
                    (GwRect){cold.x + 4, cold.y - 16, 30, 16}, FONT, GW_TEXT_BOLD, GW_INK_TEXT);
    }
}

static bool read_cells(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_read_variables(rt, job->array, error);
}

static void refresh(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);

    if (page->grid && gtk_widget_get_mapped(widget) &&
        gw_rt_session_state(page->rt_session)->online)
        gw_rt_job_start(widget, page->rt_session,
                        (GwRtJob){read_cells, .array = g_array_ref(page->grid->cells)});
}

static void show_grid(GtkWidget *widget)
{
    Page *page = gw_pane_state(widget);
    unsigned chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(page->choice));
    const GwGrid *grid = page->grid =
        chosen < page->grids->len ? &g_array_index(page->grids, GwGrid, chosen) : NULL;
    unsigned count = grid ? grid->columns->len + 1 : 1;

    adw_bin_set_child(ADW_BIN(page->bin), NULL);
    page->columns = g_renew(GwColumn, page->columns, count);
    page->columns[0] = (GwColumn){" ", count == 2 && grid->note ? 360 : count == 2 ? 400 : 80};
    for (unsigned i = 1; i < count; i++)
        page->columns[i] =
            (GwColumn){grid->columns->pdata[i - 1],
                       MAX(90, 9 * (int)g_utf8_strlen(grid->columns->pdata[i - 1], -1))};
    page->table = gw_table_new(page->columns, count, get_cell, page);
    gw_table_choose_cells(page->table);
    gw_table_set_placeholder(page->table, _("Open the label table of the station's firmware"));
    gw_table_set_rows(page->table, grid ? grid->rows->len : 0);
    g_signal_connect_swapped(page->table, "activated", G_CALLBACK(on_activated), page);
    gw_follow(page->table, "picked", gtk_widget_queue_draw, page->plot);
    adw_bin_set_child(ADW_BIN(page->bin), GTK_WIDGET(page->table));
    gw_label_update(page->note, grid ? grid->note : NULL);
    gtk_widget_set_visible(page->plot, grid && grid->is_curve);
    refresh(widget);
}

static void update(GtkWidget *widget)
{
    Page *page = gw_pane_state(widget);
    GwLabels *labels = gw_rt_session_state(page->rt_session)->labels;

    if (labels != page->labels) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

        g_clear_pointer(&page->labels, gw_labels_unref);
        g_array_unref(page->grids);
        page->labels = labels ? gw_labels_ref(labels) : NULL;
        page->grids = gw_grids_find(labels);
        page->grid = NULL;
        GW_EACH (const GwGrid, grid, page->grids)
            gtk_string_list_append(titles, grid->title);
        gtk_drop_down_set_model(GTK_DROP_DOWN(page->choice), G_LIST_MODEL(titles));
        show_grid(widget);
    }
    gw_table_refresh(page->table);
    gtk_widget_queue_draw(page->plot);
}

static void clear(gpointer state)
{
    Page *page = state;

    g_clear_pointer(&page->labels, gw_labels_unref);
    g_array_unref(page->grids);
    gw_pen_free(page->pen);
    g_free(page->columns);
}

GtkWidget *gw_grid_page_new(GwRtSession *rt_session)
{
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, clear);

    *page = (Page){rt_session,
                   .grids = gw_grids_find(NULL),
                   .choice = gtk_drop_down_new(NULL, NULL),
                   gw_label_new(NULL, "dim-label"),
                   adw_bin_new(),
                   g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 380, NULL),
                   gw_pen_new()};
    gw_widget_describe(page->choice, _("Which settings to show"));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(page->plot), draw, page, NULL);
    gtk_box_append(GTK_BOX(box),
                   gw_row_new(page->choice,
                              gw_button_new(_("_Read Again"), G_CALLBACK(refresh), box), page->note,
                              NULL));
    gtk_box_append(GTK_BOX(box), gw_row_new(page->bin, page->plot, NULL));
    gw_follow(page->choice, "notify::selected", show_grid, box);
    gw_follow(rt_session, "changed", update, box);
    g_signal_connect_after(box, "map", G_CALLBACK(refresh), NULL);
    show_grid(box);
    return box;
}
