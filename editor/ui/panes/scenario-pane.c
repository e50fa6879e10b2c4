/* Lists, edits and runs the scenarios of what is simulated. A step that failed leads to its
 * instant. */
#include "editor/base/error.h"
#include "editor/base/literal.h"
#include "editor/debug/recording.h"
#include "editor/model/steps.h"
#include "editor/session/scenario-results.h"
#include "editor/ui/panes/panes.h"

typedef struct Pane {
    GwSession *session;
    GwBoard *board;
    GwScenarioResults *results;
    GwTable *list, *steps;
    GwProject *project; /* that the tables show */
    int edited;         /* the step that a prompt is about; -1 for a new one */
} Pane;

/* NULL when none is selected. */
static GwScenario *chosen_in(const Pane *pane, const GwProject *project)
{
    int row = gw_table_selected(pane->list);

    return row >= 0 && (unsigned)row < project->scenarios->len
               ? &g_array_index(project->scenarios, GwScenario, row)
               : NULL;
}

static const GwEvent *step_at(const Pane *pane, int row)
{
    const GwScenario *scenario = chosen_in(pane, pane->project);

    return scenario && row >= 0 && (unsigned)row < scenario->events->len
               ? &g_array_index(scenario->events, GwEvent, row)
               : NULL;
}

static GwTableCell get_scenario(gpointer owner, unsigned row, unsigned column)
{
    const Pane *pane = owner;
    const GwScenario *scenario = &g_array_index(pane->project->scenarios, GwScenario, row);
    const GwDiagnostics *failures = gw_scenario_results_of(pane->results, row);

    if (!failures)
        return (GwTableCell){g_strdup(scenario->name), gw_scenario_results_busy(pane->results)
                                                           ? "content-loading-symbolic"
                                                           : NULL};
    return (GwTableCell){g_strdup(scenario->name),
                         failures->errors ? "dialog-error-symbolic" : "object-select-symbolic",
                         failures->errors ? "error" : "success"};
}

static const GwDiagnostic *failure_of(const Pane *pane, const GwEvent *event)
{
    const GwDiagnostics *failures =
        gw_scenario_results_of(pane->results, gw_table_selected(pane->list));

    for (unsigned i = 0; failures && i < failures->list->len; i++) {
        if (g_array_index(failures->list, GwDiagnostic, i).uid == event->origin.uid)
            return &g_array_index(failures->list, GwDiagnostic, i);
    }
    return NULL;
}

static GwTableCell get_step(gpointer owner, unsigned row, unsigned column)
{
    const GwEvent *event = step_at(owner, (int)row);
    const GwDiagnostic *failure = event ? failure_of(owner, event) : NULL;

    if (!event)
        return (GwTableCell){0};

    g_autofree char *step = gw_step_format(event);
    const char *reason = failure ? strrchr(failure->message, ':') : NULL;
    return (GwTableCell){g_strconcat(step, reason, NULL), failure ? "dialog-error-symbolic" : NULL,
                         failure ? "error" : NULL};
}

static void show_steps(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);
    const GwScenario *scenario = chosen_in(pane, pane->project);

    gw_table_set_rows(pane->steps, scenario ? scenario->events->len : 0);
}

static void update(GtkWidget *widget)
{
    Pane *pane = gw_pane_state(widget);
    g_autoptr(GwProject) old = pane->project;

    pane->project = gw_project_ref(gw_session_program(pane->session)->project);
    gw_table_set_rows(pane->list, pane->project->scenarios->len);
    if (gw_table_selected(pane->list) < 0 && pane->project->scenarios->len > 0)
        gw_table_select(pane->list, 0);
    show_steps(widget);
}

static void commit(const Pane *pane, const GwProject *project)
{
    gw_document_commit(gw_session_document(pane->session), project, _("Change Scenario"));
}

static bool check_step(const Pane *pane, const GwEvent *event, GError **error)
{
    GwSymbol symbol;
    GwValue value;

    return gw_symbols_lookup(gw_session_program(pane->session)->symbols,
                             event->set ? event->set : event->expect, &symbol, error) &&
           gw_pin_parse(symbol.slot.pin, event->value, &value, error);
}

