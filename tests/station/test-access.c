/* The station key, repeated requests, and requests that make no sense. */
#include "editor/target/link/decode.h"
#include "editor/target/link/exchange.h"
#include "rig.h"

#define KEY "correct horse battery staple"

static Rig *keyed(void)
{
    Rig *rig = rig_new();

    rig->options.key = rig->client->settings.key = KEY;
    rig->options.key_length = strlen(KEY);
    rig_start(rig);
    rig_download(rig, sample_plant("", "", 2));
    return rig;
}

static void use_key(Rig *rig, const char *key)
{
    rig->client->settings.key = key;
    rig->client->in_session = false;
}

static void assert_denied(const Rig *rig, bool done)
{
    g_assert_false(done);
    g_assert_cmpint(rig->client->refusal, ==, GW_DENIED);
}

static void test_without_the_key(gconstpointer key)
{
    g_autoptr(Rig) rig = keyed();
    unsigned operations = rig->flash.operations;
    GwSample sample = {{SLOPE}};

    use_key(rig, key);
    for (GwCommandKind kind = GW_COMMAND_WRITE; kind <= GW_COMMAND_ROLL_BACK; kind++)
        assert_denied(rig, rig_try(rig, kind, SLOPE, 1, NULL));
    for (GwOpcode opcode = GW_OP_HASH; opcode < GW_OP_END; opcode++)
        assert_denied(rig, gw_exchange(rig->client, opcode, NULL, NULL, NULL));
    assert_denied(rig, rig_try_download(rig, sample_plant("", "", 3), NULL));
    assert_denied(rig, gw_client_inspect(rig->client, NULL, NULL, NULL));
    g_assert_cmpuint(rig->flash.operations, ==, operations);
    g_assert_true(gw_client_read(rig->client, rig_program(rig), &sample, 1, NULL));
    g_assert_cmpfloat(sample.value.cell.r, ==, 2);
}

static void test_public_items(void)
{
    g_autoptr(Rig) rig = keyed();

    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1);
    use_key(rig, NULL);
    rig_set(rig, GW_COMMAND_WRITE, OFFSET, 21);
    rig_expect(rig, "E1 5C 01 51 51 97 01 06 00 00 B0 41 ..", "E1 5C 01 51 58 ..");
    rig_expect(rig, "E1 5C 01 51 51 97 01 05 00 00 40 40 ..", "E1 5C 01 45 08 ..");
    rig_expect(rig, "E1 5C FE 51 51 97 01 05 00 00 40 40 ..", "");
    g_assert_cmpfloat(rig_value(rig, OFFSET), ==, 22);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1);
}

static void test_key_guards_stations_behind(void)
{
    g_autoptr(Rig) rig = keyed();

    rig_expect(rig, "E1 5C 01 59 00 09 00 51 71 97 01 05 ..",
               "E1 5C 09 59 01 09 00 51 71 97 01 05 ..");
    rig_expect(rig, "E1 5C 01 59 00 09 00 51 51 97 01 05 00 00 40 40 ..",
               "E1 5C 00 79 09 00 09 45 08 ..");
    rig_expect(rig, "E1 5C 01 59 00 09 00 62 01 01 ..", "E1 5C 00 79 09 00 09 45 08 ..");
}

static void record(Rig *rig, bool to_station, GByteArray *frame)
{
    if (to_station)
        g_byte_array_append(rig->kept, frame->data, frame->len);
}

static void replay(Rig *rig)
{
    gw_station_receive(&rig->station, &rig->line, rig->kept->data, rig->kept->len);
    g_byte_array_set_size(rig->heard, 0);
}

/* The board has no entropy, and its clock reads the same at both starts. */
static void test_no_replay(void)
{
    g_autoptr(Rig) rig = keyed();
    uint64_t start = rig->now_us;
    uint8_t challenge[GW_CHALLENGE_BYTES];

    rig_cycle_power(rig);
    use_key(rig, KEY);
    rig->meddler = record;
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1);
    memcpy(challenge, rig->client->challenge, sizeof challenge);
    rig->meddler = NULL;
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 3);
    replay(rig);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 3);

    rig->now_us = rig->widened_us = start;
    rig_cycle_power(rig);
    use_key(rig, KEY);
    rig_command(rig, GW_COMMAND_RELEASE_ALL);
    g_assert_true(memcmp(challenge, rig->client->challenge, sizeof challenge) != 0);
    replay(rig);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 3);

    rig->flash.broken = true;
    rig_start(rig);
    g_assert_false(rig_try(rig, GW_COMMAND_RELEASE_ALL, SLOPE, 0, NULL));
}

