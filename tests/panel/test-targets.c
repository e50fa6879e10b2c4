/* The plant view of the simulator and of a real gwstation, and gwctl's commands. */
#include "boiler.h"
#include "editor/target/sim/simulator.h"
#include "site.h"

#include <signal.h>

#define RECORDER                                                                                   \
    BLOCK("log", "pl2.vzorky", SET("delta_t", "0") SET("delt0", "1")) WIRE("wanted", "log.vz0")
#define PLANT BOILER("", RECORDER)
#define DRY ((GwAddress){256, 3, 3})

enum { EVERYTHING = GW_FOLLOW_PANEL | GW_FOLLOW_ALARMS | GW_FOLLOW_JOURNAL | GW_FOLLOW_HISTORY };

static void set_dry(GwTarget *target, bool dry)
{
    gw_target_command(target,
                      &(GwCommand){GW_COMMAND_WRITE, {DRY}, gw_value_from_number(GW_BOOL, dry)});
}

static void operate(GwTarget *target)
{
    const GwPlantView *plant = gw_target_plant(target);

    g_assert_false(plant->panel.present);
    gw_target_follow(target, "panel", GW_FOLLOW_PANEL);
    WAIT_FOR(plant->panel.present);
    g_assert_cmpstr(plant->panel.lines[0], ==, "Kotelna č. 1        ");
    for (const char *key = "\r62\r"; *key; key++)
        gw_target_press(target, *key);
    set_dry(target, true);
    WAIT_FOR(plant->panel.error && strstr(plant->panel.lines[2], "62.0"));
    g_assert_cmpuint(plant->alarms->len + plant->logs[GW_LOG_JOURNAL]->len, ==, 0);

    gw_target_follow(target, "rest", (GwFollow)EVERYTHING);
    WAIT_FOR(plant->alarms->len == 1 && plant->logs[GW_LOG_JOURNAL]->len == 2 &&
             plant->logs[GW_LOG_HISTORY]->len == 2);
    g_assert_cmpfloat(g_array_index(plant->logs[GW_LOG_HISTORY], GwLogView, 1).value.cell.r, ==,
                      62);

    unsigned serial = plant->log_serials[GW_LOG_HISTORY];
    set_dry(target, false);
    WAIT_FOR(!g_array_index(plant->alarms, GwAlarmView, 0).active);
    gw_target_acknowledge(target, &g_array_index(plant->alarms, GwAlarmView, 0).address);
    WAIT_FOR(plant->alarms->len == 0 && plant->logs[GW_LOG_JOURNAL]->len == 4);
    g_assert_cmpuint(plant->log_serials[GW_LOG_HISTORY], ==, serial);
}

/* The new alarm takes instance 1. */
#define CHANGED BOILER(BLOCK("new", "pl2.havbin", ""), RECORDER)

static void check_change(GwTarget *target)
{
    const GArray *journal = gw_target_plant(target)->logs[GW_LOG_JOURNAL];

    WAIT_FOR(journal->len == 4 && g_array_index(journal, GwLogView, 3).source.instance == 2);
}

static void test_simulator(void)
{
    g_autoptr(GwSimulator) simulator = gw_simulator_new();
    g_autoptr(GwProgram) program = gw_compile_source(sample_of(PLANT)->source, 0);
    g_autoptr(GwProgram) changed = gw_compile_source(sample_of(CHANGED)->source, 0);

    g_assert_true(gw_simulator_load(simulator, program, NULL));
    gw_simulator_step(simulator);
    gw_target_command(GW_TARGET(simulator), &(GwCommand){GW_COMMAND_RUN});
    operate(GW_TARGET(simulator));
    g_assert_true(gw_simulator_load(simulator, changed, NULL));
    check_change(GW_TARGET(simulator));
}

static void test_remote(void)
{
    g_autoptr(Site) site = site_new();

    site_start(site, "");

    g_autoptr(GwRemote) remote = site_remote(site);
    remote_download(remote, sample_of(PLANT));
    operate(GW_TARGET(remote));
    remote_download(remote, sample_of(CHANGED));
    check_change(GW_TARGET(remote));
}

static void expect(Site *site, const char *command, int status, const char *output)
{
    g_assert_cmpint(site_run(site, command), ==, status);
    if (output)
        assert_like(command, g_strdup(site->out), output);
}

#define MOMENT "??????????T??:??:??"

