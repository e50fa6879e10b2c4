/* Keeps programs and retained values through a power cut at any instant.
 *
 * Programs lie in slots. A journal says which slot runs, and holds the values: each entry is
 * complete, so appending one changes everything at once. docs/internals/store.md gives the
 * bytes. */
#pragma once

#include "protocols/sha256.h"
#include "runtime/engine/engine.h"
#include "runtime/station/journal.h"

/* A package in a slot. */
typedef struct GwStored {
    uint32_t length; /* 0 for none */
    uint8_t region;
    uint8_t digest[GW_SHA256_BYTES];
} GwStored;

typedef struct GwLedger {
    GwStored running, previous;
    int64_t clock_offset; /* ms */
    uint32_t starts;
    /* The running image's, so that a station whose program is damaged can still be reached. */
    uint16_t prefix;
    uint8_t address;
    bool stopped;
    bool stopped_by_damage; /* to the journal; it holds until the next run */
    /* Outputs of earlier programs that may not have had their safe values; see terminals.h. */
    const uint8_t *retired;
    uint32_t retired_length;
} GwLedger;

/* Retained values: an engine's or, without one, bytes that were saved before. */
typedef struct GwRetained {
    const GwEngine *engine;
    const uint8_t *bytes;
    uint32_t length;
} GwRetained;

typedef struct GwStore {
    const GwMedium *medium;

    /* The newest entry. `parting` is what the previous program retained when it was replaced. */
    GwLedger ledger;
    GwRetained values, parting;

    /* A bit of those values that reads wrong. The next commit puts it right, and until then they
     * must not be used. */
    GwFlippedBit flipped;
    GwDamage damage; /* that was found when the store was opened */

    uint32_t serial, end;
    uint8_t bank;
    bool holds_stop; /* durably, whatever the ledger has been told since */
    bool appendable; /* what follows `end` is known to be erased */
    bool failing;    /* the last commit failed, and may or may not count after a restart */
} GwStore;

/* Finds the newest entry, and writes nothing. A blank medium gives an empty ledger. Damage that
 * leaves a doubt gives one that is stopped. */
GwStatus gw_store_open(GwStore *store, const GwMedium *medium);

/* Appends an entry durably. After a failure the store says what it said before. */
GwStatus gw_store_commit(GwStore *store, const GwLedger *ledger, GwRetained values,
                         GwRetained parting);

/* Whether the newest entry has this engine's retained values. */
bool gw_store_is_current(const GwStore *store, const GwEngine *engine);

/* A slot that holds neither program or, failing that, the slot of the previous one. */
uint8_t gw_store_spare(const GwStore *store);

/* Programs bytes and reads them back. They may lie in the medium, and run into what is written. */
bool gw_store_put(const GwStore *store, unsigned region, uint32_t at, const uint8_t *bytes,
                  uint32_t length);

const uint8_t *gw_store_bytes(const GwStore *store, const GwStored *stored);

/* Whether there is such a package, and it has its digest. */
bool gw_store_verify(const GwStore *store, const GwStored *stored);
