/* From an empty project and three pymodbus modules to a ticked-off list and a restored spare,
 * through the real window. Two sensors' wires are crossed, and the module with the contacts has no
 * supply. */
#include "cabinet.h"
#include "editor/ui/commissioning/commissioning-window.h"
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/form-row.h"
#include "editor/ui/window/window.h"
#include "user.h"

typedef struct Desk {
    Site *site;
    Cabinet *cabinet;
    GtkWidget *window, *page;
    GwSession *session;
} Desk;

static const GwProject *project_of(const Desk *desk)
{
    return gw_document_root(gw_session_document(desk->session));
}

/* Waits for a window that has those words, and turns to it. */
static GtkWidget *dialog_with(const Desk *desk, const char *words)
{
    for (;; g_main_context_iteration(NULL, TRUE)) {
        g_autoptr(GList) windows = gtk_window_list_toplevels();

        for (GList *each = windows; each; each = each->next) {
            if (each->data != desk->window && each->data != desk->page &&
                label_with(each->data, words)) {
                user_turn_to(each->data);
                return each->data;
            }
        }
    }
}

static void finish(GtkWidget *dialog, const char *button, GtkWidget *next)
{
    g_autoptr(GtkWidget) held = g_object_ref(dialog);

    user_push(dialog, button);
    user_await(!gtk_widget_get_visible(dialog));
    user_turn_to(next);
}

static void fill_in(const Desk *desk, const char *title, const char *text)
{
    user_click(widget_in(gtk_widget_get_ancestor(label_with(desk->window, title), GW_TYPE_FORM_ROW),
                         GTK_TYPE_ENTRY));
    user_type_over(text);
    user_press("Return");
}

static GtkWidget *io_tab(const Desk *desk)
{
    return gtk_widget_get_ancestor(label_with(desk->window, "Add Device"), GW_TYPE_PANE);
}

/* Types the names at a terminal and at those after it. */
static void name_terminals(const Desk *desk, const char *first, const char *const *names)
{
    user_click(label_with(io_tab(desk), first));
    for (; *names; names++) {
        user_press("Return");
        user_answer(desk->window, *names);
    }
}

static void add_device(const Desk *desk, const char *title)
{
    user_push(desk->window, "Add Device");
    user_await(label_with(desk->window, title));
    user_click(label_with(desk->window, title));
    user_await(!widget_in(desk->window, GTK_TYPE_POPOVER));
}

static void list_devices(const Desk *desk)
{
    user_push(desk->window, "I/O");
    add_device(desk, "8 temperatures");
    name_terminals(desk, "AI1", (const char *[]){"flow", "return", NULL});
    user_click(label_with(io_tab(desk), "Port 1"));
    fill_in(desk, "Device on the station", desk->cabinet->device);
    fill_in(desk, "Options", "timeout=150");
    add_device(desk, "8 contacts on");
    name_terminals(desk, "DI1", (const char *[]){"pressure", NULL});
    add_device(desk, "8 relays");
    fill_in(desk, "Watchdog register", "hr 8");
    fill_in(desk, "Watchdog value", "30");
    user_click(label_with(io_tab(desk), "Relays"));
    user_press("Down Return");
    user_answer(desk->window, "pump");
    gtk_widget_activate_action(desk->window, "io.configure", NULL);
    user_choose_file(site_path(desk->site, "station.ini"), true);
    user_turn_to(desk->window);
}

static void connect_to(const Desk *desk, Site *site, const char *options)
{
    GwLinkSettings link = gw_link_settings_default();

    site_start(site, options);
    link.port = gw_intern(site->cable->ports[CABLE_CLIENT]);
    gw_session_connect(desk->session, &link);
}

static void download(const Desk *desk, GtkWidget *from, const char *said)
{
    user_push(from, "Download");
    finish(dialog_with(desk, said), "Download", from);
    user_await(gw_session_matches(desk->session));
}

/* Whether the line of the I/O page that has the first words has the second too. */
static bool line_says(const Desk *desk, const char *line, const char *words)
{
    GtkWidget *label = label_with(desk->page, line);

    return label &&
           label_with(gtk_widget_get_parent(gtk_widget_get_parent(gtk_widget_get_parent(label))),
                      words);
}

static void tick(const Desk *desk, const char *line, const char *remark)
{
    user_click(label_with(desk->page, line));
    user_push(desk->page, "Tick");
    user_answer(desk->page, remark);
}

static void find_dead_unit(const Desk *desk)
{
    user_await(line_says(desk, "Contacts DI1", "bad: unit 2 does not answer"));
    user_click(label_with(desk->page, "Contacts DI1"));
    user_push(desk->page, "Tick");
    user_press("Return");
    user_await(label_with(desk->page, "'pressure' is bad"));
    user_press("Escape");

    user_push(desk->page, "Modbus Line");
    user_click(gtk_widget_get_next_sibling(label_with(desk->page, "Units")));
    user_type_over("1-4");
    user_press("Return");
    user_await(label_with(desk->page, "modbus 1/3"));
    g_assert_null(label_with(desk->page, "modbus 1/2"));

    site_remove(desk->site, "dead2");
    user_push(desk->page, "Inputs and Outputs");
    user_await(line_says(desk, "Contacts DI1", "good"));
    site_write(desk->site, "di1", "1");
    user_await(line_says(desk, "Contacts DI1", "0 … 1"));
    tick(desk, "Contacts DI1", "its supply was off");
}

