#include "editor/ui/dialogs/print-dialog.h"

#include "editor/session/preferences.h"
#include "editor/session/print-job.h"
#include "editor/ui/panes/panes.h"

static const char *const papers[] = {"A4", "A3", "Letter", NULL};

typedef struct Dialog {
    GtkWidget *window;
    GwSession *session;
    GwPrintJob *job;
    GwPen *pen;
    GwPageSetup setup;
    unsigned sheet;
    GwSection table; /* that is being exported */
    bool writing;
    GtkWidget *sections[GW_SECTION_COUNT];
    GtkWidget *options, *paper, *portrait, *values, *sheets, *print, *export;
    GtkWidget *preview, *page, *count, *progress, *problem;
} Dialog;

static bool has_pages(const Dialog *dialog)
{
    return gw_print_job_report(dialog->job) &&
           gw_report_page_count(gw_print_job_report(dialog->job)) > 0;
}

static void draw_preview(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Dialog *dialog = data;
    const GwPageSetup *setup = &dialog->setup;

    if (!has_pages(dialog))
        return;

    const GwReport *report = gw_print_job_report(dialog->job);
    unsigned page = gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(dialog->page));
    double scale = MIN((width - 16) / setup->width, (height - 16) / setup->height);

    cairo_translate(cr, round((width - setup->width * scale) / 2),
                    round((height - setup->height * scale) / 2));
    cairo_scale(cr, scale, scale);
    cairo_rectangle(cr, 0, 0, setup->width, setup->height);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill(cr);
    gw_report_paint(report, CLAMP(page, 1, gw_report_page_count(report)) - 1, dialog->pen, cr);
}

static void show_state(const Dialog *dialog, const char *problem)
{
    unsigned pages = has_pages(dialog) ? gw_report_page_count(gw_print_job_report(dialog->job)) : 0;
    g_autofree char *sentence = problem ? gw_sentence(problem) : NULL;
    g_autofree char *count = g_strdup_printf(_("of %u"), pages);

    gw_label_update(dialog->problem, sentence);
    gw_label_update(dialog->count, pages ? count : NULL);
    if (pages)
        gtk_spin_button_set_range(GTK_SPIN_BUTTON(dialog->page), 1, pages);
    gtk_widget_set_sensitive(dialog->print, pages > 0);
    gtk_widget_set_sensitive(dialog->export, pages > 0);
    gtk_widget_set_sensitive(dialog->options, !dialog->writing);
    gtk_widget_set_visible(dialog->progress, !gw_print_job_report(dialog->job) && !problem);
    gtk_widget_queue_draw(dialog->preview);
}

static void paginate(Dialog *dialog)
{
    const char *paper = papers[gtk_drop_down_get_selected(GTK_DROP_DOWN(dialog->paper))];
    g_autoptr(GError) error = NULL;

    dialog->setup =
        (GwPageSetup){.sheets = gw_intern(gtk_editable_get_text(GTK_EDITABLE(dialog->sheets)))};
    gw_page_setup_set_paper(&dialog->setup, paper,
                            gtk_check_button_get_active(GTK_CHECK_BUTTON(dialog->portrait)), NULL);
    for (unsigned i = 0; i < GW_SECTION_COUNT; i++)
        dialog->setup.sections |=
            (unsigned)gtk_check_button_get_active(GTK_CHECK_BUTTON(dialog->sections[i])) << i;
    if (gw_print_job_report(dialog->job))
        gw_report_paginate(gw_print_job_report(dialog->job), &dialog->setup, &error);
    show_state(dialog, error ? error->message : NULL);
}

static void on_paper(Dialog *dialog)
{
    gw_preference_set("paper", papers[gtk_drop_down_get_selected(GTK_DROP_DOWN(dialog->paper))]);
    paginate(dialog);
}

static void prepare(Dialog *dialog)
{
    gw_print_job_prepare(dialog->job,
                         gtk_check_button_get_active(GTK_CHECK_BUTTON(dialog->values)));
    show_state(dialog, NULL);
}

