/* Backing up, restoring, comparing and converting. */
#include "editor/service/compare.h"
#include "editor/ui/service/page.h"

struct _GwBackupPage {
    GwServicePage parent;
    GtkWidget *from, *to, *verify, *heading;
    GwTable *table;
    GArray *findings;
    const char *header;   /* the names of the findings' last two columns in a CSV file */
    GwRtJob restoring;    /* while the user is asked */
    GwLabels *new_labels; /* that a conversion is for */
    GwMemory *start;      /* the backup that it is written onto, or NULL for an empty one */
};

G_DEFINE_FINAL_TYPE(GwBackupPage, gw_backup_page, GW_TYPE_SERVICE_PAGE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwFinding *finding = &g_array_index(((GwBackupPage *)owner)->findings, GwFinding, row);

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%04X", finding->address), .style = "monospace"};
    return (GwTableCell){g_strdup(column == 1   ? finding->name
                                  : column == 2 ? finding->first
                                                : finding->second)};
}

static void show_findings(GwBackupPage *self, GArray *findings, const char *heading,
                          const char *header)
{
    g_autoptr(GArray) old = self->findings;

    self->findings = findings;
    self->header = header;
    gw_label_update(self->heading, heading);
    gw_table_set_rows(self->table, findings->len);
}

static bool chosen_range(GwBackupPage *self, const char *path, GwRange *range, GError **error)
{
    const GwLabels *labels = gw_service_page_state(self)->labels;
    GwRange held = gw_backup_range(path);
    GwVariable first;
    GwVariable last;

    if (!gw_labels_resolve(labels, gtk_editable_get_text(GTK_EDITABLE(self->from)), &first,
                           error) ||
        !gw_labels_resolve(labels, gtk_editable_get_text(GTK_EDITABLE(self->to)), &last, error))
        return false;
    *range = (GwRange){MAX(first.address, held.from), MIN(last.address + last.size, held.end)};
    return gw_range_check(*range, error);
}

static bool back_up(GwRt *rt, GwRtJob *job, GError **error)
{
    job->message = gw_rt_back_up_to(rt, job->text, job->range, job->number, error);
    return job->message;
}

static void back_up_to(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;
    g_autoptr(GError) error = NULL;
    GwRtJob job = {back_up, .needs_station = true,
                   .number = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->verify)),
                   .text = gw_intern(path)};

    if (chosen_range(self, path, &job.range, &error))
        gw_service_page_submit(self, job);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static bool restore(GwRt *rt, GwRtJob *job, GError **error)
{
    g_autofree GwMemory *backup = gw_memory_load(job->text, error);
    g_autofree char *summary = backup ? gw_rt_restore(rt, backup, job->range, error) : NULL;

    job->message =
        summary ? g_strdup_printf(_("%s The earlier contents are in %s."), summary, rt->backup)
                : NULL;
    return summary;
}

static void on_agreed(gpointer owner)
{
    GwBackupPage *self = owner;

    gw_service_page_submit(self, self->restoring);
}

static void restore_from(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;
    g_autoptr(GError) error = NULL;
    GwRange range;

    if (!chosen_range(self, path, &range, &error)) {
        gw_show_failure(GTK_WIDGET(self), error);
        return;
    }
    self->restoring = (GwRtJob){restore, .writes = true, .needs_station = true, .range = range,
                                .text = gw_intern(path)};
    gw_confirm(GTK_WIDGET(self), _("Restore the Backup?"),
               gw_intern_printf(
                   _("It replaces the station's memory from %04X to %04X while the station runs."),
                   range.from, range.end - 1),
               _("_Restore"), on_agreed);
}

static bool compare(GwRt *rt, GwRtJob *job, GError **error)
{
    job->memory = gw_memory_load(job->text, error);
    if (!job->memory || (rt->client && !gw_rt_back_up(rt, gw_memory_extent(job->memory), error)))
        return false;
    job->array = gw_memory_compare(rt->memory, job->memory, rt->labels);
    return true;
}

static void show_comparison(gpointer owner, const GwRtJob *job)
{
    GwBackupPage *self = owner;

    show_findings(self, g_array_ref(job->array),
                  gw_intern_printf(_("Differences from %s: %u"), job->text, job->array->len),
                  "first,second");
}

