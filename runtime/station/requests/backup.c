/* The handlers that give out and take in a whole station, and tell of its previous program. */
#include "runtime/engine/retain.h"
#include "runtime/station/requests/handlers.h"

static void write_stored(GwWriter *out, const GwStored *stored)
{
    gw_write_u32(out, stored->length);
    gw_write_bytes(out, stored->digest, sizeof stored->digest);
}

/* When the package last arrived, as far as the audit trail tells; or 0. */
static uint32_t arrival_of(const GwStation *station, const GwStored *package)
{
    const GwAuditTrail *trail = station->options.audit;
    GwReader digest = gw_reader(package->digest, sizeof package->digest);
    const uint32_t tag = gw_read_u32(&digest);

    for (GwAuditEntry entry = {UINT32_MAX};
         trail && trail->recall(trail->context, entry.number, &entry);) {
        if ((entry.action == GW_AUDIT_DOWNLOAD || entry.action == GW_AUDIT_RESTORE) &&
            entry.detail == tag)
            return entry.second;
    }
    return 0;
}

GwStatus gw_serve_previous(GwCall *call)
{
    const GwStore *store = &call->station->store;

    if (store->ledger.previous.length == 0)
        return GW_NO_PREVIOUS;
    write_stored(&call->out, &store->ledger.previous);
    gw_write_u32(&call->out, arrival_of(call->station, &store->ledger.previous));
    gw_write_u32(&call->out, arrival_of(call->station, &store->ledger.running));
    return GW_OK;
}

static void add_bytes(void *writer, const void *bytes, size_t length)
{
    gw_write_bytes(writer, bytes, length);
}

static size_t measure_values(const GwStation *station)
{
    const GwEngine *engine = gw_station_snapshot(station);

    return engine ? gw_retain_save(engine, NULL, NULL) : station->store.values.length;
}

/* A station whose storage has failed needs its backup most, so this does not go by the store. */
static void write_snapshot(const GwStation *station, bool with_values, GwWriter *out)
{
    const GwEngine *engine = gw_station_snapshot(station);
    const char *configuration = station->options.configuration;
    const GwRetained *stored = &station->store.values;

    gw_write_bytes(out, station->store.ledger.running.digest, GW_SHA256_BYTES);
    gw_write_u32(out, configuration ? (uint32_t)strlen(configuration) : 0);
    if (configuration)
        gw_write_bytes(out, configuration, strlen(configuration));
    if (with_values && engine)
        gw_retain_save(engine, add_bytes, out);
    else if (with_values)
        gw_write_bytes(out, stored->bytes, stored->length);
}

/* It lies in memory, to be fetched by its tag, until the next is made. */
GwStatus gw_serve_snapshot(GwCall *call)
{
    enum { GROWTH = 4096 }; /* that the values may see between being measured and written */
    GwStation *station = call->station;
    const GwPlatform *platform = station->platform;
    const char *configuration = station->options.configuration;
    bool with_values = gw_read_u8(&call->in);

    if (!gw_call_is_read(call))
        return GW_BAD_REQUEST;
    if (station->backup.bytes)
        platform->release(platform->context, station->backup.bytes);

    size_t size = (configuration ? strlen(configuration) : 0) + GROWTH +
                  (with_values ? measure_values(station) : 0);
    station->backup.stored = (GwStored){0};
    station->backup.bytes = platform->acquire(platform->context, size);
    if (!station->backup.bytes)
        return GW_NO_MEMORY;

    GwWriter out = gw_writer(station->backup.bytes, size);
    write_snapshot(station, with_values, &out);
    if (out.failed)
        return GW_NO_MEMORY;
    station->backup.stored.length = (uint32_t)out.at;
    gw_sha256(out.data, out.at, station->backup.stored.digest);
    write_stored(&call->out, &station->backup.stored);
    if (with_values)
        gw_audit_command(station, call->caller, GW_AUDIT_BACKUP);
    return GW_OK;
}

static GwStatus restore(GwCall *call, uint32_t package_length)
{
    GwStation *station = call->station;
    uint32_t before = gw_station_checksum(station);
    GwStored whole;
    GwStatus status = gw_station_finish_download(station, &whole);

    if (status != GW_OK)
        return status;

    const uint8_t *bytes = gw_store_bytes(&station->store, &whole);
    GwStored package = {package_length, whole.region};
    GwRetained values = {.bytes = bytes + package_length, .length = whole.length - package_length};

    gw_sha256(bytes, package.length, package.digest);
    status = gw_station_restore(station, package, values);
    if (status == GW_OK) {
        memcpy(station->backup.restored, whole.digest, GW_PACKAGE_TAG);
        gw_audit_program(station, call->caller, GW_AUDIT_RESTORE, before);
    }
    return status;
}

/* What has been downloaded is a package and then retained values. */
GwStatus gw_serve_restore(GwCall *call)
{
    const GwStation *station = call->station;
    const GwStored *download = &station->download.package;
    const uint8_t *digest = gw_read_bytes(&call->in, GW_SHA256_BYTES);
    uint32_t package_length = gw_read_u32(&call->in);

    if (!digest || !gw_call_is_read(call) || package_length == 0)
        return GW_BAD_REQUEST;
    if (download->length >= package_length && download->length == station->download.written &&
        memcmp(digest, download->digest, GW_SHA256_BYTES) == 0)
        return restore(call, package_length);
    return download->length == 0 && station->store.ledger.running.length == package_length &&
                   memcmp(digest, station->backup.restored, GW_PACKAGE_TAG) == 0
               ? GW_OK
               : GW_NO_DOWNLOAD;
}
