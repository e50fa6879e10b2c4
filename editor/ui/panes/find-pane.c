/* Search results, or the writer and readers of a signal. A click on one goes there. */
#include "editor/model/search.h"
#include "editor/ui/panes/panes.h"

typedef struct Find {
    GwCanvas *canvas;
    GtkWidget *search;
    GwTable *table;
    GArray *matches;
    const char *used; /* whose uses are listed; NULL while searching */
} Find;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwMatch *match = &g_array_index(((const Find *)owner)->matches, GwMatch, row);

    if (column == 1)
        return (GwTableCell){g_strdup(match->text)};
    return (GwTableCell){g_strdup(column == 0 ? match->kind : match->place), .style = "dim-label"};
}

static void update(GtkWidget *widget)
{
    Find *find = gw_pane_state(widget);
    GwDocument *document = gw_board_document(gw_canvas_board(find->canvas));
    const char *query = gtk_editable_get_text(GTK_EDITABLE(find->search));

    if (!gtk_widget_get_mapped(widget))
        return;
    g_array_unref(find->matches);
    find->matches = find->used ? gw_find_uses(gw_document_project(document), find->used)
                               : gw_search(gw_document_root(document), query);
    if (find->used && !gw_document_project(document)->is_module)
        gw_program_add_listing_uses(gw_session_program(gw_canvas_session(find->canvas)), find->used,
                                    find->matches);
    gw_table_set_placeholder(find->table,
                             *query ? _("Nothing found")
                                    : _("Signals, blocks, settings and notes, on every sheet"));
    gw_table_set_rows(find->table, find->matches->len);
}

static void on_typed(GtkWidget *widget)
{
    Find *find = gw_pane_state(widget);

    find->used = NULL;
    gw_table_select(find->table, -1);
    update(widget);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const Find *find = gw_pane_state(widget);
    GwMatch match = g_array_index(find->matches, GwMatch, row);

    if (match.uid)
        gw_reveal(widget, find->canvas, match.uid, match.listing_line);
}

/* Enter goes from one result to the next. */
static void on_enter(GtkWidget *widget)
{
    const Find *find = gw_pane_state(widget);

    if (find->matches->len == 0)
        return;

    unsigned row = (gw_table_selected(find->table) + 1) % find->matches->len;
    gw_table_select(find->table, (int)row);
    on_activated(widget, row);
    gtk_widget_grab_focus(find->search);
    gtk_editable_set_position(GTK_EDITABLE(find->search), -1);
}

static void on_escape(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(((const Find *)gw_pane_state(widget))->canvas));
}

void gw_find_pane_focus(GtkWidget *widget)
{
    const Find *find = gw_pane_state(widget);

    gtk_widget_grab_focus(find->search);
    gtk_editable_select_region(GTK_EDITABLE(find->search), 0, -1);
}

void gw_find_pane_list_uses(GtkWidget *widget, const char *reference)
{
    Find *find = gw_pane_state(widget);

    gtk_editable_set_text(GTK_EDITABLE(find->search), reference);
    find->used = gw_intern(reference);
    update(widget);
    gw_find_pane_focus(widget);
}

bool gw_find_pane_go_to_writer(GtkWidget *widget, const char *reference)
{
    const Find *find = gw_pane_state(widget);
    const GwProject *project = gw_board_project(gw_canvas_board(find->canvas));
    GwMatch writer = {gw_find_writer(project, reference)};

    if (!writer.uid && !project->is_module)
        writer = gw_program_listing_writer(gw_session_program(gw_canvas_session(find->canvas)),
                                           reference);
    if (writer.uid)
        gw_reveal(widget, find->canvas, writer.uid, writer.listing_line);
    return writer.uid != 0;
}

static void clear(gpointer state)
{
    g_array_unref(((Find *)state)->matches);
}

GtkWidget *gw_find_pane_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 100}, {NULL, 0}, {NULL, 150}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *side = gw_box_new(GTK_ORIENTATION_VERTICAL, 6, 6);
    Find *find = gw_pane_attach(box, sizeof *find, clear);

    *find =
        (Find){canvas, g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Find"), NULL),
               gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, find), gw_array_new(GwMatch)};
    gw_widget_describe(find->search, _("Find in the project"));
    gw_table_set_single_click(find->table);
    gtk_box_append(GTK_BOX(side), find->search);
    gtk_box_append(GTK_BOX(box), side);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(find->table));
    gw_follow(find->search, "changed", on_typed, box);
    gw_follow(find->search, "activate", on_enter, box);
    gw_follow(find->search, "stop-search", on_escape, box);
    gw_follow(find->table, "activated", on_activated, box);
    gw_follow(gw_canvas_session(canvas), "changed", update, box);
    g_signal_connect_after(box, "map", G_CALLBACK(update), NULL);
    return box;
}
