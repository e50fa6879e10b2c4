#include "runtime/station/store.h"

#include "protocols/crc32.h"
#include "runtime/engine/retain.h"

#define MAGIC UINT32_C(0x54535747) /* "GWST" */

enum {
    STORE_VERSION = 1,
    ENVELOPE_BYTES = 16, /* magic, version, length and serial: the same in every version */
    HEAD_BYTES = ENVELOPE_BYTES + 2 * (5 + GW_SHA256_BYTES) + 16 + 8,
    CHECK_BYTES = 4,
    /* A bank that holds this much is left for the other, which keeps a start quick. */
    BANK_FULL = 256 << 10,
    PIECE_BYTES = 64,
};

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

/* Takes an entry from after its envelope. */
static void adopt(GwStore *store, GwReader entry)
{
    GwLedger *ledger = &store->ledger;

    read_stored(&entry, &ledger->running);
    read_stored(&entry, &ledger->previous);
    ledger->clock_offset = (int64_t)gw_read_u64(&entry);
    ledger->starts = gw_read_u32(&entry);
    ledger->prefix = gw_read_u16(&entry);
    ledger->address = gw_read_u8(&entry);
    ledger->stopped = gw_read_u8(&entry);
    store->values = (GwRetained){.length = gw_read_u32(&entry)};
    store->parting = (GwRetained){.length = gw_read_u32(&entry)};
    store->values.bytes = gw_read_bytes(&entry, store->values.length);
    store->parting.bytes = gw_read_bytes(&entry, store->parting.length);
    ledger->retired_length = entry.failed ? 0 : (uint32_t)gw_reader_left(&entry);
    ledger->retired = gw_read_bytes(&entry, ledger->retired_length);
    if (entry.failed)
        store->values = store->parting = (GwRetained){0};
}

typedef struct Entry {
    uint32_t version, serial;
    GwReader content;
} Entry;

static bool read_entry(GwReader *bank, Entry *entry)
{
    const uint8_t *start = bank->data + bank->at;

    if (gw_read_u32(bank) != MAGIC)
        return false;
    entry->version = gw_read_u32(bank);

    uint32_t length = gw_read_u32(bank);
    entry->serial = gw_read_u32(bank);
    entry->content = gw_reader(gw_read_bytes(bank, length), length);

    uint32_t check = gw_read_u32(bank);
    return !bank->failed && check == gw_crc32(0, start, ENVELOPE_BYTES + length);
}

GwStatus gw_store_open(GwStore *store, const GwMedium *medium)
{
    *store = (GwStore){.medium = medium, .ledger.prefix = GW_DEFAULT_PREFIX};
    for (unsigned bank = 0; bank < GW_BANK_COUNT; bank++) {
        GwReader reader = gw_reader(medium->regions[bank].bytes, medium->regions[bank].capacity);
        Entry entry;

        while (read_entry(&reader, &entry)) {
            if (entry.version > STORE_VERSION)
                return GW_STORE_TOO_NEW;
            if (entry.serial > store->serial) {
                store->serial = entry.serial;
                store->bank = (uint8_t)bank;
                adopt(store, entry.content);
            }
        }
    }
    return GW_OK;
}

/* Writing the journal */

typedef struct Appender {
    const GwStore *store;
    unsigned bank;
    uint32_t at, check;
    bool failed;
} Appender;

static void append(void *context, const void *bytes, size_t length)
{
    Appender *a = context;

    a->failed = a->failed || !gw_store_put(a->store, a->bank, a->at, bytes, (uint32_t)length);
    a->check = gw_crc32(a->check, bytes, length);
    a->at += (uint32_t)length;
}

static void append_values(Appender *appender, const GwRetained *values)
{
    if (values->engine)
        gw_retain_save(values->engine, append, appender);
    else
        append(appender, values->bytes, values->length);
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
    uint8_t bytes[HEAD_BYTES];
    GwWriter head = gw_writer(bytes, sizeof bytes);

    gw_write_u32(&head, MAGIC);
    gw_write_u32(&head, STORE_VERSION);
    gw_write_u32(&head, HEAD_BYTES - ENVELOPE_BYTES + values->length + parting->length +
                            ledger->retired_length);
    gw_write_u32(&head, appender->store->serial);
    write_stored(&head, &ledger->running);
    write_stored(&head, &ledger->previous);
    gw_write_u64(&head, (uint64_t)ledger->clock_offset);
    gw_write_u32(&head, ledger->starts);
    gw_write_u16(&head, ledger->prefix);
    gw_write_u8(&head, ledger->address);
    gw_write_u8(&head, ledger->stopped);
    gw_write_u32(&head, values->length);
    gw_write_u32(&head, parting->length);
    append(appender, bytes, head.at);
    append_values(appender, values);
    append_values(appender, parting);
    append(appender, ledger->retired, ledger->retired_length);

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
    if (store->appendable && store->end < BANK_FULL &&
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

GwStatus gw_store_commit(GwStore *store, const GwLedger *ledger, GwRetained values,
                         GwRetained parting)
{
    const GwMedium *medium = store->medium;
    Appender appender;

    measure(&values);
    measure(&parting);

    uint32_t size =
        HEAD_BYTES + values.length + parting.length + ledger->retired_length + CHECK_BYTES;
    GwStatus status = find_room(store, size, &appender);
    store->failing = true;
    store->appendable = false;
    if (status != GW_OK)
        return status;

    const uint8_t *entry = medium->regions[appender.bank].bytes + appender.at;
    store->serial++;
    append_entry(&appender, ledger, &values, &parting);
    if (appender.failed || !medium->sync(medium->context, appender.bank))
        return GW_STORE_FAILED;
    store->failing = false;
    store->appendable = true;
    store->bank = (uint8_t)appender.bank;
    store->end = appender.at;
    adopt(store, gw_reader(entry + ENVELOPE_BYTES, size - ENVELOPE_BYTES));
    return GW_OK;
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
