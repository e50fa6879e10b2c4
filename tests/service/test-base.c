/* The base protocol: its codec against the manual, and a station that takes an RT's place. */
#include "editor/service/points.h"
#include "editor/service/rt.h"
#include "editor/target/link/exchange.h"
#include "fixture.h"
#include "hex.h"
#include "rig.h"

#define REFUSED(code) "E1 5C 01 45 " code " .."

/* Takes a frame apart, and puts it together again. */
static void assert_round_trip(const char *hex, bool reply)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);
    GwWriter body = gw_writer((uint8_t[GW_PROMOS_BODY_MAX]){0}, GW_PROMOS_BODY_MAX);
    GwBaseChain chain = {.count = 1};
    GwPromosFrame frame;

    g_assert_true(gw_promos_parse(bytes->data, bytes->len, &frame));
    g_assert_true(reply ? gw_base_take_reply(&frame, &chain)
                        : gw_base_take_request(&frame, chain.blocks));
    for (unsigned i = 0; i < chain.count; i++)
        gw_base_write(&body, &chain.blocks[i], reply);
    g_assert_cmpmem(body.data, body.at, frame.body, frame.length);

    frame.length--;
    g_assert_false(reply ? gw_base_take_reply(&frame, &chain)
                         : gw_base_take_request(&frame, chain.blocks));
}

static void test_frames_of_the_manual(void)
{
    g_autofree char *path = source_path("../shared/promos-frames.tsv");
    g_autofree char *text = NULL;
    unsigned count = 0;

    if (!g_file_get_contents(path, &text, NULL, NULL)) {
        g_test_skip("the manual's frames are in ../shared, which is not here");
        return;
    }

    g_auto(GStrv) rows = g_strsplit(g_strchomp(text), "\n", -1);
    for (GStrv row = rows + 1; *row && **row != '7'; row++, count++) {
        g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);

        if (!g_str_equal(cells[1], "reply"))
            assert_round_trip(cells[3], false);
        if (!g_str_equal(cells[1], "request"))
            assert_round_trip(cells[3], true);
    }
    g_assert_cmpuint(count, ==, 24);
}

static void test_real3(void)
{
    static const struct {
        float number;
        const char *bytes;
    } known[] = {{0, "00 00 00"},
                 {1, "40 00 00"},
                 {18, "44 20 00"},
                 {20, "44 40 00"},
                 {60, "45 E0 00"},
                 {100, "46 90 00"},
                 {-1.8134765625F, "C0 D0 40"},
                 {0.5F, "3F 00 00"}};
    uint8_t bytes[GW_REAL3_BYTES];

    for (unsigned i = 0; i < G_N_ELEMENTS(known); i++) {
        g_assert_true(gw_real3_encode(known[i].number, bytes));
        assert_hex(bytes, sizeof bytes, known[i].bytes);
        g_assert_cmpfloat(gw_real3_decode(bytes), ==, known[i].number);
    }

    /* Rounding carries into the exponent. */
    gw_real3_encode(1.999999F, bytes);
    assert_hex(bytes, sizeof bytes, "41 00 00");
    g_assert_false(gw_real3_encode(-2e19F, bytes));
    assert_hex(bytes, sizeof bytes, "FF FF FF");
    gw_real3_encode(-1e-30F, bytes);
    assert_hex(bytes, sizeof bytes, "00 00 00");
}

static void test_report(void)
{
    g_autoptr(GByteArray) body = hex_bytes("48 42 01 12 62 01 01");
    GwBaseChain chain;

    g_assert_true(
        gw_base_take_reply(&(GwPromosFrame){.body = body->data, .length = body->len}, &chain));
    g_assert_true(gw_base_is_report(&chain));

    g_autofree char *text = gw_report_describe(&chain);
    g_assert_cmpstr(text, ==, "H: i2 i5 P1");
}

#define SIGNAL(name, type, more) "<signal name='" name "' type='" type "' " more "/>"
#define INSTANCE(number) ((GwAddress){256, number, 3})
#define P1 INSTANCE(1)
#define R1 INSTANCE(2)
#define C5 INSTANCE(3)
#define SHIFT INSTANCE(4)
#define CHAIN INSTANCE(5)
#define HOURS INSTANCE(7)
#define TRIM INSTANCE(8)

