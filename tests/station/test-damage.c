/* A journal that decays: every bit of it flipped, whole entries wrecked, and entries faked. */
#include "protocols/crc32.h"
#include "rig.h"
#include "runtime/station/points.h"

enum { BANK_BYTES = 4096, SMALLEST_ENTRY = 118, LENGTH_AT = 8, SERIAL_AT = 12 };

typedef struct Banks {
    uint8_t bytes[GW_BANK_COUNT][BANK_BYTES];
} Banks;

static const Sample *older, *newer;

static Banks copy_banks(const Rig *rig)
{
    Banks banks;

    for (unsigned i = 0; i < GW_BANK_COUNT; i++)
        memcpy(banks.bytes[i], rig->flash.bytes[i], BANK_BYTES);
    return banks;
}

static void start_on(Rig *rig, const Banks *banks)
{
    for (unsigned i = 0; i < GW_BANK_COUNT; i++)
        memcpy(rig->flash.bytes[i], banks->bytes[i], BANK_BYTES);
    rig_start(rig);
}

/* The offsets of a bank's entries, and of their end. */
static GArray *entries_of(const uint8_t *bank)
{
    GArray *offsets = g_array_new(FALSE, FALSE, sizeof(uint32_t));

    for (uint32_t at = 0;; at += 20 + bank[at + LENGTH_AT] + 256 * bank[at + LENGTH_AT + 1]) {
        g_array_append_val(offsets, at);
        if (memcmp(bank + at, "GWST", 4) != 0)
            return offsets;
    }
}

#define AT(offsets, i) g_array_index(offsets, uint32_t, i)

/* Both banks have entries, and only the newest has the slope 1.5. */
static Rig *with_history(bool stopped)
{
    Rig *rig = rig_new_with(GW_SLOT_MAX, BANK_BYTES, 2048);

    rig_start(rig);
    rig_download(rig, older);
    rig_start(rig);
    rig_download(rig, newer);
    if (stopped)
        rig_command(rig, GW_COMMAND_STOP);
    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.5);
    return rig;
}

static const char *first_alarm(Rig *rig)
{
    GwAlarmList list = {gw_points_generation(&rig->station)};

    gw_station_tend(&rig->station);
    return gw_points_next_alarm(&rig->station, &list) ? g_intern_string(list.alarm.text.text) : "";
}

static unsigned flags_of(Rig *rig)
{
    g_assert_true(gw_client_refresh(rig->client, NULL));
    return rig->client->report.flags &
           (GW_REPORT_RUNNING | GW_REPORT_STORE_DAMAGED | GW_REPORT_STOPPED_BY_DAMAGE);
}

static void assert_as_left(const Rig *rig, bool stopped)
{
    g_assert_cmphex(rig_program(rig), ==, newer->checksum);
    g_assert_cmpint(rig->station.engine->stopped, ==, stopped);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1.5);
}

static void test_every_bit(gconstpointer stopped)
{
    g_autoptr(Rig) rig = with_history(stopped);
    Banks banks = copy_banks(rig);
    unsigned flips = 0;

    for (unsigned bank = 0; bank < GW_BANK_COUNT; bank++) {
        g_autoptr(GArray) entries = entries_of(banks.bytes[bank]);
        uint32_t end = AT(entries, entries->len - 1);

        g_assert_cmpuint(entries->len, >, 3);
        for (uint32_t bit = 0; bit < (end + 32) * 8; bit++, flips++) {
            banks.bytes[bank][bit / 8] ^= 1U << bit % 8;
            start_on(rig, &banks);
            banks.bytes[bank][bit / 8] ^= 1U << bit % 8;
            assert_as_left(rig, stopped);
            g_assert_cmpstr(first_alarm(rig), ==,
                            bit / 8 < end ? "Storage: damaged, recovered" : "");
        }
    }
    g_test_message("%u bits", flips);
}

/* Its entries are large, so this takes every bit of the newest one's envelope and a sample of the
 * others. */
