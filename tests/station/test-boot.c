/* gwstation starts with what it has: its configuration file, and a computer that is not all there.
 */
#include "runtime/host/outages.h"
#include "runtime/servers/endpoint.h"
#include "site.h"

#include <glib/gstdio.h>
#include <linux/securebits.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

static const char *path_of(const Site *site, const char *name)
{
    g_autofree char *path = g_build_filename(site->folder, name, NULL);

    return g_intern_string(path);
}

static void put_text(const Site *site, const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(path_of(site, name), text, -1, NULL));
}

static Site *furnished(void)
{
    Site *site = site_new();

    site_put(site, "a.img", sample_plant("", "", 2)->image);
    site_put(site, "b.img", sample_plant("", "", 3)->image);
    return site;
}

static bool prints(Site *site, const char *command, const char *words)
{
    return site_run(site, command) == 0 && strstr(site->out, words);
}

static void expect_failure(Site *site, const char *command, int status, const char *words)
{
    g_assert_cmpint(site_run(site, command), ==, status);
    if (!strstr(site->err, words))
        g_error("'%s' lacks '%s'", site->err, words);
}

#define HAS_ALARM(text) prints(site, "gwctl alarms LINK", text)

static void test_missing_adapter(void)
{
    g_autoptr(Site) site = furnished();
    g_autoptr(Cable) cable = cable_new();

    expect_failure(site, "gwstation --state state --forward adapter", 3, "adapter");
    expect_failure(site, "gwstation --state other --image a.img --serial fd:99", 3, "fd:99");
    site_start(site, "--image a.img --forward adapter");
    g_assert_true(HAS_ALARM("adapter: unavailable"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(site->err, "keeps trying"));

    site_start(site, "--modbus adapter --port 2=text:printer");
    g_assert_true(prints(site, "gwctl status LINK", "state: running"));
    g_assert_true(HAS_ALARM("adapter: unavailable"));
    g_assert_cmpint(symlink(cable->ports[CABLE_STATION], path_of(site, "adapter")), ==, 0);
    WAIT_FOR(!HAS_ALARM("adapter"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);

    site_start(site, "--port 2=iec101:radio");
    WAIT_FOR(HAS_ALARM("Port 2: not working"));
}

static void test_busy_address(void)
{
    g_autoptr(Site) site = furnished();
    g_autoptr(GSocket) squatter = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    unsigned port = site_free_port();
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string("127.0.0.1", port);
    g_autofree char *arguments = g_strdup_printf("--image a.img --listen %u", port);
    g_autofree char *empty = g_strdup_printf("gwstation --state state --listen %u", port);
    g_autofree char *status = g_strdup_printf("gwctl status --port tcp:127.0.0.1:%u", port);

    g_assert_true(g_socket_bind(squatter, address, false, NULL) && g_socket_listen(squatter, NULL));
    expect_failure(site, empty, 3, "cannot listen");
    site_start(site, arguments);
    g_assert_true(HAS_ALARM("TCP port"));
    g_socket_close(squatter, NULL);
    WAIT_FOR(!HAS_ALARM("TCP port"));
    g_assert_true(prints(site, status, "state: running"));
}

/* A name service that has come up only by the time that it is asked in the background. */
typedef GResolver LateResolver;
typedef GResolverClass LateResolverClass;
GType late_resolver_get_type(void);
G_DEFINE_TYPE(LateResolver, late_resolver, G_TYPE_RESOLVER)

static GList *fail_to_look_up(GResolver *resolver, const char *host, GCancellable *cancellable,
                              GError **error)
{
    g_set_error_literal(error, G_RESOLVER_ERROR, G_RESOLVER_ERROR_TEMPORARY_FAILURE, host);
    return NULL;
}

static void look_up(GResolver *resolver, const char *host, GCancellable *cancellable,
                    GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(resolver, cancellable, callback, data);

    g_task_return_pointer(task,
                          g_list_append(NULL, g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4)),
                          (GDestroyNotify)g_resolver_free_addresses);
}

static GList *finish_looking_up(GResolver *resolver, GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

static void late_resolver_class_init(LateResolverClass *klass)
{
    klass->lookup_by_name = fail_to_look_up;
    klass->lookup_by_name_async = look_up;
    klass->lookup_by_name_finish = finish_looking_up;
}

static void late_resolver_init(LateResolver *self)
{
}

static unsigned count_outages(void)
{
    g_autoptr(GArray) outages = gw_outages_list();

    return outages->len;
}

static void test_late_name(void)
{
    g_autoptr(GResolver) resolver = g_object_new(late_resolver_get_type(), NULL);

    g_resolver_set_default(resolver);
    g_assert_null(gw_server_parse_address("--listen", "boiler:0", false, NULL));

    g_autoptr(GInetSocketAddress) address =
        gw_server_parse_address("--listen", "boiler:0", true, NULL);
    GwEndpoint *endpoint = gw_endpoint_for_listener(&(GwProtocol){0}, NULL, address);
    g_assert_false(gw_endpoint_open(endpoint, NULL, NULL));
    g_assert_cmpuint(count_outages(), ==, 1);
    WAIT_FOR(count_outages() == 0);
    gw_endpoint_free(endpoint);
}

/* So that file modes bind root too. For anyone else it fails, and they do already. */
static void give_up_privileges(gpointer unused)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_SECUREBITS, SECBIT_NOROOT);
}

