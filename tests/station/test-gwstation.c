/* gwstation and gwctl as their users run them. */
#include "editor/base/literal.h"
#include "hex.h"
#include "runtime/servers/endpoint.h"
#include "site.h"

#include <gio/gunixsocketaddress.h>
#include <signal.h>
#include <sys/socket.h>

#define KEY "correct horse battery staple\n"

static void expect(Site *site, const char *command, int status, const char *out)
{
    g_assert_cmpint(site_run(site, command), ==, status);
    if (out)
        g_assert_cmpstr(site->out, ==, out);
}

static void expect_failure(Site *site, const char *command, int status, const char *words)
{
    expect(site, command, status, "");
    g_assert_nonnull(strstr(site->err, words));
}

static Site *furnished(void)
{
    Site *site = site_new();
    g_autoptr(GBytes) key = g_bytes_new_static(KEY, strlen(KEY));

    site_put(site, "a.gwp", sample_plant("", "", 2)->source);
    site_put(site, "a.img", sample_plant("", "", 2)->image);
    site_put(site, "b.gwp", sample_plant("", "", 3)->source);
    site_put(site, "key", key);
    return site;
}

static bool uploads(Site *site, const Sample *sample)
{
    g_autofree char *path = g_build_filename(site->folder, "up.gwp", NULL);
    g_autoptr(GMappedFile) file = NULL;

    expect(site, "gwctl upload -o up.gwp LINK", 0, "");
    file = g_mapped_file_new(path, false, NULL);

    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    return g_bytes_equal(bytes, sample->source);
}

static void test_commissioning(void)
{
    g_autoptr(Site) site = furnished();

    site_start(site, "");
    expect_failure(site, "gwctl read 151/1/5 LINK", 1, "no program");
    expect(site, "gwctl download a.gwp LINK", 0, "");
    expect(site, "gwctl write 151/1/5=1.5 151/1/11=Kotelna 256/4/3=60 LINK", 0, "");
    expect(site, "gwctl force outdoor=10 --project a.gwp LINK", 0, "");
    expect(site, "gwctl status --project a.gwp LINK", 0, NULL);
    g_assert_nonnull(strstr(site->out, "forced: outdoor=10\ntuned: curve.sklon=1.5\n"));
    expect(site, "gwctl release --all LINK", 0, "");
    expect(site, "gwctl stop LINK", 0, "");

    site_stop(site, SIGKILL);
    site_start(site, "--image a.img");
    expect(site, "gwctl read curve.sklon 151/1/11 setpoint flow --project a.gwp LINK", 0,
           "1.5\nKotelna\n60\n15\n");
    g_assert_true(uploads(site, sample_plant("", "", 2)));
    expect(site, "gwctl run LINK", 0, "");

    site_put(site, "taken.gwp", sample_plant("", "", 2)->source);
    expect(site, "gwctl take taken.gwp LINK", 0, NULL);
    expect(site, "gwctl download --dry-run taken.gwp LINK", 0, NULL);
    g_assert_nonnull(strstr(site->out, "sklon 2 → 1.5\n"));
    g_assert_nonnull(strstr(site->out, "= setpoint was tuned to 60, which the project now has"));

    expect(site, "gwctl download b.gwp LINK", 0, NULL);
    g_assert_nonnull(strstr(site->out, "! curve.sklon was tuned to 1.5 and will be REPLACED"));
    expect_failure(site, "gwctl write setpoint=1 --project a.gwp LINK", 1, "does not run a.gwp");
    expect(site, "gwctl rollback LINK", 0, "");
    expect(site, "gwctl restart LINK", 0, "");
    expect(site, "gwctl read 151/1/5 --log LINK", 0, "1.5\n");
    g_assert_nonnull(strstr(site->err, " 151/1/5\n  E1 5C 01"));
    expect(site, "gwctl restart --cold LINK", 0, "");
    expect(site, "gwctl read 151/1/5 LINK", 0, "2\n");
}

static void test_bad_input(void)
{
    g_autoptr(Site) site = furnished();

    expect_failure(site, "gwstation", 2, "--state");
    expect_failure(site, "gwstation --state s --address 254", 2, "--address");
    expect_failure(site, "gwstation --state s --image a.gwp", 1, "not a Gatewright image");
    expect_failure(site, "gwstation --state s --serial nowhere", 3, "nowhere");
    expect_failure(site, "gwstation --state s --serial key", 3, "not a serial port");
    expect_failure(site, "gwstation --state s --key-file a.img", 1, "key file");
    expect_failure(site, "gwctl read 151/1/5", 2, "--port");
    expect_failure(site, "gwctl read flow LINK", 2, "--project");
    expect_failure(site, "gwctl write 151/1/5 LINK", 2, "ITEM=VALUE");
    expect_failure(site, "gwctl read 151/1/5 --port nowhere", 3, "nowhere");
    expect_failure(site, "gwctl read 151/1/5 --timeout 10 LINK", 3, "does not answer");

    site_start(site, "--image a.img");
    expect_failure(site, "gwstation --state state", 1, "another gwstation");
    expect_failure(site, "gwctl read 151/2/5 LINK", 1, "151/2/5");
    expect_failure(site, "gwctl write 151/1/5=1 151/1/6=warm LINK", 1, "151/1/6");
    expect_failure(site, "gwctl upload -o up.gwp LINK", 1, "only an image");
    expect(site, "gwctl read 151/1/5 LINK", 0, "2\n");
}