static bool set_step(gpointer data, unsigned button, const char *text, GError **error)
{
    const Pane *pane = data;
    g_autoptr(GwProject) project = gw_project_copy(pane->project);
    GwScenario *scenario = chosen_in(pane, project);
    const GwEvent *old = step_at(pane, pane->edited);
    GwEvent event = {old ? old->origin : gw_origin_new()};

    if (!scenario)
        return gw_fail(error, _("it has been deleted"));
    if (button == 0 && (!gw_step_parse(text, &event, error) || !check_step(pane, &event, error)))
        return false;

    GArray *events = gw_scenario_edit_events(scenario);
    if (old)
        g_array_remove_index(events, pane->edited);
    if (button == 0)
        g_array_insert_val(events, old ? (unsigned)pane->edited : events->len, event);
    gw_events_sort(events);
    if (button == 0 && scenario->duration != GW_ABSENT)
        scenario->duration = MAX(scenario->duration, MAX(event.time, event.until));
    commit(pane, project);
    return true;
}

static void ask_step(Pane *pane, int row)
{
    const GwEvent *event = step_at(pane, row);
    g_autofree char *text = event ? gw_step_format(event) : NULL;
    GdkRectangle at = gw_table_cell_area(pane->steps, MAX(row, 0), 0);

    pane->edited = row;
    gw_prompt_show(&(GwPrompt){_("Step"),
                               "20min set night = 1\n1h expect flow = 42 within 1 until 2h",
                               text,
                               {_("_Set"), event ? _("_Delete") : NULL},
                               set_step,
                               pane,
                               .wide = true},
                   GTK_WIDGET(pane->steps), &at);
}

static void add_step(Pane *pane)
{
    if (chosen_in(pane, pane->project))
        ask_step(pane, -1);
}

static void edit_step(Pane *pane)
{
    if (step_at(pane, gw_table_selected(pane->steps)))
        ask_step(pane, gw_table_selected(pane->steps));
}

static void go_to_step(Pane *pane)
{
    const GwEvent *event = step_at(pane, gw_table_selected(pane->steps));
    g_autoptr(GError) error = NULL;

    if (!event)
        return;

    const GwDiagnostic *failure = failure_of(pane, event);
    gint64 time = failure ? failure->time : event->time;

    if (!gw_session_simulator(pane->session))
        gw_session_simulate(pane->session);
    if (!gw_replay_scenario(gw_session_simulator(pane->session), gw_session_program(pane->session),
                            chosen_in(pane, pane->project), time, &error))
        gw_board_say(pane->board, error->message);
}

static void on_step_activated(Pane *pane, unsigned row)
{
    gw_table_select(pane->steps, (int)row);
    if (failure_of(pane, step_at(pane, (int)row)))
        go_to_step(pane);
    else
        edit_step(pane);
}

static bool set_scenario(gpointer data, unsigned button, const char *text, GError **error)
{
    enum { NAME, START, DELETE };
    const Pane *pane = data;
    g_autoptr(GwProject) project = gw_project_copy(pane->project);
    GwScenario *scenario = chosen_in(pane, project);
    gint64 clock;

    if (!scenario)
        return gw_fail(error, _("it has been deleted"));
    if (button == START && *text && !gw_clock_parse(text, &clock, error))
        return false;
    if (button == NAME)
        scenario->name = gw_intern(text);
    else if (button == START)
        scenario->start = *text ? gw_intern(text) : NULL;
    else
        g_array_remove_index(project->scenarios, gw_table_selected(pane->list));
    commit(pane, project);
    return true;
}

static void edit_scenario(Pane *pane)
{
    const GwScenario *scenario = chosen_in(pane, pane->project);
    GdkRectangle at = gw_table_cell_area(pane->list, gw_table_selected(pane->list), 0);

    if (!scenario)
        return;

    g_autofree char *start = gw_clock_format(GW_DEFAULT_EPOCH);
    g_autofree char *hint =
        g_strdup_printf(_("Type a name, or a date to start at. It starts at %s."),
                        scenario->start ? scenario->start : start);

    gw_prompt_show(&(GwPrompt){_("Scenario"),
                               hint,
                               scenario->name,
                               {_("_Rename"), _("_Start Then"), _("_Delete")},
                               set_scenario,
                               pane,
                               .wide = true},
                   GTK_WIDGET(pane->list), &at);
}

