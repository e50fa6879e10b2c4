/* A tab for each sheet. */
#include "editor/ui/panes/panes.h"

typedef struct Tabs {
    GwBoard *board;
    GtkWidget *back, *row, *scroller;
    bool updating;
} Tabs;

static void on_toggled(GtkToggleButton *tab, Tabs *tabs)
{
    if (!tabs->updating && gtk_toggle_button_get_active(tab))
        gw_board_show_sheet(tabs->board,
                            GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(tab), "sheet")));
}

static GtkWidget *add_tab(Tabs *tabs, unsigned index)
{
    GtkWidget *tab =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "group", gtk_widget_get_first_child(tabs->row),
                     "focus-on-click", FALSE, "has-frame", FALSE, NULL);

    g_object_set_data(G_OBJECT(tab), "sheet", GUINT_TO_POINTER(index));
    g_signal_connect(tab, "toggled", G_CALLBACK(on_toggled), tabs);
    gtk_box_append(GTK_BOX(tabs->row), tab);
    return tab;
}

static void show_tab(const Tabs *tabs, GtkWidget *tab)
{
    graphene_rect_t bounds;

    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tab), TRUE);
    if (gtk_widget_compute_bounds(tab, tabs->row, &bounds))
        gtk_adjustment_clamp_page(
            gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(tabs->scroller)),
            bounds.origin.x, bounds.origin.x + bounds.size.width);
}

static char *label_of(const Tabs *tabs, unsigned sheet)
{
    const GwProject *project = gw_board_project(tabs->board);
    const char *path = gw_document_opened(gw_board_document(tabs->board))->path;

    if (!project->is_module)
        return g_strdup_printf("%u  %s", sheet + 1, gw_project_sheet(project, sheet)->name);
    if (*path)
        return g_strdup_printf(_("%.*s, an instance of %s"), (int)strlen(path) - 1, path,
                               project->name);
    return g_strdup_printf(_("The module %s, on its own"), project->name);
}

static void update(GtkWidget *widget)
{
    Tabs *tabs = gw_pane_state(widget);
    const GwProject *project = gw_board_project(tabs->board);
    GtkWidget *tab = gtk_widget_get_first_child(tabs->row);

    gtk_widget_set_visible(tabs->back, project->is_module);
    tabs->updating = true;
    for (unsigned i = 0; i < project->sheets->len; i++, tab = gtk_widget_get_next_sibling(tab)) {
        g_autofree char *label = label_of(tabs, i);

        tab = tab ? tab : add_tab(tabs, i);
        if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(tab)), label) != 0)
            gtk_button_set_label(GTK_BUTTON(tab), label);
        if (i == gw_board_sheet(tabs->board))
            show_tab(tabs, tab);
    }
    while (tab) {
        GtkWidget *surplus = tab;

        tab = gtk_widget_get_next_sibling(tab);
        gtk_box_remove(GTK_BOX(tabs->row), surplus);
    }
    tabs->updating = false;
}

/* Every sheet, for a project with more than the tabs can show. */
static void list_sheets(GtkMenuButton *button, gpointer data)
{
    const Tabs *tabs = data;
    g_autoptr(GMenu) menu = g_menu_new();

    for (unsigned i = 0; i < gw_board_project(tabs->board)->sheets->len; i++) {
        g_autofree char *label = label_of(tabs, i);
        g_autofree char *index = g_strdup_printf("%u", i);

        gw_menu_add(menu, label, "win.show-sheet", index);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *gw_sheet_tabs_new(GwCanvas *canvas)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    Tabs *tabs = gw_pane_attach(box, sizeof *tabs, NULL);
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/org/gatewright/ui/menus.ui");
    GtkWidget *menu =
        g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame", FALSE,
                     "menu-model", gtk_builder_get_object(builder, "sheet"), NULL);

    GtkWidget *all = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-list-symbolic",
                                  "has-frame", FALSE, NULL);

    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(all), list_sheets, tabs, NULL);
    gw_widget_describe(all, _("All sheets"));
    tabs->board = gw_canvas_board(canvas);
    tabs->row = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 2, 0);
    tabs->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", tabs->row, "hexpand", TRUE,
                                  "vscrollbar-policy", GTK_POLICY_NEVER, NULL);
    gw_widget_describe(menu, _("Sheet menu"));
    gtk_widget_add_css_class(box, "tabs");
    tabs->back =
        gw_icon_button_new("go-up-symbolic", _("Leave the module (Alt+Up)"), "win.leave-module");
    gtk_box_append(GTK_BOX(box), tabs->back);
    gtk_box_append(GTK_BOX(box), all);
    gtk_box_append(GTK_BOX(box), tabs->scroller);
    gtk_box_append(GTK_BOX(box),
                   gw_icon_button_new("list-add-symbolic", _("Add a sheet"), "win.add-sheet"));
    gtk_box_append(GTK_BOX(box), menu);
    gtk_box_append(GTK_BOX(box),
                   gw_icon_button_new("zoom-out-symbolic", _("Zoom out"), "win.zoom-out"));
    gtk_box_append(GTK_BOX(box),
                   gw_icon_button_new("zoom-in-symbolic", _("Zoom in"), "win.zoom-in"));
    gtk_box_append(GTK_BOX(box), gw_icon_button_new("zoom-fit-best-symbolic", _("Fit the drawing"),
                                                    "win.zoom-fit"));
    gw_follow(tabs->board, "selected", update, box);
    update(box);
    return box;
}
