/* The service tool for PROMOS RT stations. */
#include "editor/model/rt-place.h"
#include "editor/target/link/station-list.h"
#include "editor/ui/tools.h"

typedef struct Service {
    GwRtSession *rt_session;
    GtkWidget *title, *unlock, *status, *progress, *cancel, *bank, *sources;
    const char *pending; /* the action that waits for changes to be given up, and its target */
    GVariant *target;
} Service;

void gw_rt_job_start(GtkWidget *widget, GwRtSession *rt_session, GwRtJob job)
{
    g_autoptr(GError) error = NULL;

    job.owner = widget;
    if (!gw_rt_session_do(rt_session, job, &error) && !job.quiet)
        gw_show_failure(widget, error);
}

static void update(GtkWidget *window)
{
    const Service *service = gw_pane_state(window);
    const GwBenchState *state = gw_rt_session_state(service->rt_session);
    g_autofree char *place = g_strconcat(
        state->modified ? "• " : "",
        state->place ? state->place : _("Open a backup, or connect to a station"), NULL);

    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(service->title), place);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(service->unlock), state->unlocked);
    gtk_button_set_label(GTK_BUTTON(service->unlock),
                         state->unlocked ? _("_Unlocked") : _("_Unlock"));
    gw_widget_set_style(service->unlock, "destructive-action", state->unlocked);
    gtk_widget_set_visible(service->progress, state->busy);
    gtk_widget_set_visible(service->cancel, state->busy);
    gtk_widget_set_sensitive(service->sources, !state->busy);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(service->progress), state->progress);
}

static void on_message(GtkWidget *window, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    gw_label_update(((Service *)gw_pane_state(window))->status, sentence);
}

static void on_failed(GtkWidget *window, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    on_message(window, message);
    gw_show_error(window, _("That Did Not Work"), sentence);
}

static void on_unlock(GtkWidget *window)
{
    const Service *service = gw_pane_state(window);
    bool wanted = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(service->unlock));

    if (wanted != gw_rt_session_state(service->rt_session)->unlocked)
        gw_rt_session_unlock(service->rt_session, wanted);
}

static void open_backup(gpointer window, const char *path)
{
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_open(((Service *)gw_pane_state(window))->rt_session, path, &error))
        gw_show_failure(window, error);
}

static void open_labels(gpointer window, const char *path)
{
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_load_labels(((Service *)gw_pane_state(window))->rt_session, path, &error))
        gw_show_failure(window, error);
}

static void save_backup(gpointer window, const char *path)
{
    g_autoptr(GError) error = NULL;

    if (!gw_rt_session_save(((Service *)gw_pane_state(window))->rt_session, path, &error))
        gw_show_failure(window, error);
}

/* Another station's labels would be worse than none. */
static bool connect_to(const Service *service, const char *name, GError **error)
{
    GwListedStation station;
    unsigned bank;

    if (!gw_hex_parse(gtk_editable_get_text(GTK_EDITABLE(service->bank)), UINT8_MAX, &bank,
                      error) ||
        !gw_find_listed_station(NULL, name, &station, error) ||
        !gw_rt_session_load_labels(service->rt_session, station.labels, error))
        return false;
    gw_rt_session_connect(service->rt_session, name, &station.link, bank);
    return true;
}

static void change_source(gpointer window)
{
    const Service *service = gw_pane_state(window);
    g_autoptr(GError) error = NULL;

    on_message(window, "");
    if (g_str_equal(service->pending, "open"))
        gw_choose_file(window, _("Open a Backup"), NULL, "*.bnr *.bin", open_backup);
    else if (g_str_equal(service->pending, "close"))
        gtk_window_destroy(window);
    else if (g_str_equal(service->pending, "practise")
                 ? !gw_rt_session_practise(service->rt_session, &error)
                 : !connect_to(service, g_variant_get_string(service->target, NULL), &error))
        gw_show_failure(window, error);
}

static void leave_for(GtkWidget *window, const char *action, GVariant *target)
{
    Service *service = gw_pane_state(window);

    g_clear_pointer(&service->target, g_variant_unref);
    service->pending = gw_intern(action);
    service->target = target ? g_variant_ref(target) : NULL;
    if (gw_rt_session_state(service->rt_session)->modified)
        gw_confirm(window, _("Discard the Changes?"),
                   _("The backup has changes that are not saved."), _("_Discard"), change_source);
    else
        change_source(window);
}

