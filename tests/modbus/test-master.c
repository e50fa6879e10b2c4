/* gwstation as the master of plant.py and devices.py, which are built on pymodbus. */
#include "bench.h"

#include <stdio.h>

#define PYTHON "/usr/bin/python3"

/* The burner is on below 50 degrees, while the thermometer can be trusted. */
#define THERMOSTAT                                                                                 \
    "<signal name='flow' type='real' input='modbus 1/3 ir 0' scale='0.1' quality='flow_ok'/>"      \
    "<signal name='flow_ok' type='bool'/>"                                                         \
    "<signal name='burner' type='bool' safe='0' output='modbus 1/3 coil 0'/>"                      \
    "<signal name='pump' type='bool' initial='1' safe='0' output='modbus 1/3 coil 2'/>"            \
    "<signal name='valve' type='int' initial='-2' safe='9' output='modbus 1/3 hr 0'/>"             \
    "<sheet name='Tank' loop='1'>"                                                                 \
    "<block id='cold' type='autograf.COMP'><set pin='B' value='50'/></block>"                      \
    "<block id='fire' type='autograf.AND' size='2'/>"                                              \
    "<wire from='flow' to='cold.A'/><wire from='cold.LT' to='fire.D0'/>"                           \
    "<wire from='flow_ok' to='fire.D1'/><wire from='fire.Q' to='burner'/></sheet>"

static bool lacks_peer(void)
{
    int status = 1;

    g_spawn_command_line_sync(PYTHON " -c 'import importlib.util as u; "
                                     "exit(not u.find_spec(\"pymodbus\"))'",
                              NULL, NULL, &status, NULL);
    if (status != 0)
        g_test_skip("pymodbus is not installed");
    return status != 0;
}

static GSubprocess *script_start(const Site *site, const char *name, const char *place,
                                 const char *kind)
{
    const char *script = g_test_get_filename(G_TEST_DIST, "modbus", name, NULL);

    return g_subprocess_launcher_spawn(site->launcher, NULL, PYTHON, script, place, kind, NULL);
}

static GSubprocess *plant_start(const Site *site, const char *place, const char *kind)
{
    return script_start(site, "plant.py", place, kind);
}

static void plant_kill(const Site *site, GSubprocess *plant)
{
    g_autofree char *path = g_build_filename(site->folder, "plant", NULL);

    g_subprocess_force_exit(plant);
    g_subprocess_wait(plant, NULL, NULL);
    g_object_unref(plant);
    unlink(path);
}

static bool plant_shows(const Site *site, const char *pattern)
{
    g_autofree char *path = g_build_filename(site->folder, "plant", NULL);
    g_autofree char *text = NULL;

    return g_file_get_contents(path, &text, NULL, NULL) && g_pattern_match_simple(pattern, text);
}

static void see_it_regulate(const Site *site)
{
    WAIT_FOR(plant_shows(site, "1 1 1 65534 7 *"));
    WAIT_FOR(plant_shows(site, "0 1 1 65534 7 *"));
    WAIT_FOR(plant_shows(site, "1 1 1 65534 7 *"));
}

static void test_plant(void)
{
    if (lacks_peer())
        return;

    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = site_new();
    g_autofree char *port =
        g_strdup_printf("--port 1=modbus:%s,refresh=3600000", line->ports[CABLE_STATION]);
    GSubprocess *plant = plant_start(site, line->ports[CABLE_CLIENT], "tank");

    WAIT_FOR(plant_shows(site, "0 1 0 7 *"));
    bench_start(site, THERMOSTAT, port);
    see_it_regulate(site);

    plant_kill(site, plant);
    WAIT_FOR(bench_reads(site, "flow_ok burner", "0 0"));
    plant = plant_start(site, line->ports[CABLE_CLIENT], "tank");
    see_it_regulate(site);
    WAIT_FOR(bench_reads(site, "flow_ok", "1"));

    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(site->err, "port 1, device 3: it does not answer"));
    WAIT_FOR(plant_shows(site, "0 1 0 9 7 *"));
    plant_kill(site, plant);
}

/* The plant shows the heating valve's two drives, two pumps, the alarm and the hot water valve. */
static void see_it_heat(Site *site)
{
    WAIT_FOR(bench_reads(site, "io_ok outdoor flow water", "1 -10 15 10"));
    WAIT_FOR(site_run(site, "gwctl alarms --ack LINK") == 0 &&
             plant_shows(site, "? ? 1 0 0 ????*"));
}

