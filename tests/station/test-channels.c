/* What gwctl and a remote target tell of a real gwstation's channels: bad values, safe values that
 * do not arrive, forces, and writes that the program overwrites. */
#include "editor/target/link/channels.h"
#include "rig.h"
#include "runtime/drivers/buses.h"
#include "runtime/host/reasons.h"
#include "site.h"

#include <signal.h>

/* The heater is on below 40 degrees. Nothing writes the lamp, which has no safe value. */
static const char boiler[] =
    "<project format='1'>"
    "<signal name='t' type='real' input='file 1' scale='0.1' valid='-40 150' faults='32767'/>"
    "<signal name='heat' type='bool' safe='0' output='file 2'/>"
    "<signal name='lamp' type='bool' output='file 3'/><signal name='spare' type='int'/>"
    "<sheet name='c'><block id='cold' type='pl2.Amin'><set pin='ina' value='40'/></block>"
    "<wire from='t' to='cold.inb'/><wire from='cold.binout' to='heat'/></sheet></project>";
#define PORTS "--port 1=file:sensor,every=20 --port 2=file:relay --port 3=file:lamp"
#define SIGNAL(number) ((GwAddress){256, number, 3})

static void put(const Site *site, const char *name, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

    site_put(site, name, bytes);
}

static bool holds(const Site *site, const char *name, const char *expected)
{
    g_autofree char *path = g_build_filename(site->folder, name, NULL);
    g_autofree char *text = NULL;

    return g_file_get_contents(path, &text, NULL, NULL) && g_str_equal(text, expected);
}

static bool lists(Site *site, const char *row)
{
    return site_run(site, "gwctl io LINK") == 0 && strstr(site->out, row);
}

static void expect(Site *site, const char *command, int status, const char *said)
{
    g_assert_cmpint(site_run(site, command), ==, status);
    g_assert_cmpstr(site->err, ==, said);
}

static Site *start(const char *project, const char *reading, const char *ports)
{
    Site *site = site_new();

    put(site, "p.gwp", project);
    put(site, "sensor", reading);
    put(site, "relay", "");
    put(site, "lamp", "");
    site_start(site, ports);
    g_assert_cmpint(site_run(site, "gwctl download p.gwp LINK"), ==, 0);
    return site;
}

static void test_io(void)
{
    g_autoptr(Site) site = start(boiler, "32767\n", PORTS);

    WAIT_FOR(lists(site, "\nt,input,file 1,32767,,bad,the raw number 32767 means a fault,0,"));
    g_assert_true(
        g_str_has_prefix(site->out, "signal,direction,channel,raw,value,quality,reason,"));
    WAIT_FOR(lists(site, "\nheat,output,file 2,,,bad,it depends on an input that has no value"));
    expect(site, "gwctl read t cold.binout spare --project p.gwp LINK", 0,
           "gwctl: t is bad: the raw number 32767 means a fault\n"
           "gwctl: cold.binout is bad: it depends on an input that has no value yet\n");
    g_assert_cmpstr(site->out, ==, "0\n0\n0\n");

    put(site, "sensor", "215\n");
    WAIT_FOR(lists(site, "\nt,input,file 1,215,21.5,good,,0,") &&
             lists(site, "\nlamp,output,file 3,0,0,good,,0,") &&
             lists(site, "\nheat,output,file 2,1,1,good,,0,"));
    expect(site, "gwctl read 256/1/3 LINK", 0, "");

    put(site, "sensor", "1501\n");
    WAIT_FOR(lists(site, "\nt,input,file 1,1501,21.5,bad,outside -40 to 150,0,"));
    expect(site, "gwctl status LINK", 0, "gwctl: 1 channel is bad; 'gwctl io --bad' says why\n");
    expect(site, "gwctl io --bad LINK", 0, "");
    g_assert_nonnull(strstr(site->out, "\nt,"));
    g_assert_null(strstr(site->out, "\nlamp,"));
    expect(site, "gwctl force 256/1/3=30 LINK", 0, "");
    g_assert_cmpint(site_run(site, "gwctl read 256/1/3 LINK"), ==, 0);
    g_assert_true(g_str_has_prefix(
        site->err, "gwctl: 256/1/3 is bad: outside -40 to 150\ngwctl: 256/1/3 is forced by "));
    g_assert_true(lists(site, "\nt,input,file 1,1501,30,bad,outside -40 to 150,1,"));
}

