/* Backs a station up. Before a restore or a rollback it shows what will change, and then does it.
 */
#include "editor/target/link/commissioning/forecast.h"
#include "editor/ui/dialogs/station-dialogs.h"
#include "editor/ui/widgets/errand.h"
#include "editor/ui/widgets/live.h"

#include <glib/gi18n.h>

#define GW_TYPE_BACKUP_DIALOG gw_backup_dialog_get_type()
G_DECLARE_FINAL_TYPE(GwBackupDialog, gw_backup_dialog, GW, BACKUP_DIALOG, AdwWindow)

struct _GwBackupDialog {
    AdwWindow parent;
    GwSession *session;
    const char *path;     /* interned; of the backup that is being made */
    GwBackup *backup;     /* to restore; NULL in a rollback */
    uint32_t checksum;    /* of the program to go back from */
    GwForecast *forecast; /* or NULL */
    GtkWidget *status, *progress, *go, *cancel;
    GwTable *table;
};

G_DEFINE_FINAL_TYPE(GwBackupDialog, gw_backup_dialog, ADW_TYPE_WINDOW)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwForecast *forecast = GW_BACKUP_DIALOG(owner)->forecast;

    if (row < forecast->chores->len)
        return (GwTableCell){g_strdup(column ? forecast->chores->pdata[row] : _("To set again")),
                             .style = column ? NULL : "warning"};
    return gw_change_cell(&g_array_index(forecast->changes, GwChange, row - forecast->chores->len),
                          column);
}

static void show_status(GwBackupDialog *self, const char *status, bool busy)
{
    gw_label_update(self->status, status);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
    gtk_widget_set_visible(self->progress, busy);
}

static void show_end(GwBackupDialog *self, const char *success, const GError *error)
{
    g_autofree char *sentence = gw_sentence(error ? error->message : success);

    show_status(self, sentence, false);
    gw_widget_set_style(self->status, "error", error != NULL);
    gtk_widget_set_visible(self->go, FALSE);
    gtk_button_set_label(GTK_BUTTON(self->cancel), _("_Close"));
}

static void offer(GwBackupDialog *self, const char *verb)
{
    gtk_button_set_label(GTK_BUTTON(self->go), verb);
    gtk_widget_set_visible(self->go, TRUE);
    gtk_widget_grab_focus(self->cancel);
}

static void show_forecast(GwBackupDialog *self, GwForecast *forecast)
{
    self->forecast = forecast;
    show_status(self, forecast->summary, false);
    gw_table_set_rows(self->table, forecast->chores->len + forecast->changes->len);
    gtk_widget_set_visible(GTK_WIDGET(self->table),
                           forecast->chores->len + forecast->changes->len > 0);
}

static GwBackupDialog *dialog_new(GtkWindow *window, GwSession *session, const char *title)
{
    GwBackupDialog *self =
        g_object_new(GW_TYPE_BACKUP_DIALOG, "transient-for", window, "title", title, NULL);

    self->session = g_object_ref(session);
    show_status(self, _("Reading what the station holds…"), true);
    if (gw_session_remote(session))
        gw_follow(gw_session_remote(session), "progress", gtk_progress_bar_set_fraction,
                  self->progress);
    gw_dialog_present(self);
    return self;
}

/* The open project is likely to be much like the station's. */
static GwStationContents *guess_new(GwSession *session)
{
    GBytes *image = gw_session_program(session)->image;

    return g_memdup2(&(GwStationContents){image ? g_bytes_ref(image) : NULL,
                                          gw_document_bytes(gw_session_document(session))},
                     sizeof(GwStationContents));
}

/* Backing up */

static void *back_up(GwClient *client, void *data, GError **error)
{
    const GwStationContents *guess = data;

    return gw_client_back_up(client, guess->image, guess->source, error);
}

static void on_backed_up(gpointer owner, void *result, const GError *error)
{
    GwBackupDialog *self = owner;
    g_autoptr(GwBackup) backup = result;
    g_autoptr(GError) problem = NULL;

    if (backup)
        gw_backup_save(backup, self->path, &problem);
    show_end(self,
             _("The backup is saved. It holds no key, but keep it as private as the project."),
             error ? error : problem);
}

static void back_up_to(gpointer window, const char *path)
{
    static const GwErrand errand = {back_up, (GDestroyNotify)gw_station_contents_free,
                                    (GDestroyNotify)gw_backup_unref};
    GwSession *session = g_object_get_data(window, "backup-session");
    GwBackupDialog *self = dialog_new(window, session, _("Back Up the Station"));

    self->path = gw_intern(path);
    gw_errand_start(self, session, &errand, guess_new(session), on_backed_up);
}

/* Restoring */

static void *forecast_restore(GwClient *client, void *backup, GError **error)
{
    return gw_client_forecast_restore(client, backup, error);
}

static void *restore(GwClient *client, void *backup, GError **error)
{
    return gw_client_restore(client, backup, error) ? backup : NULL;
}

