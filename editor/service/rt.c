#include "editor/service/rt.h"

#include "editor/service/variable.h"
#include "editor/target/link/exchange.h"

#include <glib/gi18n.h>

/* Where every firmware keeps the station's address, ADRPS. */
enum { OWN_ADDRESS = 0xD000 };

static const uint8_t *transfer(GwClient *client, unsigned bank, GwRange range, const uint8_t *bytes,
                               GError **error)
{
    unsigned count = range.end - range.from;
    GwBaseOp op = bank != GW_BASE_HOME_BANK                                 ? GW_BASE_BANK
                  : count == GW_BASE_BLOCK_BYTES && range.from % count == 0 ? GW_BASE_BLOCK
                                                                            : GW_BASE_MEMORY;
    const GwBaseMessage request = {bytes ? op + 1 : op, .page = (uint8_t)bank, (uint8_t)count,
                                   (uint16_t)range.from, bytes};

    return gw_exchange_base(client, &request, error)
               ? client->chain.blocks[client->chain.count - 1].data
               : NULL;
}

bool gw_rt_peek(GwClient *client, unsigned bank, unsigned address, unsigned count, uint8_t *bytes,
                GError **error)
{
    const uint8_t *read = transfer(client, bank, (GwRange){address, address + count}, NULL, error);

    if (read)
        memcpy(bytes, read, count);
    return read;
}

/* Up to the end of a block, but never to the middle of a number. */
static GwRange next_piece(const GwRt *rt, unsigned from, unsigned end)
{
    unsigned cut = from - from % GW_BASE_BLOCK_BYTES + GW_BASE_BLOCK_BYTES;
    const GwVariable *split = gw_labels_at(rt->labels, cut);

    if (end - from <= GW_BASE_BLOCK_BYTES)
        return (GwRange){from, end};
    if (split && split->address < cut && split->size <= GW_REAL3_BYTES)
        cut = split->address + split->size;
    return (GwRange){from, MIN(cut, end)};
}

static bool go_on(const GwRt *rt, GwRange whole, unsigned done, GError **error)
{
    const GwClientHooks *hooks = &rt->client->hooks;

    if (hooks->progress && whole.end - whole.from > GW_BASE_BLOCK_BYTES)
        hooks->progress(hooks->data, (double)(done - whole.from) / (whole.end - whole.from));
    return done == whole.end ||
           !g_cancellable_set_error_if_cancelled(rt->client->cancellable, error);
}

static bool read_range(GwRt *rt, GwRange range, bool lenient, GError **error)
{
    if (!gw_range_check(range, error))
        return false;
    if (!rt->client)
        return gw_memory_knows(rt->memory, range) ||
               gw_fail(error, _("the backup does not hold %04X to %04X"), range.from,
                       range.end - 1);
    for (GwRange piece = {.end = range.from}; piece.end < range.end;) {
        g_autoptr(GError) problem = NULL;

        piece = next_piece(rt, piece.end, range.end);

        const uint8_t *bytes = transfer(rt->client, rt->bank, piece, NULL, &problem);

        if (bytes) {
            gw_memory_put(rt->memory, piece, bytes);
        } else if (!lenient || rt->client->promos_error != GW_PROMOS_ERROR_REQUEST) {
            g_propagate_prefixed_error(error, g_steal_pointer(&problem),
                                       _("reading stopped at %04X: "), piece.from);
            return false;
        }
        if (!go_on(rt, range, piece.end, error))
            return false;
    }
    return true;
}

bool gw_rt_read(GwRt *rt, GwRange range, GError **error)
{
    return read_range(rt, range, false, error);
}

static int by_start(gconstpointer a, gconstpointer b)
{
    return (int)((const GwRange *)a)->from - (int)((const GwRange *)b)->from;
}