static void test_undelivered(void)
{
    g_autoptr(Cable) dead = cable_new();
    g_autofree char *ports =
        g_strdup_printf("--port 1=modbus:%s --port 2=file:relay", dead->ports[CABLE_STATION]);
    g_autoptr(Site) site =
        start("<project format='1'>"
              "<signal name='pump' type='bool' initial='1' safe='0' output='modbus 1/3 coil 0'/>"
              "<signal name='fan' type='bool' initial='1' safe='0' output='file 2'/></project>",
              "", ports);
    const char *said =
        "gwctl: safe value not delivered: pump (modbus 1/3 coil 0): unit 3 does not answer\n"
        "gwctl: station 1 has stopped, but 1 output may not be safe; the station keeps trying\n";

    WAIT_FOR(holds(site, "relay", "1\n"));
    expect(site, "gwctl stop LINK", 0, said);
    g_assert_cmpstr(site->out, ==, "");
    g_assert_true(holds(site, "relay", "0\n"));
    expect(site, "gwctl stop --strict LINK", 4, said);
    g_assert_true(lists(site, ",undelivered,") &&
                  strstr(site->out, "\nfan,output,file 2,0,0,good,,0,"));

    g_autoptr(GwRemote) remote = site_remote(site);
    const GArray *troubles = gw_target_state(GW_TARGET(remote))->troubles;

    WAIT_FOR(gw_channels_count(troubles, GW_CHANNEL_UNDELIVERED) == 1);
    g_assert_cmpstr(gw_channels_find(troubles, SIGNAL(1))->channel, ==, "modbus 1/3 coil 0");
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 4);
}

