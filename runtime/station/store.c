#include "runtime/station/store.h"

#include "protocols/crc32.h"
#include "runtime/engine/retain.h"

enum { PIECE_BYTES = 64 };

/* The values of an entry's byte `stopped`. The first release takes all but 0 for a stop. */
enum { RUNNING = 0, STOPPED = 1, STOPPED_BY_DAMAGE = 2 };

bool gw_store_put(const GwStore *store, unsigned region, uint32_t at, const uint8_t *bytes,
                  uint32_t length)
{
    const GwMedium *medium = store->medium;
    const uint8_t *target = medium->regions[region].bytes + at;
    uintptr_t distance = (uintptr_t)target - (uintptr_t)bytes;
    uint8_t piece[PIECE_BYTES];

    if (at > medium->regions[region].capacity || length > medium->regions[region].capacity - at)
        return false;
    for (uint32_t done = 0, count; done < length; done += count) {
        count = length - done < sizeof piece ? length - done : sizeof piece;
        for (uint32_t i = 0; i < count; i++)
            piece[i] = distance > 0 && i >= distance ? piece[i - distance] : bytes[done + i];
        if (!medium->program(medium->context, region, at + done, piece, count) ||
            memcmp(target + done, piece, count) != 0)
            return false;
    }
    return true;
}

const uint8_t *gw_store_bytes(const GwStore *store, const GwStored *stored)
{
    return store->medium->regions[stored->region].bytes;
}

bool gw_store_verify(const GwStore *store, const GwStored *stored)
{
    const GwMedium *medium = store->medium;
    uint8_t digest[GW_SHA256_BYTES];

    if (stored->length == 0 || stored->region >= GW_BANK_COUNT + medium->slots ||
        stored->length > medium->regions[stored->region].capacity)
        return false;
    gw_sha256(gw_store_bytes(store, stored), stored->length, digest);
    return memcmp(digest, stored->digest, sizeof digest) == 0;
}

static bool lies_in(const GwStored *stored, unsigned region)
{
    return stored->length > 0 && stored->region == region;
}

uint8_t gw_store_spare(const GwStore *store)
{
    for (unsigned region = GW_BANK_COUNT; region < GW_BANK_COUNT + store->medium->slots; region++) {
        if (!lies_in(&store->ledger.running, region) && !lies_in(&store->ledger.previous, region))
            return (uint8_t)region;
    }
    return store->ledger.previous.region;
}

/* Reading the journal */

static void read_stored(GwReader *reader, GwStored *stored)
{
    stored->length = gw_read_u32(reader);
    stored->region = gw_read_u8(reader);
    for (unsigned i = 0; i < GW_SHA256_BYTES; i++)
        stored->digest[i] = gw_read_u8(reader);
}

static void adopt(GwStore *store, const GwJournalEntry *entry)
{
    GwLedger *ledger = &store->ledger;
    uint8_t bytes[GW_JOURNAL_HEAD_BYTES];
    GwReader head = {bytes, sizeof bytes, GW_JOURNAL_ENVELOPE_BYTES};
    GwReader rest = {entry->bytes, entry->size, sizeof bytes};
    const uint8_t *flipped = entry->flipped.byte;

    gw_journal_copy(entry, bytes, sizeof bytes);
    read_stored(&head, &ledger->running);
    read_stored(&head, &ledger->previous);
    ledger->clock_offset = (int64_t)gw_read_u64(&head);
    ledger->starts = gw_read_u32(&head);
    ledger->prefix = gw_read_u16(&head);
    ledger->address = gw_read_u8(&head);

    uint8_t stopped = gw_read_u8(&head);
    ledger->stopped = store->holds_stop = stopped != RUNNING;
    ledger->stopped_by_damage = stopped == STOPPED_BY_DAMAGE;
    store->values = (GwRetained){.length = gw_read_u32(&head)};
    store->parting = (GwRetained){.length = gw_read_u32(&head)};
    store->values.bytes = gw_read_bytes(&rest, store->values.length);
    store->parting.bytes = gw_read_bytes(&rest, store->parting.length);
    ledger->retired_length = rest.failed ? 0 : (uint32_t)gw_reader_left(&rest);
    ledger->retired = gw_read_bytes(&rest, ledger->retired_length);
    if (rest.failed)
        store->values = store->parting = (GwRetained){0};
    store->flipped = (GwFlippedBit){0};
    if (flipped && flipped >= entry->bytes + sizeof bytes && flipped < entry->bytes + entry->size)
        store->flipped = entry->flipped;
    store->serial = entry->serial;
    store->bank = entry->bank;
}

