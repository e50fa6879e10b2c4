/* Backups and restores, with a simulated RT station behind a line that fails on demand. */
#include "editor/service/dummy.h"
#include "editor/service/rt.h"
#include "fixture.h"
#include "hex.h"

typedef struct Bench {
    GwTransport line; /* first */
    GwTransport *real;
    GwDummy *dummy;
    GwMemory *original;
    GwRt rt;
    int left;       /* requests until the line is cut */
    unsigned lossy; /* every so manyth request is lost */
    unsigned sent;
    uint8_t reply[GW_PROMOS_FRAME_MAX];
    size_t length;
    gint64 now_us;
} Bench;

static bool line_open(GwTransport *line, GCancellable *cancellable, GError **error)
{
    return ((Bench *)line)->real->open(((Bench *)line)->real, cancellable, error);
}

static bool line_send(GwTransport *line, const uint8_t *bytes, size_t length, GError **error)
{
    Bench *bench = (Bench *)line;

    bench->sent++;
    if (bench->left-- <= 0 || (bench->lossy && bench->sent % bench->lossy == 0))
        return true;
    g_assert_true(bench->real->send(bench->real, bytes, length, NULL));
    while (!gw_promos_parse(bench->reply, bench->length, &(GwPromosFrame){0})) {
        gssize count = bench->real->receive(bench->real, bench->reply + bench->length,
                                            sizeof bench->reply - bench->length, G_TIME_SPAN_MINUTE,
                                            NULL, NULL);

        g_assert_cmpint(count, >, 0);
        bench->length += count;
    }
    return true;
}

/* Time passes only while nothing can come, so a slow machine changes nothing. */
static gssize line_receive(GwTransport *line, uint8_t *bytes, size_t size, gint64 timeout_us,
                           GCancellable *cancellable, GError **error)
{
    Bench *bench = (Bench *)line;
    size_t count = bench->length;

    memcpy(bytes, bench->reply, count);
    bench->now_us += count ? 0 : timeout_us;
    bench->length = 0;
    return (gssize)count;
}

static gint64 line_microseconds(GwTransport *line)
{
    return ((Bench *)line)->now_us;
}

static void line_free(GwTransport *line)
{
    ((Bench *)line)->real->free(((Bench *)line)->real);
}

static GwMemory *pattern(unsigned step)
{
    GwMemory *memory = gw_memory_new();

    for (unsigned at = GW_BASE_RAM; at < GW_MEMORY_END; at++)
        gw_memory_put(memory, (GwRange){at, at + 1}, &(uint8_t){(uint8_t)(at * step + at / 251)});
    return memory;
}

static void set_up(Bench *bench, gconstpointer framing)
{
    GwLinkSettings link = gw_link_settings_default();

    *bench = (Bench){{line_open, line_send, line_receive, line_microseconds, line_free},
                     .original = pattern(3),
                     .left = G_MAXINT};
    bench->dummy = gw_dummy_start(bench->original, NULL, NULL, link.baud, 1, NULL);
    link.port = gw_dummy_port(bench->dummy);
    link.framing = GPOINTER_TO_INT(framing);
    bench->real = gw_transport_new(&link);

    g_autofree char *backup = scratch_file("before.BNR", NULL);
    bench->rt = (GwRt){gw_client_new(&link, &bench->line), gw_memory_new(),
                       .bank = GW_BASE_HOME_BANK, .backup = gw_intern(backup)};
}

static void tear_down(Bench *bench, gconstpointer unused)
{
    gw_client_free(bench->rt.client);
    gw_dummy_free(bench->dummy);
    g_free(bench->rt.memory);
    g_free(bench->original);
}

static void assert_file_holds(const char *path, const GwMemory *memory, unsigned from, size_t size)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);

    g_assert_cmpmem(g_mapped_file_get_contents(file), g_mapped_file_get_length(file),
                    gw_memory_at(memory, from), size);
}

