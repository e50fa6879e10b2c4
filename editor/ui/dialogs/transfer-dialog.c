/* Reads what a station holds, and then either previews and downloads, or hands over the upload. */
#include "editor/draw/layout/layout.h"
#include "editor/target/link/transfer/preview.h"
#include "editor/ui/dialogs/station-dialogs.h"
#include "editor/ui/widgets/live.h"

#define GW_TYPE_TRANSFER_DIALOG gw_transfer_dialog_get_type()
G_DECLARE_FINAL_TYPE(GwTransferDialog, gw_transfer_dialog, GW, TRANSFER_DIALOG, AdwWindow)

struct _GwTransferDialog {
    AdwWindow parent;
    GwSession *session;
    GwUploaded *uploaded; /* NULL in a download */
    GCancellable *cancellable;
    GwStationContents *contents;
    GwPreview *preview;

    GtkWidget *status, *progress, *list_bin, *take, *send, *cancel;
    GwTable *table;
    GActionMap *actions;
};

G_DEFINE_FINAL_TYPE(GwTransferDialog, gw_transfer_dialog, ADW_TYPE_WINDOW)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwPreview *preview = GW_TRANSFER_DIALOG(owner)->preview;

    if (row < preview->tunings->len) {
        const GwTuning *tuning = &g_array_index(preview->tunings, GwTuning, row);
        return (GwTableCell){column ? gw_tuning_describe(tuning) : g_strdup(_("Tuned")),
                             .style = tuning->fate >= GW_FATE_REPLACED ? "error" : NULL};
    }

    const GwChange *change =
        &g_array_index(preview->changes, GwChange, row - preview->tunings->len);
    return gw_change_cell(change, column);
}

static void show_status(GwTransferDialog *self, const char *status, bool busy)
{
    gw_label_update(self->status, status);
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
    gtk_widget_set_visible(self->progress, busy);
    gtk_widget_set_visible(self->take, FALSE);
    gw_action_enable(self->actions, "send", false);
}

static void show_failure(GwTransferDialog *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    show_status(self, sentence, false);
    gtk_widget_add_css_class(self->status, "error");
    gtk_button_set_label(GTK_BUTTON(self->cancel), _("_Close"));
}

static void show_preview(GwTransferDialog *self)
{
    g_autoptr(GBytes) source = gw_document_bytes(gw_session_document(self->session));
    bool takeable = false;

    gw_table_set_rows(self->table, 0);
    g_clear_pointer(&self->preview, gw_preview_free);
    self->preview = gw_preview_new(self->contents, gw_session_program(self->session), source);
    GW_EACH (const GwTuning, tuning, self->preview->tunings)
        takeable |= gw_tuning_can_be_taken(tuning);

    g_autofree char *summary = gw_preview_summary(self->preview);
    unsigned rows = self->preview->tunings->len + self->preview->changes->len;
    show_status(self, summary, false);
    gw_widget_set_style(self->status, "bad", self->preview->other_project != NULL);
    gw_table_set_rows(self->table, rows);
    gtk_widget_set_visible(self->list_bin, rows > 0);
    gtk_widget_set_visible(self->take, takeable);
    gw_action_enable(self->actions, "send", !self->preview->identical && !self->preview->lacks);
    gtk_widget_grab_focus(self->cancel);
}

