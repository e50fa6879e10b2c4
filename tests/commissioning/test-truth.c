/* What the editor, supervision and documents say when a station differs from the drawing, or is
 * gone. */
#include "cabinet.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/property.h"
#include "editor/session/tuned.h"
#include "editor/session/workspace.h"
#include "editor/target/link/local-station.h"
#include "editor/target/plant-view.h"

#define BOILER(slope, more)                                                                        \
    PROJECT(                                                                                       \
        "<signal name='t' type='real' initial='7'/><signal name='u' type='real' "                  \
        "initial='8'/>" more                                                                       \
        "<sheet><block id='curve' type='pl2.Ekviterm' x='9' y='9'><set pin='sklon' value='" slope  \
        "'/></block></sheet>")

static const GwAddress t = {256, 1, 3};
static const GwAddress third = {256, 3, 3};

static void download(Site *site, const char *project)
{
    site_write(site, "p.gwp", project);
    site_expect(site, "gwctl download p.gwp LINK", 0, "");
}

static double live_value(GwSession *session, GwAddress address)
{
    GwReading reading;

    return gw_session_live(session) &&
                   gw_target_read(gw_session_live(session), address, &reading) && !reading.stale
               ? gw_value_number(&reading.value)
               : NAN;
}

/* The station is also on TCP, so that gwctl can reach it meanwhile. */
static GwWorkspace *go_online(Site *site, const char *running, const char *drawn)
{
    const unsigned port = site_free_port();
    GwWorkspace *workspace = gw_workspace_new();
    GwSession *session = gw_workspace_session(workspace);
    g_autoptr(GwProject) project = parse(drawn);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    GwLinkSettings link = gw_link_settings_default();

    site_start(site, gw_intern_printf("--listen %u", port));
    download(site, running);
    gw_document_reset(gw_workspace_document(workspace), project, NULL, NULL);
    link.port = gw_intern_printf("tcp:127.0.0.1:%u", port);
    gw_session_connect(session, &link);
    gw_array_add(probes, &(GwProbe){t, GW_REAL});
    gw_array_add(probes, &(GwProbe){third, GW_REAL});
    gw_target_watch(gw_session_target(session), site, probes);
    return workspace;
}

static const GwNode *curve_of(GwWorkspace *workspace)
{
    return gw_sheet_block(gw_project_sheet(gw_board_project(gw_workspace_board(workspace)), 0),
                          gw_intern("curve"));
}

static void test_edit_online(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwWorkspace) workspace = go_online(site, BOILER("1", ""), BOILER("1", ""));
    GwSession *session = gw_workspace_session(workspace);
    GwBoard *board = gw_workspace_board(workspace);

    WAIT_FOR(live_value(session, t) == 7);
    g_assert_true(gw_board_set(board, curve_of(workspace)->origin.uid, "pin:sklon", "2", NULL));

    const GwUid added =
        gw_board_place(board, (GwStencil){GW_STENCIL_BLOCK, gw_intern("pl2.And2")}, 60, 60);
    g_assert_false(gw_session_matches(session));
    g_assert_cmpfloat(live_value(session, t), ==, 7);
    g_assert_true(gw_selection_has(gw_workspace_marks(workspace)->sets[GW_MARK_ADDED], added));
    g_assert_true(gw_selection_has(gw_workspace_marks(workspace)->sets[GW_MARK_ALTERED],
                                   curve_of(workspace)->origin.uid));

    g_autoptr(GArray) tunables = gw_session_tunables(session, curve_of(workspace)->origin.uid);
    const GwTunable *slope = &g_array_index(tunables, GwTunable, 0);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    GwValue running;
    while (!g_str_equal(slope->pin, "sklon"))
        slope++;
    gw_array_add(probes, &(GwProbe){slope->item.address, GW_REAL});
    gw_target_watch(gw_session_target(session), probes, probes);
    WAIT_FOR(gw_tunable_differs(session, slope, &running));
    g_assert_cmpfloat(running.cell.r, ==, 1);
    gw_workspace_close(workspace);
}

/* The third signal is another one in the station, so it must be neither shown nor written. */
static void test_other_download(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwWorkspace) workspace =
        go_online(site, BOILER("2", "<signal name='burner' type='real' initial='3'/>"),
                  BOILER("1", "<signal name='lamp' type='real' initial='4'/>"));
    GwSession *session = gw_workspace_session(workspace);

    WAIT_FOR(live_value(session, t) == 7);
    g_assert_true(isnan(live_value(session, third)));
    gw_target_command(gw_session_live(session),
                      &(GwCommand){GW_COMMAND_WRITE, {third}, gw_value_from_number(GW_REAL, 50)});
    gw_target_command(gw_session_live(session),
                      &(GwCommand){GW_COMMAND_WRITE, {t}, gw_value_from_number(GW_REAL, 51)});
    WAIT_FOR(live_value(session, t) == 51);
    site_expect(site, "gwctl read 256/3/3 LINK", 0, "3\n");

    download(site, BOILER("3", "<signal name='lamp' type='real' initial='4'/>"));
    WAIT_FOR(live_value(session, third) == 4);

    const uint32_t before = gw_target_state(gw_session_target(session))->checksum;
    download(site, PROJECT("<signal name='t' type='real'/><signal name='a' type='int'/><signal "
                           "name='b' type='int'/>"));
    WAIT_FOR(gw_target_state(gw_session_target(session))->checksum != before);
    for (uint64_t time = gw_target_state(gw_session_target(session))->time;
         gw_target_state(gw_session_target(session))->time < time + 1000;) {
        g_assert_null(gw_session_live(session));
        g_main_context_iteration(NULL, TRUE);
    }
    gw_workspace_close(workspace);
}

