/* The operator panel, with keys to click. */
#include "editor/ui/panes/panes.h"
#include "editor/ui/widgets/display.h"

typedef struct Pane {
    GwSession *session;
    GtkWidget *stack, *absent, *display;
} Pane;

static void press(GtkWidget *widget, GwKey key)
{
    const Pane *pane = gw_pane_state(widget);

    if (gw_session_target(pane->session))
        gw_target_press(gw_session_target(pane->session), key);
}

static void update(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);
    GwTarget *target = gw_pane_follow(widget, pane->session, GW_FOLLOW_PANEL);
    bool present = target && gw_target_plant(target)->panel.present;

    gw_label_update(pane->absent, target ? _("The program has no panel. Place a terminal block, "
                                             "such as CKDM11, and wire a Screen to it.")
                                         : _("Simulate or go online to work the operator panel"));
    gtk_stack_set_visible_child_name(GTK_STACK(pane->stack), present ? "panel" : "absent");
    if (present) {
        gw_display_show(pane->display, &gw_target_plant(target)->panel);
        gtk_widget_set_opacity(
            pane->display, gw_target_state(target)->presence == GW_PRESENCE_CONNECTED ? 1 : 0.4);
    }
}

GtkWidget *gw_panel_pane_new(GwCanvas *canvas)
{
    GtkWidget *stack =
        g_object_new(GTK_TYPE_STACK, "vhomogeneous", FALSE, "hhomogeneous", FALSE, NULL);
    Pane *pane = gw_pane_attach(stack, sizeof *pane, NULL);

    *pane = (Pane){gw_canvas_session(canvas), stack, gw_label_new(NULL, "dim-label"),
                   gw_display_new(12, true)};
    gtk_label_set_xalign(GTK_LABEL(pane->absent), 0.5F);
    gtk_stack_add_named(GTK_STACK(stack), pane->absent, "absent");
    gtk_stack_add_named(GTK_STACK(stack), gw_keypad_new(pane->display, press, stack), "panel");
    gw_pane_keep_updated(stack, pane->session, update);
    return stack;
}
