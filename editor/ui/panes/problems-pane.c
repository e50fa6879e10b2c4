/* The compiler's errors and warnings. A click on one goes to what it is about. */
#include "editor/ui/panes/panes.h"

typedef struct Problems {
    GwCanvas *canvas;
    GwTable *table;
    GwProgram *program;
    GArray *rows; /* of GwDiagnostic, the errors first; their messages are the program's */
} Problems;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Problems *problems = owner;
    const GwDiagnostic *diagnostic = &g_array_index(problems->rows, GwDiagnostic, row);
    const GwProject *project = problems->program->project;
    bool is_error = diagnostic->severity == GW_SEVERITY_ERROR;

    if (column == 0)
        return (GwTableCell){g_strdup(is_error ? _("Error") : _("Warning")),
                             is_error ? "dialog-error-symbolic" : "dialog-warning-symbolic",
                             is_error ? "error" : "warning"};
    if (column == 1)
        return (GwTableCell){gw_sentence(diagnostic->message)};

    int sheet = gw_project_locate(project, diagnostic->uid);
    return (GwTableCell){sheet == GW_ABSENT ? NULL
                                            : g_strdup(gw_project_sheet(project, sheet)->name),
                         .style = "dim-label"};
}

static int by_severity(gconstpointer a, gconstpointer b)
{
    return (int)((const GwDiagnostic *)a)->severity - (int)((const GwDiagnostic *)b)->severity;
}

static void clear(gpointer state)
{
    Problems *problems = state;

    g_clear_pointer(&problems->rows, g_array_unref);
    g_clear_pointer(&problems->program, gw_program_unref);
}

static void update(GtkWidget *widget)
{
    Problems *problems = gw_pane_state(widget);

    clear(problems);
    problems->program = gw_program_ref(gw_session_program(gw_canvas_session(problems->canvas)));
    problems->rows = g_array_copy(problems->program->diagnostics->list);
    g_array_sort(problems->rows, by_severity);
    gw_table_set_rows(problems->table, problems->rows->len);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const Problems *problems = gw_pane_state(widget);
    GwDiagnostic diagnostic = g_array_index(problems->rows, GwDiagnostic, row);

    gw_reveal(widget, problems->canvas, diagnostic.uid, diagnostic.listing_line);
}

GtkWidget *gw_problems_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 110}, {NULL, 0}, {NULL, 140}};
    GtkWidget *bin = adw_bin_new();
    Problems *problems = gw_pane_attach(bin, sizeof *problems, clear);

    problems->canvas = canvas;
    problems->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, problems);
    gw_table_set_single_click(problems->table);
    gw_table_set_placeholder(problems->table, _("No problems"));
    adw_bin_set_child(ADW_BIN(bin), GTK_WIDGET(problems->table));
    gw_follow(problems->table, "activated", on_activated, bin);
    gw_follow(gw_canvas_session(canvas), "changed", update, bin);
    update(bin);
    return bin;
}