static void test_rollback_of_tuning(void)
{
    g_autoptr(Site) site = site_new();

    site_start(site, "");
    download(site, BOILER("1", ""));
    download(site, BOILER("2", ""));
    site_expect(site, "gwctl write curve.sklon=3 --project p.gwp LINK", 0, "");
    site_expect(site, "gwctl rollback --dry-run LINK", 0,
                "curve.sklon is tuned to 3 now, which will NO LONGER apply");
    site_expect(site, "gwctl rollback LINK", 0, "");
    site_expect(site, "gwctl read 151/1/5 LINK", 0, "1\n");
}

static void test_alarms_unknown(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwWorkspace) workspace = go_online(site, BOILER("1", ""), BOILER("1", ""));
    GwTarget *target = gw_session_target(gw_workspace_session(workspace));

    g_assert_false(gw_target_plant(target)->alarms_known);
    gw_target_follow(target, site, GW_FOLLOW_ALARMS);
    WAIT_FOR(gw_target_plant(target)->alarms_known);
    site_stop(site, SIGKILL);
    WAIT_FOR(!gw_target_plant(target)->alarms_known);
    gw_workspace_close(workspace);
}

static void test_offline_alarm(void)
{
    g_autoptr(Site) site = site_new();

    site_expect(site,
                "gwctl record h.db 1:256/1/3 --every 1s --for 2s --timeout 50 --retries 0 LINK", 0,
                "");
    site_expect(site, "gwctl overview h.db", 0, "\tActive\t1\tThe station does not answer\n");
    site_expect(site, "gwctl overview h.db --ack 1", 0,
                "\tActive, acknowledged\t1\tThe station does not answer\n");
    g_assert_null(strstr(site->out, "alarm\t2"));
    site_start(site, "");
    download(site, BOILER("1", ""));
    site_expect(site, "gwctl record h.db --for 2s LINK", 0, "");
    site_expect(site, "gwctl overview h.db", 0, "\tOver\t1\tThe station does not answer\n");
}

static const char as_built[] =
    PROJECT("<signal name='flow' type='real' input='file 1' safe='99'/>"
            "<sheet name='Control'><block id='hot' type='pl2.havan'><set pin='N28M' "
            "value='80'/></block><wire from='flow' to='hot.has'/>"
            "<block id='guard' type='module.Guard'/></sheet>"
            "<sheet name='Model' plant='true'><block id='tank' type='pl2.Amul'><set pin='inb' "
            "value='3'/></block><wire from='tank.aout' to='flow'/></sheet>"
            "<module name='Guard'><sheet><block id='cold' type='pl2.havan'><set pin='N28M' "
            "value='10'/></block></sheet></module>");

static void test_as_built(void)
{
    g_autoptr(Site) site = site_new();

    site_start(site, "");
    download(site, as_built);
    site_expect(site, "gwctl write hot.N28M=75 guard/cold.N28M=12 --project p.gwp LINK", 0, "");
    for (const char *const *section = (const char *[]){"alarms", "signals", "parameters", NULL};
         *section; section++)
        site_expect(
            site,
            gw_intern_printf("gwctl doc p.gwp --sections %s -o %s.csv LINK", *section, *section), 0,
            "");

    g_autofree char *alarms = contents_of(site_path(site, "alarms.csv"));
    g_autofree char *signals = contents_of(site_path(site, "signals.csv"));
    g_autofree char *parameters = contents_of(site_path(site, "parameters.csv"));
    assert_contains(alarms, "N28M = 75 (the project has 80)");
    assert_contains(alarms, "N28M = 12 (the project has 10)");
    assert_contains(signals, "\nflow,real,,file 1,");
    assert_contains(parameters, "\nguard/cold.N28M,");
    g_assert_null(strstr(parameters, "tank."));
}

static unsigned count_folders(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    unsigned count = 0;

    for (const char *name; (name = g_dir_read_name(folder));)
        count += g_str_has_prefix(name, "gatewright-");
    return count;
}

static void test_killed_editor(void)
{
    if (g_test_subprocess()) {
        g_assert_nonnull(gw_local_station_start(NULL, 1, NULL));
        g_assert_cmpuint(count_folders(g_get_tmp_dir()), ==, 1);
        g_printerr("started\n");
        raise(SIGKILL);
    }

    g_autoptr(Site) site = site_new();
    g_setenv("TMPDIR", site->folder, TRUE);
    g_setenv("PATH", gw_intern_printf("%s:%s", g_getenv("GW_BUILD_DIR"), g_getenv("PATH")), TRUE);
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_stderr("*started*");
    WAIT_FOR(count_folders(site->folder) == 0);
    g_unsetenv("TMPDIR");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/truth/edit-online", test_edit_online);
    g_test_add_func("/truth/other-download", test_other_download);
    g_test_add_func("/truth/alarms-unknown", test_alarms_unknown);
    g_test_add_func("/truth/offline-alarm", test_offline_alarm);
    g_test_add_func("/truth/as-built", test_as_built);
    g_test_add_func("/truth/killed-editor", test_killed_editor);
    g_test_add_func("/truth/rollback-of-tuning", test_rollback_of_tuning);
    return g_test_run();
}
