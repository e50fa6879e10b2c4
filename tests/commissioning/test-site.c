/* The commissioning commands, against a real station and pymodbus. Outputs are judged at the
 * module. */
#include "cabinet.h"

#define OFF "0 0 0 0 0 0 0 0"
#define PUMP_ON "1 0 0 0 0 0 0 0"

typedef struct Job {
    Site *site;
    Cabinet *cabinet;
} Job;

static void job_clear(Job *job)
{
    site_stop(job->site, SIGTERM);
    cabinet_free(job->cabinet);
    site_free(job->site);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static void edit(Site *site, const char *words)
{
    site_expect(site, gw_intern_printf("gwctl device %s", words), 0, "");
}

static void replace(Site *site, const char *old, const char *new)
{
    g_autofree char *text = contents_of(site_path(site, "p.gwp"));
    g_autoptr(GString) project = g_string_new(text);

    g_assert_cmpuint(g_string_replace(project, old, new, 1), ==, 1);
    site_write(site, "p.gwp", project->str);
}

/* From nothing to a station that has signals and no program, by the commands alone. */
static Job begin(const char *options)
{
    Job job = {site_new()};
    Site *site = job.site;

    job.cabinet = cabinet_new(site);
    site_write(site, "key", "a key of sufficient length");
    edit(site, gw_intern_printf("port p.gwp 1=modbus:%s,timeout=150", job.cabinet->device));
    edit(site, "add p.gwp generic-temperatures");
    edit(site, "add p.gwp generic-relays --address 3");
    edit(site, "bind p.gwp Sensors AI1 flow");
    edit(site, "bind p.gwp Relays DO1 pump");
    edit(site, "bind p.gwp Relays DO2 burner");
    replace(site, "coil 1\"/>", "coil 1\" test='no'/>");
    edit(site, "config p.gwp -o station.ini");
    site_start(site,
               gw_intern_printf("--config station.ini --listen %u %s", site_free_port(), options));
    site_expect(site, gw_intern_printf("gwctl download p.gwp LINK %s", options), 0, "now has");
    WAIT_FOR(site_prints(site, "gwctl io LINK", "flow,input,modbus 1/1 ir 0,200,20,good"));
    return job;
}

static void test_io(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;

    site_expect(site, "gwctl io --project p.gwp LINK", 0, ",°C,Sensors AI1,,");
    site_write(site, "ai1", "3000");
    WAIT_FOR(site_prints(site, "gwctl io LINK", ",3000,20,bad,outside -50 to 200,"));
    site_expect(site, "gwctl calibrate p.gwp flow=21 LINK", 1, "'flow' is bad");
    site_write(site, "ai1", "215");
    WAIT_FOR(site_prints(site, "gwctl calibrate p.gwp flow=21.2 LINK", "-0.3\n"));
    site_expect(site, "gwctl download p.gwp LINK", 0, "offset (default) → -0.3");
    WAIT_FOR(site_prints(site, "gwctl read flow --project p.gwp LINK", "21.") &&
             fabs(g_ascii_strtod(site->out, NULL) - 21.2) < 1e-5);

    site_write(site, "dead1", "");
    WAIT_FOR(site_prints(site, "gwctl io --bad LINK", "unit 1 does not answer"));
    site_expect(site, "gwctl io --devices --project p.gwp LINK", 0, "setup");
    g_assert_true(g_regex_match_simple("^Sensors,1,1,[1-9]\\d*,[1-9]\\d*,0,$", site->out,
                                       G_REGEX_MULTILINE, 0));
    g_assert_true(
        g_regex_match_simple("^Relays,1,3,[1-9]\\d*,\\d+,0,$", site->out, G_REGEX_MULTILINE, 0));

    site_expect(site, "gwctl tick p.gwp flow --remark =1+1", 0, "");
    site_expect(site, "gwctl tick p.gwp --cable Relays --failed", 0, "");
    site_expect(site, "gwctl tick p.gwp", 0, ",passed,tester,");
    assert_contains(site->out, ",'=1+1\n");
    assert_contains(site->out, "\"Relays, cable\",,modbus 1/3,");
    edit(site, "set p.gwp Sensors AI1 scale=0.01");
    site_expect(site, "gwctl tick p.gwp", 0, "changed since; check again\",tester,");
    edit(site, "bind p.gwp Sensors AI2 flow");
    site_expect(site, "gwctl download p.gwp LINK", 0, "offset -0.3 → (default)");
}

static void test_line(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;

    site_write(site, "dead2", "");
    site_write(site, "ai7", "16812"); /* 21.5 as a float is 41AC 0000 */
    site_write(site, "ai8", "0");
    site_expect(site, "gwctl scan 1 1-4 --project p.gwp LINK", 0,
                "unit,device,answer\n1,Sensors,its first register holds 11\n3,Relays,its first "
                "register holds 0\n");
    site_remove(site, "dead2");
    site_expect(
        site, "gwctl scan 1 2 LINK", 0,
        "\n2,,\"it is there, but has no holding register 0 (exception 2: no such address)\"\n");
    site_expect(site, "gwctl peek modbus 1/1 ir 1 --count 2 LINK", 0,
                "ir 1,201,00C9h\nmodbus 1/1 ir 2,202,00CAh\n");
    site_expect(site, "gwctl peek modbus 1/1 ir 6 f32 LINK", 0, ",21.5,41AC 0000h");
    site_expect(site, "gwctl peek modbus 1/1 ir 6 u32le LINK", 0, ",16812,");
    site_expect(site, "gwctl peek modbus 1/1 ir 1 bit 3 LINK", 0, "bit 3,1,");
    site_expect(site, "gwctl peek modbus 1/1 ir 8 LINK", 1, "exception 2: no such address");
    site_expect(site, "gwctl peek modbus 1/9 ir 0 LINK", 1, "unit 9 does not answer");
    site_expect(site, "gwctl scan 2 LINK", 1, "port");
}

static void test_switch(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;
    g_autoptr(GSubprocess) timed =
        site_spawn(site, "gwctl switch pump=1 --for 4s --confirm pump LINK");

    WAIT_FOR(site_file_is(site, "relays", PUMP_ON));
    g_assert_true(g_subprocess_wait_check(timed, NULL, NULL));
    WAIT_FOR(site_file_is(site, "relays", OFF));

    g_autoptr(GSubprocess) killed =
        site_spawn(site, "gwctl switch pump=1 --for 10min --confirm pump LINK");
    WAIT_FOR(site_file_is(site, "relays", PUMP_ON));
    g_subprocess_force_exit(killed);
    WAIT_FOR(site_file_is(site, "relays", OFF));
    WAIT_FOR(site_prints(site, "gwctl audit LINK", ",station,link lost,test-end,pump,1,0\n"));
    assert_contains(site->out, "),promos,test,pump,0,1\n");
    assert_contains(site->out, ",station,expiry,test-end,pump,1,0\n");
}

static void test_switch_refused(void)
{
    g_auto(Job) job = begin("--key-file key");
    Site *site = job.site;

    site_expect(site, "gwctl switch pump=1 --confirm pump LINK", 1, "key");
    site_expect(site, "gwctl switch pump=1 --key-file key LINK", 2, "add --confirm pump");
    site_expect(site, "gwctl switch pump=1 --confirm burner --key-file key LINK", 1,
                "nothing was switched");
    site_expect(site, "gwctl switch burner=1 --confirm burner --key-file key LINK", 1, "burner: ");
    site_expect(site, "gwctl force burner=1 --project p.gwp --key-file key LINK", 1,
                "forbids switching");
    site_expect(site, "gwctl force burner=0 --project p.gwp --key-file key LINK", 0, "");
    site_expect(site, "gwctl switch flow=1 --confirm flow --key-file key LINK", 1,
                "has no output 'flow'");
    site_expect(site, "gwctl switch pump=1 --for 11min --confirm pump --key-file key LINK", 2,
                "to 10min");
    site_expect(site, "gwctl scan 1 1 LINK", 1, "key");

    replace(site, "</project>",
            "<sheet><block id='a' type='pl2.And2'/><wire from='a.q' to='pump'/></sheet></project>");
    site_expect(site, "gwctl download p.gwp --key-file key LINK", 0, "");
    site_expect(site, "gwctl switch pump=1 --confirm pump --key-file key LINK", 1, "stop");
    site_expect(site, "gwctl audit LINK", 0, "promos+key,download");
    g_assert_null(strstr(site->out, ",test,"));
}

/* The module switches to the safe values by itself, and its registers are written only once. */
static void test_watchdog(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;

    replace(site, "address=\"3\"", "address='3' watchdog='hr 8' watchdog-value='3'");
    replace(site, "\"coil 0\" type", "'coil 0' fallback='hr 100' type");
    replace(site, "safe=\"0\"", "safe='1'");
    site_expect(site, "gwctl download p.gwp LINK", 0, "");
    WAIT_FOR(site_file_is(site, "registers", "3 1 0 2"));
    WAIT_FOR(site_prints(site, "gwctl io --devices LINK", ",set up\n"));
    site_expect(site, "gwctl force pump=0 --project p.gwp LINK", 0, "");
    WAIT_FOR(site_file_is(site, "relays", OFF));
    site_write(site, "dead3", "");
    WAIT_FOR(site_file_is(site, "relays", PUMP_ON));
    site_remove(site, "dead3");
    WAIT_FOR(site_file_is(site, "relays", OFF) &&
             site_prints(site, "gwctl io --devices LINK", ",set up\n"));
    g_assert_true(site_file_is(site, "registers", "3 1 0 2"));

    replace(site, "hr 8", "hr 999");
    site_expect(site, "gwctl download p.gwp LINK", 0, "");
    WAIT_FOR(site_prints(site, "gwctl alarms LINK", "Device 1/3: not set up"));
    site_expect(site, "gwctl io --devices LINK", 0,
                "register 999 refuses its value, with exception 2");
}

static void test_force_expires(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;

    site_expect(site, "gwctl force flow=5 --for 1h --project p.gwp LINK", 0, "");
    site_expect(site, "gwctl force pump=1 --for 3s --project p.gwp LINK", 0, "");
    WAIT_FOR(site_file_is(site, "relays", PUMP_ON));
    WAIT_FOR(site_prints(site, "gwctl audit --last 1 LINK", ",station,expiry,release,pump,1,"));
    WAIT_FOR(site_file_is(site, "relays", OFF));
    site_expect(site, "gwctl status --project p.gwp LINK", 0, "flow is forced by tester (");
    assert_contains(site->out, "\nforced: flow=5\n");
    site_expect(site, "gwctl io LINK", 0, "forced by tester (");
    assert_contains(site->out, ", until 2");
}

static void test_download_warnings(void)
{
    g_auto(Job) job = begin("");
    Site *site = job.site;

    replace(site, "format=\"1\"", "format='1' name='School'");
    site_expect(site, "gwctl download p.gwp LINK", 0, "");
    assert_contains(site->err, "device 'Relays' has no watchdog");
    g_assert_null(strstr(site->err, "Warning"));
    replace(site, "'School'", "'Pool'");
    edit(site, "add p.gwp eastron-sdm120 --on 2");
    site_expect(site, "gwctl download p.gwp LINK", 0,
                "ANOTHER PROJECT, 'School'. This one is 'Pool'");
    assert_contains(site->err, "lacks these ports, so their channels will be bad: 2 (modbus).");
    site_expect(site, "gwctl rollback --dry-run LINK", 0, "- device 'Meter'");
    assert_contains(site->err, "The previous program was downloaded at 2");
    site_expect(site, "gwctl download p.gwp --dry-run LINK", 0, "already has this very project");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("GATEWRIGHT_USER", "tester", TRUE);
    g_test_add_func("/site/io", test_io);
    g_test_add_func("/site/line", test_line);
    g_test_add_func("/site/switch", test_switch);
    g_test_add_func("/site/switch-refused", test_switch_refused);
    g_test_add_func("/site/watchdog", test_watchdog);
    g_test_add_func("/site/force-expires", test_force_expires);
    g_test_add_func("/site/download-warnings", test_download_warnings);
    return g_test_run();
}
