#include "editor/session/io-sheet.h"

#include <glib/gi18n.h>

/* Between two readings the link serves the drawing and the station's state. */
enum { REST_MS = 250, REST_AFTER_FAILURE_MS = 1000 };

typedef struct Range {
    double low, high;
} Range;

struct _GwIoSheet {
    GObject parent;
    GwSession *session;
    GwRemote *remote; /* weak: that the page is from */
    GCancellable *cancellable;
    guint timer;
    bool active;

    GwProject *project;
    GwIoPage *page;
    const char *trouble;
    GArray *rows;
    GHashTable *ranges; /* by a channel's interned text */
};

G_DEFINE_FINAL_TYPE(GwIoSheet, gw_io_sheet, G_TYPE_OBJECT)

static guint updated_signal;

/* Rows */

static void add_row(GwIoSheet *self, GwIoRow row)
{
    const Range *range =
        row.channel ? g_hash_table_lookup(self->ranges, row.channel->channel) : NULL;

    row.low = range ? range->low : NAN;
    row.high = range ? range->high : NAN;
    gw_array_add(self->rows, &row);
}

static void make_rows(GwIoSheet *self)
{
    g_autoptr(GwProject) old = self->project;
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    const GwIoPage *page = self->page;

    self->project = gw_project_ref(gw_document_root(gw_session_document(self->session)));
    g_array_set_size(self->rows, 0);

    g_autoptr(GArray) checks = gw_checkout_new(self->project);
    GW_EACH (const GwCheck, check, checks) {
        GwIoRow row = {*check};

        if (page && check->signal)
            row.channel = gw_io_page_find(page, check->signal);
        g_hash_table_add(listed, (gpointer)row.channel);
        add_row(self, row);
    }
    for (unsigned i = 0; page && i < page->channels->len; i++) {
        const GwChannelState *channel = &g_array_index(page->channels, GwChannelState, i);

        if (!g_hash_table_contains(listed, channel))
            add_row(self, (GwIoRow){{.channel = channel->channel}, channel});
    }
    g_signal_emit(self, updated_signal, 0);
}

static void widen_ranges(GwIoSheet *self)
{
    GW_EACH (const GwChannelState, channel, self->page->channels) {
        const double value = gw_value_number(&channel->value);
        Range *range = g_hash_table_lookup(self->ranges, channel->channel);

        if ((channel->flags & (GW_CHANNEL_BAD | GW_CHANNEL_OUTPUT)) ||
            !gw_channel_has_value(channel))
            continue;
        if (range)
            *range = (Range){MIN(range->low, value), MAX(range->high, value)};
        else
            g_hash_table_insert(self->ranges, (gpointer)channel->channel,
                                g_memdup2(&(Range){value, value}, sizeof *range));
    }
}

void gw_io_sheet_reset_ranges(GwIoSheet *self)
{
    g_hash_table_remove_all(self->ranges);
    if (self->page)
        widen_ranges(self);
    make_rows(self);
}

const char *gw_io_row_remark(GwIoSheet *self, const GwIoRow *row, bool *is_bad)
{
    const GwChannelState *channel = row->channel;

    *is_bad = channel && (channel->flags & (GW_CHANNEL_BAD | GW_CHANNEL_UNDELIVERED));
    if (!channel)
        return self->page && row->check.signal ? _("not in the station yet; download the project")
                                               : NULL;

    const char *override = gw_io_page_override(self->page, channel);
    if (channel->reason)
        return override ? gw_intern_printf("%s; %s", channel->reason, override) : channel->reason;
    if (*is_bad)
        return _("its safe value has not been delivered");
    return override || row->check.signal ? override : _("in the station, but not in the project");
}

/* Asking */

static void *read_page(GwClient *client, void *earlier, GError **error)
{
    return gw_client_read_io(client, earlier, error);
}

static void drop_page(void *page)
{
    if (page)
        gw_io_page_unref(page);
}

static gboolean ask(gpointer data);

static void on_read(GObject *remote, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    GwIoPage *page = gw_remote_run_finish(GW_REMOTE(remote), result, &error);
    GwIoSheet *self = data;

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;

    g_autoptr(GwIoPage) old = page ? self->page : NULL;
    self->trouble = page ? NULL : gw_intern(error->message);
    self->timer = g_timeout_add(page ? REST_MS : REST_AFTER_FAILURE_MS, ask, self);
    if (page) {
        if (old && old->program != page->program)
            g_hash_table_remove_all(self->ranges);
        self->page = page;
        widen_ranges(self);
    }
    make_rows(self);
}

static gboolean ask(gpointer data)
{
    static const GwErrand errand = {read_page, drop_page, drop_page};
    GwIoSheet *self = data;

    self->timer = 0;
    gw_remote_run_async(self->remote, &errand, self->page ? gw_io_page_ref(self->page) : NULL,
                        self->cancellable, on_read, self);
    return G_SOURCE_REMOVE;
}

static void stop_asking(GwIoSheet *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void on_changed(GwIoSheet *self)
{
    GwRemote *remote = gw_session_remote(self->session);
    g_autoptr(GwIoPage) old = NULL;

    if (g_set_weak_pointer(&self->remote, remote) || !remote) {
        stop_asking(self);
        old = g_steal_pointer(&self->page);
        g_hash_table_remove_all(self->ranges);
    }
    if (!self->active)
        stop_asking(self);
    if (!self->cancellable)
        self->trouble =
            remote ? _("Reading the station…") : _("Go online to see the channels' values.");
    if (!self->cancellable && remote && self->active) {
        self->cancellable = g_cancellable_new();
        ask(self);
    }
    make_rows(self);
}

void gw_io_sheet_set_active(GwIoSheet *self, bool active)
{
    self->active = active;
    on_changed(self);
}

const GArray *gw_io_sheet_rows(GwIoSheet *self)
{
    return self->rows;
}

const GwIoPage *gw_io_sheet_page(GwIoSheet *self)
{
    return self->page;
}

const char *gw_io_sheet_trouble(GwIoSheet *self)
{
    return self->trouble;
}

static void gw_io_sheet_finalize(GObject *object)
{
    GwIoSheet *self = GW_IO_SHEET(object);

    stop_asking(self);
    g_clear_weak_pointer(&self->remote);
    drop_page(self->page);
    gw_project_unref(self->project);
    g_array_unref(self->rows);
    g_hash_table_unref(self->ranges);
    g_object_unref(self->session);
    G_OBJECT_CLASS(gw_io_sheet_parent_class)->finalize(object);
}

static void gw_io_sheet_class_init(GwIoSheetClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_io_sheet_finalize;
    updated_signal = g_signal_new("updated", GW_TYPE_IO_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void gw_io_sheet_init(GwIoSheet *self)
{
    self->rows = gw_array_new(GwIoRow);
    self->ranges = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

GwIoSheet *gw_io_sheet_new(GwSession *session)
{
    GwIoSheet *self = g_object_new(GW_TYPE_IO_SHEET, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return self;
}
