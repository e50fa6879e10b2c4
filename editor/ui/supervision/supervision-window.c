/* A history: its stations, items and alarms, with a trend; and the recorder, in a thread. */
#include "editor/draw/painter.h"
#include "editor/print/period.h"
#include "editor/session/preferences.h"
#include "editor/supervise/recorder.h"
#include "editor/ui/supervision/history-plot.h"
#include "editor/ui/tools.h"

enum { REFRESH_S = 2, MOST_ALARMS = 1000 };

typedef struct Centre {
    GtkWidget *window, *title, *record, *plot, *content;
    GwTable *station_table, *item_table, *alarm_table;
    const char *path, *period;
    GwHistory *history;
    GArray *stations, *items, *alarms;
    GCancellable *recording;
    guint timer;
} Centre;

static GwTableCell get_station_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwRecordedStation *station =
        &g_array_index(((const Centre *)owner)->stations, GwRecordedStation, row);
    bool well = !station->trouble && !station->stopped && gw_time_now() <= station->due;

    if (column == 0)
        return (GwTableCell){g_strdup(station->name),
                             well ? "object-select-symbolic" : "dialog-warning-symbolic"};
    if (column == 1)
        return (GwTableCell){gw_time_format(station->seen), .style = "numeric"};
    return (GwTableCell){gw_recorded_station_state(station, gw_time_now()),
                         .style = well ? "success" : "error"};
}

static GwTableCell get_item_cell(gpointer owner, unsigned row, unsigned column)
{
    const Centre *centre = owner;
    const GwRecordedItem *item = &g_array_index(centre->items, GwRecordedItem, row);
    GwReading reading = {gw_value_from_number(item->type, item->value)};

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%s:%s", item->station, item->name),
                             gw_history_plot_shows(centre->plot, item) ? "checkbox-checked-symbolic"
                                                                       : "checkbox-symbolic",
                             item->wanted ? NULL : "dim-label"};
    if (column == 1)
        return (GwTableCell){item->time ? gw_reading_text(&reading, item->unit) : NULL,
                             .style = "live"};
    return item->trouble ? (GwTableCell){g_strdup(item->trouble), .style = "error"}
                         : (GwTableCell){gw_time_format(item->time), .style = "numeric"};
}

static GwTableCell get_alarm_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwRecordedAlarm *alarm =
        &g_array_index(((const Centre *)owner)->alarms, GwRecordedAlarm, row);

    if (column == 0 || column > 3)
        return (GwTableCell){gw_time_format(column == 0   ? alarm->raised
                                            : column == 4 ? alarm->gone
                                                          : alarm->acknowledged),
                             .style = "numeric"};
    if (column == 1)
        return (GwTableCell){g_strdup(gw_recorded_alarm_state(alarm)),
                             .style = !alarm->listed ? "dim-label"
                                      : alarm->gone  ? "warning"
                                                     : "error"};
    return (GwTableCell){g_strdup(column == 2 ? alarm->station : alarm->name)};
}

static void replace_rows(GwTable *table, GArray **rows, GArray *fresh)
{
    g_autoptr(GArray) old = *rows;

    *rows = fresh;
    gw_table_set_rows(table, fresh->len);
}

/* The selection stays with its alarm, so that Acknowledge never meets another. */
static gboolean refresh(gpointer data)
{
    Centre *centre = data;
    int row = gw_table_selected(centre->alarm_table);
    gint64 chosen = row < 0 ? 0 : g_array_index(centre->alarms, GwRecordedAlarm, row).id;
    g_autoptr(GError) error = NULL;

    if (!centre->history)
        return G_SOURCE_CONTINUE;
    replace_rows(centre->station_table, &centre->stations, gw_history_stations(centre->history));
    replace_rows(centre->item_table, &centre->items, gw_history_items(centre->history));
    replace_rows(centre->alarm_table, &centre->alarms,
                 gw_history_alarms(centre->history, MOST_ALARMS));

    int now_at = -1;

    GW_EACH (const GwRecordedAlarm, alarm, centre->alarms)
        now_at = alarm->id == chosen ? (int)gw_array_index_of(centre->alarms, alarm) : now_at;
    if (now_at != row)
        gw_table_select(centre->alarm_table, now_at);
    gw_history_plot_refresh(centre->plot);
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(centre->title),
                                  gw_history_check(centre->history, &error) ? centre->path
                                                                            : error->message);
    return G_SOURCE_CONTINUE;
}

