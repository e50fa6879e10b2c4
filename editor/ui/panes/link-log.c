/* The frames on the link, decoded. They are collected while the pane is on view. */
#include "editor/ui/panes/panes.h"

enum { MOST_FRAMES = 2000, REFRESH_MS = 200 };

typedef struct Frame {
    gint64 time;
    bool sent;
    GBytes *bytes;
    char *meaning;
} Frame;

typedef struct Log {
    GwSession *session;
    GwTable *table;
    GtkWidget *pause;
    GArray *frames;
    guint refresh;
} Log;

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
    const Frame *frame = &g_array_index(((Log *)owner)->frames, Frame, row);

    if (column == 0)
        return (GwTableCell){time_of(frame), .style = "numeric"};
    if (column == 1)
        return (GwTableCell){g_strdup(frame->meaning)};
    return (GwTableCell){hex_of(frame->bytes), .style = "monospace"};
}

static gboolean refresh(gpointer data)
{
    Log *log = data;

    log->refresh = 0;
    if (log->frames->len > MOST_FRAMES)
        g_array_remove_range(log->frames, 0, log->frames->len - MOST_FRAMES);
    gw_table_set_rows(log->table, log->frames->len);
    gw_table_scroll_to(log->table, log->frames->len - 1);
    return G_SOURCE_REMOVE;
}

static void on_frame(GtkWidget *widget, gboolean sent, GBytes *bytes, const char *meaning)
{
    Log *log = gw_pane_state(widget);

    gw_array_add(log->frames,
                 &(Frame){g_get_real_time(), sent, g_bytes_ref(bytes), g_strdup(meaning)});
    if (!log->refresh)
        log->refresh = g_timeout_add(REFRESH_MS, refresh, log);
}

static void update(GtkWidget *widget)
{
    const Log *log = gw_pane_state(widget);
    GwRemote *remote = gw_session_remote(log->session);

    if (!remote)
        return;
    g_signal_handlers_disconnect_by_func(remote, on_frame, widget);
    gw_follow(remote, "frame", on_frame, widget);
    gw_remote_set_logging(remote, gtk_widget_get_mapped(widget) &&
                                      !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(log->pause)));
}

static void on_clear(GtkWidget *widget)
{
    Log *log = gw_pane_state(widget);

    gw_table_set_rows(log->table, 0);
    g_array_set_size(log->frames, 0);
}

static void on_copy(GtkWidget *widget)
{
    const Log *log = gw_pane_state(widget);
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const Frame, frame, log->frames) {
        g_autofree char *time = time_of(frame);
        g_autofree char *hex = hex_of(frame->bytes);
        g_string_append_printf(text, "%s\t%s\t%s\n", time, frame->meaning, hex);
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text->str);
}

static void clear_frame(gpointer frame)
{
    g_bytes_unref(((Frame *)frame)->bytes);
    g_free(((Frame *)frame)->meaning);
}

static void clear(gpointer state)
{
    g_clear_handle_id(&((Log *)state)->refresh, g_source_remove);
    g_array_unref(((Log *)state)->frames);
}

GtkWidget *gw_link_log_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 125}, {NULL, 340}, {NULL, 0}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *side = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 2);
    GtkWidget *empty = gw_icon_button_new("edit-clear-all-symbolic", _("Clear the log"), NULL);
    GtkWidget *copy = gw_icon_button_new("edit-copy-symbolic", _("Copy the log"), NULL);
    Log *log = gw_pane_attach(box, sizeof *log, clear);

    log->session = gw_canvas_session(canvas);
    log->frames = gw_array_new(Frame);
    g_array_set_clear_func(log->frames, clear_frame);
    log->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, log);
    gw_table_set_placeholder(log->table, _("Frames appear here while you are online"));
    log->pause = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "media-playback-pause-symbolic",
                              "has-frame", FALSE, NULL);
    gw_widget_describe(log->pause, _("Pause the log"));
    gtk_box_append(GTK_BOX(side), log->pause);
    gtk_box_append(GTK_BOX(side), copy);
    gtk_box_append(GTK_BOX(side), empty);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(log->table));
    gtk_box_append(GTK_BOX(box), side);
    gw_follow(empty, "clicked", on_clear, box);
    gw_follow(copy, "clicked", on_copy, box);
    gw_follow(log->pause, "toggled", update, box);
    gw_follow(log->session, "changed", update, box);
    g_signal_connect_after(box, "map", G_CALLBACK(update), NULL);
    g_signal_connect_after(box, "unmap", G_CALLBACK(update), NULL);
    return box;
}