static void test_foreign(void)
{
    g_autoptr(Site) site = furnished();

    site->cable->only_qq = true;
    site_start(site, "--image a.img");
    expect(site, "gwctl write 151/1/5=1.5 --timeout 150 LINK", 0, "");
    expect(site, "gwctl read 151/1/5 151/1/6:DWORD --timeout 150 LINK", 0, "1.5\n1101004800\n");
    expect_failure(site, "gwctl download a.gwp --timeout 150 LINK", 1, "not a Gatewright station");
}

static void test_sigterm_saves(void)
{
    g_autoptr(Site) site = furnished();

    site_start(site, "--image a.img");
    WAIT_FOR(site_run(site, "gwctl read 256/3/3 LINK") == 0 && strlen(site->out) > strlen("99"));

    guint64 before = g_ascii_strtoull(site->out, NULL, 10);
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    site_start(site, "");
    expect(site, "gwctl read 256/3/3 LINK", 0, NULL);
    g_assert_cmpuint(g_ascii_strtoull(site->out, NULL, 10), >, before);
}

/* The station is killed after more and more of a download, up to the changeover itself. */
static void test_kill_during_download(void)
{
    const Sample *old = sample_plant("", "", 2);
    const Sample *new = sample_plant("", "<block id='more' type='pl2.Aplus'/>", 2);
    bool changed = false;

    for (long bytes = 100; !changed; bytes += 60) {
        g_autoptr(Site) site = furnished();

        site_put(site, "new.gwp", new->source);
        site_start(site, "");
        expect(site, "gwctl download a.gwp LINK", 0, "");
        expect(site, "gwctl write 151/1/5=1.5 LINK", 0, "");
        site->cable->allowed = bytes;

        g_autoptr(GSubprocess) download = site_spawn(site, "gwctl download new.gwp LINK");
        WAIT_FOR(site->cable->allowed == 0 || !g_subprocess_get_identifier(download));
        site_stop(site, SIGKILL);
        g_subprocess_force_exit(download);
        g_subprocess_wait(download, NULL, NULL);
        cable_free(site->cable);
        site->cable = cable_new();

        site_start(site, "");
        changed = uploads(site, new);
        g_assert_true(changed || uploads(site, old));
        expect(site, "gwctl read 151/1/5 LINK", 0, "1.5\n");
    }
}

static unsigned start_listening(Site *site, const char *arguments)
{
    site_start(site, arguments);

    g_autoptr(GDataInputStream) messages =
        g_data_input_stream_new(g_subprocess_get_stderr_pipe(site->station));
    g_autofree char *line = g_data_input_stream_read_line(messages, NULL, NULL, NULL);
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(messages), false);
    return (unsigned)g_ascii_strtoull(strrchr(line, ' '), NULL, 10);
}

static void expect_by_tcp(Site *site, unsigned port, const char *command, int status,
                          const char *out)
{
    g_autofree char *line = g_strdup_printf("%s --port tcp:127.0.0.1:%u", command, port);

    expect(site, line, status, out);
}

static void test_key(void)
{
    g_autoptr(Site) site = furnished();
    unsigned port = start_listening(site, "--listen 0 --key-file key");
    expect_by_tcp(site, port, "gwctl download a.gwp", 1, "");
    expect_by_tcp(site, port, "gwctl download a.gwp --key-file key", 0, "");
    expect_by_tcp(site, port, "gwctl write 151/1/5=1", 1, "");
    expect_by_tcp(site, port, "gwctl write 151/1/6=21", 0, "");
    expect_by_tcp(site, port, "gwctl read 151/1/5 151/1/6", 0, "2\n21\n");
}

static void test_only_loopback_needs_no_key(void)
{
    static const struct {
        const char *text;
        bool allowed;
    } cases[] = {
        {"9201", true}, {"localhost:9201", true}, {"[::1]:9201", true}, {"0.0.0.0:9201"},
        {"[::]:9201"},  {"192.0.2.1:9201"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GInetSocketAddress) open =
            gw_server_parse_address("--listen", cases[i].text, false, NULL);
        g_autoptr(GInetSocketAddress) keyed =
            gw_server_parse_address("--listen", cases[i].text, true, NULL);

        g_assert_true((open != NULL) == cases[i].allowed);
        g_assert_nonnull(keyed);
    }
}