static void assert_station_holds(Bench *bench, const GwMemory *memory, GwRange range)
{
    bench->left = G_MAXINT;
    g_assert_true(gw_rt_read(&bench->rt, range, NULL));
    g_assert_cmpmem(gw_memory_at(bench->rt.memory, range.from), range.end - range.from,
                    gw_memory_at(memory, range.from), range.end - range.from);
}

static void back_up(Bench *bench, const char *path, GwRange range, bool verify, const char *ending)
{
    g_autofree char *summary = gw_rt_back_up_to(&bench->rt, path, range, verify, NULL);

    g_assert_true(g_str_has_suffix(summary, ending));
}

static void test_backup(Bench *bench, gconstpointer unused)
{
    g_autofree char *whole = scratch_file("a.bnr", NULL);
    g_autofree char *part = scratch_file("a.BIN", NULL);
    g_autoptr(GError) error = NULL;

    bench->lossy = 7;
    back_up(bench, whole, gw_backup_range(whole), true, "between the two readings: 0.");
    back_up(bench, part, gw_backup_range(part), false, "a.BIN.");
    assert_file_holds(part, bench->original, 0xA000, 8192);

    /* Neither a part nor a failure spoils the backup that is there. */
    back_up(bench, whole, (GwRange){0xD000, 0xD010}, false, "a.bnr.");
    bench->lossy = 0;
    bench->left = 16;
    g_assert_null(gw_rt_back_up_to(&bench->rt, whole, GW_WHOLE_MEMORY, false, &error));
    assert_contains(error->message, "a.bnr was not written: reading stopped at 8800");
    assert_file_holds(whole, bench->original, 0x8000, 32768);
}

static void test_part_erases_nothing(Bench *bench, gconstpointer unused)
{
    const GwRange range = {0x9000, 0x9010};
    g_autofree char *path = scratch_file("part.BNR", NULL);
    g_autoptr(GError) error = NULL;

    back_up(bench, path, range, false, "so restore only this range.");

    g_autofree GwMemory *part = gw_memory_load(path, NULL);

    bench->rt.unlocked = true;
    g_assert_null(gw_rt_restore(&bench->rt, part, GW_WHOLE_MEMORY, &error));
    assert_contains(error->message, "nothing was written: the backup is blank from 8000 to 8FFF");

    g_autofree char *summary = gw_rt_restore(&bench->rt, part, range, NULL);

    g_assert_cmpstr(summary, ==, "9000 to 900F is restored.");
    assert_station_holds(bench, bench->original, GW_WHOLE_MEMORY);
}

static void test_first_backup_is_whole(Bench *bench, gconstpointer unused)
{
    g_autofree char *path = scratch_file("first.BIN", NULL);
    g_autoptr(GError) error = NULL;

    bench->rt.unlocked = true;
    bench->rt.backup = path;
    g_assert_false(gw_rt_fill(&bench->rt, (GwRange){0x9000, 0x9001}, 0, &error));
    assert_contains(error->message, "first.BIN would hold only a part");
    g_assert_cmpuint(bench->sent, ==, 0);
}

static void test_restore(Bench *bench, gconstpointer unused)
{
    g_autofree GwMemory *wanted = pattern(5);

    wanted->bytes[0xD000 - GW_BASE_RAM]++;
    g_assert_null(gw_rt_restore(&bench->rt, wanted, GW_WHOLE_MEMORY, NULL));
    g_assert_cmpuint(bench->sent, ==, 0);

    bench->rt.unlocked = true;
    bench->lossy = 11;

    g_autofree char *summary = gw_rt_restore(&bench->rt, wanted, GW_WHOLE_MEMORY, NULL);
    assert_contains(summary, "keeps its address");
    assert_file_holds(bench->rt.backup, bench->original, 0x8000, 32768);
    wanted->bytes[0xD000 - GW_BASE_RAM]--;
    assert_station_holds(bench, wanted, GW_WHOLE_MEMORY);
}

