/* Rebuilds a station's package from a guess, as zsync does: the station gives the hashes of blocks,
 * coarse and then fine, and only the blocks that are nowhere in the guess are fetched. */
#include "editor/compiler/envelope.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/survey.h"
#include "editor/target/link/transfer/fit.h"
#include "editor/target/link/transfer/package.h"
#include "protocols/delta.h"
#include "runtime/engine/attributes.h"
#include "runtime/engine/needs.h"
#include "runtime/engine/signals.h"
#include "runtime/terminals/binding.h"

enum {
    FINEST_BLOCK = 64,
    SPLIT = 4, /* blocks in one of the level above */
    MOST_FIRST_BLOCKS = 48,
    LARGEST_PACKAGE = 1 << 28,
    SMALL_FETCH = 1024, /* always worth making */
};

typedef struct Range {
    uint32_t at, length;
    uint32_t hash;
} Range;

typedef struct Recovery {
    GwClient *client;
    const GwPackage *package;
    GwReader guess;
    uint8_t *bytes;
    GArray *gaps; /* of Range: what is still unknown, in order */
} Recovery;

static Range *range_at(GArray *ranges, size_t index)
{
    return &g_array_index(ranges, Range, index);
}

static uint32_t missing(const Recovery *recovery)
{
    uint32_t total = 0;

    GW_EACH (const Range, gap, recovery->gaps)
        total += gap->length;
    return total;
}

static void add_gap(GArray *gaps, Range range)
{
    Range *last = gaps->len > 0 ? range_at(gaps, gaps->len - 1) : NULL;

    if (last && last->at + last->length == range.at)
        last->length += range.length;
    else
        gw_array_add(gaps, &range);
}

/* Writes as many ranges as fit, joining those that touch. */
static void write_ranges(GwWriter *payload, GArray *ranges, size_t first, size_t most)
{
    g_autoptr(GArray) joined = gw_array_new(Range);
    uint32_t end = 0;

    for (size_t i = first; i < ranges->len && i < first + most; i++)
        add_gap(joined, *range_at(ranges, i));
    GW_EACH (const Range, range, joined) {
        if (gw_writer_left(payload) < 2 * (size_t)GW_VARINT_MAX)
            break;
        gw_write_varint(payload, range->at - end);
        gw_write_varint(payload, range->length);
        end = range->at + range->length;
    }
}

static bool ask_hashes(Recovery *recovery, GArray *blocks, uint32_t size, GError **error)
{
    for (size_t done = 0; done < blocks->len;) {
        GW_PAYLOAD(payload);
        GwReader reply;

        gw_package_write_tag(&payload, recovery->package);
        gw_write_varint(&payload, size);
        write_ranges(&payload, blocks, done, GW_REPLY_ROOM / sizeof(uint32_t));
        if (!gw_exchange(recovery->client, GW_OP_HASH, &payload, &reply, error))
            return false;
        do
            range_at(blocks, done++)->hash = gw_read_u32(&reply);
        while (done < blocks->len && !reply.failed && gw_reader_left(&reply) > 0);
        if (reply.failed)
            return gw_exchange_garbled(recovery->client, error);
    }
    return true;
}

/* Gives, for the hash of each block, bytes in the guess that have it, or NULL. */
static GHashTable *search(const GwReader *guess, GArray *blocks, uint32_t size)
{
    GHashTable *places = g_hash_table_new(NULL, NULL);
    uint32_t leaving = 1;

    GW_EACH (const Range, block, blocks)
        g_hash_table_insert(places, GUINT_TO_POINTER(block->hash), NULL);
    for (uint32_t i = 0; i < size; i++)
        leaving *= GW_ROLL_FACTOR;

    uint32_t hash = 0;
    for (size_t end = 1; end <= guess->length; end++) {
        hash = hash * GW_ROLL_FACTOR + guess->data[end - 1];
        if (end > size)
            hash -= leaving * guess->data[end - 1 - size];
        if (end >= size && g_hash_table_contains(places, GUINT_TO_POINTER(hash)))
            g_hash_table_insert(places, GUINT_TO_POINTER(hash), (void *)(guess->data + end - size));
    }
    return places;
}

