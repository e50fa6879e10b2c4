/* Every signal with all its properties, in a window of its own. A double click edits a cell. */
#include "editor/base/file.h"
#include "editor/draw/commands.h"
#include "editor/model/edit/property.h"
#include "editor/model/file/signal-table.h"
#include "editor/ui/panes/panes.h"

static const GwColumn columns[] = {
    {N_("Name"), 170},
    {N_("Type"), 60},
    {N_("Unit"), 70},
    {N_("Initial value"), 110},
    {N_("Safe value"), 110},
    {N_("Retained"), 90},
    {N_("Writable"), 90},
    {N_("Modbus register"), 120},
    {N_("Comment"), 300},
    {N_("Input channel"), 170},
    {N_("Output channel"), 170},
    {N_("Scale"), 140},
    {N_("Filter"), 70},
    {N_("Inverted"), 90},
    {N_("Quality signal"), 130},
};

typedef struct Table {
    GwBoard *board;
    GwTable *table;
    GwProject *project; /* that the rows show */
    GwUid uid;          /* of the cell that is being edited */
    const char *property;
} Table;

static GwUid uid_at(const Table *table, unsigned row)
{
    return g_array_index(table->project->signals, GwSignal, row).origin.uid;
}

static bool is_switch(const char *property)
{
    return g_str_equal(property, "retain") || g_str_equal(property, "writable") ||
           g_str_equal(property, "invert");
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Table *table = owner;
    g_autofree char *text =
        gw_property_get(table->project, uid_at(table, row), gw_signal_columns[column]);

    return (GwTableCell){g_strdup(is_switch(gw_signal_columns[column]) && *text ? "✓" : text)};
}

static void update(GtkWidget *window)
{
    Table *table = gw_pane_state(window);
    g_autoptr(GwProject) old = table->project;

    table->project = gw_project_ref(gw_board_project(table->board));
    gw_table_set_rows(table->table, table->project->signals->len);
}

static bool set_cell(gpointer data, unsigned button, const char *text, GError **error)
{
    const Table *table = data;

    return gw_board_set(table->board, table->uid, table->property, text, error);
}

static void on_activated(Table *table, unsigned row)
{
    unsigned column = gw_table_column(table->table);
    GdkRectangle at = gw_table_cell_area(table->table, row, column);

    table->uid = uid_at(table, row);
    table->property = gw_signal_columns[column];

    g_autofree char *text = gw_property_get(table->project, table->uid, table->property);
    if (is_switch(table->property))
        set_cell(table, 0, *text ? "" : "true", NULL);
    else
        gw_prompt_show(&(GwPrompt){_(columns[column].title),
                                   NULL,
                                   text,
                                   {_("_Set")},
                                   set_cell,
                                   table,
                                   .wide = columns[column].width > 150},
                       GTK_WIDGET(table->table), &at);
}

static void import_from(gpointer window, const char *path)
{
    const Table *table = gw_pane_state(window);
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) csv = gw_file_read(path, &error);
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(table->board));

    if (csv && gw_signals_from_csv(project, csv, name, &error))
        gw_board_commit(table->board, project, _("Import Signals"), 0);
    else
        gw_show_error(window, _("Nothing Was Imported"), error->message);
}

static void export_to(gpointer window, const char *path)
{
    gw_export_text(window, path,
                   gw_signals_to_csv(((const Table *)gw_pane_state(window))->project));
}

static void import(GtkWidget *window)
{
    gw_choose_file(window, _("Import Signals"), NULL, "*.csv", import_from);
}

static void export(GtkWidget *window)
{
    gw_choose_file(window, _("Export the Signals"), "signals.csv", "*.csv", export_to);
}

static void undo(GtkWidget *window)
{
    gw_document_undo(gw_board_document(((const Table *)gw_pane_state(window))->board));
}

static void add_button(GtkWidget *bar, const char *label, void (*run)(GtkWidget *),
                       GtkWidget *window)
{
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), gw_button_new(label, G_CALLBACK(run), window));
}

static void clear(gpointer state)
{
    gw_project_unref(((Table *)state)->project);
}

void gw_signal_table_show(GtkWindow *parent, GwBoard *board)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkWidget *bar = adw_header_bar_new();
    GtkWidget *window =
        g_object_new(ADW_TYPE_WINDOW, "title", _("Signal Table"), "transient-for", parent, "modal",
                     TRUE, "destroy-with-parent", TRUE, "default-width", 1200, "default-height",
                     560, "content", box, NULL);
    Table *table = gw_pane_attach(window, sizeof *table, clear);

    *table = (Table){board, gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, table)};
    gw_table_set_placeholder(table->table, _("No signals"));
    gw_table_choose_cells(table->table);
    add_button(bar, _("_Import…"), import, window);
    add_button(bar, _("_Export…"), export, window);
    add_button(bar, _("_Undo"), undo, window);
    gtk_box_append(GTK_BOX(box), bar);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(table->table));
    g_signal_connect_swapped(table->table, "activated", G_CALLBACK(on_activated), table);
    gw_follow(gw_board_document(table->board), "changed", update, window);
    gw_window_close_on_escape(window);
    update(window);
    gw_dialog_present(window);
}
