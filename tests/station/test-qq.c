/* QQ/QX as a station and as a client, with frames as the manual lays them out. */
#include "editor/target/link/decode.h"
#include "editor/target/link/exchange.h"
#include "hex.h"
#include "rig.h"

#define ASK "E1 5C 03 59 00 03 00 "
#define ANSWER "E1 5C 00 79 03 00 03 "
#define REFUSAL ANSWER "45 06 .."

static Rig *station_3(void)
{
    return rig_running(sample_plant("<station address='3'/>",
                                    "<block id='meter' type='pl2.Cnt'/>"
                                    "<block id='bits' type='pl2.Bin_to_int'>"
                                    "<set pin='#3' value='1'/><set pin='#18' value='1'/></block>",
                                    2));
}

static void test_capture(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, CAPTURED_REQUEST, CAPTURED_REPLY);
}

static void test_shared_example(void)
{
    g_autofree char *path =
        g_build_filename(g_getenv("GW_SOURCE_DIR"), "../shared/examples/heating-curve.gwp", NULL);
    g_autofree char *source = NULL;

    if (!path || !g_file_get_contents(path, &source, NULL, NULL)) {
        g_test_skip("the example is in ../shared, which is not here");
        return;
    }

    g_autoptr(Rig) rig = rig_running(sample_of(source));
    rig_expect(rig, CAPTURED_REQUEST, CAPTURED_REPLY);
}

static void test_chains(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, ASK "51 71 97 01 05 51 71 97 01 06 ..",
               ANSWER "51 78 00 00 00 40 51 78 00 00 A0 41 ..");
    rig_expect(rig, ASK "51 51 97 01 05 00 00 40 40 51 51 97 01 06 00 00 B0 41 ..",
               ANSWER "51 58 51 58 ..");
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 3);
    g_assert_cmpfloat(rig_value(rig, OFFSET), ==, 22);
    rig_expect(rig, ASK "51 51 97 01 05 00 00 80 3F 97 01 06 00 00 A0 41 51 71 97 01 05 ..",
               ANSWER "51 58 51 78 00 00 80 3F ..");
    rig_expect(rig, "E1 5C 03 51 71 97 01 06 ..", "E1 5C 03 51 78 00 00 A0 41 ..");
}

static void test_types(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, ASK "51 71 97 01 00 78 01 13 ..", ANSWER "51 78 00 00 00 00 01 80 00 00 ..");
    rig_expect(rig, ASK "51 51 82 01 09 FE FF FF FF 51 71 82 01 09 ..",
               ANSWER "51 58 51 78 FE FF FF FF ..");
    g_assert_cmpfloat(rig_value(rig, (GwAddress){130, 1, 9}), ==, -2);
    rig_expect(rig, ASK "51 51 82 01 08 34 12 00 00 ..", ANSWER "51 58 ..");
    rig_expect(rig, ASK "51 51 82 01 08 34 12 01 00 ..", REFUSAL);
    g_assert_cmpfloat(rig_value(rig, (GwAddress){130, 1, 8}), ==, 0x1234);

    rig_expect(rig, ASK "51 51 97 01 0B 4B 6F 74 65 97 01 0C 6C 00 00 00 ..", ANSWER "51 58 ..");
    rig_cycle_power(rig);
    rig_expect(rig, ASK "51 71 97 01 0B 97 01 0C 97 01 12 ..",
               ANSWER "51 78 4B 6F 74 65 6C 00 00 00 00 00 00 00 ..");
}

static void test_formats(void)
{
    static const struct {
        GwFormat format;
        double number;
        uint32_t data;
    } cases[] = {
        {GW_FORMAT_BYTE, 255, 0xFF},       {GW_FORMAT_WORD, 65535, 0xFFFF},
        {GW_FORMAT_INT, -2, 0xFFFE},       {GW_FORMAT_INT, -32768, 0x8000},
        {GW_FORMAT_LONG, -2, 0xFFFFFFFE},  {GW_FORMAT_DWORD, INT32_MIN, 0x80000000},
        {GW_FORMAT_FLOAT, 90, 0x42B40000},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwValue value = gw_value_from_qq(cases[i].format, cases[i].data);

        g_assert_cmpfloat(gw_value_number(&value), ==, cases[i].number);
        g_assert_cmphex(gw_value_to_qq(&value, cases[i].format, 0), ==, cases[i].data);
    }
}

