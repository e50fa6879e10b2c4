/* The handlers that move packages: out of the running slot, and into a spare one. */
#include "protocols/delta.h"
#include "runtime/engine/needs.h"
#include "runtime/station/requests/handlers.h"

static const GwStored *held(const GwStation *station)
{
    static const GwStored nothing;

    return station->intact ? &station->store.ledger.running : &nothing;
}

GwReader gw_station_stored_image(const GwStation *station)
{
    const GwStored *package = held(station);
    GwReader reader = gw_reader(gw_store_bytes(&station->store, package), package->length);

    return gw_read_part(&reader, gw_read_u32(&reader));
}

/* Reads the first bytes of a digest, and tells whether they are the package's. */
static bool names(GwReader *reader, const GwStored *package, size_t length)
{
    const uint8_t *digest = gw_read_bytes(reader, length);

    return digest && memcmp(digest, package->digest, length) == 0;
}

GwStatus gw_serve_describe(GwCall *call)
{
    const GwStored *package = held(call->station);

    gw_write_u32(&call->out, package->length);
    gw_write_bytes(&call->out, package->digest, sizeof package->digest);
    return GW_OK;
}

/* Uploading */

typedef struct Range {
    uint32_t at, end;
} Range;

/* Reads the range that follows this one. */
static bool next_range(GwReader *reader, const GwStored *package, Range *range)
{
    if (reader->failed || gw_reader_left(reader) == 0)
        return false;

    uint64_t at = (uint64_t)range->end + gw_read_varint(reader);
    uint64_t end = at + gw_read_varint(reader);
    reader->failed |= end > package->length;
    *range = (Range){(uint32_t)at, (uint32_t)end};
    return !reader->failed;
}

/* Reads a tag, and gives the bytes that it names, or NULL. */
static const uint8_t *find_tagged(GwCall *call, const GwStored **package)
{
    const GwStation *station = call->station;
    const GwStored *offered[] = {held(station), &station->store.ledger.previous,
                                 &station->backup.stored};
    const uint8_t *tag = gw_read_bytes(&call->in, GW_PACKAGE_TAG);

    for (size_t i = 0; tag && i < (GW_COMMISSIONS ? GW_COUNT(offered) : 1); i++) {
        *package = offered[i];
        if (memcmp(tag, offered[i]->digest, GW_PACKAGE_TAG) == 0)
            return offered[i] == &station->backup.stored
                       ? station->backup.bytes
                       : gw_store_bytes(&station->store, offered[i]);
    }
    return NULL;
}

GwStatus gw_serve_hash(GwCall *call)
{
    const GwStored *package;
    const uint8_t *bytes = find_tagged(call, &package);

    if (!bytes)
        return GW_OTHER_PROGRAM;

    uint32_t block = gw_read_varint(&call->in);
    for (Range range = {0}; block > 0 && next_range(&call->in, package, &range);) {
        for (uint32_t size; range.at < range.end; range.at += size) {
            if (gw_writer_left(&call->out) < sizeof(uint32_t))
                return GW_OK;
            size = range.end - range.at < block ? range.end - range.at : block;
            gw_write_u32(&call->out, gw_roll_hash(bytes + range.at, size));
        }
    }
    return block == 0 || call->in.failed ? GW_BAD_REQUEST : GW_OK;
}

GwStatus gw_serve_fetch(GwCall *call)
{
    const GwStored *package;
    const uint8_t *bytes = find_tagged(call, &package);

    if (!bytes)
        return GW_OTHER_PROGRAM;
    for (Range range = {0}; next_range(&call->in, package, &range);) {
        if (!gw_delta_pack(&call->out, &(GwDeltaCursor){range.at}, bytes, range.end))
            break;
    }
    return call->in.failed ? GW_BAD_REQUEST : GW_OK;
}

/* Downloading */

GwStatus gw_serve_needs(GwCall *call)
{
    while (!call->in.failed && gw_reader_left(&call->in) > 0) {
        GwNeed need = gw_read_need(&call->in);

        gw_write_u8(&call->out, gw_need_is_met(&need));
    }
    return call->in.failed ? GW_BAD_REQUEST : GW_OK;
}

/* No entry that could count after a restart may name a slot that is erased. */
static GwStatus vacate(GwStation *station, uint8_t region)
{
    GwLedger ledger = station->store.ledger;

    if (ledger.previous.length > 0 && ledger.previous.region == region)
        ledger.previous = (GwStored){0};
    else if (!station->store.failing)
        return GW_OK;
    return gw_station_record(station, &ledger);
}

static GwStatus begin(GwStation *station, GwStored package)
{
    const GwMedium *medium = station->store.medium;

    package.region = gw_store_spare(&station->store);
    if (package.length > medium->regions[package.region].capacity)
        return GW_NO_ROOM;
    station->download.package.length = 0;
    memset(station->backup.restored, 0, sizeof station->backup.restored);

    GwStatus status = vacate(station, package.region);
    if (status != GW_OK)
        return status;
    if (!medium->erase(medium->context, package.region, package.length))
        return GW_STORE_FAILED;
    station->download.package = package;
    station->download.written = 0;
    return GW_OK;
}

static GwStatus append(GwStation *station, const uint8_t *bytes, uint32_t length)
{
    if (!gw_store_put(&station->store, station->download.package.region, station->download.written,
                      bytes, length)) {
        station->download.package.length = 0;
        return GW_STORE_FAILED;
    }
    station->download.written += length;
    return GW_OK;
}

