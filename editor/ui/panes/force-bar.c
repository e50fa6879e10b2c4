/* The bar that lists what is forced, for as long as anything is. */
#include "editor/base/literal.h"
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwForceBar, gw_force_bar, GW, FORCE_BAR, GwPane)

struct _GwForceBar {
    GwPane parent;
    GtkWidget *list;
};

G_DEFINE_FINAL_TYPE(GwForceBar, gw_force_bar, GW_TYPE_PANE)

static void update(GwForceBar *self)
{
    GwSession *session = gw_pane_session(self);
    GwTarget *target = gw_session_target(session);
    const GArray *forces = target ? gw_target_state(target)->forces : NULL;
    g_autoptr(GString) text = g_string_new(_("Forced:"));

    gtk_widget_set_visible(GTK_WIDGET(self), forces && forces->len > 0);
    for (unsigned i = 0; forces && i < forces->len; i++) {
        const GwForced *force = &g_array_index(forces, GwForced, i);
        g_autofree char *name = gw_session_name_of(session, force->address);
        g_autofree char *value = gw_value_format(&force->value);

        g_string_append_printf(text, "%s %s = %s", i ? "," : "", name, value);
    }
    gw_label_update(self->list, text->str);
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
