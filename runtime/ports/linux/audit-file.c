#include "runtime/ports/linux/audit-file.h"

#include "protocols/crc32.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

#define HEADER "GWAU\1\0\0\0" /* with the version */

enum {
    HEADER_BYTES = 8,
    MAGIC_BYTES = 4,
    CHECK_BYTES = 4,
    TRIM_STEP = 500,       /* entries that may come between two trims */
    MOST_WAITING = 100000, /* while the thread that serves is held up */
    MOST_IN_FILE = 2 * (GW_AUDIT_NEWEST + GW_AUDIT_OLDER),
    RETRY_S = 60,
};

/* The entries of one caller and one action. */
typedef struct Source {
    unsigned count; /* in the list */
    unsigned older; /* of those, while the list is trimmed: beyond the newest */
    unsigned doomed;
    gint64 spent_us; /* its allowance is used up to this time */
} Source;

/* Its bytes are as in the file: a length, the entry and a check. */
typedef struct Record {
    Source *source;
    uint32_t number;
    bool stored, due;
    uint8_t bytes[];
} Record;

struct GwAuditFile {
    GwAuditTrail trail;
    char *path;
    gint64 (*clock)(void);
    GMutex lock;
    GArray *waiting; /* of GwAuditEntry, under the lock */

    GPtrArray *records; /* by rising number */
    GHashTable *sources;
    unsigned in_file; /* records, whether they are still in the list or not */
    bool must_rewrite, has_due, is_foreign, failing;
    gint64 flush_us, retry_us;
};

static size_t size_of(const uint8_t *bytes)
{
    return 1 + bytes[0] + CHECK_BYTES;
}

static Record *record_at(const GwAuditFile *file, unsigned index)
{
    return file->records->pdata[index];
}

static Source *source_of(GwAuditFile *file, const GwAuditEntry *entry)
{
    g_autofree char *key = g_strdup_printf("%u\n%s\n%s", entry->action, entry->via, entry->who);
    Source *source = g_hash_table_lookup(file->sources, key);

    if (!source) {
        source = g_new0(Source, 1);
        source->spent_us = G_MININT64;
        g_hash_table_insert(file->sources, g_steal_pointer(&key), source);
    }
    return source;
}

static Record *add(GwAuditFile *file, const GwAuditEntry *entry)
{
    uint8_t bytes[1 + GW_AUDIT_ENTRY_MAX + CHECK_BYTES];
    GwWriter writer = {bytes, sizeof bytes, 1};

    gw_write_audit_entry(&writer, entry);
    bytes[0] = (uint8_t)(writer.at - 1);
    gw_write_u32(&writer, gw_crc32(0, bytes, writer.at));
    g_assert(!writer.failed);

    Record *record = g_malloc(sizeof *record + writer.at);
    *record = (Record){source_of(file, entry), entry->number};
    record->source->count++;
    memcpy(record->bytes, bytes, writer.at);
    g_ptr_array_add(file->records, record);
    return record;
}

/* Trimming */

/* Takes from whoever has the most, until the older entries fit. */
static void doom(GwAuditFile *file, unsigned excess)
{
    g_autoptr(GList) sources = g_hash_table_get_values(file->sources);

    while (excess > 0) {
        unsigned most = 0;

        for (const GList *link = sources; link; link = link->next)
            most = MAX(most, ((const Source *)link->data)->older);
        for (const GList *link = sources; link && excess > 0; link = link->next) {
            Source *source = link->data;

            if (source->older == most) {
                source->older--;
                source->doomed++;
                excess--;
            }
        }
    }
}

static gboolean reset_or_drop(gpointer key, gpointer data, gpointer unused)
{
    Source *source = data;

    source->older = 0;
    return source->count == 0;
}