/* clang-format off */
static const char stand_in[] = PROJECT(
    SIGNAL("P1", "bool", "writable='true'")
    SIGNAL("R1", "real", "initial='20' writable='true' retain='true'")
    SIGNAL("C5", "int", "initial='1029' writable='true'")
    SIGNAL("shift", "real", "initial='18' memory='9540 3101' writable='true'")
    SIGNAL("POCBIN", "int", "")
    SIGNAL("loops", "int", "initial='3' memory='9543 byte'")
    SIGNAL("hours", "int", "initial='258' memory='41:A000 word'")
    SIGNAL("trim", "int", "initial='40000' memory='41:A002'")
    SIGNAL("i1", "bool", "initial='1'") SIGNAL("i3", "bool", "initial='1'")
    SIGNAL("i5", "bool", "initial='1'") SIGNAL("i7", "bool", "initial='1'")
    SIGNAL("a1", "real", "initial='-1.7768' range='-45.75 105.989'")
    SIGNAL("a2", "int", "initial='5000'")
    SIGNAL("C3", "int", "initial='65538'")
    SIGNAL("R2", "real", "initial='0.1'")
    SIGNAL("R9", "real", "initial='60'") SIGNAL("R10", "int", "initial='100'"));
/* clang-format on */

static Rig *rt_new(const char *key)
{
    Rig *rig = rig_new();

    rig->options.key = rig->client->settings.key = key;
    rig->options.key_length = key ? strlen(key) : 0;
    rig_start(rig);
    rig_download(rig, sample_of(stand_in));
    rig_run(rig, 1000);
    return rig;
}

/* After a pause, since the same bytes at once would be an adapter's echo. */
static void expect(Rig *rig, const char *request, const char *reply)
{
    rig_run(rig, 1000);
    rig_expect(rig, request, reply);
}

/* Whole frames are those of chapter 6. */
static void test_station_points(void)
{
    g_autoptr(Rig) rig = rt_new(NULL);

    expect(rig, "E1 5C 01 03 42 01 41", "E1 5C 01 04 42 01 55 13");
    expect(rig, "E1 5C 01 03 42 03 43", "E1 5C 01 05 42 03 55 00 10");
    expect(rig, "E1 5C 01 03 4B 01 48", "E1 5C 01 06 4B 01 44 40 00 49");
    expect(rig, "E1 5C 01 05 51 52 02 03 06", "E1 5C 01 0B 51 52 02 03 45 E0 00 46 90 00 7B");
    expect(rig, "E1 5C 01 04 62 01 01 67", "E1 5C 01 04 62 01 01 67");
    g_assert_cmpfloat(rig_value(rig, P1), ==, 1);
    expect(rig, "E1 5C 01 6B 01 45 E0 00 ..", "E1 5C 01 6B 01 45 E0 00 ..");
    rig_cycle_power(rig);
    g_assert_cmpfloat(rig_value(rig, R1), ==, 60);

    /* An analogue value saturates, and a counter wraps. */
    expect(rig, "E1 5C 01 03 41 01 42",
           "E1 5C 01 41 01 84 A3 8F FF 80 00 80 00 80 00 80 00 80 00 80 00 ..");
    expect(rig, "E1 5C 01 03 43 01 40",
           "E1 5C 01 43 01 00 00 00 00 00 02 00 00 04 05 00 00 00 00 00 00 ..");
    rig_set(rig, GW_COMMAND_WRITE, CHAIN, 1);
    expect(
        rig, "E1 5C 01 07 59 00 01 00 41 01 1E",
        "E1 5C 00 79 01 00 01 42 01 55 41 01 84 A3 8F FF 80 00 80 00 80 00 80 00 80 00 80 00 ..");
}

static void test_station_memory(void)
{
    g_autoptr(Rig) rig = rt_new(NULL);

    expect(rig, "E1 5C 01 05 4E 01 31 03 79", "E1 5C 01 08 4E 01 31 03 44 20 00 10");
    expect(rig, "E1 5C 01 4E 3F 95 06 ..", "E1 5C 01 4E 3F 95 06 00 44 20 00 03 00 ..");
    expect(rig, "E1 5C 01 6E 41 95 01 40 ..", "E1 5C 01 6E 41 95 01 40 ..");
    g_assert_cmpfloat(rig_value(rig, SHIFT), ==, 20);
    expect(rig, "E1 5C 01 4E 00 D0 01 ..", REFUSED("06"));
    expect(rig, "E1 5C 01 6E 00 A0 01 07 ..", REFUSED("06"));
    expect(rig, "E1 5C 01 4E 02 31 03 ..", REFUSED("06"));

    uint8_t word[4];
    g_assert_true(gw_rt_peek(rig->client, 0x41, 0xA000, sizeof word, word, NULL));
    assert_hex(word, sizeof word, "02 01 FF 7F");
    g_assert_true(gw_exchange_base(rig->client,
                                   &(GwBaseMessage){GW_BASE_BANK + 1, .page = 0x41, 4, 0xA000,
                                                    (const uint8_t[]){0x40, 0x9C, 0xFE, 0xFF}},
                                   NULL));
    g_assert_cmpfloat(rig_value(rig, HOURS), ==, 40000);
    g_assert_cmpfloat(rig_value(rig, TRIM), ==, -2);
}

