/* Holds a world to docs/reference/terminals.md. It works out what each unit may be sent from the
 * inputs that the program saw, and checks those inputs against what the units measured. */
#pragma once

#include "programs.h"
#include "world.h"

enum { PERMITS = 8 };

/* A value that may be written to a place, up to some time. */
typedef struct Permit {
    uint16_t value;
    uint64_t until_ms;
} Permit;

typedef struct Expectation {
    bool scanned;  /* since it last had to be safe */
    bool computed; /* from inputs that had values */
    bool doubtful; /* a stall may have made it safe */
    uint16_t value;
    bool settled; /* it has been right at its unit since the calm began */
} Expectation;

typedef struct Judge {
    World *world;
    GString *story; /* told when the contract is broken */

    const Program *program;
    uint32_t generation;
    bool restarts;        /* the next generation begins afresh */
    uint64_t command_ms;  /* when the latest command began */
    uint64_t hung_ms;     /* when the scans began to hang */
    uint64_t troubled_ms; /* when the line last had mishaps */
    uint64_t alive_ms[LAST_UNIT + 1], dead_ms[LAST_UNIT + 1]; /* when each last was */
    bool ending;
    int scans[2];

    bool has_value[FIRST_OUTPUT];
    uint64_t bound_ms[FIRST_OUTPUT];
    Expectation outputs[LAST_OUTPUT + 1];

    Permit permits[LAST_UNIT + 1][TABLES][UNIT_PLACES][PERMITS];
    int32_t owed[LAST_UNIT + 1][TABLES][UNIT_PLACES]; /* a safe value and 1, or 0 */
    unsigned writes, readings;
} Judge;

/* Prints the story and aborts. */
G_NORETURN void judge_fail(const Judge *judge, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* For the world and its units. */
void judge_watch(Judge *judge, bool after_scan);
void judge_write(Judge *judge, Place place, uint16_t value);

/* The station has lost all but its store. */
void judge_forget(Judge *judge);

/* After a stop that was asked for at that time, once each safe value has been tried. */
void judge_delivery(const Judge *judge);

/* Whether every unit has what the running program wants, and every former output is safe. */
bool judge_is_settled(Judge *judge);
