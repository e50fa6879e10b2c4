/* Scans a Modbus line for units, and reads any register, through the station. It writes nothing. */
#include "editor/target/link/commissioning/inquiry.h"
#include "editor/ui/commissioning/pages.h"
#include "editor/ui/widgets/errand.h"
#include "runtime/host/options.h"
#include "runtime/host/reasons.h"

#include <glib/gi18n.h>

/* Interned. */
typedef struct Row {
    const char *cells[3];
} Row;

struct _GwLinePage {
    GwPane parent;
    GtkWidget *port, *units, *channel, *count, *progress, *cancel;
    GwTable *table;
    GArray *rows;
    int scanned_port;
};

G_DEFINE_FINAL_TYPE(GwLinePage, gw_line_page, GW_TYPE_PANE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    return (GwTableCell){
        g_strdup(g_array_index(GW_LINE_PAGE(owner)->rows, Row, row).cells[column])};
}

static const char *text_of(GtkWidget *entry)
{
    return gw_intern(gtk_editable_get_text(GTK_EDITABLE(entry)));
}

static void show_rows(GwLinePage *self, const char *placeholder, bool busy)
{
    g_autofree char *sentence = gw_sentence(placeholder);

    gw_table_set_placeholder(self->table, sentence);
    gw_table_set_rows(self->table, self->rows->len);
    gtk_widget_set_visible(self->progress, busy);
    gtk_widget_set_visible(self->cancel, busy);
}

static void start(GwLinePage *self, const GwErrand *errand, void *data, GwErrandDone *done)
{
    GwRemote *remote = gw_session_remote(gw_pane_session(self));

    g_array_set_size(self->rows, 0);
    show_rows(self, _("Reading the station…"), true);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
    if (remote) {
        g_signal_handlers_disconnect_by_data(remote, self->progress);
        gw_follow(remote, "progress", gtk_progress_bar_set_fraction, self->progress);
    }
    gw_errand_start(self, gw_pane_session(self), errand, data, done);
}

static void *scan_line(GwClient *client, void *range, GError **error)
{
    return gw_client_scan(client, *(const GwUnitRange *)range, error);
}

static void on_scanned(gpointer owner, void *result, const GError *error)
{
    GwLinePage *self = owner;
    g_autoptr(GArray) units = result ? result : gw_array_new(GwFoundUnit);

    GW_EACH (const GwFoundUnit, found, units) {
        const GwDevice *device = gw_project_device_at(gw_document_root(gw_pane_document(self)),
                                                      self->scanned_port, (uint32_t)found->unit);

        gw_array_add(self->rows,
                     &(Row){{gw_intern_printf("modbus %d/%d", self->scanned_port, found->unit),
                             device ? device->name : _("not in the project"), found->answer}});
    }
    show_rows(self,
              error ? error->message
                    : _("No unit answers. Check the wiring, the speed and the parity."),
              false);
}

static void scan(GwLinePage *self)
{
    static const GwErrand errand = {scan_line, g_free, (GDestroyNotify)g_array_unref};
    g_autoptr(GError) error = NULL;
    GwUnitRange range;

    if (!gw_option_number(_("the port's number"), text_of(self->port), 1, GW_LAST_PORT, &range.port,
                          &error) ||
        !gw_unit_range_parse(text_of(self->units), &range, &error)) {
        gw_pane_say(self, error->message);
        return;
    }
    self->scanned_port = range.port;
    start(self, &errand, g_memdup2(&range, sizeof range), on_scanned);
}

typedef struct Reading {
    const char *channel;
    int count;
} Reading;

static void *read_registers(GwClient *client, void *data, GError **error)
{
    const Reading *reading = data;

    return gw_client_read_registers(client, reading->channel, (unsigned)reading->count, error);
}

static void on_read(gpointer owner, void *result, const GError *error)
{
    GwLinePage *self = owner;
    g_autoptr(GArray) values = result ? result : gw_array_new(GwRegisterValue);

    GW_EACH (const GwRegisterValue, value, values) {
        g_autofree char *raw = gw_raw_format(value->raw);

        gw_array_add(self->rows, &(Row){{value->channel, gw_intern(raw),
                                         gw_intern_printf("%sh", value->words)}});
    }
    show_rows(self, error ? error->message : "", false);
}

static void read_channel(GwLinePage *self)
{
    static const GwErrand errand = {read_registers, g_free, (GDestroyNotify)g_array_unref};
    g_autoptr(GError) error = NULL;
    Reading reading = {text_of(self->channel)};

    if (gw_option_number(_("the count"), text_of(self->count), 1, GW_INQUIRY_WORDS, &reading.count,
                         &error))
        start(self, &errand, g_memdup2(&reading, sizeof reading), on_read);
    else
        gw_pane_say(self, error->message);
}

static void gw_line_page_finalize(GObject *object)
{
    g_array_unref(GW_LINE_PAGE(object)->rows);
    G_OBJECT_CLASS(gw_line_page_parent_class)->finalize(object);
}

static void gw_line_page_class_init(GwLinePageClass *klass)
{
    static const GwAction actions[] = {
        {"scan", G_CALLBACK(scan)},
        {"read", G_CALLBACK(read_channel)},
        {"cancel", G_CALLBACK(gw_errand_cancel)},
        {0},
    };
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_line_page_finalize;
    GW_PANE_CLASS(klass)->name = "line";
    GW_PANE_CLASS(klass)->actions = actions;
    gw_pane_class_set_template(klass, "line-page");
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, port);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, units);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, channel);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, count);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, progress);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, cancel);
    gtk_widget_class_bind_template_child(widget_class, GwLinePage, table);
}

static void gw_line_page_init(GwLinePage *self)
{
    static const GwColumn columns[] = {{NULL, 260}, {NULL, 200}, {NULL, 0}};

    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = gw_array_new(Row);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_placeholder(
        self->table,
        _("Scan a port for the units that answer, or read their registers. Nothing is written."));
    gw_follow(self->units, "activate", scan, self);
    gw_follow(self->channel, "activate", read_channel, self);
    gw_follow(self->count, "activate", read_channel, self);
}
