/* gwstation as the slave of mbpoll, which is built on libmodbus. */
#include "bench.h"

#include <sys/stat.h>
#include <termios.h>

#define SIGNALS                                                                                    \
    "<station address='5'/>"                                                                       \
    "<signal name='a' type='bool' modbus='0' initial='1'/>"                                        \
    "<signal name='b' type='bool' modbus='1'/>"                                                    \
    "<signal name='n' type='int' modbus='2' initial='-2' writable='true'/>"                        \
    "<signal name='r' type='real' modbus='3' initial='21.5' retain='true'/>"                       \
    "<signal name='t' type='text' modbus='10' initial='ABC'/>"

typedef struct Poll {
    const char *options, *values, *expected;
} Poll;

static bool lacks_peer(void)
{
    g_autofree char *path = g_find_program_in_path("mbpoll");

    if (!path)
        g_test_skip("mbpoll is not installed");
    return !path;
}

static void play(const char *link, const Poll *polls, size_t count)
{
    for (const Poll *poll = polls; poll < polls + count; poll++) {
        g_autofree char *command =
            g_strdup_printf("mbpoll -1 -0 -q -o 10 %s %s %s", poll->options, link, poll->values);
        g_autofree char *out = NULL;
        g_autofree char *err = NULL;

        g_assert_true(g_spawn_command_line_sync(command, &out, &err, NULL, NULL));

        g_autofree char *said = g_strconcat(out, err, NULL);
        if (!g_pattern_match_simple(poll->expected, said))
            g_error("%s said %s", command, said);
    }
}

static void test_rtu(void)
{
    static const Poll polls[] = {
        {"-t 0 -r 0 -c 2", "", "*[0]: \t1\n[1]: \t0\n*"},
        {"-t 1 -r 0", "", "*[0]: \t1\n*"},
        {"-t 3:hex -r 2 -c 3", "", "*0xFFFE*0x41AC*0x0000*"},
        {"-t 4:hex -r 10 -c 2", "", "*0x4142*0x4300*"},
        {"-t 0 -r 0", "0 0", "*Written 2*"},
        {"-t 0 -r 1", "1", "*Written 1*"},
        {"-t 4 -r 2", "65529", "*Written 1*"},
        {"-t 4:float -B -r 3", "55.25", "*Written 1*"},
        {"-t 4 -r 10", "0x6162 0x6364 0x6500 0 0 0 0 0 0 0 0 0 0 0 0 0", "*Written 16*"},
        {"-t 4 -r 4 -c 2", "", "*Illegal data address*"},
        {"-t 0 -r 2", "", "*Illegal data address*"},
        {"-t 4 -r 3", "1", "*Illegal data address*"},
        {"-t 4 -r 0", "1 2 3", "*Illegal data value*"},
        {"-t 4 -r 2", "1 0x7FC0 0", "*Illegal data value*"},
        {"-u", "", "*Illegal function*"},
    };
    if (lacks_peer())
        return;

    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = site_new();
    g_autofree char *option = g_strconcat("--modbus ", line->ports[CABLE_STATION], NULL);
    g_autofree char *link =
        g_strconcat("-m rtu -b 9600 -P none -a 5 ", line->ports[CABLE_CLIENT], NULL);

    bench_start(site, SIGNALS, option);
    play(link, polls, G_N_ELEMENTS(polls));
    g_assert_true(bench_reads(site, "a b n r t --address 5", "0 1 -7 55.25 abcde"));
    site_stop(site, SIGKILL);
    site_start(site, "");
    g_assert_true(bench_reads(site, "r --address 5", "55.25"));
}

static void test_tcp_with_a_key(void)
{
    static const Poll polls[] = {
        {"-t 4 -r 2", "8", "*Written 1*"},
        {"-t 4 -r 1", "1 9", "*Illegal data address*"},
        {"-t 4 -r 1 -c 2", "", "*[1]: \t0\n[2]: \t8\n*"},
    };
    if (lacks_peer())
        return;

    g_autoptr(Site) site = site_new();
    g_autoptr(GBytes) key = g_bytes_new_static("a key that is long enough", 25);
    g_autofree char *key_file = g_build_filename(site->folder, "key", NULL);
    unsigned port = site_free_port();
    g_autofree char *option = g_strdup_printf("--key-file key --modbus-listen %u", port);
    g_autofree char *link = g_strdup_printf("-m tcp -p %u 127.0.0.1", port);

    site_put(site, "key", key);
    g_assert_no_errno(chmod(key_file, 0600));
    bench_start(site, SIGNALS, option);
    play(link, polls, G_N_ELEMENTS(polls));
}

static void test_serial_format(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(Cable) line = cable_new();
    g_autofree char *options =
        g_strdup_printf("--modbus %s --modbus-parity even --modbus-stop 2", line->ports[0]);
    struct termios modes;

    g_assert_cmpint(site_run(site, "gwstation --state state --modbus x --modbus-parity 7"), ==, 2);
    g_assert_nonnull(strstr(site->err, "none, even or odd"));
    site_start(site, options);
    g_assert_no_errno(tcgetattr(line->masters[0], &modes));
    g_assert_true(modes.c_cflag & CSTOPB);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modbus/slave/rtu", test_rtu);
    g_test_add_func("/modbus/slave/serial-format", test_serial_format);
    g_test_add_func("/modbus/slave/tcp-with-a-key", test_tcp_with_a_key);
    return g_test_run();
}
