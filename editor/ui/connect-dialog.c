/* Asks which station to go online to. */
#include "session/preferences.h"
#include "ui/station-dialogs.h"

#define GW_TYPE_CONNECT_DIALOG gw_connect_dialog_get_type()
G_DECLARE_FINAL_TYPE(GwConnectDialog, gw_connect_dialog, GW, CONNECT_DIALOG, AdwWindow)

struct _GwConnectDialog {
    AdwWindow parent;
    GwSession *session;
    void (*then)(GtkWindow *window);
    GtkEditable *port, *key, *prefix;
    GtkMenuButton *ports;
    GtkDropDown *baud;
    GtkSpinButton *address, *via, *timeout;
    GtkWidget *problem;
};

G_DEFINE_FINAL_TYPE(GwConnectDialog, gw_connect_dialog, ADW_TYPE_WINDOW)

static const char *const bauds[] = {"1200",  "2400",  "4800",   "9600", "19200",
                                    "38400", "57600", "115200", NULL};

static void refuse(GwConnectDialog *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    gw_label_update(self->problem, sentence);
    gtk_widget_set_visible(self->problem, TRUE);
}

static void finish(GwConnectDialog *self)
{
    GtkWindow *window = gtk_window_get_transient_for(GTK_WINDOW(self));
    void (*then)(GtkWindow *) = self->then;

    gtk_window_destroy(GTK_WINDOW(self));
    if (then)
        then(window);
}

static void on_connect(GwConnectDialog *self)
{
    g_autofree char *port = g_strstrip(g_strdup(gtk_editable_get_text(self->port)));
    const char *key = gtk_editable_get_text(self->key);
    guint64 prefix;

    if (!*port) {
        refuse(self, _("Name a serial port, such as /dev/ttyUSB0, or tcp:HOST:PORT."));
        return;
    }
    if (!g_ascii_string_to_unsigned(gtk_editable_get_text(self->prefix), 16, 0, UINT16_MAX, &prefix,
                                    NULL)) {
        refuse(self, _("The prefix is four hexadecimal digits, such as E15C."));
        return;
    }
    gtk_spin_button_update(self->address);

    GwLinkSettings settings = {
        .port = gw_intern(port),
        .key = *key ? gw_intern(key) : NULL,
        .baud = (int)g_ascii_strtoll(bauds[gtk_drop_down_get_selected(self->baud)], NULL, 10),
        .address = gtk_spin_button_get_value_as_int(self->address),
        .via = gtk_spin_button_get_value_as_int(self->via),
        .timeout_ms = gtk_spin_button_get_value_as_int(self->timeout),
        .prefix = (uint16_t)prefix,
    };
    gw_preference_set_link(&settings);
    gw_session_connect(self->session, &settings);
    finish(self);
}

static void on_local(GwConnectDialog *self)
{
    g_autoptr(GError) error = NULL;

    if (gw_session_connect_locally(self->session, &error))
        finish(self);
    else
        refuse(self, error->message);
}

static void on_port_chosen(GtkWidget *widget, const char *action, GVariant *port)
{
    gtk_editable_set_text(GW_CONNECT_DIALOG(widget)->port, g_variant_get_string(port, NULL));
}

static void list_ports(GtkMenuButton *button, gpointer unused)
{
    g_auto(GStrv) ports = gw_link_list_ports();
    g_autoptr(GMenu) menu = g_menu_new();

    for (GStrv port = ports; *port; port++)
        gw_menu_add(menu, *port, "dialog.port", *port);
    if (!*ports)
        g_menu_append(menu, _("No serial port was found"), "dialog.none");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void gw_connect_dialog_class_init(GwConnectDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/connect-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, port);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, ports);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, baud);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, address);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, key);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, via);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, timeout);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, prefix);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, on_connect);
    gtk_widget_class_bind_template_callback(widget_class, on_local);
    gtk_widget_class_install_action(widget_class, "dialog.port", "s", on_port_chosen);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void gw_connect_dialog_init(GwConnectDialog *self)
{
    g_autoptr(GtkStringList) speeds = gtk_string_list_new(bauds);

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drop_down_set_model(self->baud, G_LIST_MODEL(speeds));
    gtk_menu_button_set_create_popup_func(self->ports, list_ports, NULL, NULL);
}

/* The link used last, but to the station that the project names. */
static void propose(GwConnectDialog *self)
{
    const GwStationSettings *station =
        &gw_document_root(gw_session_document(self->session))->station;
    GwLinkSettings last = gw_preference_get_link();
    g_auto(GStrv) ports = gw_link_list_ports();
    g_autofree char *prefix = g_strdup_printf("%04X", last.prefix);

    gtk_editable_set_text(self->port, last.port ? last.port : *ports ? *ports : "");
    gtk_editable_set_text(self->prefix, station->prefix ? station->prefix : prefix);
    gtk_spin_button_set_value(self->address,
                              station->address == GW_ABSENT ? last.address : station->address);
    gtk_spin_button_set_value(self->via, last.via);
    gtk_spin_button_set_value(self->timeout, last.timeout_ms);
    for (unsigned i = 0; bauds[i]; i++) {
        if (g_ascii_strtoll(bauds[i], NULL, 10) <= last.baud)
            gtk_drop_down_set_selected(self->baud, i);
    }
}

void gw_connect_dialog_show(GtkWindow *window, GwSession *session, void (*then)(GtkWindow *window))
{
    GwConnectDialog *self = g_object_new(GW_TYPE_CONNECT_DIALOG, "transient-for", window, NULL);

    self->session = session;
    self->then = then;
    propose(self);
    gw_dialog_present(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->port));
}
