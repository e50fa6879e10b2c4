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