static void trim(GwAuditFile *file)
{
    GPtrArray *records = file->records;
    unsigned kept = 0;

    if (records->len < GW_AUDIT_NEWEST + GW_AUDIT_OLDER + TRIM_STEP)
        return;
    for (unsigned i = 0; i < records->len - GW_AUDIT_NEWEST; i++)
        record_at(file, i)->source->older++;
    doom(file, records->len - GW_AUDIT_NEWEST - GW_AUDIT_OLDER);
    for (unsigned i = 0; i < records->len; i++) {
        Record *record = g_steal_pointer(&records->pdata[i]);

        if (record->source->doomed > 0) {
            record->source->doomed--;
            record->source->count--;
            g_free(record);
        } else {
            records->pdata[kept++] = record;
        }
    }
    g_ptr_array_set_size(records, (int)kept);
    g_hash_table_foreach_remove(file->sources, reset_or_drop, NULL);
}

/* Writing */

static bool append(const char *path, const GByteArray *bytes)
{
    int fd = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    bool done =
        fd >= 0 && write(fd, bytes->data, bytes->len) == (ssize_t)bytes->len && fdatasync(fd) == 0;

    if (fd >= 0)
        close(fd);
    return done;
}

static bool is_to_be_written(const GwAuditFile *file, const Record *record)
{
    return file->must_rewrite || (record->due && !record->stored);
}

/* The file is replaced when it has grown, and after a failure, which may have left half a record.
 */
static void store(GwAuditFile *file)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(GError) error = NULL;
    unsigned count = 0;

    file->must_rewrite |= file->in_file >= MOST_IN_FILE;
    if (file->must_rewrite)
        g_byte_array_append(bytes, (const guint8 *)HEADER, HEADER_BYTES);
    for (unsigned i = 0; i < file->records->len; i++) {
        Record *record = record_at(file, i);

        if (is_to_be_written(file, record)) {
            g_byte_array_append(bytes, record->bytes, size_of(record->bytes));
            record->stored = true;
            count++;
        }
    }

    bool done =
        file->must_rewrite
            ? g_file_set_contents_full(file->path, (const char *)bytes->data, bytes->len,
                                       G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                       0600, &error)
            : count == 0 || append(file->path, bytes);
    if (error && !file->failing)
        g_printerr(_("gwstation: the audit trail stays in memory for now: %s\n"), error->message);
    file->failing = error;
    file->retry_us = error ? file->clock() + RETRY_S * G_TIME_SPAN_SECOND : G_MININT64;
    file->in_file = file->must_rewrite ? count : file->in_file + count;
    file->must_rewrite = file->has_due = !done;
}

static bool has_allowance(Source *source, gint64 now_us)
{
    const gint64 cost_us = GW_AUDIT_REFILL_S * G_TIME_SPAN_SECOND;

    source->spent_us = MAX(source->spent_us, now_us - GW_AUDIT_BURST * cost_us);
    if (source->spent_us + cost_us > now_us)
        return false;
    source->spent_us += cost_us;
    return true;
}

static void take_waiting(GwAuditFile *file)
{
    g_mutex_lock(&file->lock);
    g_autoptr(GArray) waiting = file->waiting->len > 0 ? file->waiting : NULL;
    if (waiting)
        file->waiting = g_array_new(FALSE, FALSE, sizeof(GwAuditEntry));
    g_mutex_unlock(&file->lock);

    for (unsigned i = 0; waiting && i < waiting->len; i++) {
        GwAuditEntry *entry = &g_array_index(waiting, GwAuditEntry, i);
        unsigned count = file->records->len;

        entry->number = count > 0 ? record_at(file, count - 1)->number + 1 : 1;

        Record *record = add(file, entry);
        record->due = has_allowance(record->source, file->clock());
        file->has_due |= record->due;
        trim(file);
    }
}

void gw_audit_file_flush(GwAuditFile *file)
{
    take_waiting(file);
    for (unsigned i = 0; i < file->records->len; i++)
        record_at(file, i)->due = true;
    file->flush_us = file->clock() + GW_AUDIT_FLUSH_S * G_TIME_SPAN_SECOND;
    if (!file->is_foreign && file->records->len > 0)
        store(file);
}

/* The trail */

static void note(void *context, const GwAuditEntry *entry)
{
    GwAuditFile *file = context;

    g_mutex_lock(&file->lock);
    if (file->waiting->len < MOST_WAITING)
        g_array_append_vals(file->waiting, entry, 1);
    g_mutex_unlock(&file->lock);
}