static void test_released_journal(void)
{
    enum { SAMPLE_EVERY = 9973 };
    g_autofree char *path = g_build_filename(g_getenv("GW_SOURCE_DIR"),
                                             "tests/install/released/1/state/journal-b", NULL);
    g_autofree uint8_t *bank = NULL;
    GwJournalEntry newest;
    GwDamage damage;
    gsize length;

    g_assert_true(g_file_get_contents(path, (char **)&bank, &length, NULL));

    const GwMedium medium = {{{bank, 0}, {bank, (uint32_t)length}}};
    g_assert_cmpint(gw_journal_find_newest(&medium, &newest, &damage), ==, GW_OK);
    g_assert_cmpint(damage, ==, GW_DAMAGE_NONE);
    g_assert_true(newest.bytes + newest.size + 4 == bank + length);

    const uint32_t size = newest.size;
    const size_t start = (size_t)(newest.bytes - bank);
    g_autofree uint8_t *sound = g_memdup2(newest.bytes, size);
    g_autofree uint8_t *mended = g_malloc(size);
    for (size_t bit = 0; bit < length * 8; bit++) {
        if (bit % SAMPLE_EVERY != 0 && bit / 8 - start >= GW_JOURNAL_ENVELOPE_BYTES)
            continue;
        bank[bit / 8] ^= 1U << bit % 8;
        g_assert_cmpint(gw_journal_find_newest(&medium, &newest, &damage), ==, GW_OK);
        g_assert_cmpint(damage, ==, GW_DAMAGE_OVERCOME);
        g_assert_cmpuint(newest.size, ==, size);
        gw_journal_copy(&newest, mended, size);
        g_assert_cmpmem(mended, size, sound, size);
        bank[bit / 8] ^= 1U << bit % 8;
    }
}

/* Whichever entry is lost whole, the stop and the program stay. Unless that was the last entry,
 * which is like a write that was torn, so does the setting, and the damage is told. */
static void test_wrecked_entries(void)
{
    g_autoptr(Rig) rig = with_history(true);
    const Banks sound = copy_banks(rig);
    unsigned bank = rig->station.store.bank;
    g_autoptr(GArray) entries = entries_of(sound.bytes[bank]);
    unsigned count = entries->len - 1;

    for (unsigned kept = count - 1; kept <= count; kept++) {
        for (unsigned i = 0; i < kept; i++) {
            Banks banks = sound;

            memset(banks.bytes[bank] + AT(entries, kept), 0xFF, BANK_BYTES - AT(entries, kept));
            memset(banks.bytes[bank] + AT(entries, i), 0, AT(entries, i + 1) - AT(entries, i));
            start_on(rig, &banks);
            g_assert_cmphex(rig_program(rig), ==, newer->checksum);
            g_assert_true(rig->station.engine->stopped);
            if (i + 1 < kept) {
                g_assert_cmpfloat(rig_value(rig, SLOPE), ==, kept == count ? 1.5 : 2);
                g_assert_cmphex(flags_of(rig), ==, GW_REPORT_STOPPED_BY_DAMAGE);
            }
        }
    }
}

static void assert_stopped_until_run(Rig *rig)
{
    g_assert_cmphex(flags_of(rig), ==, GW_REPORT_STOPPED_BY_DAMAGE);
    g_assert_cmpstr(first_alarm(rig), ==, "Storage: damaged, plant stopped");
    rig_command(rig, GW_COMMAND_RUN);
    g_assert_cmpstr(first_alarm(rig), ==, "");
    rig_cycle_power(rig);
    g_assert_cmphex(flags_of(rig) & ~GW_REPORT_STORE_DAMAGED, ==, GW_REPORT_RUNNING);
}

