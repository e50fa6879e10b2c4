/* A real gwstation as the slave on a pseudo-terminal, and tshark's reading of what was said. */
#include "master.h"
#include "site.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

/* What is commanded comes back as points. The commands begin at 300, 400 and 500. */
static const char project[] =
    "<project format='1'><sheet loop='1'>"
    "<block id='slave' type='pl2.IEC870'><set pin='causeoftrnssize' value='1'/>"
    " <set pin='commonaddresssize' value='1'/><set pin='infoobjaddrsize' value='2'/>"
    " <set pin='offsetcmd' value='300'/><set pin='comtout' value='600000'/></block>"
    "<block id='switch' type='pl2.IecOSCDC'><set pin='IOA' value='0'/></block>"
    "<block id='real' type='pl2.IecOFL'><set pin='IOA' value='100'/></block>"
    "<block id='whole' type='pl2.IecOSC'><set pin='IOA' value='200'/></block>"
    "<block id='sp' type='pl2.IECinSP'><set pin='ioa' value='100'/>"
    " <set pin='q1' value='1'/></block>"
    "<block id='dp' type='pl2.IECinDP'><set pin='ioa' value='120'/></block>"
    "<block id='mi' type='pl2.IECinMI'><set pin='ioa' value='140'/>"
    " <set pin='in1' value='40000'/></block>"
    "<block id='mf' type='pl2.IECinMF'><set pin='ioa' value='200'/></block>"
    "<block id='elsewhere' type='pl2.IECinMF'><set pin='chnl' value='2'/></block>"
    "<wire from='switch.out0' to='sp.in0'/><wire from='switch.out1' to='dp.in3'/>"
    "<wire from='whole.out0' to='mi.in0'/><wire from='switch.out2' to='mi.t0'/>"
    "<wire from='real.out0' to='mf.in0'/><wire from='switch.out2' to='mf.t0'/>"
    "</sheet></project>";

#define IN_THE_PROJECT " --project a.gwp LINK"
#define INTERROGATE "64 01 06 01 00 00 14"
#define ON "2D 01 06 01 2C 01 01"
#define ZEROS_7 " 00 00 00 00 00 00 00"

typedef struct Plant {
    Master master;
    Site *site;
    Cable *cable;
    GString *capture; /* as text2pcap reads it */
} Plant;

static bool is_whole(const guint8 *bytes, size_t length)
{
    return length >= 5 && length == (bytes[0] == 0x68 ? bytes[1] + 6U : 5U);
}

/* Repeats a request that gets no answer, as masters do: a starting station may not be listening. */
static const char *exchange(Master *master, const char *frame)
{
    enum { PATIENCE_MS = 3000, TRIES = 10 };
    Plant *plant = (Plant *)master;
    struct pollfd line = {plant->cable->slaves[CABLE_CLIENT], POLLIN};
    g_autoptr(GByteArray) request = bytes_of_text(frame);
    guint8 bytes[300];
    size_t length = 0;

    for (unsigned i = 0; i < TRIES && length == 0; i++) {
        g_assert_cmpint(write(line.fd, request->data, request->len), ==, request->len);
        while (!is_whole(bytes, length) && poll(&line, 1, PATIENCE_MS) > 0)
            g_assert_cmpint(read(line.fd, &bytes[length++], 1), ==, 1);
    }

    const char *answer = text_of_bytes(bytes, length);
    g_string_append_printf(plant->capture, "0000 %s\n0000 %s\n", frame, answer);
    return answer;
}

static const char *await_data(Master *master)
{
    const char *asdu;

    WAIT_FOR(*(asdu = master_poll(master, 1)));
    return asdu;
}

#define EXPECT_SOON(master, pattern)                                                               \
    do {                                                                                           \
        const char *asdu_ = await_data(master);                                                    \
        if (!g_pattern_match_simple(pattern, asdu_))                                               \
            g_assert_cmpstr(asdu_, ==, pattern);                                                   \
    } while (0)