bool gw_rt_read_variables(GwRt *rt, const GArray *variables, GError **error)
{
    enum { CHEAPER_THAN_A_REQUEST = 32 };
    g_autoptr(GArray) ranges = gw_array_new(GwRange);
    GwRange run = {0};

    GW_EACH (const GwVariable, variable, variables) {
        if (variable->size > 0)
            gw_array_add(ranges, &(GwRange){variable->address, variable->address + variable->size});
    }
    g_array_sort(ranges, by_start);
    GW_EACH (const GwRange, range, ranges) {
        if (run.end && range->from <= run.end + CHEAPER_THAN_A_REQUEST &&
            range->end - run.from <= GW_BASE_BLOCK_BYTES)
            run.end = MAX(run.end, range->end);
        else if (!run.end || gw_rt_read(rt, run, error))
            run = *range;
        else
            return false;
    }
    return !run.end || gw_rt_read(rt, run, error);
}

static unsigned count_differences(const GwMemory *a, const GwMemory *b, GwRange range)
{
    unsigned count = 0;

    for (unsigned at = range.from; at < range.end; at++)
        count += *gw_memory_at(a, at) != *gw_memory_at(b, at);
    return count;
}

bool gw_rt_back_up(GwRt *rt, GwRange range, GError **error)
{
    return read_range(rt, range, true, error) &&
           (gw_memory_extent(rt->memory).from < GW_MEMORY_END ||
            gw_fail(error, _("the station has no memory there")));
}

static bool read_again(GwRt *rt, GwRange range, GString *summary, GError **error)
{
    g_autofree GwMemory *first = g_memdup2(rt->memory, sizeof *first);

    if (!read_range(rt, range, true, error))
        return false;
    g_string_append_printf(summary, _(" Bytes that differed between the two readings: %u."),
                           count_differences(first, rt->memory, range));
    return true;
}

/* Returns how many bytes of the range were not there to take. */
static unsigned merge(GwMemory *memory, const GwMemory *read, GwRange range)
{
    unsigned missing = 0;

    for (GwRange byte = {range.from, range.from + 1}; byte.from < range.end;
         byte.from = byte.end++) {
        if (gw_memory_knows(read, byte))
            gw_memory_put(memory, byte, gw_memory_at(read, byte.from));
        else
            missing++;
    }
    return missing;
}

char *gw_rt_back_up_to(const GwRt *rt, const char *path, GwRange range, bool verify, GError **error)
{
    GwRange whole = gw_backup_range(path);
    bool is_part = range.end - range.from < whole.end - whole.from;
    bool merges = is_part && g_file_test(path, G_FILE_TEST_EXISTS);
    g_autofree GwMemory *memory = merges ? gw_memory_load(path, error) : gw_memory_new();
    g_autofree GwMemory *read = gw_memory_new();
    g_autoptr(GString) summary = g_string_new(NULL);
    GwRt own = *rt;

    own.memory = read;
    g_string_printf(summary, _("%04X to %04X is saved in %s."), range.from, range.end - 1, path);
    if (!memory || !gw_rt_back_up(&own, range, error) ||
        (verify && !read_again(&own, range, summary, error))) {
        g_prefix_error(error, _("%s was not written: "), path);
        return NULL;
    }

    unsigned missing = merge(memory, read, range);

    if (missing > 0)
        g_string_append_printf(summary, _(" Bytes that the station would not give: %u."), missing);
    if (is_part && !merges)
        g_string_append(summary, _(" The rest of the file is blank, so restore only this range."));
    return gw_memory_save(memory, path, error) ? g_string_free(g_steal_pointer(&summary), FALSE)
                                               : NULL;
}

static const char *name_a_backup(const GwRt *rt)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%Y%m%d-%H%M%S");
    g_autofree char *folder =
        g_build_filename(g_get_user_data_dir(), "gatewright", "backups", NULL);

    g_mkdir_with_parents(folder, 0700);
    for (unsigned copy = 1;; copy++) {
        g_autofree char *path = g_strdup_printf("%s/station%d-bank%02X-%s-%u.BNR", folder,
                                                rt->client->settings.address, rt->bank, time, copy);

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return gw_intern(path);
    }
}

