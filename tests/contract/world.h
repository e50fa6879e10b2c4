/* A station, its Modbus master and some units, all in simulated time. */
#pragma once

#include "rig.h"
#include "runtime/drivers/modbus/master.h"
#include "runtime/station/field.h"
#include "runtime/station/points.h"
#include "units.h"

enum { WORLD_TAPS = 64, WORLD_LATE_MS = 1000 };

typedef struct World {
    Rig *rig;
    Units units;
    bool scans_hang, port_hangs;
    uint64_t port_ran_us;

    /* Called whenever the station may have changed, before the port goes on. May be NULL. */
    void (*watch)(void *owner, bool after_scan);
    void *owner;

    GwTerminalPort port;
    GwTaps taps;
    GwTap room[WORLD_TAPS];
    GwModbusMaster master;
    GByteArray *unread;
    uint64_t scan_due_us;
    size_t traffic;
} World;

/* The caller has filled in the units' first four members, and those of the watch. */
void world_init(World *world);
void world_clear(World *world);

/* Cuts the station's power for a while. The units keep theirs. */
void world_cycle_power(World *world, uint32_t off_ms);

static inline uint64_t world_ms(const World *world)
{
    return world->rig->now_us / 1000;
}

/* Runs until each safe value has been tried, which must take less than a minute. */
void world_deliver(World *world);