static void on_done(GtkWidget *window, const char *problem)
{
    Dialog *dialog = gw_pane_state(window);
    bool wrote = dialog->writing;

    dialog->writing = false;
    paginate(dialog);
    if (problem && wrote)
        gw_show_error(window, _("Nothing Was Exported"), problem);
    else if (problem)
        show_state(dialog, problem);
    else if (wrote)
        gtk_window_close(GTK_WINDOW(window));
}

static void on_begin_print(Dialog *dialog, GtkPrintContext *context, GtkPrintOperation *operation)
{
    GwReport *report = gw_print_job_report(dialog->job);
    GwPageSetup setup = dialog->setup;

    setup.width = gtk_print_context_get_width(context);
    setup.height = gtk_print_context_get_height(context);
    if (gw_report_paginate(report, &setup, NULL))
        gtk_print_operation_set_n_pages(operation, (int)gw_report_page_count(report));
    else
        gtk_print_operation_cancel(operation);
}

static void on_draw_page(Dialog *dialog, GtkPrintContext *context, int page)
{
    g_autoptr(GwPen) pen = gw_pen_new();

    gw_report_paint(gw_print_job_report(dialog->job), page, pen,
                    gtk_print_context_get_cairo_context(context));
}

static GtkPageSetup *page_setup_of(const Dialog *dialog)
{
    static const char *const names[] = {GTK_PAPER_NAME_A4, GTK_PAPER_NAME_A3,
                                        GTK_PAPER_NAME_LETTER};
    g_autoptr(GtkPaperSize) size =
        gtk_paper_size_new(names[gtk_drop_down_get_selected(GTK_DROP_DOWN(dialog->paper))]);
    GtkPageSetup *setup = gtk_page_setup_new();

    gtk_page_setup_set_paper_size(setup, size);
    gtk_page_setup_set_orientation(setup, dialog->setup.width > dialog->setup.height
                                              ? GTK_PAGE_ORIENTATION_LANDSCAPE
                                              : GTK_PAGE_ORIENTATION_PORTRAIT);
    return setup;
}

static void print(Dialog *dialog)
{
    g_autoptr(GtkWidget) window = g_object_ref(dialog->window);
    g_autoptr(GtkPageSetup) setup = page_setup_of(dialog);
    g_autoptr(GtkPrintOperation) operation = g_object_new(
        GTK_TYPE_PRINT_OPERATION, "default-page-setup", setup, "embed-page-setup", TRUE,
        "use-full-page", TRUE, "unit", GTK_UNIT_POINTS, "show-progress", TRUE, NULL);
    g_autoptr(GError) error = NULL;

    g_signal_connect_swapped(operation, "begin-print", G_CALLBACK(on_begin_print), dialog);
    g_signal_connect_swapped(operation, "draw-page", G_CALLBACK(on_draw_page), dialog);
    gtk_widget_set_sensitive(window, FALSE);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(window),
                            &error);
    gtk_widget_set_sensitive(window, TRUE);
    paginate(dialog);
    if (error)
        gw_show_error(window, _("Nothing Was Printed"), error->message);
}

static void write_pdf(gpointer window, const char *path)
{
    Dialog *dialog = gw_pane_state(window);

    dialog->writing = true;
    gw_print_job_write_pdf(dialog->job, path);
    show_state(dialog, NULL);
}

static void write_picture(gpointer window, const char *path)
{
    const Dialog *dialog = gw_pane_state(window);
    g_autoptr(GError) error = NULL;

    if (!gw_report_write_picture(gw_print_job_report(dialog->job), dialog->sheet, path, &error))
        gw_show_error(window, _("Nothing Was Exported"), error->message);
}

static void write_table(gpointer window, const char *path)
{
    const Dialog *dialog = gw_pane_state(window);

    gw_export_text(
        window, path,
        gw_tabular_to_csv(gw_report_table(gw_print_job_report(dialog->job), dialog->table)));
}

