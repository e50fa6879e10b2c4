#include "editor/ui/service/service-window.h"

#include "editor/model/rt-place.h"
#include "editor/target/link/station-list.h"
#include "editor/ui/dialogs/stations-window.h"
#include "editor/ui/service/page.h"

typedef void Step(GwServiceWindow *self);

struct _GwServiceWindow {
    AdwWindow parent;
    GwRtSession *session;
    GtkWidget *title, *unlock, *status, *progress, *cancel, *bank, *sources;
    GtkStack *pages;
    Step *pending;       /* waits for the user to give up a backup's changes */
    const char *station; /* that it is to connect to; interned */
};

G_DEFINE_FINAL_TYPE(GwServiceWindow, gw_service_window, ADW_TYPE_WINDOW)

static void update(GwServiceWindow *self)
{
    const GwRtState *state = gw_rt_session_state(self->session);
    g_autofree char *place = g_strconcat(
        state->modified ? "• " : "",
        state->place ? state->place : _("Open a backup, or connect to a station"), NULL);

    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(self->title), place);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->unlock), state->unlocked);
    gtk_button_set_label(GTK_BUTTON(self->unlock), state->unlocked ? _("_Unlocked") : _("_Unlock"));
    gw_widget_set_style(self->unlock, "destructive-action", state->unlocked);
    gtk_widget_set_visible(self->progress, state->busy);
    gtk_widget_set_visible(self->cancel, state->busy);
    gtk_widget_set_sensitive(self->sources, !state->busy);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), state->progress);
}

static void on_message(GwServiceWindow *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    gw_label_update(self->status, sentence);
}

static void on_failed(GwServiceWindow *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    on_message(self, message);
    gw_show_error(GTK_WIDGET(self), _("That Did Not Work"), sentence);
}

static void on_unlock(GwServiceWindow *self)
{
    bool wanted = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->unlock));

    if (wanted != gw_rt_session_state(self->session)->unlocked)
        gw_rt_session_unlock(self->session, wanted);
}

static void open_backup(gpointer owner, const char *path)
{
    GwServiceWindow *self = owner;
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_open(self->session, path, &error))
        gw_show_failure(GTK_WIDGET(self), error);
}

static void open_labels(gpointer owner, const char *path)
{
    GwServiceWindow *self = owner;
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_load_labels(self->session, path, &error))
        gw_show_failure(GTK_WIDGET(self), error);
}

static void save_backup(gpointer owner, const char *path)
{
    GwServiceWindow *self = owner;
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_save(self->session, path, &error))
        gw_show_failure(GTK_WIDGET(self), error);
}

static void choose_backup(GwServiceWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Backup"), NULL, "*.bnr *.bin", open_backup);
}

/* The labels are always replaced: another station's would be worse than none. */
static void connect_to_station(GwServiceWindow *self)
{
    g_autoptr(GError) error = NULL;
    GwListedStation station;
    unsigned bank;

    if (gw_hex_parse(gtk_editable_get_text(GTK_EDITABLE(self->bank)), UINT8_MAX, &bank, &error) &&
        gw_find_listed_station(NULL, self->station, &station, &error) &&
        gw_rt_session_load_labels(self->session, station.labels, &error))
        gw_rt_session_connect(self->session, self->station, &station.link, bank);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void practise(GwServiceWindow *self)
{
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_practise(self->session, &error))
        gw_show_failure(GTK_WIDGET(self), error);
}

static void destroy(GwServiceWindow *self)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

static void take_pending_step(gpointer owner)
{
    GwServiceWindow *self = owner;

    on_message(self, "");
    self->pending(self);
}

/* For a step that closes what is open. */
static void after_discarding(GwServiceWindow *self, Step *step)
{
    self->pending = step;
    if (gw_rt_session_state(self->session)->modified)
        gw_confirm(GTK_WIDGET(self), _("Discard the Changes?"),
                   _("The backup has changes that are not saved."), _("_Discard"),
                   take_pending_step);
    else
        take_pending_step(self);
}

static void on_connect(GwServiceWindow *self, const char *station)
{
    self->station = gw_intern(station);
    after_discarding(self, connect_to_station);
}

static void on_practise(GwServiceWindow *self)
{
    after_discarding(self, practise);
}

static void on_open(GwServiceWindow *self)
{
    after_discarding(self, choose_backup);
}