static void set_writable(const Site *site, bool writable)
{
    g_autoptr(GDir) folder = g_dir_open(path_of(site, "state"), 0, NULL);

    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *file = g_build_filename("state", name, NULL);

        g_assert_cmpint(g_chmod(path_of(site, file), writable ? 0600 : 0400), ==, 0);
    }
    g_assert_cmpint(g_chmod(path_of(site, "state"), writable ? 0700 : 0500), ==, 0);
}

/* NULL where the child keeps its privileges all the same, as in some containers. */
static Site *unprivileged(void)
{
    g_autoptr(Site) site = furnished();

    g_subprocess_launcher_set_child_setup(site->launcher, give_up_privileges, NULL, NULL);
    g_assert_cmpint(g_mkdir(path_of(site, "state"), 0500), ==, 0);

    g_autoptr(GSubprocess) probe =
        g_subprocess_launcher_spawn(site->launcher, NULL, "touch", "state/probe", NULL);
    if (!g_subprocess_wait_check(probe, NULL, NULL))
        return g_steal_pointer(&site);
    g_test_skip("file modes do not bind this user");
    return NULL;
}

static void await_log(const Site *site, const char *words)
{
    g_autoptr(GString) log = g_string_new(NULL);

    for (char byte; !strstr(log->str, words); g_string_append_c(log, byte))
        g_assert_cmpint(
            g_input_stream_read(g_subprocess_get_stderr_pipe(site->station), &byte, 1, NULL, NULL),
            ==, 1);
}

static void test_read_only(void)
{
    g_autoptr(Site) site = unprivileged();

    if (!site)
        return;
    expect_failure(site, "gwstation --state state", 1, "cannot use the state folder");
    set_writable(site, true);
    site_start(site, "--image a.img");
    g_assert_cmpint(site_run(site, "gwctl write 151/1/5=1.5 LINK"), ==, 0);
    site_stop(site, SIGKILL);

    set_writable(site, false);
    site_start(site, "");
    g_assert_true(prints(site, "gwctl status LINK", "state: running"));
    g_assert_true(prints(site, "gwctl read 151/1/5 LINK", "1.5\n"));
    g_assert_true(HAS_ALARM("Storage: cannot be written"));
    expect_failure(site, "gwctl stop LINK", 1, "power cut");
    g_assert_true(prints(site, "gwctl status LINK", "state: stopped"));
    await_log(site, "a power cut would undo it");
    set_writable(site, true);
    WAIT_FOR(!HAS_ALARM("Storage"));
    site_stop(site, SIGKILL);
    site_start(site, "");
    g_assert_true(prints(site, "gwctl status LINK", "state: stopped"));
}

/* First into a folder that has no files, and then in place of a stored program. */
static void test_read_only_image(void)
{
    static const char *const rounds[][2] = {{"--image a.img", "2\n"}, {"--image b.img", "3\n"}};
    g_autoptr(Site) site = unprivileged();

    for (unsigned i = 0; site && i < G_N_ELEMENTS(rounds); i++) {
        set_writable(site, false);
        site_start(site, rounds[i][0]);
        g_assert_true(prints(site, "gwctl read 151/1/5 LINK", rounds[i][1]));
        g_assert_true(HAS_ALARM("Storage: cannot be written"));
        expect_failure(site, "gwctl write 151/1/5=1 LINK", 1, "storage");
        set_writable(site, true);
        WAIT_FOR(!HAS_ALARM("Storage"));
        site_stop(site, SIGKILL);
        site_start(site, "");
        g_assert_true(prints(site, "gwctl read 151/1/5 LINK", rounds[i][1]));
        g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    }
}

