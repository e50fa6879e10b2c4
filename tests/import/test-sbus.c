/* S-Bus against published and captured frames, and the serial channels of a real gwstation. */
#include "hex.h"
#include "imported.h"
#include "protocols/sbus/message.h"
#include "runtime/languages/saia/settings.h"
#include "site.h"

#include <poll.h>
#include <unistd.h>

static void test_frames(void)
{
    static const struct {
        const char *bytes;
        uint8_t station;
        GwSbusTransfer transfer;
        uint16_t sequence; /* of a datagram */
    } cases[] = {
        {"B5 00 01 06 03 00 00 5F 4B", 1, {GW_MEDIUM_R, false, 4, 0}},
        {"B5 00 0A 0E 05 00 64 00 00 30 39 C5 01 F8",
         10,
         {GW_MEDIUM_R, true, 1, 100, {0, 0, 0x30, 0x39}}},
        {"B5 00 0A 0E 05 00 64 00 00 C5 00 C5 01 0F 06",
         10,
         {GW_MEDIUM_R, true, 1, 100, {0, 0, 0xB5, 0xC5}}},
        {"B5 00 0A 0B 04 00 10 09 05 02 0D AC", 10, {GW_MEDIUM_F, true, 10, 16, {5, 2}}},
        {"B5 00 0A 02 09 00 10 AC C5 00", 10, {GW_MEDIUM_F, false, 10, 16}},
        {"00 00 00 10 01 00 00 14 00 0A 06 00 00 04 ED 76", 10, {GW_MEDIUM_R, false, 1, 4}, 0x14},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwSbusFrame frame = gw_sbus_request(cases[i].station, &cases[i].transfer);
        uint8_t bytes[GW_SBUS_FRAME_MAX];

        frame.sequence = cases[i].sequence;
        assert_hex(bytes, gw_sbus_write(&frame, cases[i].sequence, bytes), cases[i].bytes);
    }
}

static void test_replies(void)
{
    GwSbusTransfer transfer = {GW_MEDIUM_R, false, 4, 0};
    GwSbusFrame request = gw_sbus_request(1, &transfer);
    g_autoptr(GByteArray) bytes =
        hex_bytes("FF B5 01 B5 01 00 00 0A 9D 00 00 0A 9D 83 F3 0B ED 1E 06 3D CE 78 F0");
    GwSbusFrame reply;

    g_assert_true(
        gw_sbus_take_reply(&(GwSbusReceiver){0}, false, bytes->data, bytes->len, &request, &reply));
    memcpy(transfer.data, reply.body, sizeof transfer.data);
    g_assert_cmphex(gw_sbus_get(&transfer, 2), ==, 0x83F30BED);
    for (unsigned bit = 3 * 8; bit < bytes->len * 8; bit++) {
        bytes->data[bit / 8] ^= 1U << bit % 8;
        g_assert_false(gw_sbus_take_reply(&(GwSbusReceiver){0}, false, bytes->data, bytes->len,
                                          &request, &reply));
        bytes->data[bit / 8] ^= 1U << bit % 8;
    }
}

static Site *start(const char *source, const char *ports)
{
    Site *site = site_new();
    g_autofree char *lines = saia_lines(source);
    g_autofree char *xml = import_text("p.src", lines, NULL);
    g_autofree char *arguments = g_strconcat("--image p.img ", ports, NULL);

    site_put(site, "p.gwp", sample_of(xml)->source);
    site_put(site, "p.img", sample_of(xml)->image);
    site_start(site, arguments);
    return site;
}

static bool prints(Site *site, const char *expected, const char *command)
{
    return site_run(site, command) == 0 && g_str_equal(site->out, expected);
}

#define READS(items, expected) prints(site, expected, "gwctl read " items " --project p.gwp LINK")

static void say(const Cable *cable, const char *hex)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);

    g_assert_cmpint(write(cable->slaves[CABLE_CLIENT], bytes->data, bytes->len), ==, bytes->len);
}

static void hear(const Cable *cable, const char *hex)
{
    struct pollfd line = {cable->slaves[CABLE_CLIENT], POLLIN};
    uint8_t bytes[100];
    size_t length = 0;

    while (length < (strlen(hex) + 1) / 3 && poll(&line, 1, 60000) > 0)
        g_assert_cmpint(read(line.fd, &bytes[length++], 1), ==, 1);
    assert_hex(bytes, length, hex);
}

static const char *on_cable(const Cable *cable)
{
    return gw_intern_printf("--port 1=pcd:%s", cable->ports[CABLE_STATION]);
}