static bool prepare(GwRt *rt, GwRange range, GError **error)
{
    if (!gw_range_check(range, error))
        return false;
    if (!rt->unlocked)
        return gw_fail(
            error, _("nothing was written: the service tool is read-only until it is unlocked"));
    if (!rt->client || rt->backed_up)
        return true;

    const char *path = rt->backup ? gw_intern(rt->backup) : name_a_backup(rt);

    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return gw_fail(error, _("nothing was written: the backup would replace %s"), path);
    if (gw_backup_range(path).from != GW_BASE_RAM)
        return gw_fail(error, _("nothing was written: %s would hold only a part; name a .BNR"),
                       path);
    rt->backed_up =
        gw_rt_back_up(rt, GW_WHOLE_MEMORY, error) && gw_memory_save(rt->memory, path, error);
    if (rt->backed_up)
        rt->backup = path;
    else
        g_prefix_error(error, _("nothing was written, as the backup failed: "));
    return rt->backed_up;
}

/* With direct framing the reply to a write equals the request, and so cannot be told from an
 * adapter's echo. The piece is then read back. */
static bool write_piece(GwRt *rt, GwRange piece, const uint8_t *bytes, GError **error)
{
    for (unsigned left = gw_attempts(rt->client); left > 0; left--) {
        const uint8_t *shown = transfer(rt->client, rt->bank, piece, bytes, error);

        if (shown && rt->client->settings.framing == GW_FRAMING_DIRECT)
            shown = transfer(rt->client, rt->bank, piece, NULL, error);
        if (!shown)
            return false;
        gw_memory_put(rt->memory, piece, shown);
        if (memcmp(shown, bytes, piece.end - piece.from) == 0)
            return true;
    }
    return gw_fail(error, _("the station reads back other bytes than were sent"));
}

static void add_part(GString *text, const char *format, GwRange range)
{
    if (range.from < range.end) {
        g_string_append(text, text->len ? "; " : "");
        g_string_append_printf(text, format, range.from, range.end - 1);
    }
}

static bool account_for(const GwRt *rt, GwRange range, GwRange doubtful, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);

    add_part(text, _("%04X to %04X was written"), (GwRange){range.from, doubtful.from});
    add_part(text, _("%04X to %04X may or may not have been written"), doubtful);
    add_part(text, _("%04X to %04X was not written"), (GwRange){doubtful.end, range.end});
    g_prefix_error(error, _("%s; the earlier contents are in %s: "), text->str, rt->backup);
    return false;
}

/* With `sparse`, a piece that the station lacks, and that holds nothing, is left out. */
static bool write_range(GwRt *rt, GwRange range, const uint8_t *bytes, bool sparse, GError **error)
{
    for (GwRange piece = {.end = range.from}; rt->client && piece.end < range.end;) {
        piece = next_piece(rt, piece.end, range.end);

        const uint8_t *part = bytes + (piece.from - range.from);
        bool lacking =
            sparse && !gw_memory_knows(rt->memory, piece) &&
            memcmp(part, gw_memory_at(rt->memory, piece.from), piece.end - piece.from) == 0;

        if (!lacking && !write_piece(rt, piece, part, error)) {
            bool refused = rt->client->promos_error == GW_PROMOS_ERROR_REQUEST ||
                           rt->client->promos_error == GW_PROMOS_ERROR_ACCESS;

            return account_for(rt, range, (GwRange){piece.from, refused ? piece.from : piece.end},
                               error);
        }
        if (!go_on(rt, range, piece.end, error))
            return account_for(rt, range, (GwRange){piece.end, piece.end}, error);
    }
    if (!rt->client)
        gw_memory_put(rt->memory, range, bytes);
    return true;
}

bool gw_rt_write(GwRt *rt, GwRange range, const uint8_t *bytes, GError **error)
{
    return prepare(rt, range, error) && (rt->client || gw_rt_read(rt, range, error)) &&
           write_range(rt, range, bytes, false, error);
}

