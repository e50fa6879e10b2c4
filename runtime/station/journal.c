#include "runtime/station/journal.h"

#include "protocols/crc32.h"
#include "protocols/varint.h"

#include <string.h>

#define CRC_POLYNOMIAL UINT32_C(0xEDB88320)

enum {
    VERSION_AT = 4,
    LENGTH_AT = 8,
    SERIAL_AT = 12,
    VALUES_LENGTH_AT = GW_JOURNAL_HEAD_BYTES - 8,
    PARTING_LENGTH_AT = GW_JOURNAL_HEAD_BYTES - 4,
    FRAME_BYTES = GW_JOURNAL_ENVELOPE_BYTES + GW_JOURNAL_CHECK_BYTES,
    SMALLEST_ENTRY = GW_JOURNAL_HEAD_BYTES + GW_JOURNAL_CHECK_BYTES,
    LONGEST_SERIAL_STEP = 2, /* after a failure */
};

/* A place in a bank, with the room from there to its end. */
typedef struct Place {
    const uint8_t *bytes;
    uint32_t at, room;
    uint8_t bank;
} Place;

static bool has_room(const Place *place)
{
    return place->at < GW_JOURNAL_BANK_FULL && place->room >= FRAME_BYTES;
}

static void advance(Place *place, uint32_t count)
{
    place->bytes += count;
    place->at += count;
    place->room -= count;
}

static uint32_t word_at(const uint8_t *bytes, uint32_t at)
{
    GwReader reader = gw_reader(bytes + at, sizeof(uint32_t));

    return gw_read_u32(&reader);
}

void gw_journal_copy(const GwJournalEntry *entry, uint8_t *bytes, uint32_t count)
{
    memcpy(bytes, entry->bytes, count);
    if (entry->flipped.byte && entry->flipped.byte < entry->bytes + count)
        bytes[entry->flipped.byte - entry->bytes] ^= entry->flipped.mask;
}

/* Reading one entry */

/* A CRC is linear: a flipped bit changes it by a pattern that depends only on how far that bit is
 * from the end, and no two distances within a bank have the same pattern. */
static bool find_flipped_bit(GwJournalEntry *entry, uint32_t difference)
{
    uint32_t pattern = UINT32_C(1) << 31;

    for (uint32_t at = entry->size + GW_JOURNAL_CHECK_BYTES; at-- > 0;) {
        for (unsigned mask = 0x80; mask; mask >>= 1) {
            if (pattern == difference) {
                entry->flipped = (GwFlippedBit){entry->bytes + at, (uint8_t)mask};
                return true;
            }
            pattern = pattern >> 1 ^ (pattern & 1 ? CRC_POLYNOMIAL : 0);
        }
    }
    return false;
}

/* Whether an entry of that length lies here, with one bit flipped at most. */
static bool read_with_length(const Place *place, uint32_t length, GwJournalEntry *entry)
{
    uint8_t envelope[GW_JOURNAL_ENVELOPE_BYTES];

    if (length > place->room - FRAME_BYTES)
        return false;
    *entry = (GwJournalEntry){place->bytes, sizeof envelope + length, .bank = place->bank};

    uint32_t check = word_at(entry->bytes, entry->size);
    bool is_blank = check == 0 || check == UINT32_MAX; /* as after a write that was cut off */
    if (is_blank && length != word_at(entry->bytes, LENGTH_AT))
        return false;

    uint32_t difference = check ^ gw_crc32(0, entry->bytes, entry->size);
    if (difference && (is_blank || !find_flipped_bit(entry, difference)))
        return false;
    gw_journal_copy(entry, envelope, sizeof envelope);
    entry->version = word_at(envelope, VERSION_AT);
    entry->serial = word_at(envelope, SERIAL_AT);
    return word_at(envelope, 0) == GW_JOURNAL_MAGIC && word_at(envelope, LENGTH_AT) == length;
}

static bool read_entry(const Place *place, GwJournalEntry *entry)
{
    uint32_t wrong_bits = word_at(place->bytes, 0) ^ GW_JOURNAL_MAGIC;
    uint32_t length = word_at(place->bytes, LENGTH_AT);

    if (wrong_bits & (wrong_bits - 1))
        return false;

    bool found = read_with_length(place, length, entry);
    for (uint32_t bit = 1; bit && !found; bit <<= 1)
        found = read_with_length(place, length ^ bit, entry);
    return found;
}

