/* A real gwstation whose inputs and outputs are files. */
#include "site.h"

#include <glib/gstdio.h>
#include <signal.h>

/* The heater is on below the limit, while the sensor is good. Its relay is active low. */
#define THERMOSTAT(limit)                                                                          \
    "<project format='1'>"                                                                         \
    "<signal name='t' type='real' input='file 1' scale='0.001' quality='ok'/><signal name='ok' "   \
    "type='bool'/>"                                                                                \
    "<signal name='heater' type='bool' safe='0' output='file 2' invert='true'/>"                   \
    "<sheet name='c'><block id='cold' type='pl2.Amin'><set pin='ina' value='" limit "'/></block>"  \
    "<block id='both' type='pl2.And2'/><wire from='t' to='cold.inb'/>"                             \
    "<wire from='cold.binout' to='both.in0'/><wire from='ok' to='both.in1'/><wire from='both.q' "  \
    "to='heater'/></sheet>"                                                                        \
    "<sheet name='p' plant='true'><block id='room' type='plant.Lag'/><wire from='heater' "         \
    "to='room.in'/>"                                                                               \
    "<wire from='room.out' to='t'/></sheet></project>"
#define ONE_WIRE(verdict, value) "50 01 4b 46 : crc=8d " verdict "\n50 01 4b 46 t=" value "\n"

static void put(const Site *site, const char *name, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

    site_put(site, name, bytes);
}

static bool relay_is(const Site *site, const char *level)
{
    g_autofree char *path = g_build_filename(site->folder, "relay", NULL);
    g_autofree char *text = NULL;

    return g_file_get_contents(path, &text, NULL, NULL) && g_str_equal(text, level);
}

static bool reads(Site *site, const char *values)
{
    return site_run(site, "gwctl read t ok --project p.gwp LINK") == 0 &&
           g_str_equal(site->out, values);
}

static void test_thermostat(void)
{
    g_autoptr(Site) site = site_new();
    g_autofree char *sensor = g_build_filename(site->folder, "sensor", NULL);

    put(site, "p.gwp", THERMOSTAT("20"));
    put(site, "sensor", ONE_WIRE("YES", "18500"));
    put(site, "relay", "");
    site_start(site, "--port 1=file:sensor,every=20 --port 2=file:relay");
    g_assert_cmpint(site_run(site, "gwctl download p.gwp LINK"), ==, 0);
    WAIT_FOR(reads(site, "18.5\n1\n") && relay_is(site, "0\n"));

    put(site, "sensor", ONE_WIRE("NO", "85000"));
    WAIT_FOR(reads(site, "18.5\n0\n") && relay_is(site, "1\n"));
    put(site, "sensor", "21000\n");
    WAIT_FOR(reads(site, "21\n1\n"));
    g_unlink(sensor);
    WAIT_FOR(reads(site, "21\n0\n"));
    put(site, "sensor", "22000\n");

    put(site, "p.gwp", THERMOSTAT("25"));
    g_assert_cmpint(site_run(site, "gwctl download p.gwp LINK"), ==, 0);
    WAIT_FOR(relay_is(site, "0\n"));
    g_assert_cmpint(site_run(site, "gwctl doc p.gwp -o p.csv --sections parameters LINK"), ==, 0);
    g_assert_cmpint(site_run(site, "gwctl stop LINK"), ==, 0);
    WAIT_FOR(relay_is(site, "1\n"));
    g_assert_cmpint(site_run(site, "gwctl run LINK"), ==, 0);
    g_assert_cmpint(site_run(site, "gwctl restart LINK"), ==, 0);
    WAIT_FOR(relay_is(site, "0\n"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_true(relay_is(site, "1\n"));
}

/* The unit's bout5 has an item number that lies within Counter_switch, and neither may spoil the
 * other. */
static void test_terminals(void)
{
    g_autoptr(Site) site = site_new();

    put(site, "p.gwp",
        "<project format='1'><signal name='t' type='int'/><signal name='ok' type='bool'/>"
        "<signal name='pulse' type='bool' input='file 1' quality='ok'/>"
        "<signal name='lamp' type='bool' safe='0' output='file 2'/>"
        "<sheet name='c' loop='1'><block id='cpu' type='pl2.CCPU-03'>"
        "<set pin='Counter_switch' value='00000001'/><set pin='bout5' value='1'/></block>"
        "<wire from='pulse' to='cpu.DI7'/><wire from='ok' to='cpu.good'/>"
        "<wire from='cpu.bin7' to='t'/><wire from='cpu.LED0' to='lamp'/></sheet></project>");
    put(site, "contact", "0\n");
    put(site, "relay", "");
    site_start(site, "--port 1=file:contact,every=20 --port 2=file:relay");
    g_assert_cmpint(site_run(site, "gwctl download p.gwp LINK"), ==, 0);
    WAIT_FOR(site_run(site, "gwctl read cpu.ok --project p.gwp LINK") == 0 &&
             g_str_equal(site->out, "1\n"));
    put(site, "contact", "1\n");
    WAIT_FOR(reads(site, "1\n1\n") && relay_is(site, "1\n"));
    put(site, "contact", "0\n");
    WAIT_FOR(site_run(site, "gwctl read cpu.DI7 --project p.gwp LINK") == 0 &&
             g_str_equal(site->out, "0\n"));
    g_assert_true(reads(site, "1\n1\n"));
    g_assert_cmpint(site_run(site, "gwctl write cpu.bout5=0 --project p.gwp LINK"), ==, 0);
    WAIT_FOR(relay_is(site, "0\n"));
    g_assert_cmpint(site_run(site, "gwctl read cpu.Counter_switch --project p.gwp LINK"), ==, 0);
    g_assert_nonnull(strstr(site->out, "00000001"));
}

static void test_wrong_ports(void)
{
    static const char *const cases[][2] = {
        {"1=file", "NUMBER=KIND:DEVICE"},           {"0=file:x", "from 1 to 255"},
        {"1=files:x", "no kind of port 'files'"},   {"1=file:x,evry=1", "no option 'evry'"},
        {"1=file:x,parity=7", "none, even or odd"}, {"1=file:x --port 1=file:y", "given twice"},
    };
    g_autoptr(Site) site = site_new();

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command =
            g_strconcat("gwstation --state state --port ", cases[i][0], NULL);

        g_assert_cmpint(site_run(site, command), ==, 2);
        g_assert_nonnull(strstr(site->err, cases[i][1]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ports/thermostat-on-files", test_thermostat);
    g_test_add_func("/ports/line-2-terminals", test_terminals);
    g_test_add_func("/ports/wrong-ports", test_wrong_ports);
    return g_test_run();
}