GwStatus gw_store_open(GwStore *store, const GwMedium *medium)
{
    GwJournalEntry newest;

    *store = (GwStore){.medium = medium, .ledger.prefix = GW_DEFAULT_PREFIX};

    GwStatus status = gw_journal_find_newest(medium, &newest, &store->damage);
    if (status == GW_OK && newest.bytes)
        adopt(store, &newest);
    if (store->damage == GW_DAMAGE_DOUBTFUL)
        store->ledger.stopped = store->ledger.stopped_by_damage = true;
    return status;
}

/* Writing the journal */

typedef struct Appender {
    const GwStore *store;
    unsigned bank;
    uint32_t at, serial, check;
    bool failed;
} Appender;

static void append(void *context, const void *bytes, size_t length)
{
    Appender *a = context;

    a->failed = a->failed || !gw_store_put(a->store, a->bank, a->at, bytes, (uint32_t)length);
    a->check = gw_crc32(a->check, bytes, length);
    a->at += (uint32_t)length;
}

/* For bytes that may come from the newest entry, whose flipped bit is put right on the way. */
static void append_mended(Appender *appender, const uint8_t *bytes, uint32_t length)
{
    GwFlippedBit flipped = appender->store->flipped;
    uintptr_t before = (uintptr_t)flipped.byte - (uintptr_t)bytes;

    if (!flipped.byte || before >= length) {
        append(appender, bytes, length);
        return;
    }
    append(appender, bytes, before);
    append(appender, &(uint8_t){*flipped.byte ^ flipped.mask}, 1);
    append(appender, flipped.byte + 1, length - before - 1);
}

static void append_values(Appender *appender, const GwRetained *values)
{
    if (values->engine)
        gw_retain_save(values->engine, append, appender);
    else
        append_mended(appender, values->bytes, values->length);
}

static void write_stored(GwWriter *writer, const GwStored *stored)
{
    gw_write_u32(writer, stored->length);
    gw_write_u8(writer, stored->region);
    gw_write_bytes(writer, stored->digest, sizeof stored->digest);
}

static void append_entry(Appender *appender, const GwLedger *ledger, const GwRetained *values,
                         const GwRetained *parting)
{
    uint8_t bytes[GW_JOURNAL_HEAD_BYTES];
    GwWriter head = gw_writer(bytes, sizeof bytes);

    gw_write_u32(&head, GW_JOURNAL_MAGIC);
    gw_write_u32(&head, GW_JOURNAL_VERSION);
    gw_write_u32(&head, GW_JOURNAL_HEAD_BYTES - GW_JOURNAL_ENVELOPE_BYTES + values->length +
                            parting->length + ledger->retired_length);
    gw_write_u32(&head, appender->serial);
    write_stored(&head, &ledger->running);
    write_stored(&head, &ledger->previous);
    gw_write_u64(&head, (uint64_t)ledger->clock_offset);
    gw_write_u32(&head, ledger->starts);
    gw_write_u16(&head, ledger->prefix);
    gw_write_u8(&head, ledger->address);
    gw_write_u8(&head, !ledger->stopped            ? RUNNING
                       : ledger->stopped_by_damage ? STOPPED_BY_DAMAGE
                                                   : STOPPED);
    gw_write_u32(&head, values->length);
    gw_write_u32(&head, parting->length);
    append(appender, bytes, head.at);
    append_values(appender, values);
    append_values(appender, parting);
    append_mended(appender, ledger->retired, ledger->retired_length);

    GwWriter tail = gw_writer(bytes, sizeof bytes);
    gw_write_u32(&tail, appender->check);
    append(appender, bytes, tail.at);
}

