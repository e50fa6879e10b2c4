/* Inputs, commands, analogue values, counters and constants, as a dispatch centre polls them. */
#include "editor/service/points.h"
#include "editor/ui/service/page.h"

struct _GwPointsPage {
    GwServicePage parent;
    GwTable *table;
    GtkWidget *names;
    GArray *points;
    GwBasePoint chosen; /* that the prompt asks about */
};

G_DEFINE_FINAL_TYPE(GwPointsPage, gw_points_page, GW_TYPE_SERVICE_PAGE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwPointValue *point = &g_array_index(((GwPointsPage *)owner)->points, GwPointValue, row);

    return column == 0 ? (GwTableCell){gw_point_name(point->point)}
                       : (GwTableCell){gw_point_format(point), .style = "live"};
}

static bool read_points(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_points_read(rt->client, job->array, error);
}

static void show_points(gpointer owner, const GwRtJob *job)
{
    GwPointsPage *self = owner;
    g_autoptr(GArray) old = self->points;

    self->points = g_array_ref(job->array);
    gw_table_set_rows(self->table, self->points->len);
}

static void refresh(GwPointsPage *self)
{
    g_auto(GStrv) words =
        g_strsplit_set(gtk_editable_get_text(GTK_EDITABLE(self->names)), " ,", -1);
    g_autoptr(GArray) points = gw_array_new(GwPointValue);
    g_autoptr(GError) error = NULL;

    for (GStrv word = words; *word; word++) {
        if (**word && !gw_rt_points_parse(*word, points, &error)) {
            gw_show_failure(GTK_WIDGET(self), error);
            return;
        }
    }
    gw_service_page_submit(self, (GwRtJob){read_points, show_points, .needs_station = true,
                                           .array = g_steal_pointer(&points)});
}

static bool write_points(GwRt *rt, GwRtJob *job, GError **error)
{
    return (job->number ? gw_counters_reset : gw_rt_points_write)(rt->client, job->array, error);
}

static void on_written(gpointer owner, const GwRtJob *job)
{
    GwPointsPage *self = owner;

    refresh(self);
}

static bool on_value(gpointer owner, unsigned button, const char *text, GError **error)
{
    GwPointsPage *self = owner;
    bool resets = self->chosen.kind == GW_POINT_COUNTER;
    g_autofree char *name = gw_point_name(self->chosen);
    g_autofree char *setting = g_strconcat(name, "=", text, NULL);
    g_autoptr(GArray) points = gw_array_new(GwPointValue);

    return (resets ? gw_rt_points_parse(text, points, error)
                   : gw_point_setting_parse(setting, points, error)) &&
           gw_rt_session_submit(gw_service_page_session(self),
                                (GwRtJob){write_points, on_written, self, .writes = true,
                                          .needs_station = true, .number = resets,
                                          .array = g_steal_pointer(&points)},
                                error);
}

static void on_activated(GwPointsPage *self, unsigned row)
{
    const GwPointValue *point = &g_array_index(self->points, GwPointValue, row);
    unsigned octet = (point->point.number - 1) / 8 * 8;
    bool resets = point->point.kind == GW_POINT_COUNTER;
    g_autofree char *name = gw_point_name(point->point);
    g_autofree char *text =
        resets ? g_strdup_printf("C%u-%u", octet + 1, octet + 8) : gw_point_format(point);
    GdkRectangle at = gw_table_cell_area(self->table, row, 1);

    self->chosen = point->point;
    gw_prompt_show(
        &(GwPrompt){name, NULL, text, {resets ? _("_Reset") : _("_Write")}, on_value, self},
        GTK_WIDGET(self->table), &at);
}

static void gw_points_page_finalize(GObject *object)
{
    GwPointsPage *self = GW_POINTS_PAGE(object);

    g_array_unref(self->points);
    G_OBJECT_CLASS(gw_points_page_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"read", G_CALLBACK(refresh)},
    {0},
};

static void gw_points_page_class_init(GwPointsPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_points_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/points-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwPointsPage, table);
    gtk_widget_class_bind_template_child(widget_class, GwPointsPage, names);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void gw_points_page_init(GwPointsPage *self)
{
    static const GwColumn columns[] = {{N_("Name"), 100}, {N_("Value"), 0}};

    gw_widget_add_actions(self, "points", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->points = gw_array_new(GwPointValue);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_placeholder(self->table, _("Name the points, and press Read"));
}