static void test_echo_is_not_obeyed(void)
{
    g_autoptr(Rig) rig = rt_new(NULL);

    /* The echo of a reply shows what kind of line it is. */
    expect(rig, "E1 5C 01 04 42 01 55 13", "");
    expect(rig, "E1 5C 01 04 62 01 01 67", "E1 5C 01 04 62 01 01 67");
    rig_expect(rig, "E1 5C 01 04 62 01 01 67", "");
    expect(rig, "E1 5C 01 04 62 01 01 67", "E1 5C 01 04 62 01 01 67");
}

static void test_key_guards_what_is_not_writable(void)
{
    g_autoptr(Rig) rig = rt_new("correct horse battery staple");

    expect(rig, "E1 5C 01 6E 40 95 04 44 40 00 04 ..", REFUSED("08"));
    g_assert_cmpfloat(rig_value(rig, SHIFT), ==, 18);
    expect(rig, "E1 5C 01 6E 40 95 04 44 40 00 03 ..", "E1 5C 01 6E 40 95 04 44 40 00 03 ..");
    g_assert_cmpfloat(rig_value(rig, SHIFT), ==, 20);

    /* C3 is in the octet too. */
    expect(rig, "E1 5C 01 43 81 ..", REFUSED("08"));
    g_assert_cmpfloat(rig_value(rig, C5), ==, 1029);
}

static void test_client(void)
{
    g_autoptr(Rig) rig = rt_new(NULL);
    g_autoptr(GArray) points = gw_array_new(GwPointValue);
    g_autoptr(GArray) settings = gw_array_new(GwPointValue);
    g_autoptr(GArray) counters = gw_array_new(GwPointValue);
    g_autoptr(GError) error = NULL;
    const double expected[] = {1, 0, 1187, 1029, 60, 100};

    for (const char *const *name = (const char *[]){"I1-2", "a1", "c5", "R9-10", NULL}; *name;
         name++)
        g_assert_true(gw_rt_points_parse(*name, points, NULL));
    g_assert_true(gw_rt_points_read(rig->client, points, NULL));
    for (unsigned i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpfloat(g_array_index(points, GwPointValue, i).value, ==, expected[i]);

    g_assert_true(gw_point_setting_parse("R1=55,5", settings, NULL));
    g_assert_true(gw_rt_points_write(rig->client, settings, NULL));
    g_assert_cmpfloat(rig_value(rig, R1), ==, 55.5);

    /* The other seven of its octet would be switched off blindly. */
    g_assert_true(gw_point_setting_parse("P1=1", g_array_set_size(settings, 0), NULL));
    g_assert_false(gw_rt_points_write(rig->client, settings, &error));
    assert_contains(error->message, "does not tell P2");
    g_assert_cmpfloat(rig_value(rig, P1), ==, 0);

    g_assert_true(gw_rt_points_parse("C1-7", counters, NULL));
    g_assert_false(gw_counters_reset(rig->client, counters, NULL));
    g_assert_true(gw_rt_points_parse("C8", counters, NULL));
    g_assert_true(gw_counters_reset(rig->client, counters, NULL));
    g_assert_cmpfloat(rig_value(rig, C5), ==, 0);
}

static void test_wrong_windows(void)
{
    static const char *const cases[][2] = {
        {PROJECT(SIGNAL("a", "real", "memory='9540'") SIGNAL("b", "int", "memory='9542'")), "9542"},
        {PROJECT(SIGNAL("a", "real", "memory='FFFE'")), "8000 to FFFF"},
        {PROJECT(SIGNAL("a", "real", "memory='xyz'")), "hexadecimal"},
        {PROJECT(SIGNAL("a1", "real", "range='5 5'")), "two different numbers"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = problems_of(cases[i][0]);

        assert_contains(problems, "error");
        assert_contains(problems, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/base/frames-of-the-manual", test_frames_of_the_manual);
    g_test_add_func("/base/3bf", test_real3);
    g_test_add_func("/base/active-report", test_report);
    g_test_add_func("/base/station-points", test_station_points);
    g_test_add_func("/base/station-memory", test_station_memory);
    g_test_add_func("/base/echo-is-not-obeyed", test_echo_is_not_obeyed);
    g_test_add_func("/base/key-guards-what-is-not-writable", test_key_guards_what_is_not_writable);
    g_test_add_func("/base/client", test_client);
    g_test_add_func("/base/wrong-windows", test_wrong_windows);
    return g_test_run();
}
