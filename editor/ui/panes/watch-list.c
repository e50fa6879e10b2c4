/* Chosen signals and pins with their live values, wherever on the drawing they are. */
#include "editor/ui/panes/panes.h"

typedef struct Watch {
    GwSession *session;
    GwBoard *board;
    GtkWidget *entry;
    GwTable *table;
    GArray *items; /* of GwLiveItem; no pin while the name is not in the project */
} Watch;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Watch *watch = owner;
    const GwLiveItem *item = &g_array_index(watch->items, GwLiveItem, row);

    if (column == 0)
        return (GwTableCell){g_strdup(item->name)};
    if (column == 2)
        return (GwTableCell){item->slot.pin ? gw_slot_hint(&item->slot, item->unit)
                                            : g_strdup(_("Not in the project")),
                             .style = "dim-label"};
    return gw_value_cell(item->slot.pin ? gw_session_live(watch->session) : NULL, item->address,
                         item->unit);
}

static void on_updated(GtkWidget *widget)
{
    const Watch *watch = gw_pane_state(widget);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    unsigned first;
    unsigned end;

    gw_table_visible_rows(watch->table, &first, &end);
    for (unsigned row = first; row < end && gw_session_live(watch->session); row++) {
        const GwLiveItem *item = &g_array_index(watch->items, GwLiveItem, row);

        if (item->slot.pin)
            gw_array_add(probes, &(GwProbe){item->address, item->slot.pin->type,
                                            gw_pin_format(item->slot.pin)});
    }
    if (gw_session_target(watch->session))
        gw_target_watch(gw_session_target(watch->session), watch, probes);
    gw_table_refresh(watch->table);
}

static void update(GtkWidget *widget)
{
    const Watch *watch = gw_pane_state(widget);

    GW_EACH (GwLiveItem, item, watch->items) {
        if (!gw_session_find_item(watch->session, item->name, item, NULL))
            item->slot.pin = NULL;
    }
    gw_table_set_rows(watch->table, watch->items->len);
}

void gw_watch_list_add(GtkWidget *list, const char *reference)
{
    const Watch *watch = gw_pane_state(list);
    g_autoptr(GError) error = NULL;
    GwLiveItem added;

    if (!gw_session_find_item(watch->session, reference, &added, &error)) {
        gw_board_say(watch->board, error->message);
        return;
    }
    gtk_editable_set_text(GTK_EDITABLE(watch->entry), "");
    GW_EACH (const GwLiveItem, item, watch->items) {
        if (item->name == added.name)
            return;
    }
    g_array_append_val(watch->items, added);
    update(list);
}

static void on_enter(GtkWidget *widget)
{
    const Watch *watch = gw_pane_state(widget);
    g_autofree char *reference =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(watch->entry))));

    gw_watch_list_add(widget,
                      gw_symbols_respell(gw_session_program(watch->session)->symbols, reference));
}

static void on_remove(GtkWidget *widget)
{
    const Watch *watch = gw_pane_state(widget);

    if (gw_table_selected(watch->table) >= 0)
        g_array_remove_index(watch->items, gw_table_selected(watch->table));
    update(widget);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const Watch *watch = gw_pane_state(widget);
    const GwLiveItem *item = &g_array_index(watch->items, GwLiveItem, row);
    GdkRectangle at = gw_table_cell_area(watch->table, row, 1);

    if (item->slot.pin && gw_session_live(watch->session))
        gw_prompt_live(watch->session, item, GTK_WIDGET(watch->table), &at);
}

static void clear(gpointer state)
{
    g_array_unref(((Watch *)state)->items);
}

GtkWidget *gw_watch_list_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 180}, {NULL, 130}, {NULL, 0}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *side = gw_box_new(GTK_ORIENTATION_VERTICAL, 6, 6);
    GtkWidget *remove = gtk_button_new_with_label(_("Remove"));
    Watch *watch = gw_pane_attach(box, sizeof *watch, clear);

    *watch = (Watch){gw_canvas_session(canvas), gw_canvas_board(canvas),
                     .items = gw_array_new(GwLiveItem)};
    watch->entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("signal or block.pin"),
                                "width-chars", 16, NULL);
    gw_widget_describe(watch->entry, _("Add to the watch list"));
    watch->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, watch);
    gw_table_set_placeholder(watch->table,
                             _("Right-click a pin, wire or flag and choose Add to Watch"));
    gtk_box_append(GTK_BOX(side), watch->entry);
    gtk_box_append(GTK_BOX(side), remove);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(watch->table));
    gtk_box_append(GTK_BOX(box), side);
    gw_follow(watch->entry, "activate", on_enter, box);
    gw_follow(remove, "clicked", on_remove, box);
    gw_follow(watch->table, "activated", on_activated, box);
    gw_follow(watch->session, "changed", update, box);
    gw_follow(watch->session, "updated", on_updated, box);
    return box;
}