static void test_line_is_cut(Bench *bench, gconstpointer unused)
{
    g_autofree GwMemory *wanted = pattern(5);
    g_autoptr(GError) early = NULL;
    g_autoptr(GError) late = NULL;

    bench->rt.unlocked = true;
    bench->left = 100;
    g_assert_null(gw_rt_restore(&bench->rt, wanted, (GwRange){0x9000, 0xA000}, &early));
    assert_contains(early->message, "nothing was written, as the backup failed");

    bench->left = 256 + 4;
    g_assert_null(gw_rt_restore(&bench->rt, wanted, (GwRange){0x9000, 0xA000}, &late));
    assert_contains(late->message,
                    "9000 to 91FF was written; 9200 to 927F may or may not have been "
                    "written; 9280 to 9FFF was not written; the earlier contents are in");
    assert_station_holds(bench, wanted, (GwRange){0x9000, 0x9200});
    assert_station_holds(bench, bench->original, (GwRange){0x9200, 0xA000});
}

static void cancel_halfway(void *cancellable, double fraction)
{
    if (fraction >= 0.5)
        g_cancellable_cancel(cancellable);
}

static void test_cancel(Bench *bench, gconstpointer unused)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;

    bench->rt.unlocked = bench->rt.backed_up = true;
    bench->rt.client->cancellable = cancellable;
    bench->rt.client->hooks = (GwClientHooks){.progress = cancel_halfway, .data = cancellable};
    g_assert_false(gw_rt_fill(&bench->rt, (GwRange){0x9000, 0x9400}, 0, &error));
    assert_contains(error->message, "9000 to 91FF was written; 9200 to 93FF was not written");
}

static void test_banks_and_copying(Bench *bench, gconstpointer unused)
{
    uint8_t bytes[5];

    bench->rt.unlocked = true;
    bench->rt.bank = 0x42;
    g_assert_true(gw_rt_write(&bench->rt, (GwRange){0x9000, 0x9003}, (const uint8_t *)"abc", NULL));
    g_assert_true(gw_rt_copy(&bench->rt, (GwRange){0x9000, 0x9003}, 0x9001, NULL));
    g_assert_true(gw_rt_peek(bench->rt.client, 0x42, 0x9000, sizeof bytes, bytes, NULL));
    assert_hex(bytes, sizeof bytes, "61 61 62 63 FF");
    g_assert_false(gw_rt_fill(&bench->rt, (GwRange){0xFFFF, 0x10001}, 0, NULL));
    bench->rt.bank = GW_BASE_HOME_BANK;
    assert_station_holds(bench, bench->original, (GwRange){0x9000, 0x9010});
}

static void test_wrong_size(void)
{
    g_autofree char *path = scratch_file("short.BNR", "too short");
    g_autoptr(GError) error = NULL;

    g_assert_null(gw_memory_load(path, &error));
    assert_contains(error->message, "short.BNR");
    assert_contains(error->message, "32768");
}

int main(int argc, char **argv)
{
    gconstpointer direct = GINT_TO_POINTER(GW_FRAMING_DIRECT);

    g_test_init(&argc, &argv, NULL);
    g_test_add("/transfers/backup", Bench, NULL, set_up, test_backup, tear_down);
    g_test_add("/transfers/part-erases-nothing", Bench, NULL, set_up, test_part_erases_nothing,
               tear_down);
    g_test_add("/transfers/first-backup-is-whole", Bench, NULL, set_up, test_first_backup_is_whole,
               tear_down);
    g_test_add("/transfers/restore", Bench, NULL, set_up, test_restore, tear_down);
    g_test_add("/transfers/restore-directly", Bench, direct, set_up, test_restore, tear_down);
    g_test_add("/transfers/line-is-cut", Bench, NULL, set_up, test_line_is_cut, tear_down);
    g_test_add("/transfers/cancel", Bench, NULL, set_up, test_cancel, tear_down);
    g_test_add("/transfers/banks-and-copying", Bench, NULL, set_up, test_banks_and_copying,
               tear_down);
    g_test_add_func("/transfers/wrong-size", test_wrong_size);
    return g_test_run();
}
