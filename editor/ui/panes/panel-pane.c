/* The operator panel, with keys to click. */
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/display.h"
#include "editor/ui/widgets/live.h"

G_DECLARE_FINAL_TYPE(GwPanelPane, gw_panel_pane, GW, PANEL_PANE, GwPane)

struct _GwPanelPane {
    GwPane parent;
    GtkWidget *stack, *absent, *display;
};

G_DEFINE_FINAL_TYPE(GwPanelPane, gw_panel_pane, GW_TYPE_PANE)

static void press(GtkWidget *self, GwKey key)
{
    if (gw_session_target(gw_pane_session(self)))
        gw_target_press(gw_session_target(gw_pane_session(self)), key);
}

static void update(GwPanelPane *self)
{
    GwTarget *target = gw_follow_plant(self, gw_pane_session(self), GW_FOLLOW_PANEL);
    bool present = target && gw_target_plant(target)->panel.present;

    gw_label_update(self->absent, target ? _("The program has no panel. Place a terminal block, "
                                             "such as CKDM11, and wire a Screen to it.")
                                         : _("Simulate or go online to work the operator panel"));
    gtk_stack_set_visible_child_name(GTK_STACK(self->stack), present ? "panel" : "absent");
    if (present) {
        gw_display_show(self->display, &gw_target_plant(target)->panel);
        gtk_widget_set_opacity(
            self->display, gw_target_state(target)->presence == GW_PRESENCE_CONNECTED ? 1 : 0.4);
    }
}

static void gw_panel_pane_constructed(GObject *object)
{
    GwPanelPane *self = GW_PANEL_PANE(object);

    G_OBJECT_CLASS(gw_panel_pane_parent_class)->constructed(object);
    gw_follow(gw_pane_session(self), "updated", update, self);
    gw_pane_follow_view(self, G_CALLBACK(update));
}

static void gw_panel_pane_class_init(GwPanelPaneClass *klass)
{
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_panel_pane_constructed;
    pane_class->name = "panel";
    pane_class->place = GW_PLACE_BOTTOM;
    pane_class->large = true;
    gw_pane_class_set_template(klass, "panel-pane");
    gtk_widget_class_bind_template_child(widget_class, GwPanelPane, stack);
    gtk_widget_class_bind_template_child(widget_class, GwPanelPane, absent);
}

static void gw_panel_pane_init(GwPanelPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->display = gw_display_new(12, true);
    gtk_stack_add_named(GTK_STACK(self->stack),
                        gw_keypad_new(self->display, press, GTK_WIDGET(self)), "panel");
}
