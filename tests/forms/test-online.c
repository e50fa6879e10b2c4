/* Works a real gwstation from the editor: bad values, a write that the program overwrites, a stop
 * that does not reach a relay, and a run with a force. */
#include "editor/ui/panes/pane.h"
#include "editor/ui/supervision/mimic.h"
#include "editor/ui/supervision/operator-window.h"
#include "editor/ui/window/window.h"
#include "tests/commissioning/cabinet.h"
#include "tests/forms/user.h"

#include <glib/gstdio.h>

/* The heater is on below 40 degrees. The mimic's only instrument writes to it. */
static const char boiler[] =
    "<project format='1'>"
    "<signal name='t' type='real' unit='°C' input='file 1' valid='-40 150'/>"
    "<signal name='heat' type='bool' safe='0' output='file 2'/>"
    "<sheet name='Control'><block id='cold' type='pl2.Amin'><set pin='ina' value='40'/></block>"
    "<wire from='t' to='cold.inb'/><wire from='cold.binout' to='heat'/></sheet>"
    "<sheet name='Mimic'><instrument kind='button' signal='heat' x='5' y='5'/>"
    "</sheet></project>";

typedef struct Desk {
    Site *site;
    GtkWidget *window;
    GwSession *session;
} Desk;

static bool relay_is(const Desk *desk, const char *level)
{
    return site_file_is(desk->site, "relay", level);
}

/* Asks for Run or Stop, checks what the dialog says, and answers it. */
static void confirm(const Desk *desk, const char *said, const char *answer)
{
    gtk_widget_activate_action(desk->window, "station.run-or-stop", NULL);

    GtkWidget *dialog = user_window(ADW_TYPE_MESSAGE_DIALOG);

    user_turn_to(dialog);
    g_assert_nonnull(label_with(dialog, said));
    user_push(dialog, answer);
    user_await(!user_window(ADW_TYPE_MESSAGE_DIALOG));
    user_turn_to(desk->window);
}

static Desk go_online(GtkApplication *application, const char *reading)
{
    Desk desk = {site_new(), GTK_WIDGET(gw_window_new(application))};
    GwLinkSettings link = gw_link_settings_default();

    site_write(desk.site, "p.gwp", boiler);
    site_write(desk.site, "sensor", reading);
    site_write(desk.site, "relay", "");
    site_start(desk.site, "--port 1=file:sensor,every=20 --port 2=file:relay");
    g_assert_cmpint(site_run(desk.site, "gwctl download p.gwp LINK"), ==, 0);
    gw_window_open(GW_WINDOW(desk.window), site_path(desk.site, "p.gwp"));
    user_turn_to(desk.window);
    desk.session = gw_pane_session(widget_in(desk.window, GW_TYPE_PANE));
    link.port = gw_intern(desk.site->cable->ports[CABLE_CLIENT]);
    gw_session_connect(desk.session, &link);
    user_await(gw_session_live(desk.session));
    return desk;
}

static void watch(const Desk *desk, const char *name)
{
    gtk_widget_activate_action(desk->window, "watch.add", "s", name);
    user_settle();
}

static double last_point(const Desk *desk)
{
    GwWorkspace *workspace = gw_pane_workspace(widget_in(desk->window, GW_TYPE_PANE));
    const GwTrend *trend = gw_monitor_trend(gw_workspace_monitor(workspace));

    return gw_trace_value_at(&g_array_index(trend->traces, GwTrace, 0), trend->end);
}

static void play_bad_values(GtkApplication *application)
{
    Desk desk = go_online(application, "200\n");

    gtk_widget_activate_action(desk.window, "trend.add", "s", "t");
    watch(&desk, "t");
    watch(&desk, "cold.binout");
    user_await(label_with(desk.window, "outside -40 to 150") && label_with(desk.window, "✗ –") &&
               label_with(desk.window, "it depends on an input that has no value yet"));

    site_write(desk.site, "sensor", "21\n");
    user_await(label_with(desk.window, "21 °C") && !label_with(desk.window, "✗") &&
               !label_with(desk.window, "Bad Channel"));
    g_assert_cmpfloat(last_point(&desk), ==, 21);

    site_write(desk.site, "sensor", "200\n");
    user_await(label_with(desk.window, "✗ 21 °C") && label_with(desk.window, "1 Bad Channel"));
    g_assert_true(isnan(last_point(&desk)));
    site_free(desk.site);
}

static void play_write_stop_and_run(GtkApplication *application)
{
    Desk desk = go_online(application, "60\n");

    watch(&desk, "heat");
    user_await(relay_is(&desk, "0\n"));
    user_click(label_with(gtk_widget_get_ancestor(label_with(desk.window, "(bool"), GW_TYPE_TABLE),
                          "heat"));
    user_press("Return");
    user_await(widget_in(desk.window, GTK_TYPE_POPOVER));
    user_type_over("1");
    user_press("Return");
    user_await(label_with(desk.window, "The program overwrites heat."));
    g_assert_true(relay_is(&desk, "0\n"));
    user_push(desk.window, "Force to 1");
    user_await(relay_is(&desk, "1\n") && label_with(desk.window, "Forced: heat = 1"));

    g_assert_cmpint(g_rename(site_path(desk.site, "relay"), site_path(desk.site, "away")), ==, 0);
    g_assert_cmpint(g_mkdir(site_path(desk.site, "relay"), 0700), ==, 0);
    confirm(&desk, "safe values", "Stop");
    user_await(label_with(desk.window, "heat (file 2): port 2 is down"));
    g_assert_cmpint(g_rmdir(site_path(desk.site, "relay")), ==, 0);
    site_write(desk.site, "relay", "");
    user_await(relay_is(&desk, "0\n") && !label_with(desk.window, "have not been delivered"));

    gw_target_command(
        gw_session_target(desk.session),
        &(GwCommand){GW_COMMAND_FORCE, {{256, 1, 3}}, gw_value_from_number(GW_REAL, 5)});
    user_await(label_with(desk.window, "the force on t waits for Run"));
    confirm(&desk, "\nt = 5 (by ", "Release All and Run");
    user_await(label_with(desk.window, ": running") && !label_with(desk.window, "Forced:"));
    g_assert_true(relay_is(&desk, "0\n"));
    site_free(desk.site);
}

/* Returns the operator's window, once it has said that the program overwrites the button's write.
 */
static GtkWidget *push_mimic_button(const Desk *desk, GtkWindow *editor)
{
    gw_operator_window_show(NULL, editor, desk->session);

    GtkWidget *window = user_window(GW_TYPE_OPERATOR_WINDOW);

    user_turn_to(window);
    user_await(
        gw_target_read(gw_session_target(desk->session), (GwAddress){256, 2, 3}, &(GwReading){0}));
    user_click_middle(widget_in(window, GW_TYPE_MIMIC));
    user_await(label_with(window, "The program overwrites heat."));
    return window;
}

static void play_mimic(GtkApplication *application)
{
    Desk desk = go_online(application, "60\n");
    GtkWidget *alone = push_mimic_button(&desk, NULL);

    g_assert_null(label_with(alone, "Force"));
    gtk_window_destroy(GTK_WINDOW(alone));
    user_push(push_mimic_button(&desk, GTK_WINDOW(desk.window)), "Force to 1");
    user_await(relay_is(&desk, "1\n"));
    site_free(desk.site);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    user_add_scene("/online/bad-values", play_bad_values);
    user_add_scene("/online/write-stop-and-run", play_write_stop_and_run);
    user_add_scene("/online/mimic", play_mimic);
    return g_test_run();
}
