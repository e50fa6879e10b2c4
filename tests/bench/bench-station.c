/* gwstation with the reference network of 5,000 blocks: its memory, and how late its scans begin.
 * For the latter its parts run in this process, where its lock can be watched. */
#include "editor/target/link/client.h"
#include "network.h"
#include "runtime/ports/linux/folder.h"
#include "runtime/ports/linux/platform.h"
#include "runtime/servers/servers.h"
#include "site.h"

#include <signal.h>
#include <stdio.h>

enum { BLOCKS = 5000, CLIENTS = 4, POLLED = 500, SECONDS = 20, OBJECT_AMUX = 114 };

static struct {
    GwStation station;
    const GwPlatform *host;
    GThread *serving;
    GArray *lateness; /* of double, in microseconds; under the station's lock */
    atomic_bool polling;
    atomic_long reads;
} bench;

static void *poll_flat_out(void *port)
{
    GwLinkSettings settings = gw_link_settings_default();
    GwSample samples[POLLED];

    settings.port = port;
    for (unsigned i = 0; i < POLLED; i++)
        samples[i] = (GwSample){{{OBJECT_AMUX, (uint16_t)(i + 1), 6}, GW_REAL}};

    g_autoptr(GwClient) client = gw_client_new(&settings, NULL);

    g_assert_true(gw_client_connect(client, NULL, NULL));
    do {
        g_assert_true(gw_client_read(client, client->report.checksum, samples, POLLED, NULL) &&
                      samples->exists);
        bench.reads += POLLED;
    } while (bench.polling);
    return NULL;
}

static double private_mib(const char *process)
{
    g_autofree char *path = g_strdup_printf("/proc/%s/smaps_rollup", process);
    g_autofree char *text = NULL;
    double kib = 0;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    for (const char *at = text; (at = strstr(at, "\nPrivate_")); at++)
        kib += g_ascii_strtod(strchr(at, ':') + 1, NULL);
    return kib / 1024;
}

static void measure_memory(Site *site, GBytes *source)
{
    site_put(site, "p.gwp", source);
    site_start(site, "");
    g_assert_cmpint(site_run(site, "gwctl download p.gwp --baud 4000000 LINK"), ==, 0);
    poll_flat_out(site->cable->ports[CABLE_CLIENT]);
    printf("Private memory after a download and a poll: %.1f MiB\n",
           private_mib(g_subprocess_get_identifier(site->station)));
    site_stop(site, SIGTERM);
}

/* A scan begins when its thread has the lock. */
static void lock_and_note(void *context)
{
    bench.host->lock(context);

    const GwEngine *engine = bench.station.engine;
    uint64_t due = engine ? bench.station.pace.origin_us + gw_engine_due(engine) * 1000 : 0;
    double late = (double)bench.host->microseconds(context) - (double)due;

    if (bench.lateness && g_thread_self() != bench.serving && late >= 0)
        g_array_append_val(bench.lateness, late);
}

static int by_size(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void serve_for(gint64 microseconds)
{
    for (gint64 end = g_get_monotonic_time() + microseconds; g_get_monotonic_time() < end;) {
        g_main_context_iteration(NULL, TRUE);
        gw_station_tend(&bench.station);
    }
}

static void measure_jitter(const char *title)
{
    g_autoptr(GArray) late = g_array_sized_new(FALSE, FALSE, sizeof(double), 200 * SECONDS);

    bench.reads = 0;
    bench.host->lock(bench.host->context);
    bench.lateness = late;
    bench.host->unlock(bench.host->context);
    serve_for(SECONDS * G_TIME_SPAN_SECOND);
    bench.host->lock(bench.host->context);
    bench.lateness = NULL;
    bench.host->unlock(bench.host->context);
    g_array_sort(late, by_size);
    printf("%s, %ld values a second: %u scans began late by a median of %.0f us, 99 %% within %.0f "
           "us, at worst %.0f us\n",
           title, bench.reads / SECONDS, late->len, g_array_index(late, double, late->len / 2),
           g_array_index(late, double, late->len * 99 / 100),
           g_array_index(late, double, late->len - 1));
}

static GwConfiguration *listening_at(char *port)
{
    GwConfiguration *configuration = gw_configuration_new();
    char *words[] = {"bench", "--listen", port, NULL};
    char **argv = words;
    int argc = 3;

    gw_servers_declare_options(configuration);
    g_assert_true(gw_configuration_parse(configuration, "", &argc, &argv, NULL));
    return configuration;
}

static gboolean keep_turning(gpointer unused)
{
    return G_SOURCE_CONTINUE;
}

int main(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GBytes) source = network_project(BLOCKS);
    g_autofree char *state = g_build_filename(site->folder, "state", NULL);
    GThread *clients[CLIENTS];

    measure_memory(site, source);

    g_autoptr(GwLinux) host = gw_linux_new();
    g_autoptr(GwFolder) folder = gw_folder_open(state, NULL);
    g_autofree char *number = g_strdup_printf("%u", site_free_port());
    g_autofree char *port = g_strconcat("tcp:127.0.0.1:", number, NULL);
    g_autoptr(GwConfiguration) configuration = listening_at(number);
    GwServers *servers = gw_servers_new(configuration, false, NULL);
    GwPlatform platform = *(bench.host = gw_linux_platform(host));

    platform.lock = lock_and_note;
    bench.serving = g_thread_self();
    g_assert_cmpint(gw_station_start(&bench.station, &platform, gw_folder_medium(folder),
                                     &(GwStationOptions){0}),
                    ==, GW_OK);
    g_assert_true(gw_servers_start(servers, &bench.station, NULL));
    g_timeout_add(100, keep_turning, NULL);
    gw_linux_start_scans(host, &bench.station);
    measure_jitter("Idle");
    bench.polling = true;
    for (unsigned i = 0; i < CLIENTS; i++)
        clients[i] = g_thread_new("client", poll_flat_out, port);
    measure_jitter("Polled");
    bench.polling = false;
    serve_for(G_TIME_SPAN_SECOND);
    for (unsigned i = 0; i < CLIENTS; i++)
        g_thread_join(clients[i]);
    gw_linux_end_scans(host);
    gw_servers_free(servers);
    return gw_station_finish(&bench.station);
}