/* Warming the flow sensor moves the line of the return. */
static void find_crossed_wires(const Desk *desk)
{
    tick(desk, "Sensors AI1", "too early");
    site_write(desk->site, "ai2", "345");
    user_await(line_says(desk, "return", "20.1 … 34.5"));
    g_assert_false(line_says(desk, "flow", "…"));

    gtk_window_close(GTK_WINDOW(desk->page));
    user_turn_to(desk->window);
    user_click(label_with(io_tab(desk), "Contacts"));
    user_press("Up Up Up Up Up Up Up Return");
    user_answer(desk->window, "flow");
}

static void open_page(Desk *desk)
{
    user_push(desk->window, "Commissioning");
    desk->page = user_window(GW_TYPE_COMMISSIONING_WINDOW);
    user_turn_to(desk->page);
}

static void calibrate_and_tick_sensors(const Desk *desk)
{
    user_await(line_says(desk, "Sensors AI2", "not in the station yet") &&
               line_says(desk, "Sensors AI2", "check again"));
    download(desk, desk->page, "changes to the running program");
    user_await(line_says(desk, "Sensors AI2", "34.5 °C") && line_says(desk, "Sensors AI2", "flow"));
    user_click(label_with(desk->page, "Sensors AI2"));
    user_push(desk->page, "Calibrate");
    user_answer(desk->page, "35");
    download(desk, desk->page, "1 change to the running program");
    user_await(line_says(desk, "Sensors AI2", "35 °C"));
    tick(desk, "Sensors AI1", "was on AI2");
    tick(desk, "Sensors AI2", "was on AI1");
}

static void switch_pump(const Desk *desk)
{
    user_click(label_with(desk->page, "Relays DO1"));
    user_push(desk->page, "Switch");
    user_press("Tab Tab");
    user_answer(desk->page, "5min");
    finish(dialog_with(desk, "This switches pump (Relays DO1) to 1 for 5min"), "Switch",
           desk->page);
    user_await(line_says(desk, "Relays DO1", "being tested"));
    user_await(site_file_is(desk->site, "relays", "1 0 0 0 0 0 0 0"));
    user_push(desk->page, "End the Test");
    user_await(site_file_is(desk->site, "relays", "0 0 0 0 0 0 0 0"));
    tick(desk, "Relays DO1", "turns the right way");
}

static void finish_checkout(const Desk *desk)
{
    tick(desk, "Sensors, cable", "ok");
    tick(desk, "Contacts, cable", "ok");
    tick(desk, "Relays, cable", "ok");
    user_await(label_with(desk->page, "7 of 7 passed"));
    g_assert_true(site_file_is(desk->site, "registers", "30 0 0 1"));
    user_push(desk->page, "Audit Trail");
    user_await(label_with(desk->page, "Test begun, 5min"));
    gtk_window_close(GTK_WINDOW(desk->page));
    user_turn_to(desk->window);
    download(desk, desk->window, "only the station's copy of the drawing changes");
}

static void restore_spare(const Desk *desk)
{
    g_autoptr(Site) spare = site_new();

    gtk_widget_activate_action(desk->window, "station.back-up", NULL);
    user_choose_file(site_path(desk->site, "plant.gwb"), true);
    finish(dialog_with(desk, "The backup is saved"), "Close", desk->window);

    connect_to(desk, spare, "");
    user_await(label_with(desk->window, "It has no program yet"));
    gtk_widget_activate_action(desk->window, "station.restore", NULL);
    user_choose_file(site_path(desk->site, "plant.gwb"), false);
    user_push(dialog_with(desk, "The old station had --port 1=modbus:tcp:"), "Restore");
    finish(dialog_with(desk, "The station has the backup"), "Close", desk->window);
    user_await(label_with(desk->window, "STOPPED") &&
               label_with(desk->window, "The drawing matches"));

    gw_session_edit(desk->session);
    WAIT_FOR(site_run(spare, "gwctl upload -o up.gwp LINK") == 0);
    site_expect(spare, "gwctl tick up.gwp", 0, "was on AI1");
}

static void play_whole_job(GtkApplication *application)
{
    Desk desk = {site_new(), .window = GTK_WIDGET(gw_window_new(application))};

    desk.cabinet = cabinet_new(desk.site);
    site_write(desk.site, "dead2", "");
    gtk_window_present(GTK_WINDOW(desk.window));
    user_turn_to(desk.window);
    desk.session = gw_pane_session(widget_in(desk.window, GW_TYPE_PANE));

    list_devices(&desk);
    connect_to(&desk, desk.site,
               gw_intern_printf("--config station.ini --listen %u", site_free_port()));
    download(&desk, desk.window, "The station has no program yet");
    open_page(&desk);
    find_dead_unit(&desk);
    find_crossed_wires(&desk);
    open_page(&desk);
    calibrate_and_tick_sensors(&desk);
    switch_pump(&desk);
    finish_checkout(&desk);
    g_assert_cmpstr(gw_project_signal(project_of(&desk), gw_intern("return"))->input, ==,
                    "modbus 1/1 ir 0");
    restore_spare(&desk);
    site_stop(desk.site, SIGTERM);
    cabinet_free(desk.cabinet);
    site_free(desk.site);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    user_add_scene("/commissioning/whole-job", play_whole_job);
    return g_test_run();
}
