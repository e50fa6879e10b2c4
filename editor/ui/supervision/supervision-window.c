#include "editor/ui/supervision/supervision-window.h"

#include "editor/draw/paint/painter.h"
#include "editor/print/period.h"
#include "editor/session/preferences.h"
#include "editor/supervise/recorder.h"
#include "editor/ui/dialogs/stations-window.h"
#include "editor/ui/supervision/history-plot.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

enum { REFRESH_S = 2, MOST_ALARMS = 1000 };

struct _GwSupervisionWindow {
    AdwWindow parent;
    GtkWidget *title, *record, *content, *items_button, *report_button;
    GwHistoryPlot *plot;
    GwTable *station_table, *item_table, *alarm_table;
    const char *path;   /* interned */
    const char *period; /* of the report that is being saved; interned */
    GwHistory *history;
    GArray *stations, *items, *alarms; /* that the tables show */
    GCancellable *recording;           /* ends the recorder's thread */
    guint timer;
};

G_DEFINE_FINAL_TYPE(GwSupervisionWindow, gw_supervision_window, ADW_TYPE_WINDOW)

static GwTableCell get_station_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwRecordedStation *station =
        &g_array_index(((GwSupervisionWindow *)owner)->stations, GwRecordedStation, row);
    bool well = !station->trouble && !station->stopped && station->alarms == 0 &&
                gw_time_now() <= station->due;

    if (column == 0)
        return (GwTableCell){g_strdup(station->name),
                             well ? "object-select-symbolic" : "dialog-warning-symbolic"};
    if (column == 1)
        return (GwTableCell){gw_time_format(station->seen), .style = "numeric"};

    g_autofree char *state = gw_recorded_station_state(station, gw_time_now());
    return (GwTableCell){station->alarms ? g_strdup_printf(ngettext("%u alarm. %s", "%u alarms. %s",
                                                                    station->alarms),
                                                           station->alarms, state)
                                         : g_strdup(state),
                         .style = well ? "success" : "error"};
}

static GwTableCell get_item_cell(gpointer owner, unsigned row, unsigned column)
{
    GwSupervisionWindow *self = owner;
    const GwRecordedItem *item = &g_array_index(self->items, GwRecordedItem, row);
    GwReading reading = {gw_value_from_number(item->type, item->value),
                         .stale = item->trouble != NULL};

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%s:%s", item->station, item->name),
                             gw_history_plot_shows(self->plot, item) ? "checkbox-checked-symbolic"
                                                                     : "checkbox-symbolic",
                             item->wanted ? NULL : "dim-label"};
    if (column == 1)
        return (GwTableCell){item->time ? gw_reading_text(&reading, item->unit) : NULL,
                             .style = reading.stale ? "stale" : "live"};
    return item->trouble ? (GwTableCell){g_strdup(item->trouble), .style = "error"}
                         : (GwTableCell){gw_time_format(item->time), .style = "numeric"};
}

static GwTableCell get_alarm_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwRecordedAlarm *alarm =
        &g_array_index(((GwSupervisionWindow *)owner)->alarms, GwRecordedAlarm, row);

    if (column == 0 || column > 3)
        return (GwTableCell){gw_time_format(column == 0   ? alarm->raised
                                            : column == 4 ? alarm->gone
                                                          : alarm->acknowledged),
                             .style = "numeric"};
    if (column == 1 && alarm->stale)
        return (GwTableCell){g_strdup_printf(_("Last known: %s"), gw_recorded_alarm_state(alarm)),
                             .style = "stale"};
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

/* The selection stays with its alarm, so that Acknowledge cannot hit one that moved into its row.
 */
static gboolean refresh(gpointer data)
{
    GwSupervisionWindow *self = data;
    int row = gw_table_selected(self->alarm_table);
    gint64 chosen = row < 0 ? 0 : g_array_index(self->alarms, GwRecordedAlarm, row).id;
    g_autoptr(GError) error = NULL;

    if (!self->history)
        return G_SOURCE_CONTINUE;
    replace_rows(self->station_table, &self->stations, gw_history_stations(self->history));
    replace_rows(self->item_table, &self->items, gw_history_items(self->history));
    replace_rows(self->alarm_table, &self->alarms, gw_history_alarms(self->history, MOST_ALARMS));

    int now_at = -1;

    GW_EACH (const GwRecordedAlarm, alarm, self->alarms)
        now_at = alarm->id == chosen ? (int)gw_array_index_of(self->alarms, alarm) : now_at;
    if (now_at != row)
        gw_table_select(self->alarm_table, now_at);
    gw_history_plot_refresh(self->plot);
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(self->title),
                                  gw_history_check(self->history, &error) ? self->path
                                                                          : error->message);
    return G_SOURCE_CONTINUE;
}