static GSocket *connect_to(unsigned port)
{
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string("127.0.0.1", port);
    GSocket *socket = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);

    g_socket_set_timeout(socket, 60);
    g_socket_set_option(socket, SOL_SOCKET, SO_RCVBUF, 1024, NULL);
    g_assert_true(g_socket_connect(socket, address, NULL, NULL));
    return socket;
}

/* One client asks without ever listening, and others take every connection and say nothing. */
static void test_rude_clients(void)
{
    g_autoptr(Site) site = furnished();
    g_autoptr(GByteArray) request = hex_bytes(CAPTURED_REQUEST);
    g_autoptr(GPtrArray) idlers = g_ptr_array_new_with_free_func(g_object_unref);
    unsigned port = start_listening(site, "--listen 0 --image a.img --address 3");
    g_autoptr(GSocket) deaf = connect_to(port);
    g_autoptr(GError) error = NULL;

    for (unsigned i = 0; i < 20; i++)
        g_ptr_array_add(idlers, connect_to(port));
    while (!error)
        g_socket_send(deaf, (char *)request->data, request->len, NULL, &error);
    g_assert_false(g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT));
    expect(site, "gwctl read 151/1/5 --address 3 LINK", 0, "2\n");
}

static void test_forwarding(void)
{
    g_autoptr(Site) near = furnished();
    g_autoptr(Site) far = furnished();
    g_autofree char *forward = g_strconcat("--forward ", far->cable->ports[CABLE_CLIENT], NULL);

    site_start(far, "--address 9");
    site_start(near, forward);
    expect(near, "gwctl download a.gwp --via 1 --address 9 LINK", 0, "");
    expect(near, "gwctl write 151/1/5=1.5 --via 1 --address 254 LINK", 0, "");
    expect(near, "gwctl read 151/1/5 --via 1 --address 9 LINK", 0, "1.5\n");
}

static void test_clock(void)
{
    g_autoptr(Site) site = furnished();
    gint64 clock;

    g_subprocess_launcher_setenv(site->launcher, "TZ", "EAST-5", true);
    site_start(site, "");
    expect(site, "gwctl clock LINK", 0, NULL);
    g_assert_true(gw_clock_parse(g_strchomp(site->out), &clock, NULL));
    g_assert_cmpfloat_with_epsilon(clock, g_get_real_time() / 1e3 + 5 * 3600e3, 60e3);
    expect(site, "gwctl clock 2030-06-01T12:00:00 LINK", 0, NULL);
    g_assert_true(g_str_has_prefix(site->out, "2030-06-01T12:00"));
}

static void test_watchdog(void)
{
    g_autoptr(Site) site = furnished();
    g_autofree char *path = g_build_filename(site->folder, "notify", NULL);
    g_autoptr(GSocketAddress) address = g_unix_socket_address_new(path);
    g_autoptr(GSocket) socket = g_socket_new(G_SOCKET_FAMILY_UNIX, G_SOCKET_TYPE_DATAGRAM, 0, NULL);
    unsigned feeds = 0;
    bool ready = false;

    g_assert_true(g_socket_bind(socket, address, false, NULL));
    g_socket_set_timeout(socket, 60);
    g_subprocess_launcher_setenv(site->launcher, "NOTIFY_SOCKET", path, true);
    g_subprocess_launcher_setenv(site->launcher, "WATCHDOG_USEC", "300000", true);
    site_start(site, "--image a.img");
    while (!ready || feeds < 3) {
        char state[32] = "";

        g_assert_cmpint(g_socket_receive(socket, state, sizeof state - 1, NULL, NULL), >, 0);
        ready |= g_str_equal(state, "READY=1");
        feeds += g_str_equal(state, "WATCHDOG=1");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gwstation/commissioning", test_commissioning);
    g_test_add_func("/gwstation/bad-input", test_bad_input);
    g_test_add_func("/gwstation/foreign", test_foreign);
    g_test_add_func("/gwstation/sigterm-saves", test_sigterm_saves);
    g_test_add_func("/gwstation/kill-during-download", test_kill_during_download);
    g_test_add_func("/gwstation/key", test_key);
    g_test_add_func("/gwstation/only-loopback-needs-no-key", test_only_loopback_needs_no_key);
    g_test_add_func("/gwstation/rude-clients", test_rude_clients);
    g_test_add_func("/gwstation/forwarding", test_forwarding);
    g_test_add_func("/gwstation/clock", test_clock);
    g_test_add_func("/gwstation/watchdog", test_watchdog);
    return g_test_run();
}
