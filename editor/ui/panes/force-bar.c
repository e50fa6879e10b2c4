/* The bar that lists what is forced, for as long as anything is. */
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwForceBar, gw_force_bar, GW, FORCE_BAR, GwPane)

struct _GwForceBar {
    GwPane parent;
    GtkWidget *list;
};

G_DEFINE_FINAL_TYPE(GwForceBar, gw_force_bar, GW_TYPE_PANE)

static void update(GwForceBar *self)
{
    g_autofree char *forces = gw_session_list_forces(gw_pane_session(self), ", ");
    g_autofree char *text = g_strjoin(" ", _("Forced:"), forces, NULL);

    gtk_widget_set_visible(GTK_WIDGET(self), *forces != '\0');
    gw_label_update(self->list, text);
}

static void release_all(GwForceBar *self)
{
    gw_session_command(gw_pane_session(self), GW_COMMAND_RELEASE_ALL);
}

static void gw_force_bar_constructed(GObject *object)
{
    GwForceBar *self = GW_FORCE_BAR(object);

    G_OBJECT_CLASS(gw_force_bar_parent_class)->constructed(object);
    gw_follow(gw_pane_session(self), "updated", update, self);
    update(self);
}

static void gw_force_bar_class_init(GwForceBarClass *klass)
{
    static const GwAction actions[] = {
        {"release-all", G_CALLBACK(release_all)},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_force_bar_constructed;
    pane_class->name = "forces";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_TOP;
    gw_pane_class_set_template(klass, "force-bar");
    gtk_widget_class_bind_template_child(widget_class, GwForceBar, list);
}

static void gw_force_bar_init(GwForceBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
