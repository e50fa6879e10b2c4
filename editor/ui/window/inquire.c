/* The actions that find, debug and compare. */
#include "editor/base/error.h"
#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/debug/recording.h"
#include "editor/draw/layout.h"
#include "editor/ui/dialogs/station-dialogs.h"
#include "editor/ui/panes/panes.h"
#include "editor/ui/window/private.h"

static void find(GwWindow *self)
{
    gw_find_pane_focus(gw_window_show_pane(self, "find"));
}

static void list_uses(GwWindow *self, const char *reference)
{
    gw_find_pane_list_uses(gw_window_show_pane(self, "find"), reference);
}

static void go_to_writer(GwWindow *self, const char *reference)
{
    if (!gw_find_pane_go_to_writer(gw_window_pane(self, "find"), reference))
        gw_window_toast(self, _("Nothing in the drawing writes it."));
}

static void explain(GwWindow *self, const char *reference)
{
    gw_why_pane_ask(gw_window_show_pane(self, "why"), reference);
}

static void add_to_trend(GwWindow *self, const char *reference)
{
    gw_trend_pane_add(gw_window_show_pane(self, "trend"), reference);
}

/* The keys' form of the four above. */
static void act_on_subject(GwWindow *self, const char *action)
{
    const char *reference = gw_workspace_subject(self->workspace);
    bool of_program = g_str_equal(action, "why") || g_str_equal(action, "trend");

    if (reference)
        g_action_group_activate_action(
            G_ACTION_GROUP(self), action,
            g_variant_new_string(of_program ? gw_session_qualify(self->session, reference)
                                            : reference));
}

static void show_signal_table(GwWindow *self)
{
    gw_signal_table_show(GTK_WINDOW(self), self->canvas);
}

static bool set_condition(gpointer data, unsigned button, const char *text, GError **error)
{
    return gw_monitor_pause_when(GW_WINDOW(data)->monitor, button == 0 ? text : "", error);
}

static void ask_condition(GwWindow *self)
{
    gw_window_prompt(self, &(GwPrompt){_("Pause when"),
                                       _("Such as: flow > 70 and not pump"),
                                       gw_monitor_condition(self->monitor),
                                       {_("_Set"), _("_Clear")},
                                       set_condition,
                                       self});
}

static void on_paused(GwWindow *self, const char *condition)
{
    g_autofree char *message = g_strdup_printf(_("Paused, because %s"), condition);

    gw_window_toast(self, message);
}

static bool set_date(gpointer data, unsigned button, const char *text, GError **error)
{
    GwSimulator *simulator = gw_session_simulator(GW_WINDOW(data)->session);

    GwCommand command = {GW_COMMAND_SET_CLOCK};

    if (!gw_clock_parse(text, &command.clock, error))
        return false;
    if (simulator)
        gw_target_command(GW_TARGET(simulator), &command);
    return true;
}

static void ask_date(GwWindow *self)
{
    gint64 clock = gw_target_state(gw_session_target(self->session))->clock;
    g_autofree char *text = gw_clock_text(clock);

    gw_window_prompt(
        self,
        &(GwPrompt){_("The simulated date and time"), NULL, text, {_("_Set")}, set_date, self});
}

static void play_from(gpointer owner, const char *path)
{
    GwSession *session = GW_WINDOW(owner)->session;
    GwSimulator *simulator = gw_session_live(session) ? gw_session_simulator(session) : NULL;
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) csv = gw_file_read(path, &error);
    g_autoptr(GArray) stimuli =
        csv && simulator
            ? gw_stimuli_parse(csv, name, gw_session_program(session),
                               gw_timeline_engine(gw_simulator_timeline(simulator)), &error)
            : NULL;

    if (!stimuli) {
        gw_show_error(owner, _("The Inputs Cannot Be Played"),
                      error ? error->message : _("the drawing has errors"));
        return;
    }
    gw_simulator_play(simulator, stimuli);
    gw_session_command(session, GW_COMMAND_RUN);
    gw_window_toast(owner, _("Playing. The file's times count from now."));
}

static void play_inputs(GwWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Play Recorded Inputs"), NULL, "*.csv", play_from);
}

