/* A medium that keeps the contract to the letter and no further, and whose power can be cut. */
#pragma once

#include "runtime/station/medium.h"

#include <glib.h>

/* What a cut does to the bytes that were not synced. */
typedef enum Tear {
    TEAR_LOSE,     /* they are as before */
    TEAR_HALF,     /* they are there, and half of the last operation */
    TEAR_SCRAMBLE, /* any of them may be old, new or neither */
    TEAR_COUNT,
} Tear;

typedef struct Flash {
    GwMedium medium;
    unsigned operations, erases, syncs;

    unsigned cut_at; /* the operation during which the power goes, counted from 1 */
    Tear tear;
    bool dead;
    unsigned fail_at; /* an operation that takes effect and yet reports failure */
    bool broken;      /* every operation fails */

    void (*on_operation)(void *data, bool slow);
    void *data;

    uint8_t *bytes[GW_REGION_MAX], *durable[GW_REGION_MAX];
    uint32_t next[GW_REGION_MAX], erased[GW_REGION_MAX]; /* what may be programmed */
} Flash;

void flash_init(Flash *flash, unsigned slots, uint32_t bank_size, uint32_t slot_size);
void flash_clear(Flash *flash);

/* Cuts the power, if that has not happened yet, and brings it back. */
void flash_cycle_power(Flash *flash);
