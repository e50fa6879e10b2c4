/* Backing up, restoring, comparing and converting. */
#include "editor/service/compare.h"
#include "editor/ui/tools.h"

typedef struct Page {
    GwRtSession *rt_session;
    GtkWidget *from, *to, *verify, *heading;
    GwTable *table;
    GArray *findings;
    GwRtJob restoring; /* while the user is asked */
    GwLabels *new_labels;
    GwMemory *start;
    const char *header;
} Page;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwFinding *finding = &g_array_index(((const Page *)owner)->findings, GwFinding, row);

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%04X", finding->address), .style = "monospace"};
    return (GwTableCell){g_strdup(column == 1   ? finding->name
                                  : column == 2 ? finding->first
                                                : finding->second)};
}

static void show_findings(Page *page, GArray *findings, const char *heading, const char *header)
{
    g_autoptr(GArray) old = page->findings;

    page->findings = findings;
    page->header = header;
    gw_label_update(page->heading, heading);
    gw_table_set_rows(page->table, findings->len);
}

static bool chosen_range(const Page *page, const char *path, GwRange *range, GError **error)
{
    const GwLabels *labels = gw_rt_session_state(page->rt_session)->labels;
    GwRange held = gw_backup_range(path);
    GwVariable first;
    GwVariable last;

    if (!gw_labels_resolve(labels, gtk_editable_get_text(GTK_EDITABLE(page->from)), &first,
                           error) ||
        !gw_labels_resolve(labels, gtk_editable_get_text(GTK_EDITABLE(page->to)), &last, error))
        return false;
    *range = (GwRange){MAX(first.address, held.from), MIN(last.address + last.size, held.end)};
    return gw_range_check(*range, error);
}

static bool back_up(GwRt *rt, GwRtJob *job, GError **error)
{
    job->message = gw_rt_back_up_to(rt, job->text, job->range, job->number, error);
    return job->message;
}