static void keep(void *context)
{
    GwAuditFile *file = context;

    take_waiting(file);
    if (file->clock() >= file->flush_us)
        gw_audit_file_flush(file);
    else if (file->has_due && !file->is_foreign && file->clock() >= file->retry_us)
        store(file);
}

static bool recall(void *context, uint32_t before, GwAuditEntry *entry)
{
    GwAuditFile *file = context;
    unsigned low = 0;

    take_waiting(file);
    for (unsigned high = file->records->len; low < high;) {
        unsigned middle = (low + high) / 2;

        if (record_at(file, middle)->number < before)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return false;

    const uint8_t *bytes = record_at(file, low - 1)->bytes;
    GwReader reader = gw_reader(bytes + 1, bytes[0]);
    gw_read_audit_entry(&reader, entry);
    return true;
}

/* Reading */

static bool read_record(GwAuditFile *file, const uint8_t *bytes, size_t room)
{
    GwReader reader = gw_reader(bytes, room);
    size_t length = gw_read_u8(&reader);
    const uint8_t *body = gw_read_bytes(&reader, length);
    GwAuditEntry entry;

    if (gw_read_u32(&reader) != gw_crc32(0, bytes, body ? 1 + length : 0) || reader.failed)
        return false;
    reader = gw_reader(body, length);
    gw_read_audit_entry(&reader, &entry);
    if (reader.failed || entry.number == 0)
        return false;
    add(file, &entry)->stored = true;
    file->in_file++;
    return true;
}

static int by_number(gconstpointer first, gconstpointer second)
{
    uint32_t a = (*(const Record *const *)first)->number;
    uint32_t b = (*(const Record *const *)second)->number;

    return (a > b) - (a < b);
}

/* Damage costs only the records that it touches, as the search goes on from the next byte. */
static void read_file(GwAuditFile *file)
{
    g_autofree char *text = NULL;
    g_autoptr(GError) error = NULL;
    gsize length = 0;

    g_file_get_contents(file->path, &text, &length, &error);

    const uint8_t *bytes = (const uint8_t *)text;
    bool is_ours = length >= HEADER_BYTES && memcmp(bytes, HEADER, HEADER_BYTES) == 0;

    file->is_foreign =
        error ? !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT)
              : !is_ours && length >= HEADER_BYTES && memcmp(bytes, HEADER, MAGIC_BYTES) == 0;
    file->must_rewrite = !is_ours;
    if (file->is_foreign) {
        g_printerr(
            _("gwstation: %s cannot be read, or is of a newer version; it is left alone, and "
              "the audit trail stays in memory\n"),
            file->path);
        return;
    }
    for (size_t at = HEADER_BYTES; at < length;)
        at += read_record(file, bytes + at, length - at) ? size_of(bytes + at) : 1;
    g_ptr_array_sort(file->records, by_number);
    trim(file);
}

GwAuditFile *gw_audit_file_open(const char *folder, gint64 (*clock)(void))
{
    GwAuditFile *file = g_new(GwAuditFile, 1);

    *file = (GwAuditFile){
        .trail = {file, note, keep, recall},
        .path = g_build_filename(folder, "audit", NULL),
        .clock = clock,
        .waiting = g_array_new(FALSE, FALSE, sizeof(GwAuditEntry)),
        .records = g_ptr_array_new_with_free_func(g_free),
        .sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .flush_us = clock() + GW_AUDIT_FLUSH_S * G_TIME_SPAN_SECOND,
        .retry_us = G_MININT64,
    };
    g_mutex_init(&file->lock);
    read_file(file);
    return file;
}

void gw_audit_file_free(GwAuditFile *file)
{
    gw_audit_file_flush(file);
    g_hash_table_unref(file->sources);
    g_ptr_array_unref(file->records);
    g_array_unref(file->waiting);
    g_mutex_clear(&file->lock);
    g_free(file->path);
    g_free(file);
}

const GwAuditTrail *gw_audit_file_trail(const GwAuditFile *file)
{
    return &file->trail;
}