static void test_errors(void)
{
    static const char *const requests[] = {
        ASK "51 71 97 02 05 ..",                                  /* no such instance */
        ASK "51 71 97 01 ..",                                     /* cut off */
        ASK "41 01 ..",                                           /* an operation of PROMOS RT */
        ASK "51 51 97 01 05 00 00 C0 7F ..",                      /* not a number */
        ASK "51 51 97 01 05 00 00 40 40 97 01 03 00 00 40 40 ..", /* the second is an output */
        ASK "51 51 97 01 05 00 00 40 40 51 71 97 09 05 ..",
    };
    g_autoptr(Rig) rig = station_3();

    for (unsigned i = 0; i < G_N_ELEMENTS(requests); i++)
        rig_expect(rig, requests[i], REFUSAL);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 2);
}

static void test_silence(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, "E1 5C 04 59 00 04 00 51 71 97 01 05 ..", "");
    rig_expect(rig, "E1 5D 03 59 00 03 00 51 71 97 01 05 ..", "");
    rig_expect(rig, "E1 5C FE 59 00 FE 00 51 51 97 01 05 00 00 40 40 ..", "");
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 3);
    rig_expect(rig, "E1 5C FE 51 71 97 09 05 ..", "");

    /* Echoes of its own replies. */
    rig_expect(rig, CAPTURED_REPLY, "");
    rig_expect(rig, "E1 5C 03 51 78 00 00 A0 41 ..", "");
    rig_expect(rig, "E1 5C 03 51 58 ..", "");
    rig_expect(rig, "E1 5C 03 45 06 ..", "");
}

static void test_noise(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, "00 E1 E1 5C 03 04 " CAPTURED_REQUEST, CAPTURED_REPLY);
    rig_expect(rig, "E1 5C 03 F0 " CAPTURED_REQUEST, "");
    gw_station_silence(&rig->station, &rig->line);
    rig_assert_sent(rig->heard, CAPTURED_REPLY);
}

static void test_prefix(void)
{
    g_autoptr(Rig) rig = rig_running(sample_plant("<station address='3' prefix='A55A'/>", "", 2));

    rig_expect(rig, CAPTURED_REQUEST, "");
    rig_expect(rig, "A5 5A 03 51 71 97 01 05 ..", "A5 5A 03 51 78 00 00 00 40 ..");
}

static void test_retranslation(void)
{
    g_autoptr(Rig) rig = station_3();

    rig_expect(rig, "E1 5C 03 59 07 03 00 51 71 97 01 05 ..",
               "E1 5C 07 79 03 00 03 51 78 00 00 00 40 ..");
    rig_expect(rig, "E1 5C 03 59 00 09 00 41 01 ..", "E1 5C 09 59 03 09 00 41 01 ..");
    rig_expect(rig, "E1 5C 09 59 03 09 00 41 01 ..", "");
    rig_expect(rig, "E1 5C 03 79 09 00 09 41 01 55 ..", "E1 5C 00 79 03 00 09 41 01 55 ..");
    rig_expect(rig, "E1 5C 03 79 09 00 09 41 01 55 ..", "");
}

static void test_forwarding(void)
{
    g_autoptr(Rig) rig = station_3();

    rig->options.onward = &rig->second_line;
    rig_start(rig);
    rig_expect(rig, "E1 5C 03 59 00 09 00 51 71 12 02 03 ..", "");
    rig_assert_sent(rig->second_heard, "E1 5C 09 59 03 09 00 51 71 12 02 03 ..");
    rig_tell(rig, &rig->second_line, "E1 5C 03 79 09 00 09 51 78 66 66 82 42 ..");
    rig_assert_sent(rig->heard, "E1 5C 00 79 03 00 09 51 78 66 66 82 42 ..");

    rig_expect(rig, "E1 5C FE 59 00 FE 00 51 51 97 01 05 00 00 40 40 ..", "");
    rig_assert_sent(rig->second_heard, "E1 5C FE 59 03 FE 00 51 51 97 01 05 00 00 40 40 ..");
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 3);
}

enum { BODY_AT = 8 };

/* Makes the station pass for one that knows only QQ, and that is silent where it would refuse. */
static void be_silent(Rig *rig, bool to_station, GByteArray *frame)
{
    if (frame->data[BODY_AT] != 'Q')
        g_byte_array_set_size(frame, 0);
}

static void object_to_ours(Rig *rig, bool to_station, GByteArray *frame)
{
    if (frame->data[BODY_AT] == GW_MESSAGE_REQUEST) {
        frame->data[BODY_AT] = 'Z';
        frame->data[frame->len - 1] ^= GW_MESSAGE_REQUEST ^ 'Z';
    }
}