static const char *with_cause(const char *asdu, const char *cause)
{
    g_autofree char *copy = g_strdup_printf("%.6s%s%s", asdu, cause, asdu + 8);

    return g_intern_string(copy);
}

static void command(Master *master, const char *asdu)
{
    EXPECT_REPLY(master, asdu, with_cause(asdu, "07"));
    EXPECT_SOON(master, with_cause(asdu, "0A"));
}

static const char *gwctl(const Plant *plant, const char *arguments)
{
    g_autofree char *line = g_strconcat("gwctl ", arguments, NULL);

    g_assert_cmpint(site_run(plant->site, line), ==, 0);
    return plant->site->out;
}

static void start(Plant *plant, const char *options)
{
    g_autofree char *arguments =
        g_strdup_printf("--image a.img --save-every 86400 --port 1=iec101:%s%s",
                        plant->cable->ports[CABLE_STATION], options);

    site_start(plant->site, arguments);
    WAIT_FOR(g_str_equal(gwctl(plant, "read slave.error" IN_THE_PROJECT), "1\n"));
    master_reset(&plant->master);
    EXPECT_DATA(&plant->master, 1, "46 01 04 01 00 00 00");
}

static void set_up(Plant *plant, gconstpointer unused)
{
    *plant = (Plant){{exchange}, site_new(), cable_new(), g_string_new(NULL)};
    site_put(plant->site, "a.gwp", sample_of(project)->source);
    site_put(plant->site, "a.img", sample_of(project)->image);
    start(plant, "");
}

static void tear_down(Plant *plant, gconstpointer unused)
{
    site_free(plant->site);
    cable_free(plant->cable);
    g_string_free(plant->capture, TRUE);
}

static void converse(Master *m)
{
    EXPECT_REPLY(m, "67 01 06 01 00 00 00 00 22 0C AF 03 18",
                 "67 01 07 01 00 00 00 00 22 0C AF 03 18");
    command(m, "32 01 06 01 90 01 00 00 AC 41 00");
    command(m, "31 01 06 01 F4 01 FE FF 00");
    EXPECT_REPLY(m, "2D 01 06 01 2C 01 81", "2D 01 07 01 2C 01 81");
    command(m, ON);
    EXPECT_SOON(m, "1E 01 03 01 64 00 01 ?? ?? 22 0C AF 03 18");
    command(m, "2E 01 06 01 2D 01 02");
    EXPECT_SOON(m, "1F 01 03 01 79 00 02 ?? ?? 22 0C AF 03 18");
    command(m, "2D 01 06 01 2E 01 01");
    EXPECT_SOON(m, "23 01 03 01 8C 00 FE FF 00 ?? ?? 22 0C AF 03 18");
    EXPECT_SOON(m, "24 01 03 01 C8 00 00 00 AC 41 00 ?? ?? 22 0C AF 03 18");

    EXPECT_REPLY(m, INTERROGATE, "64 01 07 01 00 00 14");
    EXPECT_DATA(m, 1, "01 90 14 01 64 00 01 80" ZEROS_7 ZEROS_7);
    EXPECT_DATA(m, 1, "03 88 14 01 78 00 00 02 00 00 00 00 00 00");
    EXPECT_DATA(m, 1, "0B 88 14 01 8C 00 FE FF 00 FF 7F 01 00 00 00 00" ZEROS_7 ZEROS_7);
    EXPECT_SOON(m, "0D 88 14 01 C8 00 00 00 AC 41 00 00 *");
    EXPECT_DATA(m, 1, "64 01 0A 01 00 00 14");
    EXPECT_DATA(m, 1, "");
    EXPECT_DATA(m, 2, "01 90 02 01 64 00 01 80" ZEROS_7 ZEROS_7);
    EXPECT_REPLY(m, "2D 01 06 01 90 01 01", "2D 01 6F 01 90 01 01");
}