static void back_up_to(gpointer widget, const char *path)
{
    const Page *page = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;
    GwRtJob job = {back_up, .needs_station = true,
                   .number = gtk_check_button_get_active(GTK_CHECK_BUTTON(page->verify)),
                   .text = gw_intern(path)};

    if (chosen_range(page, path, &job.range, &error))
        gw_rt_job_start(widget, page->rt_session, job);
    else
        gw_show_failure(widget, error);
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

static void on_agreed(gpointer widget)
{
    const Page *page = gw_pane_state(widget);

    gw_rt_job_start(widget, page->rt_session, page->restoring);
}

static void restore_from(gpointer widget, const char *path)
{
    Page *page = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;
    GwRange range;

    if (!chosen_range(page, path, &range, &error)) {
        gw_show_failure(widget, error);
        return;
    }
    page->restoring = (GwRtJob){restore, .writes = true, .needs_station = true, .range = range,
                                .text = gw_intern(path)};
    gw_confirm(widget, _("Restore the Backup?"),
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

static void show_comparison(gpointer widget, const GwRtJob *job)
{
    show_findings(gw_pane_state(widget), g_array_ref(job->array),
                  gw_intern_printf(_("Differences from %s: %u"), job->text, job->array->len),
                  "first,second");
}

static void compare_with(gpointer widget, const char *path)
{
    gw_rt_job_start(widget, ((Page *)gw_pane_state(widget))->rt_session,
                    (GwRtJob){compare, show_comparison, .text = gw_intern(path)});
}

static void convert_to(gpointer widget, const char *path)
{
    Page *page = gw_pane_state(widget);
    const GwBenchState *state = gw_rt_session_state(page->rt_session);
    g_autofree GwMemory *converted = page->start ? g_steal_pointer(&page->start) : gw_memory_new();
    g_autoptr(GArray) findings =
        gw_memory_convert(state->memory, state->labels, page->new_labels, converted);
    g_autoptr(GError) error = NULL;

    if ((gw_backup_range(path).from == GW_BASE_RAM ||
         gw_fail(&error, _("a .BIN file would hold only a part of it; name a .BNR file"))) &&
        gw_memory_save(converted, path, &error))
        show_findings(page, g_steal_pointer(&findings),
                      gw_intern_printf(_("%s is saved. This did not carry over:"), path),
                      "value,reason");
    else
        gw_show_failure(widget, error);
}

static void convert_for(gpointer widget, const char *path)
{
    Page *page = gw_pane_state(widget);
    const GwBenchState *state = gw_rt_session_state(page->rt_session);
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&page->new_labels, gw_labels_unref);
    if ((state->labels && state->place && !state->online) ||
        gw_fail(&error, _("open the backup and its label table first")))
        page->new_labels = gw_labels_load(path, &error);
    if (page->new_labels)
        gw_choose_file(widget, _("Save the Converted Backup"), "converted.BNR", "*.bnr",
                       convert_to);
    else
        gw_show_failure(widget, error);
}

static void start_from(gpointer widget, const char *path)
{
    Page *page = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;

    g_free(page->start);
    if ((page->start = gw_memory_load(path, &error)))
        gw_choose_file(widget, _("Open the New Firmware's Label Table"), NULL,
                       "*.prn *.mac *.180 *.csv", convert_for);
    else
        gw_show_failure(widget, error);
}

static void export_to(gpointer widget, const char *path)
{
    const Page *page = gw_pane_state(widget);

    gw_export_text(widget, path, gw_findings_to_csv(page->findings, page->header));
}

static const struct {
    const char *label, *title, *name, *pattern;
    GwChosen *chosen;
} tasks[] = {
    {N_("_Back Up…"), N_("Save the Backup"), "station.BNR", "*.bnr *.bin", back_up_to},
    {N_("_Restore…"), N_("Open a Backup"), NULL, "*.bnr *.bin", restore_from},
    {N_("Com_pare…"), N_("Open a Backup"), NULL, "*.bnr *.bin", compare_with},
    {N_("Con_vert…"), N_("Open the New Firmware's Label Table"), NULL, "*.prn *.mac *.180 *.csv",
     convert_for},
    {N_("Convert _Onto…"), N_("Open a Backup of the New Firmware"), NULL, "*.bnr", start_from},
    {N_("_Export…"), N_("Export as CSV"), "findings.csv", "*.csv", export_to},
};

static void on_task(GtkWidget *widget, GObject *button)
{
    unsigned i = GPOINTER_TO_UINT(g_object_get_data(button, "task"));

    g_clear_pointer(&((Page *)gw_pane_state(widget))->start, g_free);
    gw_choose_file(widget, _(tasks[i].title), tasks[i].name, tasks[i].pattern, tasks[i].chosen);
}

static void clear(gpointer state)
{
    g_array_unref(((Page *)state)->findings);
    g_clear_pointer(&((Page *)state)->new_labels, gw_labels_unref);
    g_free(((Page *)state)->start);
}

GtkWidget *gw_backup_page_new(GwRtSession *rt_session)
{
    static const GwColumn columns[] = {
        {N_("Address"), 80}, {N_("Label"), 130}, {N_("Here"), 300}, {N_("There"), 0}};
    GtkWidget *box = gw_column_new(NULL, NULL);
    GtkWidget *buttons = gw_row_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, clear);

    *page = (Page){rt_session,
                   gw_entry_new(_("The first address or label"), 8),
                   gw_entry_new(_("The last address or label"), 8),
                   gtk_check_button_new_with_label(_("Read everything twice")),
                   gw_label_new(NULL, "heading"),
                   gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, page),
                   gw_array_new(GwFinding),
                   .header = "first,second"};
    gtk_editable_set_text(GTK_EDITABLE(page->from), "8000");
    gtk_editable_set_text(GTK_EDITABLE(page->to), "FFFF");
    for (unsigned i = 0; i < G_N_ELEMENTS(tasks); i++) {
        GtkWidget *button = gw_button_new(_(tasks[i].label), G_CALLBACK(on_task), box);

        g_object_set_data(G_OBJECT(button), "task", GUINT_TO_POINTER(i));
        gtk_box_append(GTK_BOX(buttons), button);
    }
    gtk_box_append(GTK_BOX(box), gw_row_new(gtk_label_new(_("From")), page->from,
                                            gtk_label_new(_("To")), page->to, page->verify, NULL));
    gtk_box_append(GTK_BOX(box), buttons);
    gtk_box_append(GTK_BOX(box), gw_row_new(page->heading, NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(page->table));
    return box;
}