/* The target is pdf, svg, png, or the name of a table. */
static void on_export(GSimpleAction *action, GVariant *target, gpointer data)
{
    Dialog *dialog = data;
    const char *kind = g_variant_get_string(target, NULL);
    const char *project = gw_document_root(gw_session_document(dialog->session))->name;
    GwChosen *write = g_str_equal(kind, "pdf") ? write_pdf : write_picture;

    for (GwSection section = 0; section < GW_SECTION_COUNT; section++) {
        if (g_str_equal(kind, gw_section_name(section))) {
            dialog->table = section;
            write = write_table;
        }
    }

    const char *stem = write == write_table ? kind : project && *project ? project : _("Untitled");
    g_autofree char *pattern = g_strconcat("*.", write == write_table ? "csv" : kind, NULL);
    g_autofree char *name = g_strdelimit(g_strconcat(stem, pattern + 1, NULL), "/", '-');

    gw_choose_file(dialog->window, _("Export"), name, pattern, write);
}

static void add_sections(Dialog *dialog, GtkBuilder *builder)
{
    for (GwSection section = 0; section < GW_SECTION_COUNT; section++) {
        GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", gw_section_title(section),
                                        "active", TRUE, NULL);

        dialog->sections[section] = check;
        gtk_box_append(GTK_BOX(gtk_builder_get_object(builder, "sections")), check);
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(paginate), dialog);
        if (gw_section_is_table(section))
            gw_menu_add(G_MENU(gtk_builder_get_object(builder, "tables")),
                        gw_section_title(section), "print.export", gw_section_name(section));
    }
}

static void find_widgets(Dialog *dialog, GtkBuilder *builder)
{
#define BIND(name) dialog->name = GTK_WIDGET(gtk_builder_get_object(builder, #name))
    BIND(options);
    BIND(paper);
    BIND(portrait);
    BIND(values);
    BIND(sheets);
    BIND(print);
    BIND(export);
    BIND(preview);
    BIND(page);
    BIND(count);
    BIND(progress);
    BIND(problem);
#undef BIND
}

static void clear(gpointer state)
{
    g_object_unref(((Dialog *)state)->job);
    gw_pen_free(((Dialog *)state)->pen);
}

void gw_print_dialog_show(GtkWindow *parent, GwSession *session, unsigned sheet)
{
    static const GActionEntry entries[] = {{"export", on_export, "s"}};
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/gatewright/ui/print-dialog.ui");
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_autoptr(GtkStringList) names = gtk_string_list_new(papers);
    GtkWidget *window = GTK_WIDGET(gtk_builder_get_object(builder, "window"));
    Dialog *dialog = gw_pane_attach(window, sizeof *dialog, clear);

    *dialog = (Dialog){window, session, gw_print_job_new(session), gw_pen_new(), .sheet = sheet};
    find_widgets(dialog, builder);
    add_sections(dialog, builder);
    gtk_drop_down_set_model(GTK_DROP_DOWN(dialog->paper), G_LIST_MODEL(names));
    for (unsigned i = 0; papers[i]; i++) {
        if (g_str_equal(papers[i], gw_preference_get("paper", papers[0])))
            gtk_drop_down_set_selected(GTK_DROP_DOWN(dialog->paper), i);
    }
    gtk_widget_set_sensitive(dialog->values, gw_print_job_has_values(dialog->job));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(dialog->preview), draw_preview, dialog, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), dialog);
    gtk_widget_insert_action_group(window, "print", G_ACTION_GROUP(actions));
    g_signal_connect_swapped(dialog->paper, "notify::selected", G_CALLBACK(on_paper), dialog);
    g_signal_connect_swapped(dialog->portrait, "toggled", G_CALLBACK(paginate), dialog);
    g_signal_connect_swapped(dialog->sheets, "changed", G_CALLBACK(paginate), dialog);
    g_signal_connect_swapped(dialog->values, "toggled", G_CALLBACK(prepare), dialog);
    g_signal_connect_swapped(dialog->print, "clicked", G_CALLBACK(print), dialog);
    gw_follow(dialog->page, "value-changed", gtk_widget_queue_draw, dialog->preview);
    gw_follow(dialog->job, "progress", gtk_progress_bar_set_fraction, dialog->progress);
    gw_follow(dialog->job, "done", on_done, window);
    g_signal_connect_swapped(window, "unrealize", G_CALLBACK(g_object_run_dispose), dialog->job);
    gtk_window_set_transient_for(GTK_WINDOW(window), parent);
    gw_window_close_on_escape(window);
    prepare(dialog);
    gw_dialog_present(window);
}
