/* A real gwstation as the master of the modules in modules.py. */
#include "site.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#define PYTHON "/usr/bin/python3"

typedef struct Bench {
    Site *site;
    Cable *can;
    GSubprocess *peer;
    GDataInputStream *answers;
} Bench;

static bool has_python_can(void)
{
    g_autoptr(GSubprocess) probe = g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, PYTHON,
                                                    "-c", "import can, serial", NULL);

    return probe && g_subprocess_wait_check(probe, NULL, NULL);
}

static int ask(Bench *bench, const char *command)
{
    g_assert_true(g_output_stream_printf(g_subprocess_get_stdin_pipe(bench->peer), NULL, NULL, NULL,
                                         "%s\n", command));

    g_autofree char *answer = g_data_input_stream_read_line(bench->answers, NULL, NULL, NULL);
    g_assert_nonnull(answer);
    return (int)g_ascii_strtoll(answer, NULL, 10);
}

/* The adapter is the link "can" in the site's folder. */
static void plug_in(Bench *bench)
{
    g_autofree char *script = g_test_build_filename(G_TEST_DIST, "canopen", "modules.py", NULL);
    g_autofree char *link = g_build_filename(bench->site->folder, "can", NULL);

    bench->can = cable_new();
    /* A copy in a child process would keep the cable alive when it is pulled. */
    for (int end = 0; end < CABLE_ENDS; end++)
        fcntl(bench->can->masters[end], F_SETFD, FD_CLOEXEC);
    bench->peer = g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE,
                                   NULL, PYTHON, script, bench->can->ports[CABLE_CLIENT], NULL);
    bench->answers = g_data_input_stream_new(g_subprocess_get_stdout_pipe(bench->peer));
    ask(bench, "state 5");
    g_assert_no_errno(symlink(bench->can->ports[CABLE_STATION], link));
}

static void unplug(Bench *bench)
{
    g_autofree char *link = g_build_filename(bench->site->folder, "can", NULL);

    g_assert_no_errno(unlink(link));
    g_subprocess_force_exit(bench->peer);
    g_subprocess_wait(bench->peer, NULL, NULL);
    g_object_unref(bench->answers);
    g_object_unref(bench->peer);
    cable_free(bench->can);
}

static void set_up(Bench *bench, gconstpointer source)
{
    bench->site = site_new();
    plug_in(bench);
    site_put(bench->site, "a.gwp", sample_of(source)->source);
    site_put(bench->site, "a.img", sample_of(source)->image);
    site_start(bench->site,
               "--image a.img --port 2=canopen:./can,bitrate=250,heartbeat=150,every=50");
}

static void tear_down(Bench *bench, gconstpointer source)
{
    if (bench->site->station)
        g_assert_cmpint(site_stop(bench->site, SIGTERM), ==, 0);
    unplug(bench);
    site_free(bench->site);
}

static const char *gwctl(Bench *bench, const char *verb, const char *items)
{
    g_autofree char *command = g_strdup_printf("gwctl %s %s --project a.gwp LINK", verb, items);

    g_assert_cmpint(site_run(bench->site, command), ==, 0);
    return g_strstrip(g_strdelimit(bench->site->out, "\n", ' '));
}

#define WAIT_TO_READ(items, values) WAIT_FOR(g_str_equal(gwctl(bench, "read", items), values))
#define WAIT_TO_HEAR(command, value) WAIT_FOR(ask(bench, command) == (value))

