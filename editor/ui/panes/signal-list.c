/* The project's signals: pick one to inspect it, drag it onto the sheet or onto a pin. */
#include "editor/base/literal.h"
#include "editor/model/edit/edit.h"
#include "editor/ui/panes/palette.h"
#include "editor/ui/panes/panes.h"

typedef struct List {
    GwBoard *board;
    GwSession *session;
    GtkWidget *search;
    GwTable *table;
    GArray *rows; /* of GwSignal */
    bool updating;
} List;

static const GwSignal *signal_at(const List *list, unsigned row)
{
    return &g_array_index(list->rows, GwSignal, row);
}

static bool find_live(const List *list, unsigned row, GwLiveItem *item)
{
    return gw_session_live(list->session) &&
           gw_session_find_item(list->session,
                                gw_session_qualify(list->session, signal_at(list, row)->name), item,
                                NULL);
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const List *list = owner;
    const GwSignal *signal = signal_at(list, row);

    GwLiveItem item;

    if (column == 0)
        return (GwTableCell){g_strdup(signal->name)};
    if (find_live(list, row, &item))
        return gw_value_cell(gw_session_live(list->session), item.address, signal->unit);
    return (GwTableCell){g_strjoin(", ", gw_type_names[signal->type], signal->unit, NULL),
                         .style = "dim-label"};
}

static char *get_drag_text(gpointer owner, unsigned row)
{
    return gw_stencil_to_text((GwStencil){GW_STENCIL_READ, signal_at(owner, row)->name});
}

static void on_updated(GtkWidget *widget)
{
    const List *list = gw_pane_state(widget);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    unsigned first;
    unsigned end;

    gw_table_visible_rows(list->table, &first, &end);
    for (unsigned row = first; row < end; row++) {
        GwLiveItem item;

        if (find_live(list, row, &item))
            gw_array_add(probes, &(GwProbe){item.address, item.slot.pin->type,
                                            gw_pin_format(item.slot.pin)});
    }
    if (gw_session_target(list->session))
        gw_target_watch(gw_session_target(list->session), list, probes);
    if (gtk_widget_get_mapped(widget))
        gw_table_refresh(list->table);
}

static void update(GtkWidget *widget)
{
    List *list = gw_pane_state(widget);
    g_autofree char *query = g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(list->search)), -1);
    GwUid selected = gw_selection_only(gw_board_selection(list->board));
    int selected_row = -1;

    g_array_set_size(list->rows, 0);
    GW_EACH (const GwSignal, signal, gw_board_project(list->board)->signals) {
        g_autofree char *words = g_strjoin(" ", signal->name, signal->comment, NULL);
        g_autofree char *folded = g_utf8_casefold(words, -1);

        if (!strstr(folded, query))
            continue;
        if (signal->origin.uid == selected)
            selected_row = (int)list->rows->len;
        gw_array_add(list->rows, signal);
    }
    list->updating = true;
    gw_table_set_rows(list->table, list->rows->len);
    gw_table_select(list->table, selected_row);
    list->updating = false;
}

static void on_picked(GtkWidget *widget)
{
    const List *list = gw_pane_state(widget);
    int row = gw_table_selected(list->table);

    if (!list->updating && row >= 0)
        gw_board_select(list->board, signal_at(list, row)->origin.uid);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const List *list = gw_pane_state(widget);
    GdkRectangle at = gw_table_cell_area(list->table, row, 1);
    GwLiveItem item;

    if (find_live(list, row, &item))
        gw_prompt_live(list->session, &item, GTK_WIDGET(list->table), &at);
    else
        gtk_widget_activate_action(widget, "win.inspect", NULL);
}

static void on_add(GtkWidget *widget)
{
    const List *list = gw_pane_state(widget);
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(list->board));

    gtk_editable_set_text(GTK_EDITABLE(list->search), "");
    gw_board_commit(list->board, project, _("Add Signal"),
                    gw_edit_add_signal(project, "signal1", GW_BOOL)->origin.uid);
    gtk_widget_activate_action(widget, "win.inspect", NULL);
}

static void on_remove(GtkWidget *widget)
{
    const List *list = gw_pane_state(widget);

    if (gw_table_selected(list->table) >= 0)
        gw_board_delete(list->board);
}

static void clear(gpointer state)
{
    g_array_unref(((List *)state)->rows);
}

GtkWidget *gw_signal_list_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 0}, {NULL, 100}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkWidget *top = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 2, 6);
    GtkWidget *add = gw_icon_button_new("list-add-symbolic", _("Add a signal"), NULL);
    GtkWidget *remove =
        gw_icon_button_new("list-remove-symbolic", _("Delete the signal, with its flags"), NULL);
    List *list = gw_pane_attach(box, sizeof *list, clear);

    *list =
        (List){gw_canvas_board(canvas), gw_canvas_session(canvas), .rows = gw_array_new(GwSignal)};
    list->search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Search signals"),
                                "hexpand", TRUE, NULL);
    gw_widget_describe(list->search, _("Search signals"));
    list->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, list);
    gw_table_set_draggable(list->table, get_drag_text);
    gw_table_set_placeholder(list->table, _("No signals"));
    gtk_box_append(GTK_BOX(top), list->search);
    gtk_box_append(GTK_BOX(top), add);
    gtk_box_append(GTK_BOX(top), remove);
    gtk_box_append(
        GTK_BOX(top),
        gw_icon_button_new("view-grid-symbolic", _("Signal table (Ctrl+E)"), "win.signal-table"));
    gtk_box_append(GTK_BOX(box), top);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(list->table));
    gw_follow(add, "clicked", on_add, box);
    gw_follow(remove, "clicked", on_remove, box);
    gw_follow(list->search, "changed", update, box);
    gw_follow(list->table, "picked", on_picked, box);
    gw_follow(list->table, "activated", on_activated, box);
    gw_follow(list->board, "selected", update, box);
    gw_follow(list->session, "updated", on_updated, box);
    gw_follow(list->table, "map", gw_table_refresh, list->table);
    update(box);
    return box;
}