/* Only the package's last block can be short, so it is looked for at the end of the guess. */
static const uint8_t *find_tail(const GwReader *guess, const Range *block)
{
    if (block->length > guess->length)
        return NULL;

    const uint8_t *tail = guess->data + guess->length - block->length;
    return gw_roll_hash(tail, block->length) == block->hash ? tail : NULL;
}

static bool match_blocks(Recovery *recovery, uint32_t size, GError **error)
{
    g_autoptr(GArray) blocks = gw_array_new(Range);

    GW_EACH (const Range, gap, recovery->gaps) {
        for (uint32_t done = 0; done < gap->length; done += size)
            gw_array_add(blocks, &(Range){gap->at + done, MIN(size, gap->length - done)});
    }
    if (!ask_hashes(recovery, blocks, size, error))
        return false;

    g_autoptr(GHashTable) places = search(&recovery->guess, blocks, size);
    g_array_set_size(recovery->gaps, 0);
    GW_EACH (const Range, block, blocks) {
        const uint8_t *found = block->length == size
                                   ? g_hash_table_lookup(places, GUINT_TO_POINTER(block->hash))
                                   : find_tail(&recovery->guess, block);
        if (found)
            memcpy(recovery->bytes + block->at, found, block->length);
        else
            add_gap(recovery->gaps, *block);
    }
    return true;
}

/* The finest level is not worth its hashes when no coarser one has found anything. */
static bool match(Recovery *recovery, GError **error)
{
    uint32_t length = recovery->package->length;
    uint32_t size = FINEST_BLOCK;

    while (length / size > MOST_FIRST_BLOCKS)
        size *= SPLIT;
    for (bool first = true; size >= FINEST_BLOCK; size /= SPLIT, first = false) {
        if (!first && size == FINEST_BLOCK && missing(recovery) == length)
            break;
        if (!match_blocks(recovery, size, error))
            return false;
    }
    return true;
}

/* Fills the gap from its beginning with as much as the reply holds of it. */
static bool fill(Recovery *recovery, Range *gap, GwReader *reply)
{
    GwDeltaCursor cursor = {gap->at};
    GwPiece piece;

    while (gap->length > 0 && gw_reader_left(reply) > 0) {
        if (!gw_delta_read(reply, &cursor, gap->at + gap->length, 0, &piece))
            return false;

        const uint8_t *from = piece.bytes ? piece.bytes : recovery->bytes + piece.from;
        for (uint32_t i = 0; i < piece.length; i++)
            recovery->bytes[gap->at++] = from[i];
        gap->length -= piece.length;
    }
    return true;
}

static bool fetch(Recovery *recovery, bool tell_progress, GError **error)
{
    enum { MOST_GAPS = 16 }; /* no reply holds more */
    const GwClientHooks *hooks = &recovery->client->hooks;
    GArray *gaps = recovery->gaps;
    double total = missing(recovery);

    for (size_t next = 0; next < gaps->len;) {
        GW_PAYLOAD(payload);
        GwReader reply;

        gw_package_write_tag(&payload, recovery->package);
        write_ranges(&payload, gaps, next, MOST_GAPS);
        if (!gw_exchange(recovery->client, GW_OP_FETCH, &payload, &reply, error))
            return false;
        do {
            if (reply.length == 0 || next == gaps->len ||
                !fill(recovery, range_at(gaps, next), &reply))
                return gw_exchange_garbled(recovery->client, error);
            next += range_at(gaps, next)->length == 0;
        } while (gw_reader_left(&reply) > 0);
        if (tell_progress && hooks->progress)
            hooks->progress(hooks->data, 1 - missing(recovery) / total);
    }
    return true;
}

static bool adopt_if_right(GwPackage *package, GwPackage *candidate)
{
    if (gw_package_equal(candidate, package))
        package->bytes = g_steal_pointer(&candidate->bytes);
    return package->bytes != NULL;
}

/* One added block can shift much of an image's schedule, but only a few lines of the source. So
 * this fetches the source's gaps alone, and compiles the image from it. */