bool gw_rt_set(GwRt *rt, const GwVariable *variable, const char *text, GError **error)
{
    g_autofree uint8_t *bytes = g_malloc(variable->size + 1);

    return gw_variable_parse(variable, text, bytes, error) &&
           gw_rt_write(rt, gw_variable_range(variable), bytes, error);
}

bool gw_rt_fill(GwRt *rt, GwRange range, uint8_t byte, GError **error)
{
    g_autofree uint8_t *bytes = memset(g_malloc(GW_BNR_BYTES), byte, GW_BNR_BYTES);

    return gw_rt_write(rt, range, bytes, error);
}

bool gw_rt_copy(GwRt *rt, GwRange from, unsigned to, GError **error)
{
    if (!gw_rt_read(rt, from, error))
        return false;

    g_autofree uint8_t *bytes =
        g_memdup2(gw_memory_at(rt->memory, from.from), from.end - from.from);

    return gw_rt_write(rt, (GwRange){to, to + from.end - from.from}, bytes, error);
}

/* Leaves the station's own address as it is: with the backup's, it would stop answering halfway
 * through the restore. */
static bool keep_address(GwRt *rt, GwMemory *wanted, GwRange range, GString *summary,
                         GError **error)
{
    const GwRange own = {OWN_ADDRESS, OWN_ADDRESS + 1};
    unsigned foreign = *gw_memory_at(wanted, OWN_ADDRESS);

    if (!rt->client || rt->bank != GW_BASE_HOME_BANK || own.from < range.from ||
        own.end > range.end || !gw_memory_knows(rt->memory, own))
        return true;
    if (!gw_rt_read(rt, own, error))
        return false;
    gw_memory_put(wanted, own, gw_memory_at(rt->memory, OWN_ADDRESS));
    if (foreign != *gw_memory_at(wanted, OWN_ADDRESS))
        g_string_append_printf(
            summary, _(" The station keeps its address, although the backup has %u at D000."),
            foreign);
    return true;
}

/* A backup file does not mark the bytes that were never read into it. A long run of blank bytes is
 * taken for such a gap, and must not overwrite the station's memory. */
static bool check_blanks(const GwRt *rt, const GwMemory *backup, GwRange range, GError **error)
{
    enum { LONG_BLANK = GW_BIN_BYTES / 2 };

    for (GwRange blank = {range.from}; rt->client && blank.from < range.end;
         blank.from = blank.end + 1) {
        blank.end = blank.from;
        while (blank.end < range.end && *gw_memory_at(backup, blank.end) == GW_UNKNOWN_BYTE)
            blank.end++;
        if (blank.end - blank.from >= LONG_BLANK && count_differences(backup, rt->memory, blank))
            return gw_fail(
                error,
                _("nothing was written: the backup is blank from %04X to %04X, and would "
                  "erase the station there; restore a range that it holds"),
                blank.from, blank.end - 1);
    }
    return true;
}

char *gw_rt_restore(GwRt *rt, const GwMemory *backup, GwRange range, GError **error)
{
    g_autofree GwMemory *wanted = g_memdup2(backup, sizeof *backup);
    g_autoptr(GString) summary = g_string_new(NULL);

    if (!gw_memory_knows(backup, range)) {
        gw_fail(error, _("the backup does not hold %04X to %04X"), range.from, range.end - 1);
        return NULL;
    }
    g_string_printf(summary, _("%04X to %04X is restored."), range.from, range.end - 1);
    if (!prepare(rt, range, error) || !check_blanks(rt, backup, range, error) ||
        !keep_address(rt, wanted, range, summary, error) ||
        !write_range(rt, range, gw_memory_at(wanted, range.from), true, error))
        return NULL;
    if (!read_range(rt, range, true, error)) {
        g_prefix_error(error, _("all was written, but not read back: "));
        return NULL;
    }

    unsigned changed = count_differences(wanted, rt->memory, range);

    if (changed > 0)
        g_string_append_printf(summary,
                               ngettext(" %u byte has changed again since, as running values do.",
                                        " %u bytes have changed again since, as running values do.",
                                        changed),
                               changed);
    return g_string_free(g_steal_pointer(&summary), FALSE);
}