static void test_characters(void)
{
    g_autoptr(Cable) cable = cable_new();
    g_autoptr(Site) site =
        start("TEXT 1 \"UART:9600,8,N,1;MODE:MC0;DIAG:F0,R0\" / TEXT 2 \"Hi<CR>\""
              " / XOB 16 / SASI 0 1 / STXT 0 2 / EXOB"
              " / COB 0 / STH F 0 / ANL F 6 / CPB H 1 / ECOB"
              " / PB 1 / SRXD 0 R 1 / INC R 1 / STXD 0 R 1 / EPB",
              on_cable(cable));

    hear(cable, "48 69 0D");
    say(cable, "41 00 FE");
    hear(cable, "42 01 FF");
    g_assert_true(READS("R0 R1 pcd.exception", "0\n255\n0\n"));
}

#define SLAVE                                                                                      \
    "TEXT 1 \"UART:9600;MODE:SS2,R9\" / XOB 16 / LD R 9 10 / SASI 0 1 / EXOB / COB 0 / ADD R 100 " \
    "K 1 R 101 / FMUL R 102 R 102 R 103 / STH F 16 / ECOB"

static void browse(Site *site, const char *link)
{
    WAIT_FOR(prints(site, "10\n", gw_intern_printf("gwctl read R9 %s", link)));
    g_assert_true(
        prints(site, "", gw_intern_printf("gwctl write R100=-7 r102:float=1.5 O5=1 %s", link)));
    WAIT_FOR(prints(site, "-7\n-6\n2.25\n1\n0\n",
                    gw_intern_printf("gwctl read R100 R101 R103:FLOAT O5 O6 %s", link)));
    g_assert_true(READS("R100 R102", "-7\n1.5\n"));
    g_assert_cmpint(site_run(site, gw_intern_printf("gwctl read R4095 R4096 %s", link)), ==, 1);
    assert_contains(site->err, "has no item R4096");
    g_assert_cmpint(site_run(site, gw_intern_printf("gwctl write R100=1 I0=1 %s", link)), ==, 1);
    g_assert_cmpint(site_run(site, gw_intern_printf("gwctl stop %s", link)), ==, 1);
    g_assert_true(READS("R100", "-7\n"));
}

static void test_slave(void)
{
    g_autoptr(Cable) cable = cable_new();
    g_autoptr(Site) site = start(SLAVE, on_cable(cable));

    browse(site, gw_intern_printf("--protocol sbus --address 10 --timeout 2000 --port %s",
                                  cable->ports[CABLE_CLIENT]));
    say(cable, "B5 00 01 06 03 00 00 5F 4B B5 00 0A 0B 04 00 10 09 05 02 0D AC");
    hear(cable, "B5 02 00 00 23 F4");
    say(cable, "B5 00 0A 02 09 00 10 AC C5 00");
    hear(cable, "B5 01 05 02 A5 13");
    say(cable, "B5 00 0A 1B 01 05");
    hear(cable, "B5 01 52 5C 89");
    g_assert_true(READS("F16", "1\n"));
}

#define MASTER(timeout)                                                                            \
    "TEXT 1 \"UART:9600," timeout ";MODE:SM2,R9;DIAG:F0,R8\" / XOB 16 / SASI 0 1 / EXOB"           \
    " / COB 0 / STH I 0 / DYN F 10 / CPB H 1 / STH I 1 / DYN F 11 / CPB H 2 / ECOB"                \
    " / PB 1 / SRXM 0 4 R 0 R 20 / EPB / PB 2 / STXM 0 1 R 30 R 100 / EPB"

static void test_master(void)
{
    g_autoptr(Cable) cable = cable_new();
    g_autoptr(Site) site = start(MASTER("15000"), on_cable(cable));

    g_assert_true(prints(site, "", "gwctl write R9=1 I0=1 --project p.gwp LINK"));
    hear(cable, "B5 00 01 06 03 00 00 5F 4B");
    g_assert_true(READS("F3", "1\n"));
    say(cable, "B5 01 00 00 0A 9D 00 00 0A 9D 83 F3 0B ED 1E 06 3D CE 78 F0");
    WAIT_FOR(READS("F3 F7 R20 R23", "0\n0\n2717\n503725518\n"));
    g_assert_true(prints(site, "", "gwctl write R9=10 R30=12345 I1=1 --project p.gwp LINK"));
    hear(cable, "B5 00 0A 0E 05 00 64 00 00 30 39 C5 01 F8");
    say(cable, "B5 02 00 01 33 D5");
    WAIT_FOR(READS("F3 F5 F7 R8", "0\n1\n1\n1048576\n"));
}

static void test_silence(void)
{
    g_autoptr(Cable) cable = cable_new();
    g_autoptr(Site) site = start(MASTER("20"), on_cable(cable));

    g_assert_true(prints(site, "", "gwctl write R9=1 R20=5 I0=1 --project p.gwp LINK"));
    for (unsigned i = 0; i < 3; i++)
        hear(cable, "B5 00 01 06 03 00 00 5F 4B");
    WAIT_FOR(READS("F3 F7 R8 R20", "0\n1\n2097152\n5\n"));
}