static void open_history(GwSupervisionWindow *self, const char *path, bool create, GError **error)
{
    GwHistory *history = gw_history_open(path, create, error);
    g_autoptr(GwHistory) old = history ? self->history : NULL;

    if (!history)
        return;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->record), FALSE);
    self->history = history;
    self->path = gw_intern(path);
    gw_preference_set("history", path);
    gtk_widget_set_sensitive(self->content, TRUE);
    gtk_widget_set_sensitive(self->record, TRUE);
    gw_history_plot_set(self->plot, history);
    refresh(self);
}

static void on_chosen(gpointer owner, const char *path)
{
    GwSupervisionWindow *self = owner;
    g_autoptr(GError) error = NULL;

    open_history(self, path, true, &error);
    if (error)
        gw_show_failure(GTK_WIDGET(self), error);
}

static void choose(GwSupervisionWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a History"), NULL, "*.db", on_chosen);
}

static void create(GwSupervisionWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Start a History"), "history.db", "*.db", on_chosen);
}

static gpointer record(gpointer recording)
{
    gw_recording_run(recording, G_MAXINT64);
    gw_recording_free(recording);
    return NULL;
}

static void on_record(GwSupervisionWindow *self)
{
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(self->recording);
    g_clear_object(&self->recording);
    if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->record)))
        return;
    self->recording = g_cancellable_new();

    GwRecording *recording = gw_recording_new(
        self->path,
        &(GwRecorderSettings){.find = gw_find_listed_station, .cancellable = self->recording},
        &error);

    if (recording) {
        g_thread_unref(g_thread_new("recorder", record, recording));
    } else {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->record), FALSE);
        gw_show_failure(GTK_WIDGET(self), error);
    }
}

static bool on_item_named(gpointer data, unsigned button, const char *text, GError **error)
{
    enum { VALUE, METER, DROP };
    GwSupervisionWindow *self = data;
    g_autofree char *station = g_strndup(text, strcspn(text, ":"));

    if ((button != DROP && strchr(text, ':') &&
         !gw_find_listed_station(NULL, station, &(GwListedStation){0}, error)) ||
        !gw_history_choose(self->history, text, button != DROP, button == METER, error))
        return false;
    return refresh(self);
}

static void ask_item(GwSupervisionWindow *self)
{
    gw_prompt_show(
        &(GwPrompt){_("What to record"),
                    _("A station of the station list, a colon and an item, such as boiler:flow"),
                    "",
                    {_("_Record"), _("As a _Meter"), _("_Drop")},
                    on_item_named,
                    self},
        self->items_button, NULL);
}

static void on_item_activated(GwSupervisionWindow *self, unsigned row)
{
    gw_history_plot_toggle(self->plot, &g_array_index(self->items, GwRecordedItem, row));
    gw_table_refresh(self->item_table);
}

static void acknowledge(GwSupervisionWindow *self)
{
    int row = gw_table_selected(self->alarm_table);
    g_autoptr(GError) error = NULL;

    if (row >= 0 &&
        !gw_history_acknowledge(self->history, g_array_index(self->alarms, GwRecordedAlarm, row).id,
                                gw_time_now(), &error))
        gw_show_failure(GTK_WIDGET(self), error);
    refresh(self);
}

static void write_report(gpointer owner, const char *path)
{
    GwSupervisionWindow *self = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(GwTabular) report = gw_period_report(self->history, self->period, &error);

    if (!report || !gw_period_report_write(report, self->period, path, &error))
        gw_show_failure(GTK_WIDGET(self), error);
}

static bool on_period(gpointer data, unsigned button, const char *text, GError **error)
{
    GwSupervisionWindow *self = data;
    g_autoptr(GwTabular) trial = gw_period_report(self->history, text, error);

    self->period = gw_intern(text);
    if (trial)
        gw_choose_file(GTK_WIDGET(self), _("Save the Report"),
                       gw_intern_printf("report-%s.%s", text, button ? "csv" : "pdf"),
                       "*.pdf *.csv", write_report);
    return trial;
}

