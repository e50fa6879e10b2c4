/* The programs of a history. They differ only in where their channels are. */
#pragma once

#include "samples.h"
#include "units.h"

/* In the order of their instances. */
typedef enum Signal {
    TANK,  /* an input with nothing to fall back on */
    WATER, /* an input with a safe value and a quality */
    LEVEL, /* like the tank, and first on the same unit */
    HEAT,  /* on while the tank is cold and the permit is given; the fast loop writes it */
    VALVE, /* the water, from the slow loop */
    HAND,  /* no program writes it */
    COPY,  /* the level; it holds */
    PERMIT,
    WATER_OK,
    FAST_SCANS,
    SLOW_SCANS,
    SIGNALS,
    FIRST_OUTPUT = HEAT,
    LAST_OUTPUT = COPY,
} Signal;

enum { PROGRAMS = 16, WATER_SAFE = 99, VALVE_SAFE = 7777, HAND_SAFE = 5555, HEAT_LIMIT = 4000 };

typedef struct Program {
    const Sample *sample;
    /* Of an input, the table does not count. Unit 0 for a signal without a channel. */
    Place places[LAST_OUTPUT + 1];
} Program;

const Program *program_number(unsigned number);
const Program *program_with_checksum(uint32_t checksum);

static inline GwAddress address_of(Signal signal)
{
    return (GwAddress){256, (uint16_t)(signal + 1), 3};
}

/* Each input register has a range of its own, and counts tenths of a second within it. So a value
 * tells where it was read, and when. */
int16_t register_reading(unsigned unit, unsigned index, bool hot, uint64_t ms);

/* When that register gave the value, or -1 if it never can. */
int64_t register_time_ms(Place place, double value);