static const char taps[] =
    "<project format='1' name='Taps'>"
    "<signal name='ok5' type='bool'/><signal name='ok6' type='bool'/>"
    "<signal name='ok7' type='bool'/><signal name='extra' type='bool'/>"
    "<signal name='t' type='real' input='canopen 2/5 ai 0' scale='0.1' quality='ok5' safe='99'/>"
    "<signal name='polled' type='int' input='canopen 2/5 ai 7' quality='ok5'/>"
    "<signal name='door' type='bool' input='canopen 2/5 di 9' quality='ok5'/>"
    "<signal name='pump' type='bool' output='canopen 2/5 do 2' quality='ok5'/>"
    "<signal name='valve' type='real' output='canopen 2/5 ao 1' quality='ok5'/>"
    "<signal name='old' type='int' input='canopen 2/6 ai 1' quality='ok6'/>"
    "<signal name='fan' type='int' output='canopen 2/6 ao 0' quality='ok6' safe='7'/>"
    "<signal name='back' type='int' input='canopen 2/6 ao 0' quality='ok6'/>"
    "<signal name='missing' type='int' input='canopen 2/6 ai 40' quality='extra'/>"
    "<signal name='dead' type='int' input='canopen 2/7 ai 0' quality='ok7'/>"
    "<sheet><block id='n' type='pl2.Not'/></sheet></project>";

