/* Search results, or the writer and readers of a signal. A click on one goes there. */
#include "editor/model/search.h"
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwFindPane, gw_find_pane, GW, FIND_PANE, GwPane)

struct _GwFindPane {
    GwPane parent;
    GtkWidget *search;
    GwTable *table;
    GArray *matches;
    const char *used; /* whose uses are listed; NULL while searching */
};

G_DEFINE_FINAL_TYPE(GwFindPane, gw_find_pane, GW_TYPE_PANE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwMatch *match = &g_array_index(GW_FIND_PANE(owner)->matches, GwMatch, row);

    if (column == 1)
        return (GwTableCell){g_strdup(match->text)};
    return (GwTableCell){g_strdup(column == 0 ? match->kind : match->place), .style = "dim-label"};
}

static void update(GwFindPane *self)
{
    GwDocument *document = gw_pane_document(self);
    const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));

    if (!gw_pane_is_on_view(self))
        return;
    g_array_unref(self->matches);
    self->matches = self->used ? gw_find_uses(gw_document_project(document), self->used)
                               : gw_search(gw_document_root(document), query);
    gw_table_set_placeholder(self->table,
                             *query ? _("Nothing found")
                                    : _("Signals, blocks, settings and notes, on every sheet"));
    gw_table_set_rows(self->table, self->matches->len);
}

static void on_typed(GwFindPane *self)
{
    self->used = NULL;
    gw_table_select(self->table, -1);
    update(self);
}

static void on_activated(GwFindPane *self, unsigned row)
{
    GwMatch match = g_array_index(self->matches, GwMatch, row);

    if (match.uid)
        gw_workspace_reveal(gw_pane_workspace(self), match.uid, match.listing_line);
}

/* Enter goes from one result to the next. */
static void on_enter(GwFindPane *self)
{
    if (self->matches->len == 0)
        return;

    unsigned row = (gw_table_selected(self->table) + 1) % self->matches->len;
    gw_table_select(self->table, (int)row);
    on_activated(self, row);
    gtk_widget_grab_focus(self->search);
    gtk_editable_set_position(GTK_EDITABLE(self->search), -1);
}

static void show(GwFindPane *self)
{
    gw_pane_present(self);
    gtk_widget_grab_focus(self->search);
    gtk_editable_select_region(GTK_EDITABLE(self->search), 0, -1);
}

static void list_uses(GwFindPane *self, const char *reference)
{
    gtk_editable_set_text(GTK_EDITABLE(self->search), reference);
    self->used = gw_intern(reference);
    show(self);
    update(self);
}

static void go_to_writer(GwFindPane *self, const char *reference)
{
    const GwProject *project = gw_board_project(gw_pane_board(self));
    GwMatch writer = {gw_find_writer(project, reference)};

    if (!writer.uid && !project->is_module)
        writer = gw_program_listing_writer(gw_session_program(gw_pane_session(self)), reference);
    if (writer.uid)
        gw_workspace_reveal(gw_pane_workspace(self), writer.uid, writer.listing_line);
    else
        gw_pane_say(self, _("Nothing in the drawing writes it."));
}

static void list_uses_of_subject(GwFindPane *self)
{
    const char *reference = gw_workspace_subject(gw_pane_workspace(self));

    if (reference)
        list_uses(self, reference);
}

static void go_to_writer_of_subject(GwFindPane *self)
{
    const char *reference = gw_workspace_subject(gw_pane_workspace(self));

    if (reference)
        go_to_writer(self, reference);
}

static void gw_find_pane_constructed(GObject *object)
{
    GwFindPane *self = GW_FIND_PANE(object);

    G_OBJECT_CLASS(gw_find_pane_parent_class)->constructed(object);
    gw_follow(self->search, "stop-search", gw_workspace_focus_sheet, gw_pane_workspace(self));
    gw_follow(gw_pane_session(self), "changed", update, self);
    gw_pane_follow_view(self, G_CALLBACK(update));
}

static void gw_find_pane_finalize(GObject *object)
{
    GwFindPane *self = GW_FIND_PANE(object);

    g_array_unref(self->matches);
    G_OBJECT_CLASS(gw_find_pane_parent_class)->finalize(object);
}

static void gw_find_pane_class_init(GwFindPaneClass *klass)
{
    static const GwAction actions[] = {
        {"show", G_CALLBACK(show), "<Control>f"},
        {"uses", G_CALLBACK(list_uses), .takes_text = true},
        {"uses-of-subject", G_CALLBACK(list_uses_of_subject), "<Shift>F12"},
        {"writer", G_CALLBACK(go_to_writer), .takes_text = true},
        {"writer-of-subject", G_CALLBACK(go_to_writer_of_subject), "F12"},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_find_pane_constructed;
    G_OBJECT_CLASS(klass)->finalize = gw_find_pane_finalize;
    pane_class->name = "find";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_BOTTOM;
    gw_pane_class_set_template(klass, "find-pane");
    gtk_widget_class_bind_template_child(widget_class, GwFindPane, search);
    gtk_widget_class_bind_template_child(widget_class, GwFindPane, table);
}

static void gw_find_pane_init(GwFindPane *self)
{
    static const GwColumn columns[] = {{NULL, 100}, {NULL, 0}, {NULL, 150}};

    gtk_widget_init_template(GTK_WIDGET(self));
    self->matches = gw_array_new(GwMatch);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    gw_follow(self->search, "changed", on_typed, self);
    gw_follow(self->search, "activate", on_enter, self);
    gw_follow(self->table, "activated", on_activated, self);
}