static void open_history(Centre *centre, const char *path, bool create, GError **error)
{
    GwHistory *history = gw_history_open(path, create, error);
    g_autoptr(GwHistory) old = history ? centre->history : NULL;

    if (!history)
        return;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(centre->record), FALSE);
    centre->history = history;
    centre->path = gw_intern(path);
    gw_preference_set("history", path);
    gtk_widget_set_sensitive(centre->content, TRUE);
    gtk_widget_set_sensitive(centre->record, TRUE);
    gw_history_plot_set(centre->plot, history);
    refresh(centre);
}

static void on_chosen(gpointer window, const char *path)
{
    g_autoptr(GError) error = NULL;

    open_history(gw_pane_state(window), path, true, &error);
    if (error)
        gw_show_failure(window, error);
}

static void choose(GtkWidget *window)
{
    gw_choose_file(window, _("Open a History"), NULL, "*.db", on_chosen);
}

static void create(GtkWidget *window)
{
    gw_choose_file(window, _("Start a History"), "history.db", "*.db", on_chosen);
}

static gpointer record(gpointer recording)
{
    gw_recording_run(recording, G_MAXINT64);
    gw_recording_free(recording);
    return NULL;
}

static void on_record(GtkWidget *window)
{
    Centre *centre = gw_pane_state(window);
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(centre->recording);
    g_clear_object(&centre->recording);
    if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(centre->record)))
        return;
    centre->recording = g_cancellable_new();

    GwRecording *recording = gw_recording_new(
        centre->path,
        &(GwRecorderSettings){.find = gw_find_listed_station, .cancellable = centre->recording},
        &error);

    if (recording) {
        g_thread_unref(g_thread_new("recorder", record, recording));
    } else {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(centre->record), FALSE);
        gw_show_failure(window, error);
    }
}

static bool on_item_named(gpointer data, unsigned button, const char *text, GError **error)
{
    enum { VALUE, METER, DROP };
    Centre *centre = data;
    g_autofree char *station = g_strndup(text, strcspn(text, ":"));

    if ((button != DROP && strchr(text, ':') &&
         !gw_find_listed_station(NULL, station, &(GwListedStation){0}, error)) ||
        !gw_history_choose(centre->history, text, button != DROP, button == METER, error))
        return false;
    return refresh(centre);
}

static void ask_item(GtkWidget *window, GtkWidget *button)
{
    gw_prompt_show(
        &(GwPrompt){_("What to record"),
                    _("A station of the station list, a colon and an item, such as boiler:flow"),
                    "",
                    {_("_Record"), _("As a _Meter"), _("_Drop")},
                    on_item_named,
                    gw_pane_state(window)},
        button, NULL);
}

static void on_item_activated(Centre *centre, unsigned row)
{
    gw_history_plot_toggle(centre->plot, &g_array_index(centre->items, GwRecordedItem, row));
    gw_table_refresh(centre->item_table);
}

static void acknowledge(GtkWidget *window)
{
    Centre *centre = gw_pane_state(window);
    int row = gw_table_selected(centre->alarm_table);
    g_autoptr(GError) error = NULL;

    if (row >= 0 && !gw_history_acknowledge(centre->history,
                                            g_array_index(centre->alarms, GwRecordedAlarm, row).id,
                                            gw_time_now(), &error))
        gw_show_failure(window, error);
    refresh(centre);
}

static void write_report(gpointer window, const char *path)
{
    const Centre *centre = gw_pane_state(window);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwTabular) report = gw_period_report(centre->history, centre->period, &error);

    if (!report || !gw_period_report_write(report, centre->period, path, &error))
        gw_show_failure(window, error);
}

static bool on_period(gpointer data, unsigned button, const char *text, GError **error)
{
    Centre *centre = data;
    g_autoptr(GwTabular) trial = gw_period_report(centre->history, text, error);

    centre->period = gw_intern(text);
    if (trial)
        gw_choose_file(centre->window, _("Save the Report"),
                       gw_intern_printf("report-%s.%s", text, button ? "csv" : "pdf"),
                       "*.pdf *.csv", write_report);
    return trial;
}

static void ask_period(GtkWidget *window, GtkWidget *button)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *today = g_date_time_format(now, "%F");

    gw_prompt_show(&(GwPrompt){_("Report"),
                               _("A day such as 2026-01-05, or a month such as 2026-01"),
                               today,
                               {"_PDF", "_CSV"},
                               on_period,
                               gw_pane_state(window)},
                   button, NULL);
}

static void show_stations(GtkWidget *window)
{
    gw_stations_window_show(GTK_WINDOW(window), NULL);
}

static void on_closed(Centre *centre)
{
    g_clear_handle_id(&centre->timer, g_source_remove);
    g_cancellable_cancel(centre->recording);
}