static void test_channels(Bench *bench, gconstpointer source)
{
    ask(bench, "set 5 6401 1 -125");
    ask(bench, "set 5 6401 8 800");
    ask(bench, "set 5 6000 2 2");
    ask(bench, "set 6 6401 2 -3");
    gwctl(bench, "write", "pump=1 valve=1000000 fan=300");
    WAIT_TO_READ("t polled door old back ok5 ok6 ok7 extra", "-12.5 800 1 -3 300 1 1 0 0");
    WAIT_TO_HEAR("get 5 6200 1", 4);
    WAIT_TO_HEAR("get 5 6411 2", INT16_MAX);
    g_assert_cmpint(ask(bench, "get 5 1016 1"), ==, 127 << 16 | 3 * 150);
    g_assert_cmpint(ask(bench, "get 6 100C 0"), ==, 150);

    ask(bench, "reboot 5");
    WAIT_TO_HEAR("get 5 6200 1", 4);

    ask(bench, "mute 5 1");
    ask(bench, "set 6 6401 2 44");
    WAIT_TO_READ("t ok5 old ok6", "99 0 44 1");
    WAIT_TO_HEAR("get 5 6200 1", 0);
    ask(bench, "mute 5 0");
    WAIT_TO_READ("t ok5 ok6", "-12.5 1 1");
    WAIT_TO_HEAR("get 5 6200 1", 4);

    g_assert_cmpint(site_stop(bench->site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(bench->site->err, "device 7: the module does not answer"));
    g_assert_nonnull(strstr(bench->site->err, "6401, sub-index 41, fails with SDO code 06020000"));
    WAIT_TO_HEAR("get 6 6411 1", 7);
    WAIT_TO_HEAR("get 5 6200 1", 0);
}

static void test_unplugging(Bench *bench, gconstpointer source)
{
    gwctl(bench, "write", "pump=1");
    WAIT_TO_READ("t ok5", "0 1");
    unplug(bench);
    WAIT_TO_READ("t ok5 ok6", "99 0 0");
    plug_in(bench);
    WAIT_TO_READ("t ok5 ok6", "0 1 1");
    WAIT_TO_HEAR("get 5 6200 1", 4);
}

#define SET(pin, value) "<set pin='" #pin "' value='" #value "'/>"
#define BLOCK(id, type, settings)                                                                  \
    "<block id='" #id "' type='pl2." #type "'>" SET(port, 2) settings "</block>"

/* clang-format off */
static const char blocks[] =
    "<project format='1' name='Blocks'><sheet loop='1'>"
    BLOCK(bus, Canopen, "")
    BLOCK(di, CBI, SET(address, 5))
    BLOCK(io, CBIO, SET(address, 5) SET(in1, 1))
    BLOCK(relays, CBO, SET(address, 6) SET(Y3, 1) SET(Y11, 1) SET(Switch_off, 101))
    BLOCK(a, CAIO, SET(address, 5) SET(Dmez0, -30) SET(Hmez0, 120) SET(korekce0, 0.5)
                   SET(scale1, 10) SET(out1, 2.5))
    BLOCK(b, CAIO12, SET(address, 6) SET(used_out, 0) SET(Hmez11, 32767))
    BLOCK(range, SDO, SET(address, 5) SET(init, 1) SET(length, 2) SET(index, 8192) SET(input, 33))
    BLOCK(limit, SDO, SET(address, 6) SET(length, 2) SET(index, 8192) SET(input, -2))
    BLOCK(type, SDO, SET(address, 6) SET(index, 4096))
    BLOCK(absent, SDO, SET(address, 6) SET(index, 12288))
    BLOCK(owned, SDO, SET(address, 5) SET(length, 2) SET(index, 4119))
    "</sheet></project>";
/* clang-format on */

static void test_blocks(Bench *bench, gconstpointer source)
{
    ask(bench, "set 5 6000 2 128");
    ask(bench, "set 5 6401 1 32767");
    ask(bench, "set 6 6401 12 -40");
    WAIT_TO_READ("bus.ok di.ok io.ok relays.ok a.ok b.ok", "1 1 1 1 1 1");
    g_assert_cmpint(ask(bench, "get 5 2000 0"), ==, 33);
    WAIT_TO_READ("di.X14 di.X15 a.in0 b.in11", "0 1 120.5 -40");
    /* 000F0191, 06020000 and 06010000 */
    WAIT_TO_READ("type.vystup type.ok absent.ok absent.abort owned.abort",
                 "983441 1 0 100794368 100728832");
    WAIT_TO_HEAR("get 5 6200 1", 1 << 1);
    WAIT_TO_HEAR("get 5 6411 2", 8192);
    WAIT_TO_HEAR("get 6 6200 1", 1 << 4);
    WAIT_TO_HEAR("get 6 6200 2", 1 << 6);
    WAIT_TO_HEAR("get 6 2000 0", 0xFFFE);
    gwctl(bench, "write", "limit.input=9");
    WAIT_TO_HEAR("get 6 2000 0", 9);
    ask(bench, "set 5 6000 1 1");
    WAIT_TO_READ("io.out0 io.counter0", "1 1");

    ask(bench, "reboot 5");
    WAIT_TO_HEAR("get 5 2000 0", 33);
    ask(bench, "mute 6 1");
    WAIT_TO_READ("bus.error relays.ok type.ok b.ok b.in11 a.ok", "4 0 0 0 -40 1");
    ask(bench, "mute 6 0");
    WAIT_TO_READ("bus.error type.ok", "0 1");

    gwctl(bench, "write", "bus.in0=1");
    WAIT_TO_READ("bus.error a.ok", "2 0");
    WAIT_TO_HEAR("state 6", 4);
    gwctl(bench, "write", "bus.in0=0");
    WAIT_TO_HEAR("get 6 6200 1", 1 << 4);

    /* A module that cannot be set up is not started. */
    gwctl(bench, "write", "range.index=12288");
    WAIT_TO_READ("range.abort", "100794368");
    ask(bench, "reboot 5");
    WAIT_TO_READ("range.abort a.ok", "100794368 0");
    WAIT_TO_HEAR("state 5", 127);

    g_assert_cmpint(site_run(bench->site, "gwctl stop LINK"), ==, 0);
    WAIT_TO_HEAR("get 6 6200 1", 5);
    WAIT_TO_HEAR("get 6 6200 2", 0);
}

static void test_bad_bitrate(void)
{
    g_autoptr(Site) site = site_new();
    g_autofree char *command =
        g_strdup_printf("gwstation --state state --serial %s --port 1=canopen:can,bitrate=300",
                        site->cable->ports[CABLE_STATION]);

    g_assert_cmpint(site_run(site, command), !=, 0);
    g_assert_nonnull(strstr(site->err, "the bitrate is 10, 20"));
}

static void skip(void)
{
    g_test_skip("python3-can is not installed");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/canopen/bad-bitrate", test_bad_bitrate);
    if (has_python_can()) {
        g_test_add("/canopen/channels", Bench, taps, set_up, test_channels, tear_down);
        g_test_add("/canopen/unplugging", Bench, taps, set_up, test_unplugging, tear_down);
        g_test_add("/canopen/blocks", Bench, blocks, set_up, test_blocks, tear_down);
    } else {
        g_test_add_func("/canopen/modules", skip);
    }
    return g_test_run();
}
