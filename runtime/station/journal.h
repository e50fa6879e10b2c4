/* Finds the entry that counts in the journal's two banks, whatever power cuts and decay have done
 * to them. docs/internals/store.md gives the bytes and the rules. */
#pragma once

#include "runtime/engine/status.h"
#include "runtime/station/medium.h"

#define GW_JOURNAL_MAGIC UINT32_C(0x54535747) /* "GWST" */

enum {
    GW_JOURNAL_VERSION = 1,
    GW_JOURNAL_ENVELOPE_BYTES = 16, /* magic, version, length, serial: the same in every version */
    GW_JOURNAL_HEAD_BYTES = 114,    /* all before the values; it ends with their two lengths */
    GW_JOURNAL_CHECK_BYTES = 4,
    /* No entry begins at or beyond this offset, which keeps a start quick. */
    GW_JOURNAL_BANK_FULL = 256 << 10,
};

/* One bit that reads wrong. */
typedef struct GwFlippedBit {
    const uint8_t *byte; /* in the medium; NULL for none */
    uint8_t mask;
} GwFlippedBit;

typedef struct GwJournalEntry {
    const uint8_t *bytes; /* in the medium; NULL for none */
    uint32_t size;        /* without the check */
    uint32_t version, serial;
    uint8_t bank;
    GwFlippedBit flipped;
} GwJournalEntry;

typedef enum GwDamage {
    GW_DAMAGE_NONE,     /* or only what a power cut leaves */
    GW_DAMAGE_OVERCOME, /* the newest entry was found all the same */
    GW_DAMAGE_DOUBTFUL, /* the entry that was found may not be the newest */
} GwDamage;

/* Fails only for an entry of a newer version. */
GwStatus gw_journal_find_newest(const GwMedium *medium, GwJournalEntry *newest, GwDamage *damage);

/* Copies the first bytes of an entry as they were written. */
void gw_journal_copy(const GwJournalEntry *entry, uint8_t *bytes, uint32_t count);