static void test_gwctl(void)
{
    g_autoptr(Site) site = site_new();

    site_put(site, "p.gwp", sample_of(PLANT)->source);
    site_start(site, "");
    expect(site, "gwctl panel LINK", 1, "");
    expect(site, "gwctl download p.gwp LINK", 0, NULL);
    expect(site, "gwctl panel enter 70 ok LINK", 2, "");
    expect(site, "gwctl panel enter 62.5 enter LINK", 0,
           "+--------------------+\n|Kotelna č. 1        |\n|Flow   0.0 °C       |\n"
           "|Wanted 62.5 °C      | <\n|Service             |\n+--------------------+\n");
    site_stop(site, SIGKILL);
    site_start(site, "");
    expect(site, "gwctl read wanted --project p.gwp LINK", 0, "62.5\n");
    expect(site, "gwctl write dry=1 --project p.gwp LINK", 0, "");
    WAIT_FOR(site_run(site, "gwctl alarms LINK") == 0 && *site->out);
    expect(site, "gwctl alarms LINK", 0, MOMENT "\t153/1/3\tActive\tNo water\n");
    expect(site, "gwctl alarms --ack low nothing --project p.gwp LINK", 1, "");
    expect(site, "gwctl alarms --ack low --project p.gwp LINK", 0,
           MOMENT "\tlow.HAVA\tActive, acknowledged\tNo water\n");
    expect(site, "gwctl history --project p.gwp LINK", 0, NULL);
    g_assert_true(g_str_has_prefix(site->out, "time,kind,source,value,text\n"));
    g_assert_nonnull(strstr(site->out, ",setting,home.edit2init,62.5,Wanted\n"));
    g_assert_nonnull(strstr(site->out, ",sample,wanted,62.5,\n"));
    g_assert_nonnull(strstr(site->out, ",acknowledged,low.HAVA,1,No water\n"));
}

#define UNLABELLED(names)                                                                          \
    PROJECT("", "<block " names " type='pl2.havbin'>" SET("SHAM", "0") SET("has", "1") "</block>")

/* An alarm with no text goes by its block's name, and a rename does not change the program. */
static void test_renamed_alarm(void)
{
    g_autoptr(Site) site = site_new();

    site_put(site, "old.gwp", sample_of(UNLABELLED("id='havbin1'"))->source);
    site_put(site, "new.gwp", sample_of(UNLABELLED("id='frost' key='havbin1'"))->source);
    site_start(site, "");
    expect(site, "gwctl download old.gwp LINK", 0, NULL);
    WAIT_FOR(site_run(site, "gwctl alarms LINK") == 0 && *site->out);
    expect(site, "gwctl download new.gwp LINK", 0, NULL);
    expect(site, "gwctl alarms --ack havbin1 LINK", 1, "");
    expect(site, "gwctl alarms --ack frost LINK", 0,
           MOMENT "\t153/1/3\tActive, acknowledged\tfrost\n");
}

static bool lists_alarm(GwTarget *target, const char *name)
{
    const GArray *alarms = gw_target_plant(target)->alarms;

    return alarms->len == 1 && g_str_equal(g_array_index(alarms, GwAlarmView, 0).name, name);
}

static void test_renamed_alarm_in_simulator(void)
{
    g_autoptr(GwSimulator) simulator = gw_simulator_new();
    g_autoptr(GwProgram) old = gw_compile_source(sample_of(UNLABELLED("id='havbin1'"))->source, 0);
    g_autoptr(GwProgram) new =
        gw_compile_source(sample_of(UNLABELLED("id='frost' key='havbin1'"))->source, 0);
    GwTarget *target = GW_TARGET(simulator);

    g_assert_true(gw_simulator_load(simulator, old, NULL));
    gw_target_follow(target, "alarms", GW_FOLLOW_ALARMS);
    gw_target_command(target, &(GwCommand){GW_COMMAND_RUN});
    WAIT_FOR(lists_alarm(target, "havbin1"));
    g_assert_true(gw_simulator_load(simulator, new, NULL));
    WAIT_FOR(lists_alarm(target, "frost"));
}

/* An hour of seconds is more than the ring holds, and --every ends the rows well before it. */
static void test_simulated_history(void)
{
    g_autoptr(Site) site = site_new();
    g_autofree char *path = g_build_filename(site->folder, "h.csv", NULL);
    g_autofree char *csv = NULL;

    site_put(
        site, "p.gwp",
        sample_of(PROJECT(SIGNAL("flow", "real"),
                          BLOCK("log", "pl2.vzorky", SET("delta_t", "1")) WIRE("flow", "log.vz0")))
            ->source);
    expect(site, "gwctl sim p.gwp --for 1h --history p.gwp", 2, "");
    expect(site, "gwctl sim p.gwp --for 1h --every 50min --history h.csv", 0,
           "time,flow\n0,0\n3000,0\n");
    g_assert_true(g_file_get_contents(path, &csv, NULL, NULL));

    g_auto(GStrv) rows = g_strsplit(g_strchomp(csv), "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), ==, 1 + 3601);
    g_assert_cmpstr(rows[1], ==, "2026-01-05T00:00:00,sample,flow,0,");
    g_assert_cmpstr(rows[3601], ==, "2026-01-05T01:00:00,sample,flow,0,");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/targets/simulator", test_simulator);
    g_test_add_func("/targets/remote", test_remote);
    g_test_add_func("/targets/gwctl", test_gwctl);
    g_test_add_func("/targets/renamed-alarm", test_renamed_alarm);
    g_test_add_func("/targets/renamed-alarm-in-simulator", test_renamed_alarm_in_simulator);
    g_test_add_func("/targets/simulated-history", test_simulated_history);
    return g_test_run();
}
