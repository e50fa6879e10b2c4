/* A tab for each sheet, and the commands that add, reorder and delete sheets. */
#include "editor/draw/language.h"
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwSheetTabs, gw_sheet_tabs, GW, SHEET_TABS, GwPane)

struct _GwSheetTabs {
    GwPane parent;
    GMenu *adding;
    GtkWidget *back, *all, *row, *scroller;
    bool updating;
};

G_DEFINE_FINAL_TYPE(GwSheetTabs, gw_sheet_tabs, GW_TYPE_PANE)

static void on_toggled(GtkToggleButton *tab, GwSheetTabs *self)
{
    if (!self->updating && gtk_toggle_button_get_active(tab))
        gw_board_show_sheet(gw_pane_board(self),
                            GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(tab), "sheet")));
}

static GtkWidget *add_tab(GwSheetTabs *self, unsigned index)
{
    GtkWidget *tab =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "group", gtk_widget_get_first_child(self->row),
                     "focus-on-click", FALSE, "has-frame", FALSE, NULL);

    g_object_set_data(G_OBJECT(tab), "sheet", GUINT_TO_POINTER(index));
    g_signal_connect(tab, "toggled", G_CALLBACK(on_toggled), self);
    gtk_box_append(GTK_BOX(self->row), tab);
    return tab;
}

static void show_tab(GwSheetTabs *self, GtkWidget *tab)
{
    graphene_rect_t bounds;

    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), TRUE);
    if (gtk_widget_compute_bounds(tab, self->row, &bounds))
        gtk_adjustment_clamp_page(
            gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)),
            bounds.origin.x, bounds.origin.x + bounds.size.width);
}

static char *label_of(GwSheetTabs *self, unsigned sheet)
{
    const GwProject *project = gw_board_project(gw_pane_board(self));
    const char *path = gw_document_opened(gw_pane_document(self))->path;

    if (!project->is_module)
        return g_strdup_printf("%u  %s", sheet + 1, gw_project_sheet(project, sheet)->name);
    if (*path)
        return g_strdup_printf(_("%.*s, an instance of %s"), (int)strlen(path) - 1, path,
                               project->name);
    return g_strdup_printf(_("The module %s, on its own"), project->name);
}

static void update(GwSheetTabs *self)
{
    const GwProject *project = gw_board_project(gw_pane_board(self));
    GtkWidget *tab = gtk_widget_get_first_child(self->row);

    gtk_widget_set_visible(self->back, project->is_module);
    gw_action_enable(gw_pane_actions(self), "add", !project->is_module);
    gw_action_enable(gw_pane_actions(self), "add-listing", !project->is_module);
    gw_action_enable(gw_pane_actions(self), "shift", !project->is_module);
    gw_action_enable(gw_pane_actions(self), "delete", !project->is_module);
    self->updating = true;
    for (unsigned i = 0; i < project->sheets->len; i++, tab = gtk_widget_get_next_sibling(tab)) {
        g_autofree char *label = label_of(self, i);

        tab = tab ? tab : add_tab(self, i);
        if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(tab)), label) != 0)
            gtk_button_set_label(GTK_BUTTON(tab), label);
        if (i == gw_board_sheet(gw_pane_board(self)))
            show_tab(self, tab);
    }
    while (tab) {
        GtkWidget *surplus = tab;

        tab = gtk_widget_get_next_sibling(tab);
        gtk_box_remove(GTK_BOX(self->row), surplus);
    }
    self->updating = false;
}

/* Every sheet, for a project with more than the tabs can show. */
static void list_sheets(GtkMenuButton *button, gpointer data)
{
    GwSheetTabs *self = data;
    g_autoptr(GMenu) menu = g_menu_new();

    for (unsigned i = 0; i < gw_board_project(gw_pane_board(self))->sheets->len; i++) {
        g_autofree char *label = label_of(self, i);
        g_autofree char *index = g_strdup_printf("%u", i);

        gw_menu_add(menu, label, "sheets.show", index);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void add_sheet(GwSheetTabs *self)
{
    gw_board_add_sheet(gw_pane_board(self));
}

static void add_listing(GwSheetTabs *self, const char *name)
{
    g_autoptr(GError) error = NULL;
    const GwLanguage *language = gw_language_find(name, &error);

    if (language)
        gw_board_add_listing(gw_pane_board(self), language);
    else
        gw_pane_say(self, error->message);
}

/* The items go right after "Add a Sheet". */
static void offer_languages(GwSheetTabs *self)
{
    int position = 1;

    for (const GwLanguage *const *language = gw_languages; *language; language++) {
        const char *label = gw_language_view(*language)->add_label;
        g_autofree char *action = g_strconcat("sheets.add-listing::", (*language)->name, NULL);

        if (label)
            g_menu_insert(self->adding, position++, _(label), action);
    }
}

static void rename_sheet(GwSheetTabs *self)
{
    gw_board_select(gw_pane_board(self), 0);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.inspect", NULL);
}

static void delete_sheet(GwSheetTabs *self)
{
    gw_board_delete_sheet(gw_pane_board(self));
}

static void shift_sheet(GwSheetTabs *self, const char *way)
{
    gw_board_shift_sheet(gw_pane_board(self), g_str_equal(way, "earlier") ? -1 : 1);
}

static void show_sheet(GwSheetTabs *self, const char *index)
{
    gw_board_show_sheet(gw_pane_board(self), (unsigned)g_ascii_strtoull(index, NULL, 10));
}

static void next_sheet(GwSheetTabs *self)
{
    gw_board_show_sheet(gw_pane_board(self), gw_board_sheet(gw_pane_board(self)) + 1);
}

static void previous_sheet(GwSheetTabs *self)
{
    gw_board_show_sheet(gw_pane_board(self), gw_board_sheet(gw_pane_board(self)) - 1);
}

static void gw_sheet_tabs_constructed(GObject *object)
{
    GwSheetTabs *self = GW_SHEET_TABS(object);

    G_OBJECT_CLASS(gw_sheet_tabs_parent_class)->constructed(object);
    gw_follow(gw_pane_board(self), "selected", update, self);
    update(self);
}

static void gw_sheet_tabs_class_init(GwSheetTabsClass *klass)
{
    static const GwAction actions[] = {
        {"add", G_CALLBACK(add_sheet), "<Control>t"},
        {"add-listing", G_CALLBACK(add_listing), .takes_text = true},
        {"rename", G_CALLBACK(rename_sheet)},
        {"delete", G_CALLBACK(delete_sheet)},
        {"shift", G_CALLBACK(shift_sheet), .takes_text = true},
        {"show", G_CALLBACK(show_sheet), .takes_text = true},
        {"next", G_CALLBACK(next_sheet), "<Control>Page_Down"},
        {"previous", G_CALLBACK(previous_sheet), "<Control>Page_Up"},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_sheet_tabs_constructed;
    pane_class->name = "sheets";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_ABOVE_SHEET;
    gw_pane_class_set_template(klass, "sheet-tabs");
    gtk_widget_class_bind_template_child(widget_class, GwSheetTabs, back);
    gtk_widget_class_bind_template_child(widget_class, GwSheetTabs, all);
    gtk_widget_class_bind_template_child(widget_class, GwSheetTabs, row);
    gtk_widget_class_bind_template_child(widget_class, GwSheetTabs, scroller);
    gtk_widget_class_bind_template_child(widget_class, GwSheetTabs, adding);
}

static void gw_sheet_tabs_init(GwSheetTabs *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->all), list_sheets, self, NULL);
    offer_languages(self);
}
