/* Asks which station to go online to. */
#include "editor/session/preferences.h"
#include "editor/target/link/station-list.h"
#include "editor/ui/dialogs/station-dialogs.h"
#include "editor/ui/dialogs/stations-window.h"

#define GW_TYPE_CONNECT_DIALOG gw_connect_dialog_get_type()
G_DECLARE_FINAL_TYPE(GwConnectDialog, gw_connect_dialog, GW, CONNECT_DIALOG, AdwWindow)

struct _GwConnectDialog {
    AdwWindow parent;
    GwSession *session;
    void (*then)(GtkWindow *window);
    GtkEditable *port, *key, *prefix;
    GtkMenuButton *ports;
    GtkDropDown *station, *baud, *protocol;
    GwLinkSettings link; /* supplies the settings that have no field */
    GtkSpinButton *address, *via, *timeout;
    GtkWidget *problem;
};

G_DEFINE_FINAL_TYPE(GwConnectDialog, gw_connect_dialog, ADW_TYPE_WINDOW)

static const char *const bauds[] = {"1200",  "2400",  "4800",   "9600", "19200",
                                    "38400", "57600", "115200", NULL};

static unsigned nearest_baud(int baud)
{
    unsigned i = 0;

    while (bauds[i + 1] && g_ascii_strtoll(bauds[i + 1], NULL, 10) <= baud)
        i++;
    return i;
}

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

    GwLinkSettings settings = self->link;
    int baud = (int)g_ascii_strtoll(bauds[gtk_drop_down_get_selected(self->baud)], NULL, 10);

    settings.port = gw_intern(port);
    settings.key = *key ? gw_intern(key) : settings.key;
    settings.baud = gtk_drop_down_get_selected(self->baud) == nearest_baud(settings.baud)
                        ? settings.baud
                        : baud;
    settings.address = gtk_spin_button_get_value_as_int(self->address);
    settings.via = gtk_spin_button_get_value_as_int(self->via);
    settings.timeout_ms = gtk_spin_button_get_value_as_int(self->timeout);
    settings.prefix = (int)prefix;
    settings.protocol = (int)gtk_drop_down_get_selected(self->protocol);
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

static void on_port_chosen(GwConnectDialog *self, const char *port)
{
    gtk_editable_set_text(self->port, port);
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

static void show_link(GwConnectDialog *self, GwLinkSettings link)
{
    self->link = link;
    gtk_editable_set_text(self->port, link.port ? link.port : "");
    gtk_editable_set_text(self->prefix, gw_intern_printf("%04X", link.prefix));
    gtk_spin_button_set_value(self->address, link.address);
    gtk_spin_button_set_value(self->via, link.via);
    gtk_spin_button_set_value(self->timeout, link.timeout_ms);
    gtk_drop_down_set_selected(self->protocol, (guint)link.protocol);
    gtk_drop_down_set_selected(self->baud, nearest_baud(link.baud));
}

/* The link used last, but to the station that the project names. */
static void propose(GwConnectDialog *self)
{
    const GwStationSettings *station =
        &gw_document_root(gw_session_document(self->session))->station;
    GwLinkSettings last = gw_preference_get_link();
    g_auto(GStrv) ports = gw_link_list_ports();

    last.port = last.port ? last.port : gw_intern(*ports);
    last.address = station->address == GW_ABSENT ? last.address : station->address;
    gtk_editable_set_text(self->key, last.key ? last.key : "");
    last.key = NULL;
    show_link(self, last);
    if (station->prefix)
        gtk_editable_set_text(self->prefix, station->prefix);
}

static void show_listed(GwConnectDialog *self, const GwListedStation *station)
{
    gtk_editable_set_text(self->key, "");
    show_link(self, station->link);
}

static void on_station(GwConnectDialog *self)
{
    GtkStringObject *name = gtk_drop_down_get_selected_item(self->station);
    g_autoptr(GError) error = NULL;
    GwListedStation station;

    if (!name || gtk_drop_down_get_selected(self->station) == 0)
        propose(self);
    else if (gw_find_listed_station(NULL, gtk_string_object_get_string(name), &station, &error))
        show_listed(self, &station);
    else
        refuse(self, error->message);
}

static void list_stations(GtkWidget *widget)
{
    g_autoptr(GwStationList) list = gw_station_list_open(NULL, NULL);
    g_auto(GStrv) names = list ? gw_station_list_names(list, GW_LIST_STATION) : NULL;
    g_autoptr(GtkStringList) choices = gtk_string_list_new((const char *[]){_("As below"), NULL});

    gtk_string_list_splice(choices, 1, 0, (const char *const *)names);
    gtk_drop_down_set_model(GW_CONNECT_DIALOG(widget)->station, G_LIST_MODEL(choices));
}

static void on_edit_list(GwConnectDialog *self)
{
    gw_stations_window_show(GTK_WINDOW(self), list_stations);
}

static const GwAction actions[] = {
    {"connect", G_CALLBACK(on_connect)},
    {"local", G_CALLBACK(on_local)},
    {"edit-list", G_CALLBACK(on_edit_list)},
    {"port", G_CALLBACK(on_port_chosen), .takes_text = true},
    {0},
};

static void gw_connect_dialog_class_init(GwConnectDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/connect-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, port);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, ports);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, baud);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, protocol);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, address);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, key);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, via);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, timeout);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, prefix);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, problem);
    gtk_widget_class_bind_template_child(widget_class, GwConnectDialog, station);
    gtk_widget_class_bind_template_callback(widget_class, on_station);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void gw_connect_dialog_init(GwConnectDialog *self)
{
    g_autoptr(GtkStringList) speeds = gtk_string_list_new(bauds);
    g_autoptr(GtkStringList) protocols =
        gtk_string_list_new((const char *[]){"Gatewright, PROMOS", "SAIA S-Bus", NULL});

    gw_widget_add_actions(self, "dialog", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drop_down_set_model(self->baud, G_LIST_MODEL(speeds));
    gtk_drop_down_set_model(self->protocol, G_LIST_MODEL(protocols));
    gtk_menu_button_set_create_popup_func(self->ports, list_ports, NULL, NULL);
}

void gw_connect_dialog_show(GtkWindow *window, GwSession *session, void (*then)(GtkWindow *window))
{
    GwConnectDialog *self = g_object_new(GW_TYPE_CONNECT_DIALOG, "transient-for", window, NULL);

    self->session = session;
    self->then = then;
    list_stations(GTK_WIDGET(self));
    propose(self);
    gw_dialog_present(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->port));
}