static bool try_compiling(const Recovery *whole, GwPackage *package, GError **error)
{
    g_autoptr(GArray) gaps = gw_array_new(Range);
    Recovery part = {whole->client, package, .bytes = whole->bytes, .gaps = gaps};
    GwReader head = gw_reader(whole->bytes, package->length);

    add_gap(gaps, (Range){0, GW_PACKAGE_HEAD});
    if (!fetch(&part, false, error))
        return false;

    uint32_t image_length = gw_read_u32(&head);
    uint32_t source_at = GW_PACKAGE_HEAD + MIN(image_length, package->length - GW_PACKAGE_HEAD);
    g_array_set_size(gaps, 0);
    GW_EACH (const Range, gap, whole->gaps) {
        uint32_t from = MAX(gap->at, source_at);

        if (gap->at + gap->length > from)
            add_gap(gaps, (Range){from, gap->at + gap->length - from});
    }
    if (missing(&part) > 4 * SMALL_FETCH || source_at == package->length)
        return true;
    if (!fetch(&part, false, error))
        return false;

    g_autoptr(GBytes) source = g_bytes_new(whole->bytes + source_at, package->length - source_at);
    g_autoptr(GwProgram) program = gw_compile_source(source, GW_COMPILE_FOR_STATION);
    if (!program->image)
        return true;

    g_autoptr(GBytes) bare = gw_image_reduce(program->image);
    g_auto(GwPackage) compiled =
        gw_package_new(g_bytes_get_size(bare) == image_length ? bare : program->image, source);
    adopt_if_right(package, &compiled);
    return true;
}

/* Leaves package->bytes NULL when it gives up, or when the result lacks the digest. */
static bool rebuild(GwClient *client, GBytes *guess, bool needed, GwPackage *package,
                    GError **error)
{
    g_autofree uint8_t *bytes = g_malloc0(package->length);
    g_autoptr(GArray) gaps = gw_array_new(Range);
    Recovery recovery = {client, package, .bytes = bytes, .gaps = gaps};

    add_gap(gaps, (Range){0, package->length});
    if (guess) {
        recovery.guess = gw_reader(g_bytes_get_data(guess, NULL), g_bytes_get_size(guess));
        if (!match(&recovery, error) ||
            (missing(&recovery) > SMALL_FETCH && !try_compiling(&recovery, package, error)))
            return false;
    }
    if (package->bytes)
        return true;
    if (!needed && missing(&recovery) > MAX(package->length / 3, SMALL_FETCH))
        return true;
    if (!fetch(&recovery, needed, error))
        return false;

    g_auto(GwPackage) result =
        gw_package_from_bytes(g_bytes_new_take(g_steal_pointer(&bytes), package->length));
    adopt_if_right(package, &result);
    return true;
}

bool gw_package_read_name(const GwClient *client, GwReader *reply, GwPackage *package,
                          GError **error)
{
    package->length = gw_read_u32(reply);

    const uint8_t *digest = gw_read_bytes(reply, sizeof package->digest);
    if (!digest || package->length > LARGEST_PACKAGE)
        return gw_exchange_garbled(client, error);
    memcpy(package->digest, digest, sizeof package->digest);
    return true;
}

bool gw_package_fetch(GwClient *client, const GwPackage *guess, bool needed, GwPackage *package,
                      GError **error)
{
    if (package->length == 0)
        return true;
    if (guess->bytes && gw_package_equal(guess, package)) {
        package->bytes = g_bytes_ref(guess->bytes);
        return true;
    }
    if (guess->bytes && !rebuild(client, guess->bytes, needed, package, error))
        return false;
    /* With no guess, or after a short hash has matched the wrong block, all of it is fetched. */
    if (needed && !package->bytes && !rebuild(client, NULL, true, package, error))
        return false;
    return package->bytes || !needed || gw_exchange_refuse(client, GW_PACKAGE_DAMAGED, error);
}

bool gw_package_recover(GwClient *client, const GwPackage *guess, bool needed, GwPackage *package,
                        GError **error)
{
    GwReader reply;

    return gw_exchange(client, GW_OP_DESCRIBE, NULL, &reply, error) &&
           gw_package_read_name(client, &reply, package, error) &&
           gw_package_fetch(client, guess, needed, package, error);
}

void gw_station_contents_free(GwStationContents *contents)
{
    g_clear_pointer(&contents->image, g_bytes_unref);
    g_clear_pointer(&contents->source, g_bytes_unref);
    g_clear_pointer(&contents->tuned, g_array_unref);
    g_clear_pointer(&contents->forces, g_array_unref);
    g_clear_pointer(&contents->signals, g_array_unref);
    g_clear_pointer(&contents->ports, g_array_unref);
    g_free(contents);
}

