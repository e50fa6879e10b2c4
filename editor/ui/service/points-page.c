/* Inputs, commands, analogue values, counters and constants, as a dispatch centre polls them. */
#include "editor/service/points.h"
#include "editor/ui/tools.h"

typedef struct Page {
    GwRtSession *rt_session;
    GwTable *table;
    GtkWidget *names;
    GArray *points;
    GwBasePoint chosen;
} Page;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwPointValue *point = &g_array_index(((const Page *)owner)->points, GwPointValue, row);

    return column == 0 ? (GwTableCell){gw_point_name(point->point)}
                       : (GwTableCell){gw_point_format(point), .style = "live"};
}

static bool read_points(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_points_read(rt->client, job->array, error);
}

static void show_points(gpointer widget, const GwRtJob *job)
{
    Page *page = gw_pane_state(widget);
    g_autoptr(GArray) old = page->points;

    page->points = g_array_ref(job->array);
    gw_table_set_rows(page->table, page->points->len);
}

static void refresh(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);
    g_auto(GStrv) words =
        g_strsplit_set(gtk_editable_get_text(GTK_EDITABLE(page->names)), " ,", -1);
    g_autoptr(GArray) points = gw_array_new(GwPointValue);
    g_autoptr(GError) error = NULL;

    for (GStrv word = words; *word; word++) {
        if (**word && !gw_points_parse(*word, points, &error)) {
            gw_show_failure(widget, error);
            return;
        }
    }
    gw_rt_job_start(widget, page->rt_session,
                    (GwRtJob){read_points, show_points, .needs_station = true,
                              .array = g_steal_pointer(&points)});
}

static bool write_points(GwRt *rt, GwRtJob *job, GError **error)
{
    return (job->number ? gw_counters_reset : gw_points_write)(rt->client, job->array, error);
}

static void on_written(gpointer widget, const GwRtJob *job)
{
    refresh(widget);
}

static bool on_value(gpointer widget, unsigned button, const char *text, GError **error)
{
    const Page *page = gw_pane_state(widget);
    bool resets = page->chosen.kind == GW_POINT_COUNTER;
    g_autofree char *name = gw_point_name(page->chosen);
    g_autofree char *setting = g_strconcat(name, "=", text, NULL);
    g_autoptr(GArray) points = gw_array_new(GwPointValue);

    return (resets ? gw_points_parse(text, points, error)
                   : gw_point_setting_parse(setting, points, error)) &&
           gw_rt_session_do(page->rt_session,
                            (GwRtJob){write_points, on_written, widget, .writes = true,
                                      .needs_station = true, .number = resets,
                                      .array = g_steal_pointer(&points)},
                            error);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    Page *page = gw_pane_state(widget);
    const GwPointValue *point = &g_array_index(page->points, GwPointValue, row);
    unsigned octet = (point->point.number - 1) / 8 * 8;
    bool resets = point->point.kind == GW_POINT_COUNTER;
    g_autofree char *name = gw_point_name(point->point);
    g_autofree char *text =
        resets ? g_strdup_printf("C%u-%u", octet + 1, octet + 8) : gw_point_format(point);
    GdkRectangle at = gw_table_cell_area(page->table, row, 1);

    page->chosen = point->point;
    gw_prompt_show(
        &(GwPrompt){name, NULL, text, {resets ? _("_Reset") : _("_Write")}, on_value, widget},
        GTK_WIDGET(page->table), &at);
}

static void clear(gpointer state)
{
    g_array_unref(((Page *)state)->points);
}

GtkWidget *gw_points_page_new(GwRtSession *rt_session)
{
    static const GwColumn columns[] = {{N_("Name"), 100}, {N_("Value"), 0}};
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, clear);

    *page = (Page){rt_session, gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, page),
                   gw_entry_new(_("Points"), 40), gw_array_new(GwPointValue)};
    gtk_editable_set_text(GTK_EDITABLE(page->names), "i1-8 P1-8 a1-8 C1-8 R1-8");
    gw_table_set_placeholder(page->table, _("Name the points, and press Read"));
    gtk_box_append(
        GTK_BOX(box),
        gw_row_new(page->names, gw_button_new(_("_Read"), G_CALLBACK(refresh), box), NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(page->table));
    gw_follow(page->names, "activate", refresh, box);
    gw_follow(page->table, "activated", on_activated, box);
    return box;
}
