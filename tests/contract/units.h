/* Modbus units on a simulated RTU line, which can lose, repeat, delay and corrupt their replies.
 * They share no code with the master, and are written from the Modbus specification. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { LAST_UNIT = 8, UNIT_PLACES = 8, LINE_BAUD = 9600 };

typedef enum Table { COILS, HOLDING, TABLES } Table;

/* A coil or a holding register. */
typedef struct Place {
    uint8_t unit;
    Table table;
    uint8_t index;
} Place;

typedef struct Units {
    void *owner;
    int16_t (*measure)(void *owner, unsigned unit, unsigned input_register);
    void (*written)(void *owner, Place place, uint16_t value);

    GRand *chance;
    bool dead[LAST_UNIT + 1];
    double mishaps;        /* the share of requests that go wrong */
    uint32_t most_late_ms; /* of a reply, counted from its request */

    uint16_t outputs[LAST_UNIT + 1][TABLES][UNIT_PLACES];
    uint64_t may_repeat_us[LAST_UNIT + 1];
    uint64_t asked_us; /* when the latest request came */
    bool tracing;      /* GW_TRACE is set, so each frame is printed */
    GArray *frames;    /* on their way, by their time */
} Units;

void units_init(Units *units);
void units_clear(Units *units);

static inline uint16_t units_output(const Units *units, Place place)
{
    return units->outputs[place.unit][place.table][place.index];
}

/* The master begins to send a frame. */
void units_send(Units *units, const uint8_t *bytes, size_t length, uint64_t now_us);

/* Carries out the requests that have arrived, and gives the master one reply that has. Returns its
 * length, or 0. */
size_t units_receive(Units *units, uint8_t bytes[64], uint64_t now_us);

/* When the next frame arrives at either end. */
uint64_t units_due(const Units *units);