GwStatus gw_station_finish_download(GwStation *station, GwStored *download)
{
    const GwMedium *medium = station->store.medium;

    *download = station->download.package;
    station->download.package.length = 0;
    if (!medium->sync(medium->context, download->region))
        return GW_STORE_FAILED;
    return gw_store_verify(&station->store, download) ? GW_OK : GW_PACKAGE_DAMAGED;
}

void gw_audit_program(const GwStation *station, const GwCaller *caller, GwAuditAction action,
                      uint32_t before)
{
    if (!gw_station_audits(station))
        return;

    GwReader tag = gw_reader(station->store.ledger.running.digest, GW_PACKAGE_TAG);
    GwAuditEntry entry = {.action = action, .detail = gw_read_u32(&tag)};

    gw_station_lock(station);
    gw_audit_change(station, caller, &entry, before ? &before : NULL, gw_station_checksum(station));
    gw_station_unlock(station);
}

static GwStatus finish(GwStation *station, const GwCaller *caller)
{
    uint32_t before = gw_station_checksum(station);
    GwStored package;
    GwStatus status = gw_station_finish_download(station, &package);

    if (status == GW_OK)
        status = gw_station_change_over(station, package);
    if (status == GW_OK)
        gw_audit_program(station, caller, GW_AUDIT_DOWNLOAD, before);
    return status;
}

/* Goes on with a download of the same package that was broken off. */
GwStatus gw_serve_begin(GwCall *call)
{
    GwStation *station = call->station;
    const GwStored *under_way = &station->download.package;
    bool has_base = names(&call->in, held(station), GW_SHA256_BYTES);
    GwStored package = {.length = gw_read_u32(&call->in)};
    const uint8_t *digest = gw_read_bytes(&call->in, sizeof package.digest);
    GwStatus status = GW_OK;

    if (!digest || !gw_call_is_read(call) || package.length == 0)
        return GW_BAD_REQUEST;
    if (!has_base)
        return GW_OTHER_PROGRAM;
    memcpy(package.digest, digest, sizeof package.digest);
    if (package.length != under_way->length ||
        memcmp(package.digest, under_way->digest, sizeof package.digest) != 0)
        status = begin(station, package);
    gw_write_u32(&call->out, station->download.written);
    return status;
}

static GwStatus apply(GwStation *station, GwReader *delta)
{
    const GwStored *package = &station->download.package;
    const GwStored *base = held(station);
    GwDeltaCursor cursor = {station->download.written};
    GwStatus status = GW_OK;

    while (status == GW_OK && gw_reader_left(delta) > 0) {
        GwPiece piece;

        if (!gw_delta_read(delta, &cursor, package->length, base->length, &piece))
            return GW_BAD_REQUEST;
        if (piece.kind != GW_PIECE_LITERAL)
            piece.bytes =
                gw_store_bytes(&station->store, piece.kind == GW_PIECE_BASE ? base : package) +
                piece.from;
        status = append(station, piece.bytes, piece.length);
    }
    return status;
}

/* Data for any offset but the next is a repeat, and the reply says where to go on. */
GwStatus gw_serve_data(GwCall *call)
{
    GwStation *station = call->station;
    const GwStored *package = &station->download.package;

    if (package->length == 0 || !names(&call->in, package, GW_PACKAGE_TAG))
        return GW_NO_DOWNLOAD;

    uint32_t at = gw_read_u32(&call->in);
    if (call->in.failed)
        return GW_BAD_REQUEST;

    GwStatus status = at == station->download.written ? apply(station, &call->in) : GW_OK;
    gw_write_u32(&call->out, station->download.written);
    return status;
}

GwStatus gw_serve_commit(GwCall *call)
{
    GwStation *station = call->station;
    const GwStored *package = &station->download.package;
    GwReader again = call->in;

    if (package->length > 0 && package->length == station->download.written &&
        names(&call->in, package, GW_SHA256_BYTES))
        return finish(station, call->caller);
    return station->engine && names(&again, held(station), GW_SHA256_BYTES) ? GW_OK
                                                                            : GW_NO_DOWNLOAD;
}

/* Installing would cost the station its source and its previous program, so it is done only for an
 * image that brings something new. One of version 1 has no names to bring. */
static bool has_already(const GwStation *station, const GwImage *image)
{
    if (!station->engine)
        return false;

    const GwImage *running = &station->engine->image;
    if (image->version == 1)
        return gw_images_run_alike(running, image);
    return running->length == image->length &&
           memcmp(running->bytes, image->bytes, image->length) == 0;
}

GwStatus gw_station_install(GwStation *station, const void *image, size_t length)
{
    uint8_t head[GW_PACKAGE_HEAD];
    GwWriter writer = gw_writer(head, sizeof head);
    GwImage verified;
    GwSha256 sha;
    GwStatus status = gw_image_verify(&verified, image, length);

    if (status != GW_OK || has_already(station, &verified))
        return status;

    GwStored package = {.length = sizeof head + verified.length};
    gw_write_u32(&writer, verified.length);
    gw_sha256_begin(&sha);
    gw_sha256_add(&sha, head, sizeof head);
    gw_sha256_add(&sha, image, length);
    gw_sha256_end(&sha, package.digest);
    status = begin(station, package);
    if (status == GW_OK)
        status = append(station, head, sizeof head);
    if (status == GW_OK)
        status = append(station, image, verified.length);
    if (status == GW_OK)
        status = finish(station, &(GwCaller){"--image", "station"});
    station->former_until_us = 0; /* no client is waiting at the old address */
    return status;
}
