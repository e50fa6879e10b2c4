/* Online change: downloads, inspection and going back, on lines good and bad. */
#include "rig.h"

enum { OPCODE_AT = 9 };

static const Sample *first, *second;

static GwStationContents *inspect(Rig *rig, const Sample *guess, const Sample *expected)
{
    g_autoptr(GError) error = NULL;
    GwStationContents *contents =
        gw_client_inspect(rig->client, guess->image, guess->source, &error);

    g_assert_no_error(error);
    g_assert_true(g_bytes_equal(contents->image, expected->image));
    g_assert_true(g_bytes_equal(contents->source, expected->source));
    return contents;
}

/* The storage is slow, and yet every scan is made, on time, by one program or the other. */
static void test_no_scan_is_lost(void)
{
    g_autoptr(Rig) rig = rig_running(first);
    uint64_t origin = rig->station.pace.origin_us;

    rig->storage_us = 400000;
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.5);
    rig_set(rig, GW_COMMAND_FORCE, OUTDOOR, 10);
    g_assert_cmpuint(rig->station.pace.loops[0].overruns, ==, 0);
    rig_download(rig, second);
    rig_run(rig, 1000);
    g_assert_cmpuint(rig_value(rig, SCANS), ==, (rig->now_us - origin) / 10000 + 1);
    g_assert_cmpuint(rig->station.pace.loops[0].overruns, ==, 0);
    g_assert_cmpfloat(rig_value(rig, FLOW), ==, 20 + 1.5 * (20 - 10));
}

static void test_single_thread(void)
{
    g_autoptr(Rig) rig = rig_new_with(2, 4096, 4096);

    rig->platform.lock = rig->platform.unlock = NULL;
    rig->platform.snapshot = NULL;
    rig->storage_us = 100000;
    rig_start(rig);
    rig_download(rig, first);
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.5);
    rig_download(rig, second);
    rig_command(rig, GW_COMMAND_ROLL_BACK);
    rig_cycle_power(rig);
    g_assert_cmphex(rig_program(rig), ==, first->checksum);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1.5);
}

static void test_inspection(void)
{
    const Sample *held = sample_large(100, -1);
    const Sample *guesses[] = {&(Sample){0}, first, held, sample_large(100, 30),
                               sample_large(200, -1)};
    g_autoptr(Rig) rig = rig_new();
    g_autoptr(GwStationContents) nothing = gw_client_inspect(rig->client, NULL, NULL, NULL);

    g_assert_true(nothing && !nothing->image && !nothing->source && nothing->tuned->len == 0);
    rig_download(rig, held);
    for (unsigned i = 0; i < G_N_ELEMENTS(guesses); i++)
        gw_station_contents_free(inspect(rig, guesses[i], held));
}

/* Five seconds at 9600 bit/s carry 4800 bytes. */
static void test_small_change_is_small(void)
{
    const Sample *changed = sample_large(500, 260);
    g_autoptr(Rig) rig = rig_running(sample_large(500, -1));

    rig->traffic = 0;

    g_autoptr(GwStationContents) held = inspect(rig, changed, sample_large(500, -1));
    g_assert_true(gw_client_download(rig->client, changed->image, changed->source, held, NULL));
    g_assert_cmphex(rig_program(rig), ==, changed->checksum);
    g_assert_cmpuint(rig->traffic, <, 4000);
}

static void test_tuned_list(void)
{
    enum { TUNED = 45 };
    const Sample *sample = sample_large(500, -1);
    g_autoptr(Rig) rig = rig_running(sample);

    for (unsigned i = 0; i < TUNED; i++)
        rig_set(rig, GW_COMMAND_WRITE, (GwAddress){151, i / 2 + 1, 5 + i % 2}, 4.25);

    g_autoptr(GwStationContents) contents = inspect(rig, sample, sample);
    g_assert_cmpuint(contents->tuned->len, ==, TUNED);
    for (unsigned i = 0; i < TUNED; i++) {
        const GwForced *tuned = &g_array_index(contents->tuned, GwForced, i);

        g_assert_true(gw_address_equal(tuned->address, (GwAddress){151, i / 2 + 1, 5 + i % 2}));
        g_assert_cmpfloat(tuned->value.cell.r, ==, 4.25);
    }
}

