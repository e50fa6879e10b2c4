/* What decides a value now, as a tree here and as halos on the drawing while this is on view. */
#include "editor/debug/why.h"
#include "editor/ui/panes/panes.h"

/* A simulator updates far more often than anyone can read a tree. */
enum { REFRESH_MS = 150, DEEPEST_INDENT = 16 };

typedef struct Asking {
    GwCanvas *canvas;
    GwTable *table;
    const char *reference;
    GwWhy *why;
    guint timer;
} Asking;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Asking *asking = owner;
    const GwCause *cause = &g_array_index(asking->why->causes, GwCause, row);

    if (column == 0)
        return (GwTableCell){g_strdup(cause->name),
                             .indent = (int)MIN(cause->depth, DEEPEST_INDENT)};
    if (column == 1)
        return gw_value_cell(gw_session_live(gw_canvas_session(asking->canvas)), cause->address,
                             cause->unit);
    return (GwTableCell){g_strdup(cause->remark), .style = "dim-label"};
}

static void update(GtkWidget *widget)
{
    Asking *asking = gw_pane_state(widget);
    GwSession *session = gw_canvas_session(asking->canvas);
    GwTarget *target =
        gtk_widget_get_mapped(widget) && asking->reference ? gw_session_live(session) : NULL;
    g_autoptr(GwWhy) old = asking->why;

    asking->why =
        target ? gw_why(gw_session_program(session), target, asking->reference, NULL) : NULL;
    if (gw_session_target(session))
        gw_target_watch(gw_session_target(session), asking,
                        asking->why ? asking->why->probes : NULL);
    gw_canvas_set_marks(asking->canvas, asking,
                        asking->why ? &(GwMarks){.sets[GW_MARK_CAUSE] = asking->why->elements}
                                    : NULL);
    gw_table_set_rows(asking->table, asking->why ? asking->why->causes->len : 0);
}

static gboolean on_timer(gpointer widget)
{
    ((Asking *)gw_pane_state(widget))->timer = 0;
    update(widget);
    return G_SOURCE_REMOVE;
}

static void on_updated(GtkWidget *widget)
{
    Asking *asking = gw_pane_state(widget);

    if (!asking->timer && gtk_widget_get_mapped(widget))
        asking->timer = g_timeout_add(REFRESH_MS, on_timer, widget);
}

static void on_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&((Asking *)gw_pane_state(widget))->timer, g_source_remove);
    update(widget);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const Asking *asking = gw_pane_state(widget);
    GwCause cause = g_array_index(asking->why->causes, GwCause, row);

    gw_reveal(widget, asking->canvas, cause.uid, cause.listing_line);
}

void gw_why_pane_ask(GtkWidget *widget, const char *reference)
{
    ((Asking *)gw_pane_state(widget))->reference = gw_intern(reference);
    update(widget);
}

GtkWidget *gw_why_pane_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 360}, {NULL, 120}, {NULL, 0}};
    GtkWidget *bin = adw_bin_new();
    Asking *asking = gw_pane_attach(bin, sizeof *asking, NULL);

    *asking = (Asking){canvas, gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, asking)};
    gw_table_set_single_click(asking->table);
    gw_table_set_placeholder(asking->table,
                             _("While the drawing runs, right-click a value and choose Why?"));
    adw_bin_set_child(ADW_BIN(bin), GTK_WIDGET(asking->table));
    gw_follow(asking->table, "activated", on_activated, bin);
    gw_follow(gw_canvas_session(canvas), "changed", update, bin);
    gw_follow(gw_canvas_session(canvas), "updated", on_updated, bin);
    g_signal_connect_after(bin, "map", G_CALLBACK(update), NULL);
    g_signal_connect_after(bin, "unmap", G_CALLBACK(on_unmap), NULL);
    return bin;
}