static void restart_unacknowledged(Rig *rig, bool to_station, GByteArray *frame)
{
    if (rig->count == 1)
        g_byte_array_set_size(frame, 0);
    if (rig->count++ == 2)
        rig_cycle_power(rig);
}

/* The station forgets its sessions, so a second roll back would undo the first. */
static void test_restart_between_copies(void)
{
    g_autoptr(Rig) rig = keyed();
    g_autoptr(GError) error = NULL;
    uint32_t first = rig_program(rig);

    rig_download(rig, sample_plant("<!-- the same image -->", "", 2));
    rig->meddler = restart_unacknowledged;
    rig_try(rig, GW_COMMAND_ROLL_BACK, SLOPE, 0, &error);
    g_assert_error(error, GW_ERROR, GW_ERROR_LINK);
    g_assert_nonnull(strstr(error->message, "may or may not"));
    g_assert_cmphex(rig_program(rig), ==, first);
    g_assert_cmpuint(rig->station.store.ledger.running.length, <,
                     rig->station.store.ledger.previous.length);
}

static void describe(Rig *rig, bool to_station, GByteArray *frame)
{
    g_autofree char *meaning = gw_promos_describe(frame->data, frame->len);

    g_assert_true(g_utf8_validate(meaning, -1, NULL));
}

/* Begins as a service expects often enough to get past its first checks. */
static void write_nonsense(const Rig *rig, GwOpcode opcode, GRand *rand, GwWriter *payload)
{
    const GwStation *station = &rig->station;

    if (opcode == GW_OP_DATA) {
        gw_write_bytes(payload, station->download.package.digest, GW_PACKAGE_TAG);
        gw_write_u32(payload, station->download.written);
    } else if (opcode == GW_OP_BEGIN) {
        gw_write_bytes(payload, station->store.ledger.running.digest, GW_SHA256_BYTES);
        gw_write_u32(payload, g_rand_int(rand) >> g_rand_int_range(rand, 0, 32));
        gw_write_bytes(payload, station->store.ledger.running.digest, GW_SHA256_BYTES);
    } else if (opcode >= GW_OP_HASH) {
        gw_write_bytes(payload, station->store.ledger.running.digest, GW_PACKAGE_TAG);
    } else if (g_rand_int(rand) % 4) {
        gw_write_u32(payload, rig_program(rig));
    }
    for (guint32 count = g_rand_int(rand) % 128 >> g_rand_int(rand) % 8; count > 0; count--)
        gw_write_u8(payload, (uint8_t)(g_rand_int(rand) >> g_rand_int_range(rand, 22, 32)));
}

static void test_nonsense(void)
{
    g_autoptr(Rig) rig = rig_running(sample_plant("", "", 2));
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    uint32_t program = rig_program(rig);

    rig->meddler = describe;
    for (unsigned i = 0; i < 20000; i++) {
        GwOpcode opcode = i % (GW_OP_END + 2);
        GW_PAYLOAD(payload);

        write_nonsense(rig, opcode, rand, &payload);
        if (opcode != GW_OP_OPEN)
            gw_exchange(rig->client, opcode, &payload, NULL, NULL);
        g_assert_false(rig->client->unanswered);
    }
    rig_cycle_power(rig);
    g_assert_cmphex(rig_program(rig), ==, program);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/access/no-key", NULL, test_without_the_key);
    g_test_add_data_func("/access/wrong-key", KEY "s", test_without_the_key);
    g_test_add_func("/access/public-items", test_public_items);
    g_test_add_func("/access/key-guards-stations-behind", test_key_guards_stations_behind);
    g_test_add_func("/access/no-replay", test_no_replay);
    g_test_add_func("/access/restart-between-copies", test_restart_between_copies);
    g_test_add_func("/access/nonsense", test_nonsense);
    return g_test_run();
}
