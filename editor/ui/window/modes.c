/* The actions that choose the mode and command the simulator or the station. */
#include "editor/ui/dialogs/station-dialogs.h"
#include "editor/ui/window/private.h"

static const char *const mode_names[] = {
    [GW_MODE_EDIT] = "edit", [GW_MODE_SIMULATE] = "simulate", [GW_MODE_ONLINE] = "online"};

static void on_session_changed(GwWindow *self)
{
    GwMode mode = gw_session_mode(self->session);

    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "mode")),
        g_variant_new_string(mode_names[mode]));
    gw_widget_set_style(GTK_WIDGET(self), "simulating", mode == GW_MODE_SIMULATE);
    gw_widget_set_style(GTK_WIDGET(self), "online", mode == GW_MODE_ONLINE);
    if (mode == GW_MODE_ONLINE)
        gtk_stack_page_set_visible(gtk_stack_get_page(self->bottom, gw_window_pane(self, "log")),
                                   TRUE);
    gw_window_enable(self, "step", mode == GW_MODE_SIMULATE);
    gw_window_enable(self, "reset", mode == GW_MODE_SIMULATE);
    gw_window_enable(self, "pause", mode == GW_MODE_SIMULATE);
}

static void on_session_updated(GwWindow *self)
{
    if (gw_session_remote(self->session))
        gw_window_enable(self, "roll-back",
                         gw_target_state(gw_session_target(self->session))->has_previous);
}

static void set_mode(GwWindow *self, const char *name)
{
    const GwTargetState *state =
        gw_session_remote(self->session) ? gw_target_state(gw_session_target(self->session)) : NULL;

    if (g_str_equal(name, mode_names[gw_session_mode(self->session)]))
        return;
    gw_window_flush(self);
    if (state && state->forces->len > 0)
        gw_window_toast(
            self, _("The station still has forced values. They stay until they are released."));
    if (g_str_equal(name, mode_names[GW_MODE_ONLINE]))
        gw_connect_dialog_show(GTK_WINDOW(self), self->session, NULL);
    else if (g_str_equal(name, mode_names[GW_MODE_SIMULATE]))
        gw_session_simulate(self->session);
    else
        gw_session_edit(self->session);
}

static void on_mode(GwWindow *self, GVariant *name)
{
    set_mode(self, g_variant_get_string(name, NULL));
    /* A toggle button that was pressed stays down until the state is announced again. */
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "mode")),
        g_variant_new_string(""));
    on_session_changed(self);
}

static void pause_or_run(GwWindow *self)
{
    gw_session_command(self->session, gw_target_state(gw_session_target(self->session))->running
                                          ? GW_COMMAND_STOP
                                          : GW_COMMAND_RUN);
}

static void step(GwWindow *self)
{
    gw_session_command(self->session, GW_COMMAND_STOP);
    gw_simulator_step(gw_session_simulator(self->session));
}

static void warm_restart(gpointer self)
{
    gw_session_command(GW_WINDOW(self)->session, GW_COMMAND_WARM_RESTART);
}

static void cold_restart(gpointer self)
{
    gw_session_command(GW_WINDOW(self)->session, GW_COMMAND_COLD_RESTART);
}

static void stop(gpointer self)
{
    gw_session_command(GW_WINDOW(self)->session, GW_COMMAND_STOP);
}

static void run(gpointer self)
{
    gw_session_command(GW_WINDOW(self)->session, GW_COMMAND_RUN);
}

static void roll_back(gpointer self)
{
    gw_session_command(GW_WINDOW(self)->session, GW_COMMAND_ROLL_BACK);
}

static void reset(GwWindow *self)
{
    cold_restart(self);
}

static void ask_run_or_stop(GwWindow *self)
{
    if (gw_target_state(gw_session_target(self->session))->running)
        gw_confirm(GTK_WIDGET(self), _("Stop the Station?"),
                   _("It stops controlling the plant, and its signals take their safe values."),
                   _("_Stop"), stop);
    else
        gw_confirm(GTK_WIDGET(self), _("Run the Station?"),
                   _("It takes control of the plant again."), _("_Run"), run);
}

static void ask_warm_restart(GwWindow *self)
{
    gw_confirm(GTK_WIDGET(self), _("Restart the Station?"),
               _("It starts again as after a power cut. Tuned parameters and retained values stay; "
                 "timers and forces do not."),
               _("_Restart"), warm_restart);
}

static void ask_cold_restart(GwWindow *self)
{
    gw_confirm(GTK_WIDGET(self), _("Restart and Forget All Settings?"),
               _("Every parameter tuned on the station, retained signal and counter goes back to "
                 "the project's value. This cannot be undone."),
               _("_Cold Restart"), cold_restart);
}