static void ask_period(GwSupervisionWindow *self)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *today = g_date_time_format(now, "%F");

    gw_prompt_show(&(GwPrompt){_("Report"),
                               _("A day such as 2026-01-05, or a month such as 2026-01"),
                               today,
                               {"_PDF", "_CSV"},
                               on_period,
                               self},
                   self->report_button, NULL);
}

static void show_stations(GwSupervisionWindow *self)
{
    gw_stations_window_show(GTK_WINDOW(self), NULL);
}

static void gw_supervision_window_unrealize(GtkWidget *widget)
{
    GwSupervisionWindow *self = GW_SUPERVISION_WINDOW(widget);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_cancellable_cancel(self->recording);
    GTK_WIDGET_CLASS(gw_supervision_window_parent_class)->unrealize(widget);
}

static void gw_supervision_window_finalize(GObject *object)
{
    GwSupervisionWindow *self = GW_SUPERVISION_WINDOW(object);

    g_clear_object(&self->recording);
    g_clear_pointer(&self->history, gw_history_close);
    g_clear_pointer(&self->stations, g_array_unref);
    g_clear_pointer(&self->items, g_array_unref);
    g_clear_pointer(&self->alarms, g_array_unref);
    G_OBJECT_CLASS(gw_supervision_window_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"open", G_CALLBACK(choose)},
    {"new", G_CALLBACK(create)},
    {"stations", G_CALLBACK(show_stations)},
    {"items", G_CALLBACK(ask_item)},
    {"report", G_CALLBACK(ask_period)},
    {"acknowledge", G_CALLBACK(acknowledge)},
    {0},
};

static void gw_supervision_window_class_init(GwSupervisionWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_supervision_window_finalize;
    widget_class->unrealize = gw_supervision_window_unrealize;
    g_type_ensure(GW_TYPE_HISTORY_PLOT);
    g_type_ensure(GW_TYPE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/supervision-window.ui");
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, title);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, record);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, content);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, items_button);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, report_button);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, plot);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, station_table);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, item_table);
    gtk_widget_class_bind_template_child(widget_class, GwSupervisionWindow, alarm_table);
    gtk_widget_class_bind_template_callback(widget_class, on_record);
    gtk_widget_class_bind_template_callback(widget_class, on_item_activated);
}

static void gw_supervision_window_init(GwSupervisionWindow *self)
{
    static const GwColumn stations[] = {
        {N_("Station"), 130}, {N_("Last seen"), 160}, {N_("State"), 0}};
    static const GwColumn items[] = {{N_("Item"), 190}, {N_("Value"), 100}, {N_("Time"), 0}};
    static const GwColumn alarms[] = {{N_("Raised"), 170},  {N_("State"), 190},
                                      {N_("Station"), 130}, {N_("Alarm"), 0},
                                      {N_("Gone"), 170},    {N_("Acknowledged"), 170}};

    gw_widget_add_actions(self, "supervision", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->station_table, stations, G_N_ELEMENTS(stations), get_station_cell,
                         self);
    gw_table_set_columns(self->item_table, items, G_N_ELEMENTS(items), get_item_cell, self);
    gw_table_set_columns(self->alarm_table, alarms, G_N_ELEMENTS(alarms), get_alarm_cell, self);
    gw_table_set_placeholder(self->station_table, _("No stations"));
    gw_table_set_placeholder(self->item_table, _("Nothing is recorded yet"));
    gw_table_set_placeholder(self->alarm_table, _("No alarms"));
    gw_table_set_single_click(self->item_table);
    self->timer = g_timeout_add_seconds(REFRESH_S, refresh, self);
}

void gw_supervision_window_show(GtkApplication *application, const char *path)
{
    GwSupervisionWindow *self =
        g_object_new(GW_TYPE_SUPERVISION_WINDOW, "application", application, NULL);
    const char *last = path ? path : gw_preference_get("history", NULL);
    g_autoptr(GError) error = NULL;

    gtk_window_present(GTK_WINDOW(self));
    if (last)
        open_history(self, last, false, path ? &error : NULL);
    if (error)
        gw_show_failure(GTK_WIDGET(self), error);
}