static void compare_with(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;

    gw_service_page_submit(self, (GwRtJob){compare, show_comparison, .text = gw_intern(path)});
}

static void convert_to(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;
    const GwRtState *state = gw_service_page_state(self);
    g_autofree GwMemory *converted = self->start ? g_steal_pointer(&self->start) : gw_memory_new();
    g_autoptr(GArray) findings =
        gw_memory_convert(state->memory, state->labels, self->new_labels, converted);
    g_autoptr(GError) error = NULL;

    if ((gw_backup_range(path).from == GW_BASE_RAM ||
         gw_fail(&error, _("a .BIN file would hold only a part of it; name a .BNR file"))) &&
        gw_memory_save(converted, path, &error))
        show_findings(self, g_steal_pointer(&findings),
                      gw_intern_printf(_("%s is saved. This did not carry over:"), path),
                      "value,reason");
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void convert_for(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;
    const GwRtState *state = gw_service_page_state(self);
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->new_labels, gw_labels_unref);
    if ((state->labels && state->place && !state->online) ||
        gw_fail(&error, _("open the backup and its label table first")))
        self->new_labels = gw_labels_load(path, &error);
    if (self->new_labels)
        gw_choose_file(GTK_WIDGET(self), _("Save the Converted Backup"), "converted.BNR", "*.bnr",
                       convert_to);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void start_from(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;
    g_autoptr(GError) error = NULL;

    g_free(self->start);
    if ((self->start = gw_memory_load(path, &error)))
        gw_choose_file(GTK_WIDGET(self), _("Open the New Firmware's Label Table"), NULL,
                       "*.prn *.mac *.180 *.csv", convert_for);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void export_to(gpointer owner, const char *path)
{
    GwBackupPage *self = owner;

    gw_export_text(GTK_WIDGET(self), path, gw_findings_to_csv(self->findings, self->header));
}

static void ask_back_up(GwBackupPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Save the Backup"), "station.BNR", "*.bnr *.bin",
                   back_up_to);
}

static void ask_restore(GwBackupPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Backup"), NULL, "*.bnr *.bin", restore_from);
}

static void ask_compare(GwBackupPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Backup"), NULL, "*.bnr *.bin", compare_with);
}

static void ask_convert(GwBackupPage *self)
{
    g_clear_pointer(&self->start, g_free);
    gw_choose_file(GTK_WIDGET(self), _("Open the New Firmware's Label Table"), NULL,
                   "*.prn *.mac *.180 *.csv", convert_for);
}

static void ask_convert_onto(GwBackupPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Backup of the New Firmware"), NULL, "*.bnr",
                   start_from);
}

static void ask_export(GwBackupPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Export as CSV"), "findings.csv", "*.csv", export_to);
}

static void gw_backup_page_finalize(GObject *object)
{
    GwBackupPage *self = GW_BACKUP_PAGE(object);

    g_array_unref(self->findings);
    g_clear_pointer(&self->new_labels, gw_labels_unref);
    g_free(self->start);
    G_OBJECT_CLASS(gw_backup_page_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"back-up", G_CALLBACK(ask_back_up)},
    {"restore", G_CALLBACK(ask_restore)},
    {"compare", G_CALLBACK(ask_compare)},
    {"convert", G_CALLBACK(ask_convert)},
    {"convert-onto", G_CALLBACK(ask_convert_onto)},
    {"export", G_CALLBACK(ask_export)},
    {0},
};

static void gw_backup_page_class_init(GwBackupPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_backup_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/backup-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwBackupPage, from);
    gtk_widget_class_bind_template_child(widget_class, GwBackupPage, to);
    gtk_widget_class_bind_template_child(widget_class, GwBackupPage, verify);
    gtk_widget_class_bind_template_child(widget_class, GwBackupPage, heading);
    gtk_widget_class_bind_template_child(widget_class, GwBackupPage, table);
}

static void gw_backup_page_init(GwBackupPage *self)
{
    static const GwColumn columns[] = {
        {N_("Address"), 80}, {N_("Label"), 130}, {N_("Here"), 300}, {N_("There"), 0}};

    gw_widget_add_actions(self, "backup", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->findings = gw_array_new(GwFinding);
    self->header = "first,second";
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
}