static void test_conversation(Plant *plant, gconstpointer unused)
{
    Master *m = &plant->master;

    converse(m);
    g_assert_true(g_str_has_prefix(gwctl(plant, "clock LINK"), "2024-03-15"));
    g_assert_cmpstr(gwctl(plant, "read slave.error" IN_THE_PROJECT), ==, "0\n");

    /* A short pulse ends by itself, and there is no 30 February. */
    command(m, "2D 01 06 01 2C 01 05");
    EXPECT_SOON(m, "1E 01 03 01 64 00 00 *");
    EXPECT_REPLY(m, "67 01 06 01 00 00 00 00 00 00 1E 02 18",
                 "67 01 47 01 00 00 00 00 00 00 1E 02 18");

    /* Set points outlive the station, and commands do not. */
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    start(plant, ",direct=0,clock=0");
    g_assert_cmpstr(gwctl(plant, "read real.out0 whole.out0 switch.out1" IN_THE_PROJECT), ==,
                    "21.5\n-2\n0\n");
    EXPECT_REPLY(m, ON, with_cause(ON, "47"));
    EXPECT_REPLY(m, "67 01 06 01 00 00 00 00 22 0C AF 03 18",
                 "67 01 47 01 00 00 00 00 22 0C AF 03 18");
}

static void test_key(Plant *plant, gconstpointer unused)
{
    static const char key[] = "correct horse battery staple";
    static const char set_clock[] = "67 01 06 01 00 00 00 00 22 0C AF 03 18";
    g_autoptr(GBytes) key_file = g_bytes_new_static(key, strlen(key));
    Master *m = &plant->master;

    converse(m);
    site_put(plant->site, "key", key_file);
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_null(strstr(plant->site->err, "warning"));

    start(plant, ",writes=writable --key-file key");
    EXPECT_REPLY(m, set_clock, with_cause(set_clock, "47"));
    g_assert_false(g_str_has_prefix(gwctl(plant, "clock LINK"), "2024-03-15"));
    EXPECT_REPLY(m, ON, with_cause(ON, "07"));
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_null(strstr(plant->site->err, "warning"));

    start(plant, " --key-file key");
    EXPECT_REPLY(m, set_clock, with_cause(set_clock, "07"));
    g_assert_true(g_str_has_prefix(gwctl(plant, "clock LINK"), "2024-03-15"));
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(plant->site->err, "writes=writable"));
}

static bool journal_holds(const Plant *plant, const char *name, const char *value)
{
    g_autofree char *path = g_build_filename(plant->site->folder, "state", name, NULL);
    g_autoptr(GByteArray) wanted = bytes_of_text(value);
    g_autofree char *bytes = NULL;
    gsize length = 0;

    return g_file_get_contents(path, &bytes, &length, NULL) &&
           memmem(bytes, length, wanted->data, wanted->len);
}

static void await_saving(const Plant *plant, const char *value)
{
    WAIT_FOR(journal_holds(plant, "journal-a", value) || journal_holds(plant, "journal-b", value));
}

/* The regular save is a day away. */
static void test_power_cut(Plant *plant, gconstpointer unused)
{
    command(&plant->master, "32 01 06 01 90 01 00 00 AC 41 00");
    await_saving(plant, "00 00 AC 41");
    command(&plant->master, "31 01 06 01 F4 01 C7 CF 00");
    await_saving(plant, "C7 CF FF FF");
    gwctl(plant, "status LINK"); /* answered once the save is whole */
    site_stop(plant->site, SIGKILL);
    start(plant, "");
    g_assert_cmpstr(gwctl(plant, "read real.out0 whole.out0" IN_THE_PROJECT), ==, "21.5\n-12345\n");
}

