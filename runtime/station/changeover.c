/* Replaces the engine: with another program's, or with a fresh one for a restart. Whatever can
 * fail or take long is done first, while the old engine goes on scanning. */
#include "runtime/engine/carry.h"
#include "runtime/engine/retain.h"
#include "runtime/station/private.h"

static void discard(const GwStation *station, GwEngine *engine)
{
    if (engine)
        station->platform->release(station->platform->context, engine);
}

static GwStatus load(const GwStation *station, const GwStored *package, GwEngine **engine)
{
    GwReader reader = gw_reader(gw_store_bytes(&station->store, package), package->length);
    uint32_t length = gw_read_u32(&reader);
    const uint8_t *bytes = gw_read_bytes(&reader, length);
    GwImage image;
    GwStatus status = bytes ? gw_image_verify(&image, bytes, length) : GW_IMAGE_CUT_OFF;

    if (status != GW_OK)
        return status;

    size_t size = gw_engine_memory(&image);
    *engine = station->platform->acquire(station->platform->context, sizeof **engine + size);
    if (!*engine)
        return GW_NO_MEMORY;
    status = gw_engine_load(*engine, &image, *engine + 1, size);
    if (status != GW_OK)
        discard(station, *engine);
    return status;
}

static GwStatus restore(GwEngine *engine, const GwRetained *values)
{
    return values->length > 0 ? gw_retain_restore(engine, values->bytes, values->length) : GW_OK;
}

static void swap(GwStation *station, GwEngine *engine, bool carry)
{
    GwEngine *old = station->engine;

    gw_station_lock(station);
    if (carry) {
        gw_pace_settle(station);
        gw_engine_carry(engine, old);
    }
    engine->stopped = station->store.ledger.stopped;
    station->engine = engine;
    memset(station->pace.loops, 0, sizeof station->pace.loops);
    if (carry)
        gw_pace_wake(station);
    else
        gw_pace_resume(station);
    gw_station_unlock(station);
    station->problem = GW_OK;
    discard(station, old);
}

/* Ends what load() began. */
static GwStatus conclude(GwStation *station, GwEngine *engine, GwStatus status, bool carry)
{
    if (status == GW_OK)
        swap(station, engine, carry);
    else
        discard(station, engine);
    return status;
}

/* Values that cannot be read keep the program from starting: it would run on wrong settings. */
GwStatus gw_station_reload(GwStation *station, bool cold)
{
    GwStore *store = &station->store;
    GwEngine *engine;
    GwStatus status = load(station, &store->ledger.running, &engine);

    if (status != GW_OK)
        return status;
    if (cold)
        status = gw_store_commit(store, &store->ledger, (GwRetained){engine}, (GwRetained){0});
    else
        status = restore(engine, &store->values);
    return conclude(station, engine, status, false);
}

/* Gives the engine the values that it will have, and commits both as the running program. Going
 * back also recovers the settings that the change had dropped. */
static GwStatus commit(GwStation *station, const GwStored *package, GwEngine *engine)
{
    GwStore *store = &station->store;
    const GwEngine *old = gw_station_snapshot(station);
    GwLedger ledger = store->ledger;
    GwRetained parting = store->parting;

    if (ledger.previous.length > 0 && ledger.previous.region == package->region) {
        restore(engine, &parting);
        ledger.previous = (GwStored){0};
        parting = (GwRetained){0};
    }
    if (old) {
        gw_engine_carry(engine, old);
        gw_engine_release_all(engine); /* forces come with the carry that counts */
    } else if (restore(engine, &store->values) != GW_OK) {
        return GW_RETAINED_MALFORMED;
    }
    if (station->intact) {
        ledger.previous = ledger.running;
        parting = old ? (GwRetained){old} : store->values;
    }
    ledger.running = *package;
    ledger.address = engine->image.address;
    ledger.prefix = engine->image.prefix;
    return gw_store_commit(store, &ledger, (GwRetained){engine}, parting);
}

GwStatus gw_station_change_over(GwStation *station, GwStored package)
{
    GwEngine *engine;
    GwStatus status = load(station, &package, &engine);

    if (status == GW_OK)
        status = conclude(station, engine, commit(station, &package, engine), station->engine);
    if (status != GW_OK)
        return status;
    station->intact = true;
    station->download.package.length = 0; /* its base has gone */
    gw_station_take_name(station);
    return GW_OK;
}
