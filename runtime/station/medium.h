/* What the store needs of flash memory or of files.
 *
 * A medium has two banks for the journal and two or three slots for programs. With three, a
 * download that fails leaves the previous program in place. The contract:
 *
 * - Every region can be read in place, at any time, up to its capacity. What was never programmed
 *   may read as anything.
 * - After an erase the store programs a region in rising order, each byte at most once, in pieces
 *   of any size and alignment that lie in RAM. They read back at once.
 * - Nothing is sure to survive a power cut until sync() has returned true for its region.
 * - A power cut may leave anything in the bytes erased or programmed since then, but changes no
 *   others, even in the same page.
 *
 * A platform with a single thread may call gw_station_scan() while it waits in erase() or sync().
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { GW_BANK_COUNT = 2, GW_SLOT_MAX = 3, GW_REGION_MAX = GW_BANK_COUNT + GW_SLOT_MAX };

typedef struct GwRegion {
    const uint8_t *bytes;
    uint32_t capacity;
} GwRegion;

typedef struct GwMedium {
    GwRegion regions[GW_REGION_MAX]; /* the banks, then the slots */
    unsigned slots;
    void *context;

    /* Makes at least the first `length` bytes ready to be programmed; the rest may be lost. */
    bool (*erase)(void *context, unsigned region, uint32_t length);
    bool (*program)(void *context, unsigned region, uint32_t at, const void *bytes,
                    uint32_t length);
    bool (*sync)(void *context, unsigned region);
} GwMedium;