static void on_save(GwServiceWindow *self)
{
    if (gw_rt_session_state(self->session)->online)
        on_message(self, _("A station's memory is saved on the Backups page."));
    else
        gw_choose_file(GTK_WIDGET(self), _("Save the Backup"), "station.BNR", "*.bnr *.bin",
                       save_backup);
}

static void on_labels(GwServiceWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Label Table"), NULL, "*.prn *.mac *.180 *.csv",
                   open_labels);
}

static void on_stations(GwServiceWindow *self)
{
    gw_stations_window_show(GTK_WINDOW(self), NULL);
}

static void on_cancel(GwServiceWindow *self)
{
    gw_rt_session_cancel(self->session);
}

static void list_sources(GtkMenuButton *button, gpointer unused)
{
    g_autoptr(GwStationList) list = gw_station_list_open(NULL, NULL);
    g_auto(GStrv) names = list ? gw_station_list_names(list, GW_LIST_STATION) : NULL;
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) stations = g_menu_new();
    g_autoptr(GMenu) files = g_menu_new();

    for (GStrv name = names; name && *name; name++)
        gw_menu_add(stations, *name, "service.connect", *name);
    g_menu_append(stations, _("_Simulated Station"), "service.practise");
    g_menu_append(stations, _("Station _List…"), "service.stations");
    g_menu_append(files, _("_Open a Backup…"), "service.open");
    g_menu_append(files, _("Save the Backup _As…"), "service.save");
    g_menu_append(files, _("Open a Label _Table…"), "service.labels");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(stations));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(files));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static gboolean gw_service_window_close_request(GtkWindow *window)
{
    GwServiceWindow *self = GW_SERVICE_WINDOW(window);

    if (gw_rt_session_state(self->session)->busy)
        on_message(self, _("Wait for the transfer to end, or cancel it."));
    else
        after_discarding(self, destroy);
    return TRUE;
}

/* Closes the link, whoever still holds the window. */
static void gw_service_window_unrealize(GtkWidget *widget)
{
    g_object_run_dispose(G_OBJECT(GW_SERVICE_WINDOW(widget)->session));
    GTK_WIDGET_CLASS(gw_service_window_parent_class)->unrealize(widget);
}

static void gw_service_window_finalize(GObject *object)
{
    GwServiceWindow *self = GW_SERVICE_WINDOW(object);

    g_object_unref(self->session);
    G_OBJECT_CLASS(gw_service_window_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"connect", G_CALLBACK(on_connect), .takes_text = true},
    {"practise", G_CALLBACK(on_practise)},
    {"stations", G_CALLBACK(on_stations)},
    {"open", G_CALLBACK(on_open)},
    {"save", G_CALLBACK(on_save)},
    {"labels", G_CALLBACK(on_labels)},
    {"cancel", G_CALLBACK(on_cancel)},
    {0},
};

static void gw_service_window_class_init(GwServiceWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_service_window_finalize;
    widget_class->unrealize = gw_service_window_unrealize;
    GTK_WINDOW_CLASS(klass)->close_request = gw_service_window_close_request;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/service-window.ui");
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, title);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, unlock);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, status);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, progress);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, cancel);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, bank);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, sources);
    gtk_widget_class_bind_template_child(widget_class, GwServiceWindow, pages);
    gtk_widget_class_bind_template_callback(widget_class, on_unlock);
}

static void add_page(GwServiceWindow *self, GType type, const char *title)
{
    gtk_stack_add_titled(self->pages, gw_service_page_new(type, self->session), NULL, title);
}

static void gw_service_window_init(GwServiceWindow *self)
{
    gw_widget_add_actions(self, "service", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->session = gw_rt_session_new();
    add_page(self, GW_TYPE_MEMORY_PAGE, _("Monitor"));
    add_page(self, GW_TYPE_GRID_PAGE, _("Settings"));
    add_page(self, GW_TYPE_POINTS_PAGE, _("Points"));
    add_page(self, GW_TYPE_KEYPAD_PAGE, _("Keypad"));
    add_page(self, GW_TYPE_CONSOLE_PAGE, C_("console", "Terminal"));
    add_page(self, GW_TYPE_BACKUP_PAGE, _("Backups"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->sources), list_sources, NULL, NULL);
    gw_follow(self->session, "changed", update, self);
    gw_follow(self->session, "message", on_message, self);
    gw_follow(self->session, "failed", on_failed, self);
    update(self);
}

void gw_service_window_show(GtkApplication *application)
{
    gtk_window_present(g_object_new(GW_TYPE_SERVICE_WINDOW, "application", application, NULL));
}