static void test_substation(void)
{
    if (lacks_peer())
        return;

    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = site_new();
    g_autofree char *port =
        g_strdup_printf("--image p.gwi --port 1=modbus:%s", line->ports[CABLE_STATION]);
    g_autoptr(GFile) example = g_file_new_build_filename(g_getenv("GW_SOURCE_DIR"), "resources",
                                                         "examples", "substation.gwp", NULL);
    g_autofree char *broken = g_build_filename(site->folder, "broken", NULL);
    g_autoptr(GBytes) source = g_file_load_bytes(example, NULL, NULL, NULL);
    GSubprocess *plant = plant_start(site, line->ports[CABLE_CLIENT], "substation");

    site_put(site, "p.gwp", source);
    g_assert_cmpint(site_run(site, "gwctl build p.gwp -o p.gwi"), ==, 0);
    WAIT_FOR(plant_shows(site, "0 0 0 0 0 0"));
    site_start(site, port);
    see_it_heat(site);
    WAIT_FOR(plant_shows(site, "1 0 *"));

    site_put(site, "broken", source);
    WAIT_FOR(bench_reads(site, "water_ok water flow_ok io_ok", "0 10 1 1"));
    WAIT_FOR(plant_shows(site, "? ? 1 0 1 0"));
    g_assert_cmpint(remove(broken), ==, 0);
    see_it_heat(site);

    plant_kill(site, plant);
    WAIT_FOR(bench_reads(site, "io_ok valve_open water_valve alarm", "0 0 0 1"));
    plant = plant_start(site, line->ports[CABLE_CLIENT], "substation");
    see_it_heat(site);

    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    WAIT_FOR(plant_shows(site, "0 1 0 0 0 0"));
    plant_kill(site, plant);
}