static unsigned free_udp_port(void)
{
    g_autoptr(GSocket) socket = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_DATAGRAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);

    g_assert_true(g_socket_bind(socket, any, FALSE, NULL));

    g_autoptr(GSocketAddress) own = g_socket_get_local_address(socket, NULL);

    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(own));
}

static void test_ethernet(void)
{
    const char *address = gw_intern_printf("udp:127.0.0.1:%u", free_udp_port());
    g_autoptr(Site) slave = start(SLAVE, gw_intern_printf("--port 1=pcd:%s", address));

    browse(slave, gw_intern_printf("--address 10 --timeout 2000 --port %s", address));

    g_autoptr(Site) site = start(MASTER("2000"), gw_intern_printf("--port 1=pcd:%s", address));

    g_assert_true(prints(site, "", "gwctl write R9=10 R30=12345 I1=1 --project p.gwp LINK"));
    WAIT_FOR(prints(slave, "12346\n", "gwctl read R101 --project p.gwp LINK"));
}

/* `gwctl --log` prints each frame's bytes on an indented line. */
static void add_frames(GString *capture, const char *log)
{
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);

    for (GStrv line = lines; *line; line++) {
        if (g_str_has_prefix(*line, "  "))
            g_string_append_printf(capture, "0000%s\n", *line);
    }
}

static void test_tshark(void)
{
    static const char *const phrases[] = {"Write register(s)",
                                          "Read register(s)",
                                          "Write flag(s)",
                                          "Read flag(s)",
                                          "Read counter(s)",
                                          "Read timer(s)",
                                          "Read input(s)",
                                          "Write output(s)",
                                          "Base address RTC: 100",
                                          "12345",
                                          "12346",
                                          "ACK (Acknowledged)",
                                          "[correct]"};
    g_autofree char *tshark = g_find_program_in_path("tshark");
    g_autoptr(GString) capture = g_string_new(NULL);
    g_autofree char *decoded = NULL;
    g_autofree char *err = NULL;

    if (!tshark) {
        g_test_skip("tshark is not installed");
        return;
    }

    const char *address = gw_intern_printf("udp:127.0.0.1:%u", free_udp_port());
    g_autoptr(Site) site = start(SLAVE, gw_intern_printf("--port 1=pcd:%s", address));

    WAIT_FOR(site_run(site, gw_intern_printf(
                                "gwctl write R100=12345 F16=1 O1=1 --log --address 10 --port %s",
                                address)) == 0);
    add_frames(capture, site->err);
    g_assert_cmpint(
        site_run(site, gw_intern_printf(
                           "gwctl read F16 C40 T1 I0 R101 --log --address 10 --port %s", address)),
        ==, 0);
    add_frames(capture, site->err);

    g_autoptr(GBytes) bytes = bytes_of(capture->str);

    site_put(site, "line.txt", bytes);
    g_assert_true(g_spawn_sync(
        site->folder,
        (char *[]){"sh", "-c",
                   "text2pcap -u 5050,5050 line.txt line.pcap && tshark -n -r line.pcap -O sbus",
                   NULL},
        NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &decoded, &err, NULL, NULL));
    g_assert_null(strstr(decoded, "Malformed"));
    g_assert_null(strstr(decoded, "incorrect"));
    for (size_t i = 0; i < G_N_ELEMENTS(phrases); i++)
        assert_contains(decoded, phrases[i]);
}

static void test_usual_timeouts(void)
{
    static const unsigned manual[][2] = {
        {110, 15000}, {150, 9000}, {1200, 2000}, {9600, 250}, {19200, 200}};

    for (unsigned i = 0; i < G_N_ELEMENTS(manual); i++) {
        g_autofree char *text = g_strdup_printf("UART:%u;MODE:SM2,R9", manual[i][0]);
        GwPcdSettings settings;

        g_assert_true(
            gw_pcd_settings_parse(gw_reader(text, strlen(text)), &settings, &(GwTextProblem){0}));
        g_assert_cmpuint(settings.timeout_ms, ==, manual[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sbus/frames", test_frames);
    g_test_add_func("/sbus/replies", test_replies);
    g_test_add_func("/sbus/characters", test_characters);
    g_test_add_func("/sbus/slave", test_slave);
    g_test_add_func("/sbus/master", test_master);
    g_test_add_func("/sbus/silence", test_silence);
    g_test_add_func("/sbus/usual-timeouts", test_usual_timeouts);
    g_test_add_func("/sbus/ethernet", test_ethernet);
    g_test_add_func("/sbus/tshark", test_tshark);
    return g_test_run();
}