static void test_undelivered_module(void)
{
    g_autoptr(Cable) dead = cable_new();
    g_autofree char *ports = g_strdup_printf("--port 1=epsnet:%s", dead->ports[CABLE_STATION]);
    g_autoptr(Site) site = start(
        "<project format='1'><sheet name='c'><block id='bus' type='pl2.PWPB_main'>"
        "<set pin='adresa' value='0'/><set pin='maxadresa' value='0'/></block>"
        "<block id='relays' type='pl2.SBO'><set pin='adresa' value='5'/></block></sheet></project>",
        "", ports);

    expect(
        site, "gwctl stop --strict LINK", 4,
        "gwctl: safe value not delivered: relays (epsnet 1/5): device 5 does not answer\n"
        "gwctl: station 1 has stopped, but 1 output may not be safe; the station keeps trying\n");
    g_assert_true(lists(site, "\nrelays,output,epsnet 1/5,,,bad,device 5 does not answer,0,,"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 4);
}

/* 4 to 20 mA stand for 150 down to -50, and the wire is broken. */
static void test_off_scale(void)
{
    g_autoptr(Site) site = start(
        "<project format='1'><signal name='t' type='real' input='file 1' scale='4 20 150 -50'/>"
        "</project>",
        "0\n", "--port 1=file:sensor,every=20");

    WAIT_FOR(lists(site, "\nt,input,file 1,0,,bad,outside -50 to 150,"));
}

static void test_words(void)
{
    static const GwBus modbus = {"modbus"};
    static const struct {
        GwChannelInfo channel;
        const char *words;
    } cases[] = {
        {{.quality = GW_QUALITY_GOOD}, NULL},
        {{.site = {&modbus}, .quality = GW_QUALITY_REFUSED, .code = 2},
         "exception 2: no such address"},
        {{.site = {&modbus}, .quality = GW_QUALITY_REFUSED, .code = 200}, "exception 200"},
        {{.quality = GW_QUALITY_REFUSED, .code = 0x6020000},
         "the device refuses with code 6020000h"},
        {{.quality = GW_QUALITY_IMPLAUSIBLE, .valid = {0.1F, INT32_MAX}},
         "outside 0.1 to 2147483647"},
        {{.quality = GW_QUALITY_NO_PORT}, "the station has no driver for this channel"},
        {{.quality = 31}, "a fault that this version does not know"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *words = gw_channel_reason(&cases[i].channel);

        g_assert_cmpstr(words, ==, cases[i].words);
    }
}

static void test_forces_and_run(void)
{
    g_autoptr(Site) site = start(boiler, "600\n", PORTS);

    expect(site, "gwctl stop --strict LINK", 0, "");
    expect(site, "gwctl force 256/2/3=1 256/4/3=7 LINK", 0,
           "gwctl: the station is stopped, so the force on 256/2/3 waits for Run\n"
           "gwctl: the station is stopped, so the force on 256/4/3 waits for Run\n");
    expect(site, "gwctl force lamp=1 --project p.gwp LINK", 0,
           "gwctl: lamp has no safe value, so its force acts at once, although the station is "
           "stopped\n");
    WAIT_FOR(holds(site, "lamp", "1\n"));
    g_assert_true(holds(site, "relay", "0\n"));

    /* A project that is missing or does not match costs the names, and nothing more. */
    expect(site, "gwctl run --project other.gwp LINK", 0,
           "gwctl: station 1 does not run other.gwp, so the project's names are not used\n"
           "gwctl: running with the force heat=1\ngwctl: running with the force 256/4/3=7\n"
           "gwctl: running with the force lamp=1\ngwctl: 'gwctl release --all' ends the forces\n");
    g_assert_cmpstr(site->out, ==, "");
    WAIT_FOR(holds(site, "relay", "1\n"));

    expect(site, "gwctl stop LINK", 0, "");
    expect(site, "gwctl run --release --project p.gwp LINK", 0,
           "gwctl: releasing the force heat=1\ngwctl: releasing the force spare=7\n"
           "gwctl: releasing the force lamp=1\n");
    WAIT_FOR(holds(site, "lamp", "0\n"));
    expect(site, "gwctl run LINK", 0, "");
}

static void test_overwritten(void)
{
    g_autoptr(Site) site = start(boiler, "600\n", PORTS);

    expect(site, "gwctl write heat=1 lamp=1 spare=1 --project p.gwp LINK", 0,
           "gwctl: the program overwrites heat; to override the program, use 'gwctl force "
           "heat=1'\n");
    expect(site, "gwctl write 256/2/3=1 256/3/3=1 256/4/3=1 LINK", 0,
           "gwctl: the program overwrites 256/2/3; to override the program, use 'gwctl force "
           "256/2/3=1'\n");
    WAIT_FOR(lists(site, "\nt,input,file 1,600,60,good,"));
    expect(site, "gwctl write t=5 --project p.gwp LINK", 0,
           "gwctl: the next reading overwrites t; to override the sensor, use 'gwctl force t=5'\n");
    expect(site, "gwctl force 256/4/3=2 LINK", 0, "");
    expect(site, "gwctl write 256/4/3=3 LINK", 0,
           "gwctl: 256/4/3 is forced, so the write has no effect until it is released\n");
}

static void test_address_without_tcp(void)
{
    g_autoptr(Site) site = site_new();

    g_assert_cmpint(site_run(site, "gwctl io --port 127.0.0.1:9"), !=, 0);
    g_assert_nonnull(strstr(site->err, "a network address begins with 'tcp:'"));
}

static bool reads_as(GwTarget *target, const char *reason)
{
    GwReading reading;

    return gw_target_read(target, SIGNAL(1), &reading) && g_strcmp0(reading.reason, reason) == 0 &&
           (reading.quality == GW_QUALITY_GOOD) == !reason;
}

static void test_remote(void)
{
    g_autoptr(Site) site = start(boiler, "600\n", PORTS);
    g_autoptr(GwRemote) remote = site_remote(site);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    GwTarget *target = GW_TARGET(remote);

    gw_array_add(probes, &(GwProbe){SIGNAL(1), GW_REAL});
    gw_target_watch(target, site, probes);
    WAIT_FOR(reads_as(target, NULL));
    put(site, "sensor", "-401\n");
    WAIT_FOR(reads_as(target, "outside -40 to 150"));
    put(site, "sensor", "32767\n");
    WAIT_FOR(reads_as(target, "the raw number 32767 means a fault"));
    put(site, "sensor", "600\n");
    WAIT_FOR(reads_as(target, NULL) && gw_target_state(target)->troubles->len == 0);
}

/* From here on, the station is simulated. It knows the buses, and has no ports. */

enum { MANY = 200, EACH_PORT = 50 };

static Rig *rig_with_inputs(void)
{
    Rig *rig = rig_new_with(GW_SLOT_MAX, 256 << 10, 128 << 10);
    g_autoptr(GString) project = g_string_new("<project format='1'>");

    for (unsigned i = 0; i < MANY; i++)
        g_string_append_printf(project,
                               "<signal name='in%u' type='int' input='modbus %u/1 ir %u'/>"
                               "<signal name='own%u' type='int' initial='%u'/>",
                               i, 1 + i / EACH_PORT, i, i, i);
    rig->options.buses = gw_buses;
    rig_start(rig);
    rig_download(rig, sample_of(g_intern_string(g_string_append(project, "</project>")->str)));
    rig_run(rig, 1000);
    g_assert_true(gw_client_refresh(rig->client, NULL));
    return rig;
}

static void test_pages(void)
{
    g_autoptr(Rig) rig = rig_with_inputs();
    size_t traffic = rig->traffic;
    g_autoptr(GArray) bad = gw_client_channels(rig->client, GW_CHANNELS_IN_TROUBLE, 0, NULL);

    /* A second at 9600 bit/s carries 960 bytes. */
    g_assert_cmpuint(rig->traffic - traffic, <, 960);

    g_autoptr(GArray) all = gw_client_channels(rig->client, GW_CHANNELS_ALL, GW_CHANNELS_ALL, NULL);
    g_assert_cmpuint(bad->len, ==, MANY);
    g_assert_cmpuint(all->len, ==, MANY);
    for (unsigned i = 0; i < MANY; i++) {
        const GwChannelState *channel = &g_array_index(all, GwChannelState, i);
        unsigned port = 1 + i / EACH_PORT;

        g_assert_cmpstr(channel->name, ==, gw_intern_printf("in%u", i));
        g_assert_cmpstr(channel->channel, ==, gw_intern_printf("modbus %u/1 ir %u", port, i));
        g_assert_cmpstr(channel->reason, ==, gw_intern_printf("port %u is not mapped", port));
        g_assert_cmpstr(gw_channels_find(bad, SIGNAL(2 * i + 1))->reason, ==, channel->reason);
    }
}

/* The quality changes at every value, also where a reply ends. */
static void test_marks(void)
{
    g_autoptr(Rig) rig = rig_with_inputs();
    GwSample samples[2 * MANY];

    rig_set(rig, GW_COMMAND_FORCE, SIGNAL(100), 49);
    for (unsigned i = 0; i < G_N_ELEMENTS(samples); i++)
        samples[i] = (GwSample){{SIGNAL(i + 1), GW_INT}};
    g_assert_true(
        gw_client_read(rig->client, rig_program(rig), samples, G_N_ELEMENTS(samples), NULL));
    for (unsigned i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_assert_cmpint(samples[i].quality, ==, i % 2 ? GW_QUALITY_GOOD : GW_QUALITY_NO_PORT);
        g_assert_cmpint(samples[i].value.cell.i, ==, i % 2 ? i / 2 : 0);
        g_assert_cmpint(samples[i].forced, ==, i + 1 == 100);
    }
}

/* The first release's report ends after the scan times. */
static void test_first_release(void)
{
    g_autoptr(Rig) rig = rig_with_inputs();
    uint8_t bytes[GW_REPLY_ROOM];
    GwWriter writer = gw_writer(bytes, sizeof bytes);
    GwSample sample = {{SIGNAL(1), GW_INT}};

    gw_write_report(&writer, &rig->client->report);

    GwReader reader = gw_reader(bytes, writer.at - sizeof(uint32_t));
    gw_read_report(&reader, &rig->client->report);
    g_assert_false(reader.failed || rig->client->report.tells_quality);

    size_t traffic = rig->traffic;
    g_autoptr(GArray) owed = gw_client_await_safe_values(rig->client, NULL);
    g_assert_cmpuint(owed->len, ==, 0);
    g_assert_cmpuint(rig->traffic, ==, traffic);

    /* And READ, which its clients send, has no marks. */
    g_assert_true(gw_client_read(rig->client, rig_program(rig), &sample, 1, NULL));
    g_assert_true(sample.exists && sample.quality == GW_QUALITY_GOOD);
}

static void test_unstored_stop(void)
{
    g_autoptr(Rig) rig = rig_running(sample_plant("", "", 2));
    g_autoptr(GError) error = NULL;

    rig->flash.broken = true;
    g_assert_false(rig_try(rig, GW_COMMAND_STOP, (GwAddress){0}, 0, &error));
    g_assert_true(
        g_str_has_prefix(error->message, "station 1 has stopped, but a power cut would undo it"));
    g_assert_true(rig->client->stop_is_unstored);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/channels/io", test_io);
    g_test_add_func("/channels/undelivered", test_undelivered);
    g_test_add_func("/channels/undelivered-module", test_undelivered_module);
    g_test_add_func("/channels/off-scale", test_off_scale);
    g_test_add_func("/channels/words", test_words);
    g_test_add_func("/channels/forces-and-run", test_forces_and_run);
    g_test_add_func("/channels/overwritten", test_overwritten);
    g_test_add_func("/channels/address-without-tcp", test_address_without_tcp);
    g_test_add_func("/channels/remote", test_remote);
    g_test_add_func("/channels/pages", test_pages);
    g_test_add_func("/channels/marks", test_marks);
    g_test_add_func("/channels/first-release", test_first_release);
    g_test_add_func("/channels/unstored-stop", test_unstored_stop);
    return g_test_run();
}