/* Signals have the same records in every runtime, whatever blocks it has. */
static GArray *number_signals(const GwEnvelope *envelope)
{
    GArray *samples = gw_array_new(GwSample);
    GwRecords records = gw_envelope_records(envelope);

    for (GwRecord record; gw_records_next(&records, &record);) {
        if (record.object == GW_OBJECT_SIGNAL && (record.size == GW_INT || record.size == GW_REAL))
            gw_array_add(samples, &(GwSample){{{record.object, record.instance, GW_ITEM_VALUE},
                                               .type = record.size}});
    }
    return samples;
}

static bool read_signals(GwClient *client, const GwEnvelope *held, GwStationContents *contents,
                         GError **error)
{
    g_autoptr(GArray) samples = number_signals(held);

    contents->forces = gw_client_list(client, GW_OP_FORCES, held->checksum, error);
    if (!contents->forces ||
        !gw_client_read(client, held->checksum, (GwSample *)samples->data, samples->len, error))
        return false;
    contents->signals = gw_array_new(GwForced);
    GW_EACH (const GwSample, sample, samples) {
        if (sample->exists)
            gw_array_add(contents->signals, &(GwForced){sample->probe.address, sample->value});
    }
    return true;
}

static bool has_limits(GBytes *image)
{
    GwEnvelope envelope;

    return image && gw_image_open(image, &envelope) &&
           gw_envelope_find(&envelope, GW_TAG_FEATURE, gw_attribute_feature(GW_ATTRIBUTE_LIMITS),
                            &(GwReader){0});
}

/* They are asked of the recovered image, so that they cannot be another program's. */
static bool read_values(GwClient *client, GBytes *next, GwStationContents *contents, GError **error)
{
    GwEnvelope held;

    if (!contents->image || !(client->report.flags & GW_REPORT_LOADED)) {
        contents->tuned = gw_array_new(GwForced);
        return true;
    }
    if (!gw_image_open(contents->image, &held))
        return gw_exchange_garbled(client, error);
    contents->tuned = gw_client_list(client, GW_OP_TUNED, held.checksum, error);
    return contents->tuned && (!has_limits(next) || read_signals(client, &held, contents, error));
}

static bool uses_ports(GBytes *image)
{
    GwEnvelope envelope;

    if (!image || !gw_image_open(image, &envelope))
        return false;

    GwRecords records = gw_envelope_records(&envelope);
    for (GwRecord record; gw_records_next(&records, &record);) {
        if (gw_record_has_channel(&record))
            return true;
    }
    return gw_envelope_find(&envelope, GW_TAG_FEATURE, GW_FEATURE_DEVICE_SETUP, &(GwReader){0});
}

/* A small build has no ports, and no list of them. */
static bool read_ports(GwClient *client, GwStationContents *contents, GError **error)
{
    contents->ports = gw_client_ports(client, error);
    if (contents->ports || client->refusal != GW_UNKNOWN_REQUEST)
        return contents->ports;
    g_clear_error(error);
    return (contents->ports = gw_array_new(GwStationPort));
}

GwStationContents *gw_client_inspect(GwClient *client, GBytes *image, GBytes *source,
                                     GError **error)
{
    g_autoptr(GwStationContents) contents = g_new0(GwStationContents, 1);

    if (image && !gw_client_ask_fit(client, image, &contents->fit, error))
        return NULL;
    if (uses_ports(image) && !contents->fit.first_release && !read_ports(client, contents, error))
        return NULL;

    g_autoptr(GBytes) likely = image ? gw_fit_image(&contents->fit, image) : NULL;
    g_auto(GwPackage) guess = gw_package_new(likely, source);
    g_auto(GwPackage) package = {0};

    if (!gw_package_recover(client, &guess, true, &package, error) ||
        !gw_client_refresh(client, error))
        return NULL;
    if (package.bytes && !gw_package_split(&package, &contents->image, &contents->source)) {
        gw_exchange_garbled(client, error);
        return NULL;
    }
    return read_values(client, image, contents, error) ? g_steal_pointer(&contents) : NULL;
}