/* Registers 6 to 299 take three requests, register 300 does not exist, and unit 2 is dead. */
static void test_channels_on_tcp(void)
{
    if (lacks_peer())
        return;

    g_autoptr(Site) site = site_new();
    g_autofree char *place = g_strdup_printf("%u", site_free_port());
    g_autofree char *port = g_strdup_printf("--port 1=modbus:tcp:127.0.0.1:%s", place);
    g_autoptr(GString) project = g_string_new(
        "<signal name='ok' type='bool'/><signal name='beyond_ok' type='bool'/>"
        "<signal name='dead_ok' type='bool'/>"
        "<signal name='dead' type='int' input='modbus 1/2 ir 0' quality='dead_ok'/>"
        "<signal name='beyond' type='int' input='modbus 1/3 ir 300' quality='beyond_ok'/>"
        "<signal name='d' type='bool' input='modbus 1/3 di 1'/>"
        "<signal name='s' type='int' input='modbus 1/3 ir 1'/>"
        "<signal name='u' type='int' input='modbus 1/3 ir 1 u16'/>"
        "<signal name='f' type='real' input='modbus 1/3 ir 2 f32'/>"
        "<signal name='le' type='int' input='modbus 1/3 ir 4 s32le'/>"
        "<signal name='big' type='int' initial='99999' output='modbus 1/3 hr 0'/>"
        "<signal name='g' type='real' initial='21.5' output='modbus 1/3 hr 1 f32le'/>"
        "<signal name='w' type='int' initial='65538' output='modbus 1/3 hr 4 u32'/>");
    GSubprocess *plant = plant_start(site, place, "tank");

    for (unsigned i = 6; i < 300; i++)
        g_string_append_printf(
            project, "<signal name='r%u' type='int' input='modbus 1/3 ir %u' quality='ok'/>", i, i);
    WAIT_FOR(plant_shows(site, "0 1 0 7 *"));
    bench_start(site, project->str, port);
    WAIT_FOR(bench_reads(site, "ok beyond_ok dead_ok d s u f le r125 r126 r299",
                         "1 0 0 1 -2 65534 21.5 65538 125 126 299"));
    WAIT_FOR(plant_shows(site, "0 1 0 32767 0 16812 7 1 2"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(site->err, "it refuses address 300 with exception 2"));
    plant_kill(site, plant);
}

/* The echo of a single write looks just like its reply. */
static void test_echo_is_no_reply(void)
{
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = site_new();
    g_autofree char *port =
        g_strdup_printf("--port 1=modbus:%s,echo=1,timeout=100", line->ports[CABLE_STATION]);
    int adapter = line->slaves[CABLE_CLIENT];
    uint8_t request[8];

    bench_start(site,
                "<signal name='ok' type='bool'/>"
                "<signal name='relay' type='bool' output='modbus 1/3 coil 0' quality='ok'/>",
                port);
    for (unsigned copies = 1; copies <= 2; copies++) {
        do {
            for (size_t i = 0; i < sizeof request; i++)
                g_assert_cmpint(read(adapter, &request[i], 1), ==, 1);
            for (unsigned i = 0; i < copies; i++)
                g_assert_cmpint(write(adapter, request, sizeof request), ==, sizeof request);
        } while (copies == 2 && !bench_reads(site, "ok", "1"));
        g_assert_true(copies == 2 || bench_reads(site, "ok", "0"));
    }
}

/* Devices as they are sold, by devices.py. */

typedef struct Sale {
    const char *device, *port; /* the port has a place for the TCP port's number */
    unsigned unit;
} Sale;

static void test_device(gconstpointer data)
{
    const Sale *sale = data;

    if (lacks_peer())
        return;

    g_autoptr(Site) site = site_new();
    g_autofree char *place = g_strdup_printf("%u", site_free_port());
    g_autofree char *port = g_strdup_printf(sale->port, place);
    g_autofree char *unit = g_strdup_printf("modbus 1/%u", sale->unit);
    g_autoptr(GString) project = g_string_new(
        "<signal name='ok' type='bool'/>"
        "<signal name='energy' type='real' input='@ ir 0 u64' scale='0.001' quality='ok'/>"
        "<signal name='balance' type='int' input='@ ir 4 s64le' quality='ok'/>"
        "<signal name='power' type='real' input='@ ir 8 f64leswap' quality='ok'/>"
        "<signal name='flow' type='real' input='@ ir 12 f32swap' quality='ok'/>"
        "<signal name='alarm' type='bool' input='@ ir 20 bit 9' quality='ok'/>"
        "<signal name='pump' type='bool' initial='1' safe='0' output='@ coil 0' quality='ok'/>"
        "<signal name='valve' type='int' initial='258' safe='0' output='@ hr 0 u16swap' "
        "quality='ok'/>"
        "<signal name='fan' type='bool' initial='1' safe='0' output='@ hr 2 bit 1' quality='ok'/>");
    GSubprocess *plant = script_start(site, "devices.py", place, sale->device);

    g_string_replace(project, "@", unit, 0);
    WAIT_FOR(plant_shows(site, "0 7 7 240 *"));
    bench_start(site, project->str, port);
    WAIT_FOR(bench_reads(site, "ok energy balance power flow alarm", "1 5e+06 -3 0.25 21.5 1"));
    WAIT_FOR(plant_shows(site, "1 513 7 242 many *"));
    g_assert_true(bench_reads(site, "ok", "1"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    WAIT_FOR(plant_shows(site, "0 0 7 240 *"));
    g_assert_null(strstr(site->err, "port 1"));
    g_assert_true(!strstr(port, "write=multiple") || plant_shows(site, "* 0"));
    plant_kill(site, plant);
}

static void test_unit_0_on_rtu(void)
{
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = site_new();
    g_autofree char *port = g_strdup_printf("--port 1=modbus:%s", line->ports[CABLE_STATION]);

    bench_start(site, "<signal name='relay' type='bool' safe='0' output='modbus 1/0 coil 0'/>",
                port);
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 4);
    g_assert_nonnull(strstr(site->err, "device 0: on RTU, unit 0 is the broadcast"));
    g_assert_cmpint(line->carried, ==, 0);
}

static void test_new_forms_need_a_feature(void)
{
    static const char *const channels[] = {"1/1 ir 0 f32le", "1/0 ir 0", "1/1 ir 0 u64",
                                           "1/1 ir 0 s16swap", "1/1 ir 0 bit 3"};
    g_autoptr(Site) site = site_new();

    for (size_t i = 0; i < G_N_ELEMENTS(channels); i++) {
        char *text = g_strdup_printf(
            "<project format='1'><signal name='s' type='int' input='modbus %s'/></project>",
            channels[i]);
        g_autoptr(GBytes) source = g_bytes_new_take(text, strlen(text));

        site_put(site, "p.gwp", source);
        g_assert_true((site_run(site, "gwctl build p.gwp -o p.gwi --image-version 1") != 0) ==
                      (i > 0));
        g_assert_true(i == 0 || strstr(site->err, "modbus-forms"));
    }
}

int main(int argc, char **argv)
{
    static const Sale hangs_up = {"hangs-up", "--port 1=modbus:tcp:127.0.0.1:%s,timeout=5000", 1};
    static const Sale rtu_over_tcp = {
        "rtu", "--port 1=modbus:rtu-tcp:127.0.0.1:%s,timeout=5000,stop=2", 1};
    static const Sale unit_0 = {"tcp", "--port 1=modbus:tcp:127.0.0.1:%s,timeout=5000", 0};
    static const Sale told = {"multiple",
                              "--port 1=modbus:tcp:127.0.0.1:%s,timeout=5000,write=multiple", 1};
    static const Sale untold = {"multiple", "--port 1=modbus:tcp:127.0.0.1:%s,timeout=2000", 1};

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modbus/master/plant", test_plant);
    g_test_add_func("/modbus/master/substation", test_substation);
    g_test_add_func("/modbus/master/channels-on-tcp", test_channels_on_tcp);
    g_test_add_func("/modbus/master/echo-is-no-reply", test_echo_is_no_reply);
    g_test_add_data_func("/modbus/master/sold/hangs-up", &hangs_up, test_device);
    g_test_add_data_func("/modbus/master/sold/rtu-over-tcp", &rtu_over_tcp, test_device);
    g_test_add_data_func("/modbus/master/sold/unit-0", &unit_0, test_device);
    g_test_add_data_func("/modbus/master/sold/write-multiple", &told, test_device);
    g_test_add_data_func("/modbus/master/sold/silent-to-single-writes", &untold, test_device);
    g_test_add_func("/modbus/master/unit-0-on-rtu", test_unit_0_on_rtu);
    g_test_add_func("/modbus/master/new-forms-need-a-feature", test_new_forms_need_a_feature);
    return g_test_run();
}
