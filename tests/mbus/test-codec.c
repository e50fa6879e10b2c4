/* Frames, records and the readout. The values are worked out from the layouts of EN 13757-3. */
#include "hex.h"
#include "protocols/mbus/readout.h"

#define HEADER "78 56 34 12 24 40 01 07 55 00 00 00 "
#define WORKED_EXAMPLE                                                                             \
    "68 1F 1F 68 08 02 72 " HEADER "03 13 15 31 00 DA 02 3B 13 01 8B 60 04 37 18 02 18 16"

/* Its pieces of the frame are gone. */
static GwMbusRecord record_of(const char *hex)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);
    GwReader reader = gw_reader(bytes->data, bytes->len);
    GwMbusRecord record;

    g_assert_true(gw_mbus_read_head(&reader, &record) && gw_mbus_read_value(&reader, &record));
    g_assert_cmpuint(gw_reader_left(&reader), ==, 0);
    return record;
}

static void test_numbers(void)
{
    static const struct {
        const char *hex;
        double number;
        const char *unit;
    } cases[] = {
        {"03 13 15 31 00", 12.565, "m^3"},
        {"02 5A 9C FF", -10, "°C"},
        {"0A 5A 23 F1", -12.3, "°C"},
        {"05 2E 00 00 C0 3F", 1500, "W"},
        {"07 03 00 00 00 00 00 00 00 80", -0x1p63, "Wh"},
        {"01 27 02", 172800, "s"},
        {"01 FB 01 03", 3e6, "Wh"},
        {"02 FD C8 74 FC 08", 2.3, "V"},
        {"01 83 7D 02", 2000, "Wh"},
        {"01 83 FF 74 02", 2, "Wh"},
        {"0D 16 D2 34 12", -1234, "m^3"},
        {"34 22 01 00 00 00", 3600, "s"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwMbusRecord record = record_of(cases[i].hex);

        g_assert_true(gw_mbus_record_is_sound(&record));
        g_assert_cmpfloat(record.number, ==, cases[i].number);
        g_assert_cmpstr(record.quantity.unit->symbol, ==, cases[i].unit);
    }
}

static void test_unsound(void)
{
    static const char *const cases[] = {
        "0A 5A 2E 01",       /* not decimal */
        "05 2E 00 00 C0 7F", /* NaN */
        "00 5A",             /* no data */
        "32 5A 01 00",       /* during an error */
        "02 DA 18 01 00",    /* marked as a data error */
        "02 DA 6F 8C 11",    /* the date of a temperature */
        "02 6C 8C 11",       /* a date */
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwMbusRecord record = record_of(cases[i]);

        g_assert_false(gw_mbus_record_is_sound(&record));
    }
}

static void test_matching(void)
{
    GwMbusRecord plain = record_of("01 0E 01");
    GwMbusRecord tariff = record_of("81 10 06 01");
    GwMbusRecord hourly = record_of("01 86 22 01");

    g_assert_true(gw_mbus_record_matches(&plain, 0, 0x06));
    g_assert_true(gw_mbus_record_matches(&plain, 0x0C, GW_MBUS_VIF_ANY));
    g_assert_false(gw_mbus_record_matches(&plain, 0, 0x13));
    g_assert_false(gw_mbus_record_matches(&plain, 0x44, 0x06));
    g_assert_false(gw_mbus_record_matches(&plain, 0x84, 0x06));
    g_assert_false(gw_mbus_record_matches(&tariff, 0, 0x06));
    g_assert_true(gw_mbus_record_matches(&tariff, 0x8410, 0x06));
    g_assert_false(gw_mbus_record_matches(&hourly, 0, 0x06));
    g_assert_true(gw_mbus_record_matches(&hourly, 0, 0x8622));
}

static GwMbusStatus receive(const char *hex)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);
    GwMbusStatus status = GW_MBUS_SILENT;
    GwMbusReceiver receiver = {0};
    GwMbusFrame frame;

    for (unsigned i = 0;
         i < bytes->len && (status == GW_MBUS_SILENT || status == GW_MBUS_INCOMPLETE); i++)
        status = gw_mbus_receive(&receiver, bytes->data[i], &frame);
    return status;
}

static void test_receiver(void)
{
    g_assert_cmpint(receive("10 7B 02 7D 16 FF " WORKED_EXAMPLE), ==, GW_MBUS_OK);
    g_assert_cmpint(receive("10 40 E5 25 16"), ==, GW_MBUS_SILENT);
    g_assert_cmpint(receive("A5 E5"), ==, GW_MBUS_GARBLED);
    g_assert_cmpint(receive("68 03 04 68"), ==, GW_MBUS_GARBLED);
    g_assert_cmpint(receive("68 03 03 68 08 01 72"), ==, GW_MBUS_INCOMPLETE);
    g_assert_cmpint(receive("68 03 03 68 08 01 72 00 16"), ==, GW_MBUS_CHECKSUM);
}