/* The bank with the newest entry is never erased. That entry may have been written by a process
 * that was killed before it synced, so it is made durable before the older ones go. */
static GwStatus find_room(const GwStore *store, uint32_t size, Appender *appender)
{
    const GwMedium *medium = store->medium;
    unsigned other = !store->bank;

    *appender = (Appender){store, store->bank, store->end};
    if (store->appendable && store->end < GW_JOURNAL_BANK_FULL &&
        size <= medium->regions[store->bank].capacity - store->end)
        return GW_OK;
    if (size > medium->regions[other].capacity)
        return GW_NO_ROOM;
    *appender = (Appender){store, other};
    if (store->end == 0 && !medium->sync(medium->context, store->bank))
        return GW_STORE_FAILED;
    return medium->erase(medium->context, other, medium->regions[other].capacity) ? GW_OK
                                                                                  : GW_STORE_FAILED;
}

static void measure(GwRetained *values)
{
    if (values->engine)
        values->length = (uint32_t)gw_retain_save(values->engine, NULL, NULL);
}

static GwStatus write_entry(GwStore *store, const GwLedger *ledger, GwRetained values,
                            GwRetained parting)
{
    const GwMedium *medium = store->medium;
    uint32_t size = GW_JOURNAL_HEAD_BYTES + values.length + parting.length + ledger->retired_length;
    Appender appender;
    GwStatus status = find_room(store, size + GW_JOURNAL_CHECK_BYTES, &appender);

    /* It must outrank an entry that failed at the end of this bank and may count all the same. One
     * that failed in the other bank has just been erased. */
    appender.serial = store->serial + (store->failing ? 2 : 1);
    store->failing = true;
    store->appendable = false;
    if (status != GW_OK)
        return status;

    const GwJournalEntry entry = {medium->regions[appender.bank].bytes + appender.at, size,
                                  GW_JOURNAL_VERSION, appender.serial, (uint8_t)appender.bank};
    append_entry(&appender, ledger, &values, &parting);
    if (appender.failed || !medium->sync(medium->context, appender.bank))
        return GW_STORE_FAILED;
    store->failing = false;
    store->appendable = true;
    store->end = appender.at;
    adopt(store, &entry);
    return GW_OK;
}

GwStatus gw_store_commit(GwStore *store, const GwLedger *ledger, GwRetained values,
                         GwRetained parting)
{
    bool is_vital =
        ledger->stopped != store->holds_stop ||
        memcmp(ledger->running.digest, store->ledger.running.digest, GW_SHA256_BYTES) != 0;

    if (store->flipped.byte && values.engine)
        return GW_STORE_FAILED; /* it would replace values that nothing has been able to read */
    measure(&values);
    measure(&parting);

    /* A last entry that is badly damaged looks like a torn one, and is dropped. So a run, a stop or
     * a change of program is never left as the last. It counts even if its copy fails. */
    GwStatus status = write_entry(store, ledger, values, parting);
    if (status == GW_OK && is_vital)
        write_entry(store, &store->ledger, store->values, store->parting);
    return status;
}

static void compare(void *context, const void *bytes, size_t length)
{
    GwReader *saved = context;
    const uint8_t *theirs = gw_read_bytes(saved, length);

    saved->failed = !theirs || memcmp(theirs, bytes, length) != 0;
}

bool gw_store_is_current(const GwStore *store, const GwEngine *engine)
{
    GwReader saved = gw_reader(store->values.bytes, store->values.length);

    gw_retain_save(engine, compare, &saved);
    return !saved.failed && gw_reader_left(&saved) == 0;
}