static void test_stale_inspection(void)
{
    g_autoptr(Rig) rig = rig_running(first);
    g_autoptr(GwStationContents) held = inspect(rig, first, first);
    const Sample *third = sample_plant("", "", 3);

    rig_download(rig, second);
    g_assert_false(gw_client_download(rig->client, third->image, third->source, held, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_OTHER_PROGRAM);
    g_assert_false(gw_client_download(rig->client, first->image, first->source, held, NULL));
    g_assert_cmphex(rig_program(rig), ==, second->checksum);
}

static void test_refusals_keep_both_programs(void)
{
    g_autoptr(Rig) rig = rig_running(first);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(first->image, 0, 50);

    rig_download(rig, second);
    rig_download(rig, second);
    g_assert_false(gw_client_download(rig->client, cut, first->source, NULL, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_IMAGE_CUT_OFF);
    g_assert_false(rig_try_download(rig, sample_large(1000, -1), NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_NO_ROOM);
    rig->memory_limit = 4096;
    g_assert_false(rig_try_download(rig, sample_large(100, -1), NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_NO_MEMORY);

    g_assert_cmphex(rig_program(rig), ==, second->checksum);
    rig_command(rig, GW_COMMAND_ROLL_BACK);
    g_assert_cmphex(rig_program(rig), ==, first->checksum);
}

static void test_roll_back_recovers_settings(void)
{
    const GwAddress addend = {110, 1, 4};
    g_autoptr(Rig) rig = rig_running(second);

    g_assert_false(rig_try(rig, GW_COMMAND_ROLL_BACK, SLOPE, 0, NULL));
    rig_set(rig, GW_COMMAND_WRITE, addend, 7);
    rig_download(rig, first);
    rig_set(rig, GW_COMMAND_WRITE, SETPOINT, 60);
    rig_cycle_power(rig);
    rig_command(rig, GW_COMMAND_ROLL_BACK);
    g_assert_cmpfloat(rig_value(rig, addend), ==, 7);
    g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, 60);
}

static void pull_cable(Rig *rig, bool to_station, GByteArray *frame)
{
    if (rig->count == 0)
        g_byte_array_set_size(frame, 0);
    else if (--rig->count == 0)
        g_byte_array_set_size(frame, frame->len / 2);
}

static void test_pulled_cable(void)
{
    const Sample *large = sample_large(25, -1);
    bool done = false;

    for (unsigned frames = 1; !done; frames++) {
        g_autoptr(Rig) rig = rig_running(first);
        g_autoptr(GError) error = NULL;

        rig->meddler = pull_cable;
        rig->count = frames;
        done = rig_try_download(rig, large, &error);
        g_assert_true(done || g_error_matches(error, GW_ERROR, GW_ERROR_LINK));
        g_assert_true(rig_program(rig) == large->checksum ||
                      (!done && rig_program(rig) == first->checksum));

        /* The second attempt goes on where the first stopped. */
        unsigned erases = rig->flash.erases;
        bool begun = rig->station.download.package.length > 0;
        rig->meddler = NULL;
        rig_download(rig, large);
        g_assert_true(!begun || rig->flash.erases == erases);
    }
}

/* Loses, corrupts past the XOR, doubles and delays frames, in both directions. */
static void abuse(Rig *rig, bool to_station, GByteArray *frame)
{
    g_autoptr(GByteArray) copy = g_byte_array_append(g_byte_array_new(), frame->data, frame->len);

    switch (rig->count++ % 11) {
    case 1:
    case 4:
        g_byte_array_set_size(frame, 0);
        break;
    case 7:
        frame->data[frame->len - 2] ^= 4;
        frame->data[frame->len - 7] ^= 4;
        break;
    case 9:
        g_byte_array_append(frame, copy->data, copy->len);
        break;
    default:
        g_byte_array_prepend(frame, rig->kept->data, rig->kept->len);
    }
    if (rig->count % 5 == 0)
        g_byte_array_append(g_byte_array_set_size(rig->kept, 0), copy->data, copy->len);
}

static void test_bad_line(void)
{
    const Sample *large = sample_large(100, -1);
    g_autoptr(Rig) rig = rig_running(first);

    rig->meddler = abuse;
    rig->echoes = true;
    rig_download(rig, large);
    gw_station_contents_free(inspect(rig, first, large));
    for (unsigned i = 0; i < 21; i++) {
        rig_command(rig, GW_COMMAND_ROLL_BACK);
        g_assert_cmphex(rig_program(rig), ==, i % 2 ? large->checksum : first->checksum);
    }
}

static void lose_first_acknowledgement(Rig *rig, bool to_station, GByteArray *frame)
{
    if (!to_station && frame->data[OPCODE_AT] == GW_OP_COMMIT && rig->count++ == 0)
        g_byte_array_set_size(frame, 0);
}

static void test_new_address(void)
{
    g_autoptr(Rig) rig = rig_running(first);

    rig->meddler = lose_first_acknowledgement;
    rig_download(rig, sample_plant("<station address='7' prefix='A55A'/>", "", 2));
    g_assert_cmpint(rig->client->settings.address, ==, 7);
    g_assert_cmphex(rig->client->settings.prefix, ==, 0xA55A);
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1);
    rig_expect(rig, "E1 5C 01 51 71 97 01 05 ..", "");

    rig_run(rig, GW_FORMER_ADDRESS_MS);
    rig->client->settings.address = 1;
    rig->client->settings.prefix = GW_DEFAULT_PREFIX;
    g_assert_false(gw_client_refresh(rig->client, NULL));
    rig->options = (GwStationOptions){1, GW_DEFAULT_PREFIX, .has_prefix = true};
    rig_start(rig);
    g_assert_true(gw_client_refresh(rig->client, NULL));
}

static void test_other_program_is_refused(void)
{
    g_autoptr(Rig) rig = rig_running(second);
    GwSample sample = {{SLOPE}};

    for (GwCommandKind kind = GW_COMMAND_WRITE; kind <= GW_COMMAND_RELEASE; kind++) {
        const GwCommand command = {kind, {OUTDOOR}};

        g_assert_false(gw_client_command(rig->client, first->checksum, &command, NULL));
        g_assert_cmpint(rig->client->refusal, ==, GW_OTHER_PROGRAM);
    }
    g_assert_false(gw_client_read(rig->client, first->checksum, &sample, 1, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_OTHER_PROGRAM);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    first = sample_plant("", "", 2);
    second = sample_plant("", "<block id='more' type='pl2.Aplus'/>", 2);
    g_test_add_func("/change/no-scan-is-lost", test_no_scan_is_lost);
    g_test_add_func("/change/single-thread", test_single_thread);
    g_test_add_func("/change/inspection", test_inspection);
    g_test_add_func("/change/small-change-is-small", test_small_change_is_small);
    g_test_add_func("/change/tuned-list", test_tuned_list);
    g_test_add_func("/change/stale-inspection", test_stale_inspection);
    g_test_add_func("/change/refusals-keep-both-programs", test_refusals_keep_both_programs);
    g_test_add_func("/change/roll-back-recovers-settings", test_roll_back_recovers_settings);
    g_test_add_func("/change/pulled-cable", test_pulled_cable);
    g_test_add_func("/change/bad-line", test_bad_line);
    g_test_add_func("/change/new-address", test_new_address);
    g_test_add_func("/change/other-program-is-refused", test_other_program_is_refused);
    return g_test_run();
}