/* The answer is "E5", "" for none, or the data of a reply from address 1. */
static bool play(GwMbusReadout *readout, const char *request, const char *answer)
{
    g_autoptr(GByteArray) data = hex_bytes(answer);
    GwMbusFrame frame = {
        data->len > 1 ? GW_MBUS_LONG : GW_MBUS_ACK, 0x08, 1, 0x72, data->data, data->len};
    uint8_t bytes[GW_MBUS_REQUEST_MAX];
    GwWriter writer = gw_writer(bytes, sizeof bytes);
    GwMbusTelegram telegram;

    g_assert_false(readout->done);
    gw_mbus_readout_request(readout, &writer);
    assert_hex(bytes, writer.at, request);
    return gw_mbus_readout_answer(readout, *answer ? GW_MBUS_OK : GW_MBUS_SILENT, &frame,
                                  &telegram);
}

static void test_primary(void)
{
    GwMbusReadout readout = gw_mbus_readout(&(GwMbusTarget){1, 0x50}, 1, 16);

    play(&readout, "10 40 01 41 16", "E5");
    play(&readout, "68 03 03 68 73 01 50 C4 16", "E5");
    play(&readout, "10 40 01 41 16", "E5");
    g_assert_false(play(&readout, "10 7B 01 7C 16", ""));
    g_assert_true(play(&readout, "10 7B 01 7C 16", HEADER "01 13 01 1F"));
    g_assert_false(play(&readout, "10 5B 01 5C 16", HEADER "01 13 01 1F"));
    g_assert_true(play(&readout, "10 5B 01 5C 16", HEADER "01 06 01"));
    g_assert_true(readout.done && readout.status == GW_MBUS_OK);
}

static void test_secondary(void)
{
    static const char selection[] = "68 0B 0B 68 73 FD 52 78 56 34 12 FF FF FF FF D2 16";
    GwMbusReadout readout = gw_mbus_readout(&(GwMbusTarget){12345678}, 0, 16);

    play(&readout, selection, "E5");
    play(&readout, "10 40 FD 3D 16", "");
    play(&readout, selection, "E5");
    g_assert_true(play(&readout, "10 7B FD 78 16", HEADER "1F"));
    g_assert_false(
        play(&readout, "10 5B FD 58 16", "79 56 34 12 24 40 01 07 55 00 00 00 01 13 01"));
    g_assert_true(readout.done && readout.status == GW_MBUS_UNEXPECTED);
}

static void test_refusals(void)
{
    static const struct {
        const char *data;
        GwMbusStatus status;
    } cases[] = {
        {HEADER "01 13 01 04 13 01", GW_MBUS_BAD_RECORD},
        {"78 56 34 12", GW_MBUS_BAD_RECORD},
        {"78 56 34 12 24 40 01 07 55 00 10 05 01 13 01", GW_MBUS_ENCRYPTED},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwMbusReadout readout = gw_mbus_readout(&(GwMbusTarget){1}, 0, 16);

        play(&readout, "10 40 01 41 16", "E5");
        g_assert_false(play(&readout, "10 7B 01 7C 16", cases[i].data));
        g_assert_cmpint(readout.status, ==, cases[i].status);
    }
}

/* For the sanitizers. */
static void test_noise(void)
{
    for (unsigned run = 0; run < 100000; run++) {
        size_t length = (size_t)g_test_rand_int_range(1, 40);
        g_autofree uint8_t *data = g_malloc(length);
        GwMbusFrame frame = {GW_MBUS_LONG, 0x08, 1, run % 8 ? 0x72 : 0x73, data, length};
        GwMbusTelegram telegram;
        GwMbusRecord record;

        for (size_t i = 0; i < length; i++)
            data[i] = (uint8_t)g_test_rand_int();
        if (gw_mbus_telegram_open(&frame, &telegram) != GW_MBUS_OK)
            continue;
        while (gw_mbus_telegram_next(&telegram, &record))
            gw_mbus_record_matches(&record, g_test_rand_int(), g_test_rand_int());
        g_assert_false(telegram.records.failed);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mbus/numbers", test_numbers);
    g_test_add_func("/mbus/unsound", test_unsound);
    g_test_add_func("/mbus/matching", test_matching);
    g_test_add_func("/mbus/receiver", test_receiver);
    g_test_add_func("/mbus/primary", test_primary);
    g_test_add_func("/mbus/secondary", test_secondary);
    g_test_add_func("/mbus/refusals", test_refusals);
    g_test_add_func("/mbus/noise", test_noise);
    return g_test_run();
}
