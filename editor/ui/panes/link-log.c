/* The frames on the link, decoded. They are collected while the pane is on view. */
#include "editor/ui/panes/pane.h"

enum { MOST_FRAMES = 2000, REFRESH_MS = 200 };

typedef struct Frame {
    gint64 time;
    bool sent;
    GBytes *bytes;
    char *meaning;
} Frame;

G_DECLARE_FINAL_TYPE(GwLinkLog, gw_link_log, GW, LINK_LOG, GwPane)

struct _GwLinkLog {
    GwPane parent;
    GwTable *table;
    GtkWidget *pause;
    GArray *frames;
    guint refresh;
};

G_DEFINE_FINAL_TYPE(GwLinkLog, gw_link_log, GW_TYPE_PANE)

static char *hex_of(GBytes *bytes)
{
    gsize length;
    const guint8 *data = g_bytes_get_data(bytes, &length);
    GString *text = g_string_new(NULL);

    for (gsize i = 0; i < length; i++)
        g_string_append_printf(text, i ? " %02X" : "%02X", data[i]);
    return g_string_free(text, FALSE);
}

static char *time_of(const Frame *frame)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(frame->time / G_USEC_PER_SEC);
    g_autofree char *seconds = g_date_time_format(time, "%H:%M:%S");

    return g_strdup_printf("%s.%03d %s", seconds, (int)(frame->time / 1000 % 1000),
                           frame->sent ? "→" : "←");
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Frame *frame = &g_array_index(GW_LINK_LOG(owner)->frames, Frame, row);

    if (column == 0)
        return (GwTableCell){time_of(frame), .style = "numeric"};
    if (column == 1)
        return (GwTableCell){g_strdup(frame->meaning)};
    return (GwTableCell){hex_of(frame->bytes), .style = "monospace"};
}

static gboolean refresh(gpointer data)
{
    GwLinkLog *self = data;

    self->refresh = 0;
    if (self->frames->len > MOST_FRAMES)
        g_array_remove_range(self->frames, 0, self->frames->len - MOST_FRAMES);
    gw_table_set_rows(self->table, self->frames->len);
    gw_table_scroll_to(self->table, self->frames->len - 1);
    return G_SOURCE_REMOVE;
}

static void on_frame(GwLinkLog *self, gboolean sent, GBytes *bytes, const char *meaning)
{
    gw_array_add(self->frames,
                 &(Frame){g_get_real_time(), sent, g_bytes_ref(bytes), g_strdup(meaning)});
    if (!self->refresh)
        self->refresh = g_timeout_add(REFRESH_MS, refresh, self);
}

static void update(GwLinkLog *self)
{
    GwRemote *remote = gw_session_remote(gw_pane_session(self));

    if (!remote)
        return;
    g_object_set(self, "listed", TRUE, NULL);
    g_signal_handlers_disconnect_by_func(remote, on_frame, self);
    gw_follow(remote, "frame", on_frame, self);
    gw_remote_set_logging(remote, gw_pane_is_on_view(self) && !gtk_toggle_button_get_active(
                                                                  GTK_TOGGLE_BUTTON(self->pause)));
}

static void clear(GwLinkLog *self)
{
    gw_table_set_rows(self->table, 0);
    g_array_set_size(self->frames, 0);
}

static void copy(GwLinkLog *self)
{
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const Frame, frame, self->frames) {
        g_autofree char *time = time_of(frame);
        g_autofree char *hex = hex_of(frame->bytes);
        g_string_append_printf(text, "%s\t%s\t%s\n", time, frame->meaning, hex);
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
}

static void clear_frame(gpointer frame)
{
    g_bytes_unref(((Frame *)frame)->bytes);
    g_free(((Frame *)frame)->meaning);
}

static void gw_link_log_constructed(GObject *object)
{
    GwLinkLog *self = GW_LINK_LOG(object);

    G_OBJECT_CLASS(gw_link_log_parent_class)->constructed(object);
    gw_follow(gw_pane_session(self), "changed", update, self);
    gw_pane_follow_view(self, G_CALLBACK(update));
}

static void gw_link_log_dispose(GObject *object)
{
    GwLinkLog *self = GW_LINK_LOG(object);

    g_clear_handle_id(&self->refresh, g_source_remove);
    G_OBJECT_CLASS(gw_link_log_parent_class)->dispose(object);
}

static void gw_link_log_finalize(GObject *object)
{
    GwLinkLog *self = GW_LINK_LOG(object);

    g_array_unref(self->frames);
    G_OBJECT_CLASS(gw_link_log_parent_class)->finalize(object);
}

static void gw_link_log_class_init(GwLinkLogClass *klass)
{
    static const GwAction actions[] = {
        {"copy", G_CALLBACK(copy)},
        {"clear", G_CALLBACK(clear)},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_link_log_constructed;
    G_OBJECT_CLASS(klass)->dispose = gw_link_log_dispose;
    G_OBJECT_CLASS(klass)->finalize = gw_link_log_finalize;
    pane_class->name = "log";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_BOTTOM;
    gw_pane_class_set_template(klass, "link-log");
    gtk_widget_class_bind_template_child(widget_class, GwLinkLog, table);
    gtk_widget_class_bind_template_child(widget_class, GwLinkLog, pause);
}

static void gw_link_log_init(GwLinkLog *self)
{
    static const GwColumn columns[] = {{NULL, 125}, {NULL, 340}, {NULL, 0}};

    gtk_widget_init_template(GTK_WIDGET(self));
    self->frames = gw_array_new(Frame);
    g_array_set_clear_func(self->frames, clear_frame);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_placeholder(self->table, _("Frames appear here while you are online"));
    gw_follow(self->pause, "toggled", update, self);
}