static bool record_as(gpointer data, unsigned button, const char *name, GError **error)
{
    GwWindow *self = data;
    const GwProgram *program = gw_session_program(self->session);
    g_autoptr(GwProject) project = gw_project_copy(program->project);

    if (!gw_session_simulator(self->session))
        return gw_fail(error, _("simulate the drawing first, then record what happened"));
    if (!gw_record_scenario(project, name, program, gw_session_simulator(self->session), error))
        return false;
    gw_document_commit(self->document, project, _("Record Scenario"));
    gw_scenario_pane_show_last(gw_window_show_pane(self, "scenarios"));
    return true;
}

static void record(GwWindow *self)
{
    gw_session_command(self->session, GW_COMMAND_STOP);
    gw_window_prompt(
        self,
        &(GwPrompt){
            _("Name the scenario"),
            _("It repeats what you have written since the start, and expects what came of it."),
            _("Recorded run"),
            {_("_Record")},
            record_as,
            self});
}

static void run_scenarios(GwWindow *self)
{
    gw_scenario_pane_run(gw_window_show_pane(self, "scenarios"));
}

static void compare_with_file(gpointer owner, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = gw_file_read(path, &error);
    g_autoptr(GwProject) other = bytes ? gw_layout_parse(bytes, name, &error) : NULL;

    if (other)
        gw_compare_pane_set(gw_window_show_pane(owner, "compare"), other, name);
    else
        gw_show_error(owner, _("The Project Cannot Be Opened"), error->message);
}

static void compare_file(GwWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Compare with a File"), NULL, "*.gwp *.gwl",
                   compare_with_file);
}

static void compare_saved(GwWindow *self)
{
    if (gw_document_path(self->document))
        compare_with_file(self, gw_document_path(self->document));
    else
        gw_window_toast(self, _("Not saved yet"));
}

static void compare_with_upload(GtkWindow *window, const GwProject *project, GBytes *source)
{
    gw_compare_pane_set(gw_window_show_pane(GW_WINDOW(window), "compare"), project,
                        _("the station"));
}

static void upload_to_compare(GtkWindow *window)
{
    gw_upload_dialog_show(window, GW_WINDOW(window)->session, compare_with_upload);
}

static void compare_station(GwWindow *self)
{
    if (gw_session_remote(self->session))
        upload_to_compare(GTK_WINDOW(self));
    else
        gw_connect_dialog_show(GTK_WINDOW(self), self->session, upload_to_compare);
}

static void on_session_changed(GwWindow *self)
{
    static const char *const of_simulation[] = {"pause-when", "set-date", "play-inputs", "record"};

    for (unsigned i = 0; i < G_N_ELEMENTS(of_simulation); i++)
        gw_window_enable(self, of_simulation[i], gw_session_simulator(self->session) != NULL);
}

void gw_window_init_inquire(GwWindow *self)
{
    static const GwWindowAction actions[] = {
        {"find", find, "<Control>f"},
        {"uses", .run_with = list_uses},
        {"writer", .run_with = go_to_writer},
        {"why", .run_with = explain},
        {"trend", .run_with = add_to_trend},
        {"subject", .run_with = act_on_subject},
        {"signal-table", show_signal_table, "<Control>e"},
        {"pause-when", ask_condition, "<Control>F7"},
        {"set-date", ask_date},
        {"play-inputs", play_inputs},
        {"record", record},
        {"run-scenarios", run_scenarios, "<Control>F5"},
        {"compare-file", compare_file},
        {"compare-saved", compare_saved, "<Control>k"},
        {"compare-station", compare_station},
    };

    gw_window_add_actions(self, actions, G_N_ELEMENTS(actions));
    gw_window_add_key(self, "win.subject::writer", "F12");
    gw_window_add_key(self, "win.subject::uses", "<Shift>F12");
    gw_window_add_key(self, "win.subject::why", "F3");
    gw_window_add_key(self, "win.subject::trend", "<Shift>F3");
    gw_follow(self->session, "changed", on_session_changed, self);
    gw_follow(self->monitor, "paused", on_paused, self);
    on_session_changed(self);
}