static void on_action(GSimpleAction *action, GVariant *target, gpointer window)
{
    const char *name = g_action_get_name(G_ACTION(action));

    if (g_str_equal(name, "labels"))
        gw_choose_file(window, _("Open a Label Table"), NULL, "*.prn *.mac *.180 *.csv",
                       open_labels);
    else if (g_str_equal(name, "stations"))
        gw_stations_window_show(window, NULL);
    else if (!g_str_equal(name, "save"))
        leave_for(window, name, target);
    else if (gw_rt_session_state(((Service *)gw_pane_state(window))->rt_session)->online)
        on_message(window, _("A station's memory is saved on the Backups page."));
    else
        gw_choose_file(window, _("Save the Backup"), "station.BNR", "*.bnr *.bin", save_backup);
}

static gboolean on_close_request(GtkWidget *window)
{
    if (gw_rt_session_state(((Service *)gw_pane_state(window))->rt_session)->busy)
        on_message(window, _("Wait for the transfer to end, or cancel it."));
    else
        leave_for(window, "close", NULL);
    return TRUE;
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

static void clear(gpointer state)
{
    g_object_unref(((Service *)state)->rt_session);
    g_clear_pointer(&((Service *)state)->target, g_variant_unref);
}

static GtkWidget *new_header(Service *service)
{
    service->title = adw_window_title_new(_("Service Tool"), "");
    service->sources = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("_Station or File"),
                                    "use-underline", TRUE, NULL);
    service->bank =
        g_object_new(GTK_TYPE_ENTRY, "text", "40", "max-width-chars", 3, "width-chars", 3, NULL);
    service->unlock = gtk_toggle_button_new_with_mnemonic(_("_Unlock"));

    GtkWidget *bar = g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", service->title, NULL);

    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(service->sources), list_sources, NULL,
                                          NULL);
    gw_widget_describe(service->bank, _("The bank of memory for the next connection"));
    gtk_widget_set_tooltip_text(service->unlock,
                                _("Allow writing. A backup is saved before the first write."));
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), service->sources);
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), gtk_label_new(_("Bank")));
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), service->bank);
    adw_header_bar_pack_end(ADW_HEADER_BAR(bar), service->unlock);
    return bar;
}

static GtkWidget *new_footer(Service *service)
{
    service->status = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                   "height-request", 34, NULL);
    service->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, "width-request", 200, NULL);
    service->cancel =
        gw_button_new(_("_Cancel"), G_CALLBACK(gw_rt_session_cancel), service->rt_session);
    return gw_row_new(service->status, service->progress, service->cancel, NULL);
}

void gw_service_window_show(GtkApplication *application)
{
    static const GActionEntry entries[] = {
        {"connect", on_action, "s"}, {"practise", on_action}, {"stations", on_action},
        {"open", on_action},         {"save", on_action},     {"labels", on_action},
    };
    static const struct {
        GtkWidget *(*make)(GwRtSession *);
        const char *title;
    } pages[] = {
        {gw_memory_page_new, N_("Monitor")},   {gw_grid_page_new, N_("Settings")},
        {gw_points_page_new, N_("Points")},    {gw_keypad_page_new, N_("Keypad")},
        {gw_console_page_new, N_("Terminal")}, {gw_backup_page_new, N_("Backups")},
    };
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    GtkWidget *window =
        g_object_new(ADW_TYPE_WINDOW, "application", application, "title", _("Service Tool"),
                     "default-width", 1000, "default-height", 640, NULL);
    GtkWidget *stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
    Service *service = gw_pane_attach(window, sizeof *service, clear);

    service->rt_session = gw_rt_session_new();
    for (unsigned i = 0; i < G_N_ELEMENTS(pages); i++)
        gtk_stack_add_titled(GTK_STACK(stack), pages[i].make(service->rt_session), NULL,
                             _(pages[i].title));
    adw_window_set_content(
        ADW_WINDOW(window),
        gw_column_new(new_header(service),
                      gw_row_new(g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL), NULL),
                      stack, new_footer(service), NULL));
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), window);
    gtk_widget_insert_action_group(window, "service", G_ACTION_GROUP(actions));
    gw_follow(service->rt_session, "changed", update, window);
    gw_follow(service->rt_session, "message", on_message, window);
    gw_follow(service->rt_session, "failed", on_failed, window);
    gw_follow(service->unlock, "toggled", on_unlock, window);
    gw_follow(window, "unrealize", g_object_run_dispose, service->rt_session);
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
    update(window);
    gtk_window_present(GTK_WINDOW(window));
}