static void test_doubt_stops(void)
{
    g_autoptr(Rig) rig = with_history(false);
    const Banks sound = copy_banks(rig);
    unsigned bank = rig->station.store.bank;
    g_autoptr(GArray) entries = entries_of(sound.bytes[bank]);
    Banks banks = sound;

    /* The way to the newest entry is lost. The reason outlasts a restart. */
    memset(banks.bytes[bank] + AT(entries, 1), 0, 16);
    start_on(rig, &banks);
    assert_as_left(rig, true);
    rig_cycle_power(rig);
    assert_stopped_until_run(rig);

    /* Every entry of the newer program is lost, and no power cut tears more than one. */
    banks = sound;
    for (unsigned i = 1; i + 1 < entries->len; i++)
        memset(banks.bytes[bank] + AT(entries, i) + 24, 0x55, 8);
    start_on(rig, &banks);
    g_assert_cmphex(rig_program(rig), ==, older->checksum);
    assert_stopped_until_run(rig);

    /* An entry that still says how long it is can be passed over. */
    banks = sound;
    memset(banks.bytes[bank] + AT(entries, 1) + 24, 0x55, 8);
    start_on(rig, &banks);
    assert_as_left(rig, false);
    g_assert_cmphex(flags_of(rig), ==, GW_REPORT_RUNNING | GW_REPORT_STORE_DAMAGED);
    g_assert_cmpstr(first_alarm(rig), ==, "Storage: damaged, recovered");
    rig_command(rig, GW_COMMAND_ACKNOWLEDGE);
    g_assert_cmpstr(first_alarm(rig), ==, "");
}

/* Values with a flipped bit are never run, even while they cannot be stored afresh. */
static void test_flip_and_broken_storage(void)
{
    g_autoptr(Rig) rig = with_history(false);
    const GwStore *store = &rig->station.store;

    rig->flash.bytes[store->bank][store->values.bytes + store->values.length - 1 -
                                  rig->flash.bytes[store->bank]] ^= 0x10;
    rig->flash.broken = true;
    rig_start(rig);
    g_assert_cmpint(gw_station_problem(&rig->station), ==, GW_STORE_FAILED);
    rig->flash.broken = false;
    rig_run(rig, 6000);
    assert_as_left(rig, false);
}

/* A sound entry that says "no program", as the values of a real one. */
static void commit_fake(GwStore *store, uint32_t serial)
{
    uint8_t values[SMALLEST_ENTRY + 8] = {'G', 'W', 'S', 'T', 1, [LENGTH_AT] = SMALLEST_ENTRY - 20};
    GwWriter writer = {values, sizeof values, SERIAL_AT};

    gw_write_u32(&writer, serial);
    writer.at = SMALLEST_ENTRY - 4;
    gw_write_u32(&writer, gw_crc32(0, values, writer.at));
    g_assert_cmpint(gw_store_commit(store, &store->ledger,
                                    (GwRetained){.bytes = values, .length = sizeof values},
                                    (GwRetained){0}),
                    ==, GW_OK);
}

/* The power goes after each byte of that entry. */
static void test_torn_with_fake(void)
{
    g_autoptr(Rig) rig = with_history(false);
    GwStore *store = &rig->station.store;
    const unsigned bank = store->bank;
    const uint32_t start = store->end;

    commit_fake(store, store->serial + 1);

    const Banks whole = copy_banks(rig);
    const uint32_t end = store->end;
    for (uint32_t trial = 2 * start; trial < 2 * (end - 4); trial++) {
        Banks banks = whole;

        memset(banks.bytes[bank] + trial / 2, trial % 2 ? 0xFF : 0, BANK_BYTES - trial / 2);
        start_on(rig, &banks);
        assert_as_left(rig, false);
        g_assert_cmpstr(first_alarm(rig), ==, "");
    }
}

/* Here it is the head of the entry that has not reached the medium. */
static void test_headless_fake(void)
{
    g_autoptr(Rig) rig = with_history(false);
    GwStore *store = &rig->station.store;
    const uint32_t start = store->end;

    commit_fake(store, 1000);
    memset(rig->flash.bytes[store->bank] + start, 0, 64);
    rig_start(rig);
    assert_as_left(rig, false);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    older = sample_plant("", "", 2);
    newer = sample_plant("", "<block id='more' type='pl2.Aplus'/>", 2);
    g_test_add_data_func("/damage/every-bit/stopped", "", test_every_bit);
    g_test_add_data_func("/damage/every-bit/running", NULL, test_every_bit);
    g_test_add_func("/damage/released-journal", test_released_journal);
    g_test_add_func("/damage/wrecked-entries", test_wrecked_entries);
    g_test_add_func("/damage/doubt-stops", test_doubt_stops);
    g_test_add_func("/damage/flip-and-broken-storage", test_flip_and_broken_storage);
    g_test_add_func("/damage/torn-with-fake", test_torn_with_fake);
    g_test_add_func("/damage/headless-fake", test_headless_fake);
    return g_test_run();
}