static void test_damage_is_told(void)
{
    g_autoptr(Site) site = furnished();
    g_autofree char *journal = NULL;
    gsize length;

    site_start(site, "--image a.img");
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_true(g_file_get_contents(path_of(site, "state/journal-b"), &journal, &length, NULL));
    memset(journal, 0, 16);
    g_assert_true(
        g_file_set_contents(path_of(site, "state/journal-b"), journal, (gssize)length, NULL));
    site_start(site, "--image a.img");
    g_assert_true(prints(site, "gwctl status LINK", "state: stopped"));
    g_assert_nonnull(strstr(site->out, "journal was damaged"));
    g_assert_true(HAS_ALARM("Storage: damaged, plant stopped"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(site->err, "the plant stays stopped"));
}

/* The fixture lies in a folder of its own, with all that it names. */
static void test_configuration(void)
{
    g_autoptr(Site) site = furnished();
    g_autofree char *fixture = g_build_filename(g_getenv("GW_SOURCE_DIR"),
                                                "tests/install/released/2/gwstation.conf", NULL);
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(fixture, &text, NULL, NULL));
    g_assert_cmpint(g_mkdir(path_of(site, "etc"), 0700), ==, 0);
    put_text(site, "etc/gw.conf", text);
    put_text(site, "etc/sensor", "21\n");
    put_text(site, "other", "35\n");
    site_put(
        site, "etc/plant.gwi",
        sample_of("<project format='1'><signal name='t' type='real' input='file 1'/></project>")
            ->image);

    site_start(site, "--config etc/gw.conf");
    g_assert_true(prints(site, "gwctl status --address 7 --prefix AB12 LINK",
                         "station: 7, prefix AB12\nname: Kotelna Žižkov\nstate: running\n"));
    WAIT_FOR(prints(site, "gwctl read 256/1/3 --address 7 --prefix AB12 LINK", "21\n"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    g_assert_false(g_file_test(path_of(site, "etc/state"), G_FILE_TEST_EXISTS));

    site_start(site,
               "--address 1 --config etc/gw.conf --prefix E15C --name %s<b> --port 1=file:other");
    g_assert_true(prints(site, "gwctl status LINK", "\nname: %s<b>\n"));
    WAIT_FOR(prints(site, "gwctl read 256/1/3 LINK", "35\n"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    site_start(site, "");
    g_assert_false(prints(site, "gwctl status LINK", "name"));
}

static void test_bad_configuration(void)
{
#define HEAD "[station]\nstate = s\n"
    static const struct {
        const char *text, *words;
        int status;
    } cases[] = {
        {HEAD "lisen = 1", "c:3: the file can have no option 'lisen'", 2},
        {HEAD "\n State=t", "c:4: 'state' is given on line 2", 2},
        {HEAD "config = c", "c:3: ", 2},
        {HEAD "key = correct horse battery", "c:3: keep the key", 2},
        {HEAD "address = 300", "c:3: --address takes", 2},
        {HEAD "prefix = E1", "c:3: 'E1' is not a prefix", 2},
        {HEAD "listen = 1\nbaud = 1", "c:4: --baud takes", 2},
        {HEAD "baud = 9600\nlisten = x", "c:4: --listen takes", 2},
        {HEAD "name = A # the school", "c:3: put a comment", 2},
        {HEAD "name = \"A", "c:3: ", 2},
        {HEAD "name =", "c:3: the value is missing", 2},
        {HEAD "name = a\033b", "c:3: --name takes", 2},
        {HEAD "name = \xE9", "c:3: this is not UTF-8", 2},
        {HEAD "key-file = none", "c:3: cannot read the key file", 1},
        {HEAD "port = 1=file:x", "c:3: ports go under", 2},
        {HEAD "[ports]\n1 = file:x,evry=1", "c:4: --port 1=file:x,evry=1: ", 2},
        {HEAD "[ports]\n1 = file:x\n01 = file:y", "c:5: --port 01=file:y: it is given twice", 2},
        {HEAD "[port]\n1 = file:x", "c:4: '1' does not belong in [port]", 2},
        {HEAD "new = 1\n[Gatewright]\nformat = 2", "c:5: this version reads format 1", 2},
        {"state = s", "c:1: a [group]", 2},
        {"\xEF\xBB\xBF[station]\r\n\r\nlisten\r\n", "c:3: write KEY = VALUE", 2},
        {"", "--state", 2},
    };
    g_autoptr(Site) site = furnished();

    expect_failure(site, "gwstation --config none", 1, "cannot read none");
    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        put_text(site, "c", cases[i].text);
        expect_failure(site, "gwstation --config c", cases[i].status, cases[i].words);
        g_assert_null(strstr(site->err, "horse"));
    }
    g_assert_false(g_file_test(path_of(site, "s"), G_FILE_TEST_EXISTS));
}

static void test_sysmon_is_a_feature(void)
{
    g_autoptr(Site) site = site_new();

    put_text(site, "p.gwp", "<project format='1'><station sysmon='true'/></project>");
    expect_failure(site, "gwctl build p.gwp --image-version 1 -o p.img", 1, "'station-alarms'");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/boot/missing-adapter", test_missing_adapter);
    g_test_add_func("/boot/busy-address", test_busy_address);
    g_test_add_func("/boot/read-only", test_read_only);
    g_test_add_func("/boot/read-only-image", test_read_only_image);
    g_test_add_func("/boot/damage-is-told", test_damage_is_told);
    g_test_add_func("/boot/configuration", test_configuration);
    g_test_add_func("/boot/bad-configuration", test_bad_configuration);
    g_test_add_func("/boot/sysmon-is-a-feature", test_sysmon_is_a_feature);
    g_test_add_func("/boot/late-name", test_late_name);
    return g_test_run();
}
