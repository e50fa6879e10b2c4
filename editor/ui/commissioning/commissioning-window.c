#include "editor/ui/commissioning/commissioning-window.h"

#include "editor/ui/commissioning/pages.h"

#include <glib/gi18n.h>

#define KEY "commissioning-window"

struct _GwCommissioningWindow {
    AdwWindow parent;
    GwWorkspace *workspace;
    GtkWidget *stack, *state, *run;
    AdwToastOverlay *toasts;
};

G_DEFINE_FINAL_TYPE(GwCommissioningWindow, gw_commissioning_window, ADW_TYPE_WINDOW)

static void toast(GwCommissioningWindow *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    adw_toast_overlay_add_toast(
        self->toasts, g_object_new(ADW_TYPE_TOAST, "custom-title", gtk_label_new(sentence), NULL));
}

static const char *describe(const GwTargetState *state)
{
    if (!state)
        return _("Not online");
    if (state->presence != GW_PRESENCE_CONNECTED)
        return _("No answer");
    if (!state->loaded)
        return _("No program");
    return state->running ? _("Running") : _("Stopped");
}

static void update(GwCommissioningWindow *self)
{
    GwRemote *remote = gw_session_remote(gw_workspace_session(self->workspace));
    const GwTargetState *state = remote ? gw_target_state(GW_TARGET(remote)) : NULL;
    const char *label = state && state->running ? C_("command", "Stop") : C_("command", "Run");

    gw_label_update(self->state, describe(state));
    gw_widget_set_style(self->state, "error", state && state->presence != GW_PRESENCE_CONNECTED);
    gtk_widget_set_visible(self->run,
                           state && state->presence == GW_PRESENCE_CONNECTED && state->loaded);
    if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(self->run)), label) != 0)
        gtk_button_set_label(GTK_BUTTON(self->run), label);
}

static void pass_on(GwCommissioningWindow *self, const char *action)
{
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))), action,
                               NULL);
}

static void download(GwCommissioningWindow *self)
{
    pass_on(self, "win.download");
}

static void run_or_stop(GwCommissioningWindow *self)
{
    pass_on(self, "station.run-or-stop");
}

static void save(GwCommissioningWindow *self)
{
    pass_on(self, "win.save");
}

static void undo(GwCommissioningWindow *self)
{
    pass_on(self, "win.undo");
}

static void gw_commissioning_window_finalize(GObject *object)
{
    g_object_unref(GW_COMMISSIONING_WINDOW(object)->workspace);
    G_OBJECT_CLASS(gw_commissioning_window_parent_class)->finalize(object);
}

static void gw_commissioning_window_class_init(GwCommissioningWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_commissioning_window_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/commissioning-window.ui");
    gtk_widget_class_bind_template_child(widget_class, GwCommissioningWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, GwCommissioningWindow, state);
    gtk_widget_class_bind_template_child(widget_class, GwCommissioningWindow, run);
    gtk_widget_class_bind_template_child(widget_class, GwCommissioningWindow, toasts);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_s, GDK_CONTROL_MASK,
                                        "commissioning.save", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK,
                                        "commissioning.undo", NULL);
}

static void gw_commissioning_window_init(GwCommissioningWindow *self)
{
    static const GwAction actions[] = {
        {"download", G_CALLBACK(download)},
        {"run-or-stop", G_CALLBACK(run_or_stop)},
        {"save", G_CALLBACK(save)},
        {"undo", G_CALLBACK(undo)},
        {0},
    };

    gw_widget_add_actions(self, "commissioning", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void add_page(GwCommissioningWindow *self, GType type)
{
    GwPane *page = gw_pane_new(type, self->workspace);
    g_autofree char *title = NULL;

    g_object_get(page, "title", &title, NULL);
    gtk_stack_add_titled(GTK_STACK(self->stack), GTK_WIDGET(page), GW_PANE_GET_CLASS(page)->name,
                         title);
}

static void forget(GObject *parent)
{
    g_object_set_data(parent, KEY, NULL);
}

void gw_commissioning_window_show(GtkWindow *parent, GwWorkspace *workspace)
{
    GwCommissioningWindow *self = g_object_get_data(G_OBJECT(parent), KEY);

    if (self) {
        gtk_window_present(GTK_WINDOW(self));
        return;
    }
    self = g_object_new(GW_TYPE_COMMISSIONING_WINDOW, "transient-for", parent, NULL);
    self->workspace = g_object_ref(workspace);
    g_object_set_data(G_OBJECT(parent), KEY, self);
    gw_follow(self, "unrealize", forget, parent);

    add_page(self, gw_channel_page_get_type());
    add_page(self, gw_line_page_get_type());
    add_page(self, gw_audit_page_get_type());
    gw_follow(workspace, "message", toast, self);
    gw_follow(gw_workspace_session(workspace), "updated", update, self);
    update(self);
    gw_window_fill_screen(GTK_WINDOW(self), 1360, 740);
    gw_dialog_present(self);
}
