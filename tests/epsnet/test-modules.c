/* A real station and the modules of module.py. */
#include "stand.h"

#include <signal.h>
#include <sys/prctl.h>

#define PYTHON "/usr/bin/python3"
#define AT(device, block, place)                                                                   \
    SET(perioda, 50) SET(adresa, device) SET(blok, block) SET(offset, place)
#define ONE_REAL(number, device, place)                                                            \
    "<block id='real" #number "' type='pl2.SAIOi' instance='" #number "'>" AT(device, 2, place)    \
        SET(delka, 4) "</block>"

/* clang-format off */
static const char sheet[] =
    BLOCK(bus, PWPB_main, SET(adresa, 0) SET(maxadresa, 0) SET(odezva, 50))
    BLOCK(a, SAIOi, AT(5, 2, 0))
    BLOCK(b, SBIOi, AT(5, 2, 48))
    BLOCK(c, SBI, AT(5, 2, 81))
    BLOCK(d, SFCPUi, AT(5, 2, 115))
    BLOCK(e, SAIOo, AT(5, 3, 0) SET(delka, 8) SET(in1, 42.5))
    BLOCK(f, SBIOo, AT(5, 3, 30) SET(in0, 1) SET(in6, 1))
    BLOCK(g, SBO, AT(5, 3, 31) SET(in1, 1) SET(in15, 1))
    BLOCK(h, SFCPUo, AT(5, 3, 33) SET(delka, 3) SET(in0, 165) SET(in1, 256) SET(in2, 1))
    ONE_REAL(2, 6, 0)
    ONE_REAL(3, 7, 0)
    ONE_REAL(4, 7, 44)
    ONE_REAL(5, 9, 0);
/* clang-format on */

static const char *const on[] = {"0:0000000000002a42", "30:41", "31:0280", "33:a50001", NULL};
static const char *const off[] = {"0:0000000000000000", "30:00", "31:0000", "33:000000", NULL};

static void die_with_parent(gpointer unused)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static GSubprocess *start_modules(const char *port)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);

    g_subprocess_launcher_set_child_setup(launcher, die_with_parent, NULL, NULL);
    return g_subprocess_launcher_spawn(
        launcher, NULL, PYTHON, g_test_get_filename(G_TEST_DIST, "epsnet", "module.py", NULL), port,
        NULL);
}

/* In any order. */
static void expect_writes(GDataInputStream *said, const char *const *writes)
{
    for (const char *const *each = writes; *each; each++) {
        g_autofree char *line = g_data_input_stream_read_line(said, NULL, NULL, NULL);

        g_assert_nonnull(line);
        g_assert_true(g_strv_contains(writes, line));
    }
}

static void test_modules(void)
{
    if (!g_file_test(PYTHON, G_FILE_TEST_IS_EXECUTABLE)) {
        g_test_skip("there is no Python");
        return;
    }

    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = stand_new(sheet);
    g_autoptr(GSubprocess) modules = start_modules(line->ports[1]);
    g_autoptr(GDataInputStream) said =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(modules));

    stand_start(site, "--port 1=epsnet:%s", line->ports[0]);
    expect_writes(said, on);
    WAIT_FOR(reads(site, "168/1/3 168/1/14 168/1/19", "21.5 -4.25 0"));
    WAIT_FOR(reads(site, "169/1/3 169/1/4 169/1/10 169/1/11 169/1/18 169/1/19", "0 1 1 1000 -1 0"));
    WAIT_FOR(reads(site, "170/1/3 170/1/4 170/1/18 170/1/32 170/1/19", "1 0 1 70000 0"));
    WAIT_FOR(reads(site, "171/1/3 171/1/10 171/1/19", "248 255 0"));
    WAIT_FOR(reads(site, "172/1/19 173/1/19 174/1/19 175/1/19", "0 0 0 0"));

    /* The late reply, which has the same length, is not taken for the next. */
    WAIT_FOR(reads(site, "168/4/3 168/4/19", "-4.25 0"));
    g_assert_true(reads(site, "168/2/3 168/2/19 168/3/3 168/3/19 168/5/19", "0 1 0 1 1"));

    line->allowed = 0;
    WAIT_FOR(reads(site, "168/1/3 168/1/19 173/1/19", "21.5 1 1"));
    line->allowed = LONG_MAX;
    WAIT_FOR(reads(site, "168/1/19 173/1/19", "0 0"));

    g_assert_cmpint(site_run(site, "gwctl stop LINK"), ==, 0);
    expect_writes(said, off);
    g_assert_cmpint(site_run(site, "gwctl run LINK"), ==, 0);
    expect_writes(said, on);
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    expect_writes(said, off);
    g_subprocess_force_exit(modules);
    g_subprocess_wait(modules, NULL, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/epsnet/modules", test_modules);
    return g_test_run();
}
