/* The compiler's errors and warnings. A click on one goes to what it is about. */
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwProblemsPane, gw_problems_pane, GW, PROBLEMS_PANE, GwPane)

struct _GwProblemsPane {
    GwPane parent;
    GwTable *table;
    GwProgram *program;
    GArray *rows; /* of GwDiagnostic, the errors first; their messages are the program's */
};

G_DEFINE_FINAL_TYPE(GwProblemsPane, gw_problems_pane, GW_TYPE_PANE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwProblemsPane *self = owner;
    const GwDiagnostic *diagnostic = &g_array_index(self->rows, GwDiagnostic, row);
    const GwProject *project = self->program->project;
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

static void forget(GwProblemsPane *self)
{
    g_clear_pointer(&self->rows, g_array_unref);
    g_clear_pointer(&self->program, gw_program_unref);
}

static void update(GwProblemsPane *self)
{
    GwProgram *program = gw_session_program(gw_pane_session(self));
    unsigned count = program->diagnostics->errors + program->diagnostics->warnings;
    g_autofree char *title =
        count ? g_strdup_printf(_("Problems (%u)"), count) : g_strdup(_("Problems"));

    forget(self);
    self->program = gw_program_ref(program);
    self->rows = g_array_copy(program->diagnostics->list);
    g_array_sort(self->rows, by_severity);
    gw_table_set_rows(self->table, self->rows->len);
    g_object_set(self, "title", title, "needs-attention", program->diagnostics->errors > 0, NULL);
}

static void on_activated(GwProblemsPane *self, unsigned row)
{
    GwDiagnostic diagnostic = g_array_index(self->rows, GwDiagnostic, row);

    gw_workspace_reveal(gw_pane_workspace(self), diagnostic.uid, diagnostic.listing_line);
}

static void gw_problems_pane_constructed(GObject *object)
{
    GwProblemsPane *self = GW_PROBLEMS_PANE(object);

    G_OBJECT_CLASS(gw_problems_pane_parent_class)->constructed(object);
    gw_follow(gw_pane_session(self), "changed", update, self);
    update(self);
}

static void gw_problems_pane_finalize(GObject *object)
{
    GwProblemsPane *self = GW_PROBLEMS_PANE(object);

    forget(self);
    G_OBJECT_CLASS(gw_problems_pane_parent_class)->finalize(object);
}

static void gw_problems_pane_class_init(GwProblemsPaneClass *klass)
{
    static const GwAction actions[] = {
        {"show", G_CALLBACK(gw_pane_present)},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_problems_pane_constructed;
    G_OBJECT_CLASS(klass)->finalize = gw_problems_pane_finalize;
    pane_class->name = "problems";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_BOTTOM;
    gw_pane_class_set_template(klass, "problems-pane");
    gtk_widget_class_bind_template_child(widget_class, GwProblemsPane, table);
}

static void gw_problems_pane_init(GwProblemsPane *self)
{
    static const GwColumn columns[] = {{NULL, 110}, {NULL, 0}, {NULL, 140}};

    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    gw_table_set_placeholder(self->table, _("No problems"));
    gw_follow(self->table, "activated", on_activated, self);
}