static void ask_roll_back(GwWindow *self)
{
    gw_confirm(GTK_WIDGET(self), _("Go Back to the Previous Program?"),
               _("The station changes over without stopping. Blocks that both programs have keep "
                 "their state."),
               _("_Go Back"), roll_back);
}

static void set_clock(GwWindow *self)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    gint64 clock = (g_get_real_time() + g_date_time_get_utc_offset(now)) / 1000;

    if (gw_session_target(self->session))
        gw_target_command(gw_session_target(self->session),
                          &(GwCommand){GW_COMMAND_SET_CLOCK, .clock = clock});
}

static void clear_faults(GwWindow *self)
{
    gw_session_command(self->session, GW_COMMAND_CLEAR_FAULTS);
}

static void release_all(GwWindow *self)
{
    gw_session_command(self->session, GW_COMMAND_RELEASE_ALL);
}

static void show_download(GtkWindow *window)
{
    gw_download_dialog_show(window, GW_WINDOW(window)->session);
}

static void download(GwWindow *self)
{
    if (gw_document_scope(self->document)->base)
        gw_document_set_scope(self->document, &(GwScope){0});
    if (!gw_window_flush(self) || !gw_session_program(self->session)->image) {
        gw_window_show_pane(self, "problems");
        gw_window_toast(self, _("The project has errors. Mend them before downloading."));
    } else if (gw_session_remote(self->session)) {
        show_download(GTK_WINDOW(self));
    } else {
        gw_connect_dialog_show(GTK_WINDOW(self), self->session, show_download);
    }
}

static void adopt_upload(GtkWindow *window, const GwProject *project, GBytes *source)
{
    GwWindow *self = GW_WINDOW(window);
    GwLinkSettings settings = *gw_remote_settings(gw_session_remote(self->session));

    /* The link moves to the window that shows what the station runs. */
    gw_session_edit(self->session);
    gw_session_connect(gw_window_adopt(self, project, source, NULL)->session, &settings);
}

static void show_upload(GtkWindow *window)
{
    gw_upload_dialog_show(window, GW_WINDOW(window)->session, adopt_upload);
}

static void upload(GwWindow *self)
{
    if (gw_session_remote(self->session))
        show_upload(GTK_WINDOW(self));
    else
        gw_connect_dialog_show(GTK_WINDOW(self), self->session, show_upload);
}

static void connect_elsewhere(GwWindow *self)
{
    gw_connect_dialog_show(GTK_WINDOW(self), self->session, NULL);
}

static void watch(GwWindow *self, const char *reference)
{
    gw_watch_list_add(gw_window_show_pane(self, "watch"), reference);
}

static void change_value(GwWindow *self, const char *reference)
{
    GwLiveItem item;
    GwPointer at;

    gw_canvas_pointer(self->canvas, &at);

    GdkRectangle area = gw_canvas_from_sheet(self->canvas, (GwRect){at.x, at.y, 0, 0});
    if (gw_session_live(self->session) &&
        gw_session_find_item(self->session, reference, &item, NULL))
        gw_prompt_live(self->session, &item, GTK_WIDGET(self->canvas), &area);
}

void gw_window_init_modes(GwWindow *self)
{
    static const GwWindowAction actions[] = {
        {"pause", pause_or_run, "F7"},
        {"step", step, "F8"},
        {"reset", reset, "<Shift>F7"},
        {"connect", connect_elsewhere},
        {"download", download, "<Control>l"},
        {"upload", upload},
        {"run-or-stop", ask_run_or_stop},
        {"warm-restart", ask_warm_restart},
        {"cold-restart", ask_cold_restart},
        {"roll-back", ask_roll_back},
        {"set-clock", set_clock},
        {"clear-faults", clear_faults},
        {"release-all", release_all},
        {"watch", .run_with = watch},
        {"change-value", .run_with = change_value},
    };

    g_autoptr(GSimpleAction) mode =
        g_simple_action_new_stateful("mode", G_VARIANT_TYPE_STRING, g_variant_new_string("edit"));

    gw_window_add_actions(self, actions, G_N_ELEMENTS(actions));
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(mode));
    gw_window_add_key(self, "win.mode::edit", "F4");
    gw_window_add_key(self, "win.mode::simulate", "F5");
    gw_window_add_key(self, "win.mode::online", "F6");
    gw_follow(mode, "activate", on_mode, self);
    gw_follow(self->session, "changed", on_session_changed, self);
    gw_follow(self->session, "updated", on_session_updated, self);
    on_session_changed(self);
}