static void check_foreign(RigMeddler *meddler)
{
    g_autoptr(Rig) rig = station_3();
    GwSample samples[] = {
        {{SLOPE, GW_REAL, GW_FORMAT_FLOAT}, gw_value_from_number(GW_REAL, 1.5)},
        {{CURVE_TEXT, GW_TEXT, GW_FORMAT_STRING},
         {GW_TEXT, .text = "thirty-two bytes, to the last: !"}},
        {{{151, 9, 5}, GW_REAL, GW_FORMAT_FLOAT}},
        {{OUTDOOR, GW_REAL, GW_FORMAT_FLOAT}},
        {{{120, 1, 19}, GW_INT, GW_FORMAT_WORD}},
    };

    rig->meddler = meddler;
    rig->echoes = true;
    rig->client->native = false;
    g_assert_true(gw_client_connect(rig->client, &SLOPE, NULL));
    g_assert_true(rig->client->foreign);
    g_assert_true(gw_client_write(rig->client, 0, samples, 2, NULL));
    samples[0].value = samples[1].value = (GwValue){0};
    g_assert_true(gw_client_read(rig->client, 0, samples, G_N_ELEMENTS(samples), NULL));
    g_assert_cmpfloat(samples[0].value.cell.r, ==, 1.5);
    g_assert_cmpstr(samples[1].value.text, ==, "thirty-two bytes, to the last: !");
    g_assert_false(samples[2].exists || samples[3].exists);
    g_assert_cmpint(samples[4].value.cell.i, ==, 0x8001);

    samples[4].value.cell.i = 65536;
    g_assert_false(gw_client_write(rig->client, 0, &samples[4], 1, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_OUT_OF_RANGE);
    g_assert_false(rig_try(rig, GW_COMMAND_STOP, SLOPE, 0, NULL));
}

static void test_foreign(void)
{
    check_foreign(be_silent);
    check_foreign(object_to_ours);
}

/* Holds back the replies to one request and its repeats until the next request. */
static void lag_behind(Rig *rig, bool to_station, GByteArray *frame)
{
    enum { LAG = 4 };
    guint length = frame->len;

    if (to_station || rig->count > LAG)
        return;
    g_byte_array_append(rig->kept, frame->data, length);
    g_byte_array_set_size(frame, 0);
    if (rig->count++ == LAG)
        g_byte_array_append(frame, rig->kept->data, rig->kept->len);
}

static void test_late_replies(void)
{
    g_autoptr(Rig) rig = station_3();
    GwQqItem slope = {151, 1, 5};
    GwQqItem offset = {151, 1, 6};

    rig->meddler = lag_behind;
    g_assert_false(gw_exchange_qq(rig->client, 4, &slope, 1, NULL));
    g_assert_true(gw_exchange_qq(rig->client, 4, &offset, 1, NULL));
    g_assert_cmpfloat((GwCell){.u = offset.data}.r, ==, 20);
}

static void lose_the_first(Rig *rig, bool to_station, GByteArray *frame)
{
    if (rig->count++ == 0)
        g_byte_array_set_size(frame, 0);
}

static void test_late_starter_is_not_foreign(void)
{
    g_autoptr(Rig) rig = rig_new();

    rig->meddler = lose_the_first;
    g_assert_true(gw_client_connect(rig->client, NULL, NULL));
    g_assert_false(rig->client->foreign);
}

static void test_log(void)
{
    static const char *const cases[][2] = {
        {CAPTURED_REQUEST, "0 → 3: Qq 151/1/5 151/1/6 151/1/20 151/1/21"},
        {CAPTURED_REPLY, "3 → 0: Qx 00 00 00 40 00 00 A0 41 03 CC 28 C2 00 00 B4 42"},
        {"E1 5C 01 03 42 01 41", "1: B 01"},
        {"E1 5C 01 03 45 08 4F", "1: E 08: access is denied"},
        {"E1 5C 01 03 42 01 40", "not a frame"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GByteArray) frame = hex_bytes(cases[i][0]);
        g_autofree char *meaning = gw_promos_describe(frame->data, frame->len);

        g_assert_cmpstr(meaning, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/qq/capture", test_capture);
    g_test_add_func("/qq/shared-example", test_shared_example);
    g_test_add_func("/qq/chains", test_chains);
    g_test_add_func("/qq/types", test_types);
    g_test_add_func("/qq/formats", test_formats);
    g_test_add_func("/qq/errors", test_errors);
    g_test_add_func("/qq/silence", test_silence);
    g_test_add_func("/qq/noise", test_noise);
    g_test_add_func("/qq/prefix", test_prefix);
    g_test_add_func("/qq/retranslation", test_retranslation);
    g_test_add_func("/qq/forwarding", test_forwarding);
    g_test_add_func("/qq/foreign", test_foreign);
    g_test_add_func("/qq/late-replies", test_late_replies);
    g_test_add_func("/qq/late-starter-is-not-foreign", test_late_starter_is_not_foreign);
    g_test_add_func("/qq/log", test_log);
    return g_test_run();
}
