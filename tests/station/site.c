#include "site.h"

#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

/* A test that fails must not leave a station behind. */
static void die_with_parent(gpointer unused)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

Site *site_new(void)
{
    Site *site = g_new0(Site, 1);

    site->folder = g_dir_make_tmp("gatewright-XXXXXX", NULL);
    site->cable = cable_new();
    site->launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(site->launcher, site->folder);
    g_subprocess_launcher_unsetenv(site->launcher, "NOTIFY_SOCKET");
    g_subprocess_launcher_set_child_setup(site->launcher, die_with_parent, NULL, NULL);
    return site;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

void site_free(Site *site)
{
    if (site->station)
        g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    nftw(site->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    cable_free(site->cable);
    g_object_unref(site->launcher);
    g_free(site->folder);
    g_free(site->out);
    g_free(site->err);
    g_free(site);
}

GSubprocess *site_spawn(Site *site, const char *command)
{
    g_autoptr(GString) line = g_string_new(command);
    g_autofree char *link = g_strconcat("--port ", site->cable->ports[CABLE_CLIENT], NULL);
    g_autoptr(GError) error = NULL;

    g_string_replace(line, "LINK", link, 0);

    g_auto(GStrv) words = g_strsplit(g_strstrip(line->str), " ", -1);
    g_autofree char *program = words[0];
    words[0] = g_build_filename(g_getenv("GW_BUILD_DIR"), program, NULL);

    GSubprocess *process =
        g_subprocess_launcher_spawnv(site->launcher, (const char *const *)words, &error);
    g_assert_no_error(error);
    return process;
}

static int finish(Site *site, GSubprocess *process)
{
    g_clear_pointer(&site->out, g_free);
    g_clear_pointer(&site->err, g_free);
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &site->out, &site->err, NULL));
    if (g_test_initialized() && *site->err)
        g_test_message("%s", site->err);
    return g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process) : -1;
}

int site_run(Site *site, const char *command)
{
    g_autoptr(GSubprocess) process = site_spawn(site, command);

    return finish(site, process);
}

void site_start(Site *site, const char *arguments)
{
    g_autofree char *command = g_strdup_printf("gwstation --state state --serial %s %s",
                                               site->cable->ports[CABLE_STATION], arguments);
    char said[sizeof "ready\n"] = "";

    site->station = site_spawn(site, command);
    g_input_stream_read_all(g_subprocess_get_stdout_pipe(site->station), said, sizeof said - 1,
                            NULL, NULL, NULL);
    g_assert_cmpstr(said, ==, "ready\n");
}

int site_stop(Site *site, int signal)
{
    g_autoptr(GSubprocess) station = g_steal_pointer(&site->station);

    g_subprocess_send_signal(station, signal);
    return finish(site, station);
}

void site_put(const Site *site, const char *name, GBytes *content)
{
    g_autofree char *path = g_build_filename(site->folder, name, NULL);

    g_assert_true(g_file_set_contents(path, g_bytes_get_data(content, NULL),
                                      (gssize)g_bytes_get_size(content), NULL));
}

GwRemote *site_remote(const Site *site)
{
    GwLinkSettings settings = gw_link_settings_default();

    settings.port = g_intern_string(site->cable->ports[CABLE_CLIENT]);
    return gw_remote_new(&settings);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place)
{
    *(GAsyncResult **)place = g_object_ref(result);
}

void remote_download(GwRemote *remote, const Sample *sample)
{
    g_autoptr(GAsyncResult) inspected = NULL;
    g_autoptr(GAsyncResult) downloaded = NULL;
    g_autoptr(GError) error = NULL;

    gw_remote_inspect_async(remote, sample->image, sample->source, NULL, keep_result, &inspected);
    WAIT_FOR(inspected);

    g_autoptr(GwStationContents) held = gw_remote_inspect_finish(remote, inspected, &error);
    g_assert_no_error(error);
    gw_remote_download_async(remote, sample->image, sample->source, held, NULL, keep_result,
                             &downloaded);
    WAIT_FOR(downloaded);
    gw_remote_download_finish(remote, downloaded, &error);
    g_assert_no_error(error);
    g_assert_cmphex(gw_target_state(GW_TARGET(remote))->checksum, ==, sample->checksum);
}

void wait_a_moment(gint64 began, const char *condition)
{
    if (g_get_monotonic_time() - began > 2 * G_TIME_SPAN_MINUTE)
        g_error("waited in vain for %s", condition);
    if (!g_main_context_iteration(NULL, false))
        g_usleep(1000);
}

unsigned site_free_port(void)
{
    g_autoptr(GSocket) socket = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);

    g_assert_true(g_socket_bind(socket, any, false, NULL));

    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}