static void test_refusals(Plant *plant, gconstpointer unused)
{
    Master *m = &plant->master;

    gwctl(plant, "write switch.block=1 sp.in2=1" IN_THE_PROJECT);
    EXPECT_SOON(m, "1E 01 03 01 66 00 01 *");
    EXPECT_REPLY(m, ON, with_cause(ON, "47"));

    gwctl(plant, "stop LINK");
    EXPECT_REPLY(m, "31 01 06 01 F4 01 01 00 00", "31 01 47 01 F4 01 01 00 00");
    EXPECT_REPLY(m, INTERROGATE, "64 01 07 01 00 00 14");
    EXPECT_SOON(m, "01 90 14 01 64 00 40 C0 41 40 *");

    /* Two blocks on one address: neither is believed. */
    gwctl(plant, "write dp.ioa=115" IN_THE_PROJECT);
    EXPECT_REPLY(m, INTERROGATE, "64 01 07 01 00 00 14");
    EXPECT_SOON(m, "0B 88 14 *");

    gwctl(plant, "run LINK");
    gwctl(plant, "restart LINK");
    master_reset(m);
    EXPECT_SOON(m, "46 01 04 01 00 00 00");
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(plant->site->err, "the points from address 100 are left out"));
}

static char *run_tool(const Plant *plant, const char *command_line)
{
    g_auto(GStrv) words = g_strsplit(command_line, " ", -1);
    g_autofree char *err = NULL;
    char *out = NULL;
    int status;

    g_assert_true(g_spawn_sync(plant->site->folder, words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &out, &err, &status, NULL));
    g_assert_cmpstr(status ? err : "", ==, "");
    return out;
}

static void test_tshark(Plant *plant, gconstpointer unused)
{
    static const char *const phrases[] = {
        "M_EI_NA_1",    "C_CS_NA_1",           "C_SE_NC_1",   "C_SE_NB_1",
        "C_SC_NA_1",    "C_DC_NA_1",           "M_SP_TB_1",   "M_DP_TB_1",
        "M_ME_TE_1",    "M_ME_TF_1",           "M_SP_NA_1",   "M_DP_NA_1",
        "M_ME_NB_1",    "M_ME_NC_1",           "ActTerm",     "Inrogen",
        "Back",         "UkIOA_NEGA",          "Value: 21.5", "Value: -2",
        "Value: 32767", "OV: Overflow",        "IV: Invalid", "DPI: ON",
        "IOA: 207",     "Mar 15, 2024 12:34:",
    };
    g_autofree char *tshark = g_find_program_in_path("tshark");
    g_autofree char *text2pcap = g_find_program_in_path("text2pcap");

    if (!tshark || !text2pcap) {
        g_test_skip("tshark is not installed");
        return;
    }
    converse(&plant->master);

    g_autoptr(GBytes) capture = g_bytes_new(plant->capture->str, plant->capture->len);
    site_put(plant->site, "line.txt", capture);
    g_free(run_tool(plant, "text2pcap -T 2401,2401 line.txt line.pcap"));

    g_autofree char *decoded = run_tool(
        plant, "tshark -n -r line.pcap -d tcp.port==2401,iec60870_101 -O iec60870_101,iec60870_asdu"
               " -o iec60870_101.linkaddr_len:1 -o iec60870_101.cot_len:1"
               " -o iec60870_101.asdu_addr_len:1 -o iec60870_101.asdu_ioa_len:2");
    g_assert_null(strstr(decoded, "Malformed"));
    for (size_t i = 0; i < G_N_ELEMENTS(phrases); i++) {
        if (!strstr(decoded, phrases[i]))
            g_test_fail_printf("tshark did not see '%s'", phrases[i]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/iec101/conversation", Plant, NULL, set_up, test_conversation, tear_down);
    g_test_add("/iec101/power-cut", Plant, NULL, set_up, test_power_cut, tear_down);
    g_test_add("/iec101/key", Plant, NULL, set_up, test_key, tear_down);
    g_test_add("/iec101/refusals", Plant, NULL, set_up, test_refusals, tear_down);
    g_test_add("/iec101/tshark", Plant, NULL, set_up, test_tshark, tear_down);
    return g_test_run();
}