static void clear(gpointer state)
{
    Centre *centre = state;

    g_clear_object(&centre->recording);
    g_clear_pointer(&centre->history, gw_history_close);
    g_clear_pointer(&centre->stations, g_array_unref);
    g_clear_pointer(&centre->items, g_array_unref);
    g_clear_pointer(&centre->alarms, g_array_unref);
}

static GtkWidget *new_content(Centre *centre)
{
    static const GwColumn stations[] = {
        {N_("Station"), 130}, {N_("Last seen"), 160}, {N_("State"), 0}};
    static const GwColumn items[] = {{N_("Item"), 190}, {N_("Value"), 100}, {N_("Time"), 0}};
    static const GwColumn alarms[] = {{N_("Raised"), 170},  {N_("State"), 190},
                                      {N_("Station"), 130}, {N_("Alarm"), 0},
                                      {N_("Gone"), 170},    {N_("Acknowledged"), 170}};
    GtkWidget *window = centre->window;

    centre->station_table =
        gw_table_new(stations, G_N_ELEMENTS(stations), get_station_cell, centre);
    centre->item_table = gw_table_new(items, G_N_ELEMENTS(items), get_item_cell, centre);
    centre->alarm_table = gw_table_new(alarms, G_N_ELEMENTS(alarms), get_alarm_cell, centre);
    centre->plot = gw_history_plot_new();
    gw_table_set_placeholder(centre->station_table, _("No stations"));
    gw_table_set_placeholder(centre->item_table, _("Nothing is recorded yet"));
    gw_table_set_placeholder(centre->alarm_table, _("No alarms"));
    gw_table_set_single_click(centre->item_table);
    g_signal_connect_swapped(centre->item_table, "activated", G_CALLBACK(on_item_activated),
                             centre);

    GtkWidget *left = gw_column_new(
        gw_row_new(gw_button_new(_("_Items…"), G_CALLBACK(ask_item), window),
                   gw_button_new(_("Re_port…"), G_CALLBACK(ask_period), window), NULL),
        gw_paned_new(GTK_ORIENTATION_VERTICAL, 130, GTK_WIDGET(centre->station_table),
                     GTK_WIDGET(centre->item_table)),
        NULL);
    GtkWidget *acknowledger = gw_button_new(_("_Acknowledge"), G_CALLBACK(acknowledge), window);

    gtk_widget_set_valign(acknowledger, GTK_ALIGN_START);
    return gw_paned_new(GTK_ORIENTATION_VERTICAL, 450,
                        gw_paned_new(GTK_ORIENTATION_HORIZONTAL, 470, left, centre->plot),
                        gw_row_new(GTK_WIDGET(centre->alarm_table), acknowledger, NULL));
}

void gw_supervision_window_show(GtkApplication *application, const char *path)
{
    GtkWidget *window =
        g_object_new(ADW_TYPE_WINDOW, "application", application, "title", _("Supervision"),
                     "default-width", 1300, "default-height", 720, NULL);
    Centre *centre = gw_pane_attach(window, sizeof *centre, clear);
    const char *last = path ? path : gw_preference_get("history", NULL);
    g_autoptr(GError) error = NULL;

    *centre =
        (Centre){window, adw_window_title_new(_("Supervision"), _("Open a history, or start one")),
                 gtk_toggle_button_new_with_mnemonic(_("_Record"))};
    centre->content = new_content(centre);

    AdwHeaderBar *bar = g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", centre->title, NULL);

    adw_header_bar_pack_start(bar, gw_button_new(_("_Open…"), G_CALLBACK(choose), window));
    adw_header_bar_pack_start(bar, gw_button_new(_("_New…"), G_CALLBACK(create), window));
    adw_header_bar_pack_start(
        bar, gw_button_new(_("Station _List…"), G_CALLBACK(show_stations), window));
    adw_header_bar_pack_end(bar, centre->record);
    gtk_widget_set_tooltip_text(
        centre->record,
        _("Record while this window is open. For months, run gwctl record instead."));
    gtk_widget_set_sensitive(centre->content, FALSE);
    gtk_widget_set_sensitive(centre->record, FALSE);
    adw_window_set_content(ADW_WINDOW(window),
                           gw_column_new(GTK_WIDGET(bar), centre->content, NULL));
    gw_follow(centre->record, "toggled", on_record, window);
    g_signal_connect_swapped(window, "unrealize", G_CALLBACK(on_closed), centre);
    centre->timer = g_timeout_add_seconds(REFRESH_S, refresh, centre);
    gtk_window_present(GTK_WINDOW(window));
    if (last)
        open_history(centre, last, false, path ? &error : NULL);
    if (error)
        gw_show_failure(window, error);
}
