#include "editor/ui/panes/panes.h"

typedef struct Attached {
    GDestroyNotify clear;
    max_align_t state[];
} Attached;

static void free_attached(gpointer data)
{
    Attached *attached = data;

    if (attached->clear)
        attached->clear(attached->state);
    g_free(attached);
}

gpointer gw_pane_attach(GtkWidget *widget, size_t size, GDestroyNotify clear)
{
    Attached *attached = g_malloc0(sizeof *attached + size);

    attached->clear = clear;
    g_object_set_data_full(G_OBJECT(widget), "pane", attached, free_attached);
    return attached->state;
}

gpointer gw_pane_state(gpointer widget)
{
    return ((Attached *)g_object_get_data(widget, "pane"))->state;
}

void gw_pane_keep_updated(GtkWidget *widget, GwSession *session, void (*update)(GtkWidget *widget))
{
    gw_follow(session, "updated", update, widget);
    g_signal_connect_after(widget, "map", G_CALLBACK(update), NULL);
    g_signal_connect_after(widget, "unmap", G_CALLBACK(update), NULL);
}

GwTarget *gw_pane_follow(GtkWidget *widget, GwSession *session, GwFollow parts)
{
    GwTarget *target = gw_session_target(session);
    bool shown = gtk_widget_get_mapped(widget);

    if (target)
        gw_target_follow(target, widget, shown ? parts : 0);
    return shown ? target : NULL;
}

void gw_reveal(GtkWidget *pane, GwCanvas *canvas, GwUid uid, unsigned listing_line)
{
    gw_workspace_reveal(gw_canvas_workspace(canvas), uid, listing_line);
}

GwTableCell gw_value_cell(GwTarget *target, GwAddress address, const char *unit)
{
    GwReading reading;

    if (!target || !gw_target_read(target, address, &reading))
        return (GwTableCell){0};
    return (GwTableCell){gw_reading_text(&reading, unit), .style = reading.stale    ? "stale"
                                                                   : reading.forced ? "forced"
                                                                                    : "live"};
}