static void hand_over(GwTransferDialog *self)
{
    GBytes *source = self->contents->source;
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = source && g_bytes_get_size(source) > 0
                                       ? gw_layout_parse(source, _("the station's project"), &error)
                                       : NULL;

    if (!project) {
        show_failure(self, error ? error->message : _("The station holds no project."));
        return;
    }
    self->uploaded(gtk_window_get_transient_for(GTK_WINDOW(self)), project, self->contents);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_inspected(GObject *remote, GAsyncResult *result, gpointer data)
{
    g_autoptr(GwTransferDialog) self = data;
    g_autoptr(GError) error = NULL;

    self->contents = gw_remote_inspect_finish(GW_REMOTE(remote), result, &error);
    if (g_cancellable_is_cancelled(self->cancellable))
        return;
    if (!self->contents)
        show_failure(self, error->message);
    else if (self->uploaded)
        hand_over(self);
    else
        show_preview(self);
}

static void on_downloaded(GObject *remote, GAsyncResult *result, gpointer data)
{
    g_autoptr(GwTransferDialog) self = data;
    g_autoptr(GError) error = NULL;
    bool done = gw_remote_download_finish(GW_REMOTE(remote), result, &error);

    if (g_cancellable_is_cancelled(self->cancellable))
        return;
    if (done)
        gtk_window_destroy(GTK_WINDOW(self));
    else
        show_failure(self, error->message);
}

static void on_send(GwTransferDialog *self)
{
    g_autoptr(GBytes) source = gw_document_bytes(gw_session_document(self->session));

    show_status(
        self,
        _("Downloading. The station goes on with its old program until the new one is whole."),
        true);
    gw_remote_download_async(gw_session_remote(self->session),
                             gw_session_program(self->session)->image, source, self->contents,
                             self->cancellable, on_downloaded, g_object_ref(self));
}

/* Takes the selected tuned value into the project, or all of them when none is selected. */
static void on_take(GwTransferDialog *self)
{
    GwDocument *document = gw_session_document(self->session);
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(document));
    g_autoptr(GError) error = NULL;
    unsigned selected = (unsigned)gw_table_selected(self->table);

    for (unsigned i = 0; i < self->preview->tunings->len; i++) {
        const GwTuning *tuning = &g_array_index(self->preview->tunings, GwTuning, i);

        if ((selected == i || selected >= self->preview->tunings->len) &&
            gw_tuning_can_be_taken(tuning) && !gw_tuning_take(tuning, project, &error)) {
            show_failure(self, error->message);
            return;
        }
    }
    gw_document_commit(document, project, _("Take Tuned Values"));
    show_preview(self);
}

static void on_picked(GwTransferDialog *self)
{
    bool one =
        self->preview && (unsigned)gw_table_selected(self->table) < self->preview->tunings->len;

    gtk_button_set_label(GTK_BUTTON(self->take), one ? _("_Take This Value into the Project")
                                                     : _("_Take Tuned Values into the Project"));
}

static void gw_transfer_dialog_unmap(GtkWidget *widget)
{
    g_cancellable_cancel(GW_TRANSFER_DIALOG(widget)->cancellable);
    GTK_WIDGET_CLASS(gw_transfer_dialog_parent_class)->unmap(widget);
}

static void gw_transfer_dialog_finalize(GObject *object)
{
    GwTransferDialog *self = GW_TRANSFER_DIALOG(object);

    g_object_unref(self->cancellable);
    g_clear_pointer(&self->contents, gw_station_contents_free);
    g_clear_pointer(&self->preview, gw_preview_free);
    G_OBJECT_CLASS(gw_transfer_dialog_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"send", G_CALLBACK(on_send)},
    {"take", G_CALLBACK(on_take)},
    {0},
};

static void gw_transfer_dialog_class_init(GwTransferDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_transfer_dialog_finalize;
    widget_class->unmap = gw_transfer_dialog_unmap;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/transfer-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, status);
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, list_bin);
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, take);
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, send);
    gtk_widget_class_bind_template_child(widget_class, GwTransferDialog, cancel);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void gw_transfer_dialog_init(GwTransferDialog *self)
{
    static const GwColumn columns[] = {{NULL, 90}, {NULL, 0}};

    self->actions = gw_widget_add_actions(self, "transfer", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->cancellable = g_cancellable_new();
    self->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, self);
    adw_bin_set_child(ADW_BIN(self->list_bin), GTK_WIDGET(self->table));
    gw_follow(self->table, "picked", on_picked, self);
}

static void show(GtkWindow *window, GwSession *session, GwUploaded *uploaded)
{
    GwTransferDialog *self =
        g_object_new(GW_TYPE_TRANSFER_DIALOG, "transient-for", window, "title",
                     uploaded ? _("Upload from the Station") : _("Download to the Station"), NULL);
    g_autoptr(GBytes) source = gw_document_bytes(gw_session_document(session));

    self->session = session;
    self->uploaded = uploaded;
    gtk_widget_set_visible(self->send, !uploaded);
    show_status(self, _("Reading what the station holds…"), true);
    gw_follow(gw_session_remote(session), "progress", gtk_progress_bar_set_fraction,
              self->progress);
    gw_remote_inspect_async(gw_session_remote(session), gw_session_program(session)->image, source,
                            self->cancellable, on_inspected, g_object_ref(self));
    gw_dialog_present(self);
}

void gw_download_dialog_show(GtkWindow *window, GwSession *session)
{
    show(window, session, NULL);
}

void gw_upload_dialog_show(GtkWindow *window, GwSession *session, GwUploaded *uploaded)
{
    show(window, session, uploaded);
}