/* The bytes that an unreadable entry takes, if the lengths in its head agree; otherwise 0. */
static uint32_t stated_size(const Place *place)
{
    if (place->room < SMALLEST_ENTRY || word_at(place->bytes, 0) != GW_JOURNAL_MAGIC)
        return 0;

    uint64_t size = (uint64_t)word_at(place->bytes, LENGTH_AT) + FRAME_BYTES;
    uint64_t parts = (uint64_t)word_at(place->bytes, VALUES_LENGTH_AT) +
                     word_at(place->bytes, PARTING_LENGTH_AT) + SMALLEST_ENTRY;
    return size == parts && size <= place->room ? (uint32_t)size : 0;
}

/* Reading the banks */

typedef struct Survey {
    GwJournalEntry newest;
    bool damaged, too_new;
    uint32_t lost; /* the serial number of the newest entry that was complete and is unreadable */
} Survey;

static bool take(Survey *survey, const GwJournalEntry *entry)
{
    if (entry->serial <= survey->newest.serial || entry->size < GW_JOURNAL_HEAD_BYTES)
        return false;
    survey->newest = *entry;
    return true;
}

/* An entry is begun only once the one before it is durable. So one that has a successor was not
 * torn by a power cut. */
static void pass_over(Survey *survey, Place *place, uint32_t size)
{
    uint32_t serial = word_at(place->bytes, SERIAL_AT);

    advance(place, size);
    if (has_room(place) && word_at(place->bytes, 0) == GW_JOURNAL_MAGIC &&
        word_at(place->bytes, SERIAL_AT) == serial + 1 && serial > survey->lost)
        survey->lost = serial;
}

/* Goes from each entry to the next, and so never takes an entry's content for another entry. */
static void follow_entries(Survey *survey, Place *place)
{
    GwJournalEntry entry;

    while (has_room(place)) {
        if (read_entry(place, &entry)) {
            survey->too_new |= entry.version > GW_JOURNAL_VERSION;
            survey->damaged |= entry.flipped.byte != NULL;
            take(survey, &entry);
            advance(place, entry.size + GW_JOURNAL_CHECK_BYTES);
        } else if (stated_size(place)) {
            pass_over(survey, place, stated_size(place));
        } else {
            return;
        }
    }
}

/* Whether there is anything newer beyond the place where the entries could no longer be followed.
 * It might be only a retained value that looks like an entry, so its serial number must be one that
 * the entries in the gap could have led to. */
static bool search_beyond(Survey *survey, Place place)
{
    uint32_t gap = 0;
    bool found = false;

    while (has_room(&place)) {
        uint32_t reach = survey->newest.serial + gap / SMALLEST_ENTRY + LONGEST_SERIAL_STEP;
        uint32_t step = 1;
        GwJournalEntry entry;

        if (*place.bytes == (uint8_t)GW_JOURNAL_MAGIC && read_entry(&place, &entry) &&
            entry.version == GW_JOURNAL_VERSION &&
            (entry.serial <= reach || !survey->newest.bytes)) {
            found |= take(survey, &entry);
            step = entry.size + GW_JOURNAL_CHECK_BYTES;
        }
        advance(&place, step);
        gap += step;
    }
    return found;
}

GwStatus gw_journal_find_newest(const GwMedium *medium, GwJournalEntry *newest, GwDamage *damage)
{
    Place places[GW_BANK_COUNT];
    Survey survey = {0};
    bool doubtful = false;

    for (unsigned bank = 0; bank < GW_BANK_COUNT; bank++) {
        const GwRegion *region = &medium->regions[bank];

        places[bank] = (Place){region->bytes, 0, region->capacity, (uint8_t)bank};
        follow_entries(&survey, &places[bank]);
    }
    if (survey.too_new)
        return GW_STORE_TOO_NEW;
    for (unsigned bank = 0; bank < GW_BANK_COUNT; bank++)
        doubtful |= search_beyond(&survey, places[bank]);
    *newest = survey.newest;
    if (survey.lost > newest->serial) {
        doubtful = true;
        newest->serial = survey.lost + 1; /* so that the next entry outranks those that were lost */
    }
    *damage = doubtful                        ? GW_DAMAGE_DOUBTFUL
              : survey.damaged || survey.lost ? GW_DAMAGE_OVERCOME
                                              : GW_DAMAGE_NONE;
    return GW_OK;
}