/* False when the chosen scenario has none. */
static bool select_failure(const Pane *pane)
{
    int step = 0;

    while (step_at(pane, step) && !failure_of(pane, step_at(pane, step)))
        step++;
    if (step_at(pane, step))
        gw_table_select(pane->steps, step);
    return step_at(pane, step) != NULL;
}

static void on_scenario_activated(Pane *pane)
{
    if (select_failure(pane))
        go_to_step(pane);
    else
        edit_scenario(pane);
}

static void add_scenario(Pane *pane)
{
    g_autoptr(GwProject) project = gw_project_copy(pane->project);

    gw_project_add_scenario(project, _("New scenario"));
    commit(pane, project);
    gw_table_select(pane->list, (int)project->scenarios->len - 1);
}

static void run_all(Pane *pane)
{
    g_autoptr(GError) error = NULL;

    if (!gw_scenario_results_run(pane->results, &error))
        gw_board_say(pane->board, error->message);
}

/* Turns to the first failure. */
static void on_finished(GtkWidget *widget, unsigned passed, unsigned failed)
{
    const Pane *pane = gw_pane_state(widget);
    g_autofree char *message =
        g_strdup_printf(_("Scenarios passed: %u, failed: %u"), passed, failed);
    unsigned row = 0;

    gw_board_say(pane->board, message);
    if (failed == 0)
        return;
    while (gw_scenario_results_of(pane->results, row)->errors == 0)
        row++;
    gw_table_select(pane->list, (int)row);
    select_failure(pane);
}

void gw_scenario_pane_run(GtkWidget *widget)
{
    run_all(gw_pane_state(widget));
}

void gw_scenario_pane_show_last(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);

    gw_table_select(pane->list, (int)pane->project->scenarios->len - 1);
}

static void clear(gpointer state)
{
    g_object_unref(((Pane *)state)->results);
    gw_project_unref(((Pane *)state)->project);
}

GtkWidget *gw_scenario_pane_new(GwCanvas *canvas)
{
    static const GwColumn column = {NULL, 0};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *left = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 2);
    GtkWidget *right = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 2);
    Pane *pane = gw_pane_attach(box, sizeof *pane, clear);

    *pane = (Pane){gw_canvas_session(canvas), gw_canvas_board(canvas),
                   gw_scenario_results_new(gw_canvas_session(canvas)),
                   gw_table_new(&column, 1, get_scenario, pane),
                   gw_table_new(&column, 1, get_step, pane)};
    gw_table_set_placeholder(pane->list, _("No scenarios. Add one, or record a simulation."));
    gw_add_tool(left, "media-playback-start-symbolic", _("Run all scenarios (Ctrl+F5)"),
                G_CALLBACK(run_all), pane);
    gw_add_tool(left, "list-add-symbolic", _("Add a scenario"), G_CALLBACK(add_scenario), pane);
    gw_add_tool(left, "document-edit-symbolic",
                _("Rename or delete the scenario, or set its start"), G_CALLBACK(edit_scenario),
                pane);
    gw_add_tool(right, "go-jump-symbolic", _("Simulate up to this step"), G_CALLBACK(go_to_step),
                pane);
    gw_add_tool(right, "list-add-symbolic", _("Add a step"), G_CALLBACK(add_step), pane);
    gw_add_tool(right, "document-edit-symbolic", _("Change or delete the step"),
                G_CALLBACK(edit_step), pane);
    gtk_box_append(GTK_BOX(box), left);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(pane->list));
    gtk_box_append(GTK_BOX(box), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(pane->steps));
    gtk_box_append(GTK_BOX(box), right);
    g_signal_connect_swapped(pane->list, "activated", G_CALLBACK(on_scenario_activated), pane);
    g_signal_connect_swapped(pane->steps, "activated", G_CALLBACK(on_step_activated), pane);
    gw_follow(pane->list, "picked", show_steps, box);
    gw_follow(pane->session, "changed", update, box);
    gw_follow(pane->results, "changed", update, box);
    gw_follow(pane->results, "finished", on_finished, box);
    update(box);
    return box;
}
