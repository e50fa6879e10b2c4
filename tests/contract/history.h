/* One random history of a plant: starts, power cuts, downloads, rollbacks, stops, writes and
 * forces, among dead units, mishaps on the line and threads that hang. */
#pragma once

#include <stdint.h>

typedef struct Tally {
    uint64_t histories, events, writes, readings, simulated_ms;
} Tally;

/* Aborts, and tells the history, as soon as the terminals' contract is broken. */
void history_play(uint32_t seed, Tally *tally);