static void on_restore_foreseen(gpointer owner, void *forecast, const GError *error)
{
    if (!forecast) {
        show_end(owner, NULL, error);
        return;
    }
    show_forecast(owner, forecast);
    offer(owner, _("_Restore"));
}

static void on_restored(gpointer owner, void *result, const GError *error)
{
    show_end(owner,
             _("The station has the backup, and is stopped. Set what is listed, check its "
               "channels, and then run it."),
             error);
}

static void restore_from(gpointer window, const char *path)
{
    static const GwErrand errand = {forecast_restore, (GDestroyNotify)gw_backup_unref,
                                    (GDestroyNotify)gw_forecast_free};
    GwBackupDialog *self =
        dialog_new(window, g_object_get_data(window, "backup-session"), _("Restore a Backup"));
    g_autoptr(GError) error = NULL;

    self->backup = gw_backup_load(path, &error);
    if (self->backup)
        gw_errand_start(self, self->session, &errand, gw_backup_ref(self->backup),
                        on_restore_foreseen);
    else
        show_end(self, NULL, error);
}

/* Going back */

static void *forecast_rollback(GwClient *client, void *data, GError **error)
{
    const GwStationContents *guess = data;

    return gw_client_forecast_rollback(client, guess->image, guess->source, error);
}

static void on_rollback_foreseen(gpointer owner, void *forecast, const GError *error)
{
    GwBackupDialog *self = owner;

    if (forecast)
        show_forecast(self, forecast);

    g_autofree char *known = gw_sentence(forecast ? self->forecast->summary : error->message);
    g_autofree char *status = g_strjoin("\n", known,
                                        _("The station changes over without stopping. Blocks that "
                                          "both programs have keep their state."),
                                        NULL);
    show_status(self, status, false);
}

static void go(GwBackupDialog *self)
{
    static const GwErrand errand = {restore, (GDestroyNotify)gw_backup_unref, .reports = true,
                                    .commits = true};
    GwTarget *target = gw_session_target(self->session);
    g_autoptr(GError) error = NULL;

    gtk_widget_set_visible(self->go, FALSE);
    if (self->backup) {
        show_status(self, _("Restoring. Nothing changes until the whole backup has arrived."),
                    true);
        gw_errand_start(self, self->session, &errand, gw_backup_ref(self->backup), on_restored);
    } else if (target && gw_target_state(target)->checksum == self->checksum) {
        gw_session_command(self->session, GW_COMMAND_ROLL_BACK);
        gtk_window_destroy(GTK_WINDOW(self));
    } else {
        gw_fail(&error, _("the running program has changed meanwhile"));
        show_end(self, NULL, error);
    }
}

static void gw_backup_dialog_finalize(GObject *object)
{
    GwBackupDialog *self = GW_BACKUP_DIALOG(object);

    g_clear_pointer(&self->backup, gw_backup_unref);
    g_clear_pointer(&self->forecast, gw_forecast_free);
    g_object_unref(self->session);
    G_OBJECT_CLASS(gw_backup_dialog_parent_class)->finalize(object);
}

static void gw_backup_dialog_class_init(GwBackupDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_backup_dialog_finalize;
    g_type_ensure(GW_TYPE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/backup-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, GwBackupDialog, status);
    gtk_widget_class_bind_template_child(widget_class, GwBackupDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, GwBackupDialog, go);
    gtk_widget_class_bind_template_child(widget_class, GwBackupDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, GwBackupDialog, table);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void gw_backup_dialog_init(GwBackupDialog *self)
{
    static const GwAction actions[] = {{"go", G_CALLBACK(go)}, {0}};
    static const GwColumn columns[] = {{NULL, 120}, {NULL, 0}};

    gw_widget_add_actions(self, "backup", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
}

static void choose_backup(GtkWindow *window, GwSession *session, const char *title,
                          const char *name, GwChosen *chosen)
{
    g_object_set_data_full(G_OBJECT(window), "backup-session", g_object_ref(session),
                           g_object_unref);
    gw_choose_file(GTK_WIDGET(window), title, name, "*" GW_BACKUP_SUFFIX, chosen);
}

void gw_backup_dialog_show(GtkWindow *window, GwSession *session)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *name = g_date_time_format(now, "station-%F" GW_BACKUP_SUFFIX);

    choose_backup(window, session, _("Back Up the Station"), name, back_up_to);
}

void gw_restore_dialog_show(GtkWindow *window, GwSession *session)
{
    choose_backup(window, session, _("Restore a Backup"), NULL, restore_from);
}

/* Whoever goes back may be in a hurry, so the button does not wait for the list. */
void gw_rollback_dialog_show(GtkWindow *window, GwSession *session)
{
    static const GwErrand errand = {forecast_rollback, (GDestroyNotify)gw_station_contents_free,
                                    (GDestroyNotify)gw_forecast_free};

    if (!gw_session_remote(session))
        return;

    GwBackupDialog *self = dialog_new(window, session, _("Go Back to the Previous Program?"));
    self->checksum = gw_target_state(gw_session_target(session))->checksum;
    offer(self, _("_Go Back"));
    gw_errand_start(self, session, &errand, guess_new(session), on_rollback_foreseen);
}
