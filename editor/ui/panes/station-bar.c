/* The bars above the drawing that say what is running, and whether it is what is drawn. */
#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "editor/ui/panes/panes.h"
#include "runtime/engine/signals.h"

static const struct {
    const char *label;
    double speed;
} speeds[] = {{N_("Real time"), 1}, {"10 ×", 10}, {"60 ×", 60}, {"600 ×", 600}, {N_("Fastest"), 0}};

typedef struct Bar {
    GwSession *session;
    GtkWidget *simulation, *run, *speed, *time, *simulation_note, *simulation_faults;
    GtkWidget *date, *slider;
    GtkWidget *online, *link, *match, *station_run, *station_menu, *health, *timing;
    GtkWidget *warning, *forces, *force_list;
} Bar;

static void update_slider(const Bar *bar, const GwTargetState *state)
{
    const GwTimeline *timeline = gw_simulator_timeline(gw_session_simulator(bar->session));
    g_autofree char *date = gw_clock_text(state->clock);
    guint64 first = 0;
    guint64 last = 0;

    if (timeline)
        gw_timeline_range(timeline, &first, &last);
    gtk_adjustment_configure(gtk_range_get_adjustment(GTK_RANGE(bar->slider)), (double)state->time,
                             (double)MAX(first, 1) - 1, (double)MAX(last, 2) - 1,
                             MAX((double)(last - first) / 200, 1), (double)(last - first) / 10, 0);
    gw_label_update(bar->date, timeline ? date : NULL);
}

static gboolean on_slid(GtkWidget *widget, GtkScrollType how, double time)
{
    gw_simulator_seek(gw_session_simulator(((const Bar *)gw_pane_state(widget))->session),
                      (guint64)MAX(time, 0));
    return TRUE;
}

static void update_simulation(const Bar *bar, const GwTargetState *state)
{
    g_autofree char *time = gw_elapsed_format((gint64)state->time);
    const char *icon =
        state->running ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
    const char *note =
        state->running ? _("Simulating. Click an input to change it.") : _("Paused.");

    if (!gw_session_live(bar->session))
        note = state->loaded
                   ? _("The drawing has errors. The version before them is still being simulated.")
                   : _("The drawing has errors. Simulation starts when they are mended.");
    if (g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(bar->run)), icon) != 0)
        gtk_button_set_icon_name(GTK_BUTTON(bar->run), icon);
    gw_label_update(bar->time, time);
    update_slider(bar, state);
    gtk_widget_set_visible(bar->simulation_faults, state->faults->len > 0);
    gw_label_update(bar->simulation_note, note);
}

static char *describe_link(GwSession *session, const GwTargetState *state)
{
    const GwLinkSettings *link = gw_remote_settings(gw_session_remote(session));
    g_autofree char *station =
        gw_session_is_local(session)
            ? g_strdup(_("Local station"))
            : g_strdup_printf(_("Station %d on %s"), link->address, link->port);
    const char *doing = state->running ? _("running") : _("STOPPED");

    if (state->presence != GW_PRESENCE_CONNECTED)
        doing =
            state->presence == GW_PRESENCE_LOST ? _("no answer, trying again") : _("connecting");
    else if (state->foreign || !state->loaded)
        doing = _("connected");
    return g_strdup_printf("%s: %s", station, doing);
}

static const char *describe_match(GwSession *session, const GwTargetState *state)
{
    if (state->presence != GW_PRESENCE_CONNECTED)
        return state->trouble;
    if (gw_remote_warning(gw_session_remote(session)) && !state->loaded)
        return gw_remote_warning(gw_session_remote(session));
    if (state->is_sbus)
        return _("It is a PCD on S-Bus. Its elements are under Objects.");
    if (state->foreign)
        return _("It speaks plain QQ only. Its items are under Objects.");
    if (!state->loaded)
        return _("It has no program yet. Download one.");
    return gw_session_live(session)
               ? _("✓ The drawing matches the station.")
               : _("≠ The drawing differs from the station, so no values are shown.");
}

static char *describe_health(const GwTargetState *state)
{
    unsigned overruns = 0;

    for (unsigned i = 0; i < GW_LOOP_COUNT; i++)
        overruns += state->loops[i].overruns;
    if (state->faults->len > 0)
        return g_strdup_printf(ngettext("%u Fault", "%u Faults", state->faults->len),
                               state->faults->len);
    return overruns ? g_strdup_printf(ngettext("%u Overrun", "%u Overruns", overruns), overruns)
                    : g_strdup(_("Scans"));
}

static void append_faults(GString *text, GwSession *session, const GwTargetState *state)
{
    enum { MOST_LISTED = 12 };

    for (unsigned i = 0; i < MIN(state->faults->len, MOST_LISTED); i++) {
        const GwFaulted *faulted = &g_array_index(state->faults, GwFaulted, i);
        unsigned item = faulted->object == GW_OBJECT_SIGNAL ? GW_ITEM_VALUE : GW_ITEM_PRIORITY;
        g_autofree char *name =
            gw_session_name_of(session, (GwAddress){faulted->object, faulted->instance, item});
        g_autofree char *kinds =
            gw_faults_describe(faulted->faults | faulted->faults >> GW_FAULT_EARLIER);

        g_string_append_printf(text, "\n%.*s: ", (int)strcspn(name, "."), name);
        g_string_append_printf(text, faulted->faults & GW_FAULT_MASK ? "%s" : _("%s, earlier"),
                               kinds ? kinds : "?");
    }
}

