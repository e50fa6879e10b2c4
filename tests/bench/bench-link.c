/* Measures a real gwstation at the end of a line that is throttled to 9600 bit/s. */
#include "editor/target/link/commissioning/io-page.h"
#include "site.h"

#include <stdio.h>

enum { BAUD = 9600, BLOCKS = 500, WATCHED = 100, ROUNDS = 10 };

typedef struct Stopwatch {
    const Site *site;
    gint64 began;
    long carried;
} Stopwatch;

static Stopwatch start(const Site *site)
{
    return (Stopwatch){site, g_get_monotonic_time(), site->cable->carried};
}

static void report(Stopwatch watch, unsigned times, const char *what)
{
    printf("%-58s %6.2f s %6ld bytes\n", what,
           (double)(g_get_monotonic_time() - watch.began) / G_USEC_PER_SEC / times,
           (watch.site->cable->carried - watch.carried) / times);
    fflush(stdout);
}

static void time_command(Site *site, const char *command, const char *what)
{
    Stopwatch watch = start(site);

    if (site_run(site, command) != 0)
        g_error("%s", site->err);
    report(watch, 1, what);
}

static void measure_transfers(Site *site)
{
    const Sample *sample = sample_large(BLOCKS, -1);

    printf("%d blocks: image %zu bytes, source %zu bytes\n", BLOCKS,
           g_bytes_get_size(sample->image), g_bytes_get_size(sample->source));
    site_put(site, "large.gwp", sample->source);
    site_put(site, "changed.gwp", sample_large(BLOCKS, BLOCKS / 2 + 10)->source);
    time_command(site, "gwctl download large.gwp LINK", "gwctl download to an empty station");
    time_command(site, "gwctl upload -o up.gwp LINK", "gwctl upload with nothing to start from");
    time_command(site, "gwctl download changed.gwp LINK", "gwctl download of one added block");
    time_command(site, "gwctl rollback LINK", "gwctl rollback");
}

/* At the head of a chain, a block moves every block after it in the schedule. */
static void measure_change(const Site *site, GwRemote *remote, int place, const char *what)
{
    const Sample *changed = sample_large(BLOCKS, place);
    Stopwatch watch = start(site);

    remote_download(remote, changed);
    report(watch, 1, what);
    remote_download(remote, sample_large(BLOCKS, -1));
}

/* Reals, which take the most room, from blocks all over the project. */
static GArray *scattered_probes(void)
{
    g_autoptr(GwProgram) program = gw_compile_source(sample_large(BLOCKS, -1)->source, 0);
    GArray *probes = gw_array_new(GwProbe);
    unsigned seen = 0;

    for (unsigned i = 0; i < program->project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(program->project, i)->nodes) {
            if (node->kind != GW_NODE_BLOCK || seen++ % (BLOCKS / WATCHED) != 0)
                continue;

            GwSlots slots = gw_slots(node->type, node->size);
            gw_slots_next(&slots);

            GwSymbol output = gw_symbol_of_pin(node, &slots.slot);
            GwProbe probe = gw_probe(&output);
            g_assert_cmpint(probe.type, ==, GW_REAL);
            gw_array_add(probes, &probe);
        }
    }
    return probes;
}

/* Every round ends with a report of the station's state, and so of its time. */
static void await_round(GwTarget *target)
{
    uint64_t time = gw_target_state(target)->time;

    WAIT_FOR(gw_target_state(target)->time != time);
}

static void measure_monitoring(const Site *site, GwTarget *target)
{
    g_autoptr(GArray) probes = scattered_probes();
    GwReading reading;

    gw_target_watch(target, target, probes);
    GW_EACH (const GwProbe, probe, probes)
        WAIT_FOR(gw_target_read(target, probe->address, &reading));
    await_round(target);

    Stopwatch watch = start(site);
    for (unsigned i = 0; i < ROUNDS; i++)
        await_round(target);
    report(watch, ROUNDS, "a round of 100 watched reals and the state");
}

/* Analogue inputs with a scale, which take the most room. They are files, so all are good. */
static void measure_io_page(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GString) project = g_string_new("<project format='1'>");
    g_autoptr(GString) ports = g_string_new(NULL);
    g_autoptr(GBytes) reading = g_bytes_new_static("12345", 5);
    GwLinkSettings settings = gw_link_settings_default();

    for (unsigned i = 1; i <= WATCHED; i++) {
        g_string_append_printf(
            project,
            "<signal name='temperature%u' type='real' unit='°C' scale='0.01' input='file %u'/>", i,
            i);
        g_string_append_printf(ports, " --port %u=file:sensor", i);
    }
    g_string_append(project, "</project>");

    g_autoptr(GBytes) source = g_bytes_new_static(project->str, project->len);
    site_put(site, "io.gwp", source);
    site_put(site, "sensor", reading);
    site_start(site, ports->str + 1);
    g_assert_cmpint(site_run(site, "gwctl download io.gwp LINK"), ==, 0);
    site->cable->baud = BAUD;
    settings.port = g_intern_string(site->cable->ports[CABLE_CLIENT]);

    g_autoptr(GwClient) client = gw_client_new(&settings, NULL);
    Stopwatch watch = start(site);
    g_autoptr(GwIoPage) page =
        gw_client_connect(client, NULL, NULL) ? gw_client_read_io(client, NULL, NULL) : NULL;
    report(watch, 1, "the first I/O page of 100 channels, with their names");
    g_assert_cmpuint(gw_channels_count(page->channels, GW_CHANNEL_BAD), ==, 0);

    watch = start(site);
    for (unsigned i = 0; i < ROUNDS; i++) {
        gw_io_page_unref(gw_client_read_io(client, page, NULL));
        g_assert_true(gw_client_refresh(client, NULL));
    }
    report(watch, ROUNDS, "a refresh of that page and the state");
}

int main(void)
{
    g_autoptr(Site) site = site_new();

    measure_io_page();
    site->cable->baud = BAUD;
    site_start(site, "");
    measure_transfers(site);

    g_autoptr(GwRemote) remote = site_remote(site);
    await_round(GW_TARGET(remote));
    measure_change(site, remote, BLOCKS / 2 + 24, "inspect and add a block, at the end of a chain");
    measure_change(site, remote, BLOCKS / 2,
                   "inspect and add a block, at the head of a chain of 25");
    measure_monitoring(site, GW_TARGET(remote));
    return 0;
}