static char *describe_timing(GwSession *session, const GwTargetState *state)
{
    g_autofree char *clock = gw_clock_text(state->clock);
    GString *text = g_string_new(NULL);

    g_string_append_printf(text, _("Clock: %s"), clock);
    for (unsigned i = 0; i < GW_LOOP_COUNT; i++) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("Loop %u: last scan %u µs, longest %u µs, overruns %u"),
                               i + 1, state->loops[i].last_us, state->loops[i].longest_us,
                               state->loops[i].overruns);
    }
    append_faults(text, session, state);
    return g_string_free(text, FALSE);
}

static void update_online(const Bar *bar, const GwTargetState *state)
{
    g_autofree char *link = describe_link(bar->session, state);
    g_autofree char *timing = describe_timing(bar->session, state);
    g_autofree char *health = describe_health(state);
    const char *warning = gw_remote_warning(gw_session_remote(bar->session));
    bool commands = state->presence == GW_PRESENCE_CONNECTED && !state->foreign;

    gw_label_update(bar->link, link);
    gw_label_update(bar->match, describe_match(bar->session, state));
    gw_label_update(bar->timing, timing);
    gw_label_update(bar->warning, warning);
    gtk_widget_set_visible(bar->warning, warning && state->loaded);
    gw_widget_set_style(bar->online, "lost", state->presence != GW_PRESENCE_CONNECTED);
    gtk_widget_set_visible(bar->station_run, commands && state->loaded);
    gtk_widget_set_visible(bar->station_menu, commands);
    gtk_widget_set_visible(bar->health, commands && state->loaded);
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(bar->health)), health) != 0)
        gtk_menu_button_set_label(GTK_MENU_BUTTON(bar->health), health);
    if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(bar->station_run)),
                  state->running ? C_("command", "Stop") : C_("command", "Run")) != 0)
        gtk_button_set_label(GTK_BUTTON(bar->station_run),
                             state->running ? C_("command", "Stop") : C_("command", "Run"));
}

static void update_forces(const Bar *bar, const GwTargetState *state)
{
    g_autoptr(GString) text = g_string_new(_("Forced:"));

    gtk_widget_set_visible(bar->forces, state && state->forces->len > 0);
    for (unsigned i = 0; state && i < state->forces->len; i++) {
        const GwForced *force = &g_array_index(state->forces, GwForced, i);
        g_autofree char *name = gw_session_name_of(bar->session, force->address);
        g_autofree char *value = gw_value_format(&force->value);

        g_string_append_printf(text, "%s %s = %s", i ? "," : "", name, value);
    }
    gw_label_update(bar->force_list, text->str);
}

static void on_updated(GtkWidget *widget)
{
    const Bar *bar = gw_pane_state(widget);
    GwMode mode = gw_session_mode(bar->session);
    const GwTargetState *state =
        mode == GW_MODE_EDIT ? NULL : gw_target_state(gw_session_target(bar->session));

    gtk_widget_set_visible(bar->simulation, mode == GW_MODE_SIMULATE);
    gtk_widget_set_visible(bar->online, mode == GW_MODE_ONLINE);
    if (mode != GW_MODE_ONLINE)
        gtk_widget_set_visible(bar->warning, FALSE);
    if (mode == GW_MODE_SIMULATE)
        update_simulation(bar, state);
    else if (mode == GW_MODE_ONLINE)
        update_online(bar, state);
    update_forces(bar, state);
}

static void apply_speed(GtkWidget *widget)
{
    const Bar *bar = gw_pane_state(widget);

    if (gw_session_simulator(bar->session))
        gw_simulator_set_speed(gw_session_simulator(bar->session),
                               speeds[gtk_drop_down_get_selected(GTK_DROP_DOWN(bar->speed))].speed);
}

GtkWidget *gw_mode_bar_new(GwCanvas *canvas)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource("/org/gatewright/ui/mode-bar.ui");
    GtkWidget *bin =
        g_object_new(ADW_TYPE_BIN, "child", gtk_builder_get_object(builder, "bars"), NULL);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    Bar *bar = gw_pane_attach(bin, sizeof *bar, NULL);

#define BIND(name) bar->name = GTK_WIDGET(gtk_builder_get_object(builder, #name))
    BIND(simulation);
    BIND(run);
    BIND(speed);
    BIND(time);
    BIND(date);
    BIND(slider);
    BIND(simulation_note);
    BIND(simulation_faults);
    BIND(online);
    BIND(health);
    BIND(link);
    BIND(match);
    BIND(station_run);
    BIND(station_menu);
    BIND(timing);
    BIND(warning);
    BIND(forces);
    BIND(force_list);
#undef BIND
    bar->session = gw_canvas_session(canvas);
    for (unsigned i = 0; i < G_N_ELEMENTS(speeds); i++)
        gtk_string_list_append(labels, _(speeds[i].label));
    gtk_drop_down_set_model(GTK_DROP_DOWN(bar->speed), G_LIST_MODEL(labels));
    gw_follow(bar->slider, "change-value", on_slid, bin);
    gw_follow(bar->speed, "notify::selected", apply_speed, bin);
    gw_follow(bar->session, "changed", apply_speed, bin);
    gw_follow(bar->session, "updated", on_updated, bin);
    on_updated(bin);
    return bin;
}
