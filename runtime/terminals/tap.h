/* A channel as its driver sees it: an address, and a number in the device's own units.
 *
 * Taps are the driver's own copies, so it needs no lock. It sends the number of every output that
 * it is given, reads every input, and notes each outcome with the functions below. It decides
 * nothing about what may be sent, and nothing about what is good beyond what the device has said.
 */
#pragma once

#include "runtime/terminals/quality.h"
#include "runtime/terminals/site.h"

#include <stddef.h>

typedef struct GwTap {
    GwSite site;
    bool output;
    /* What was read; or what to send, which the driver rounds and saturates. A bit is 0 or 1. */
    double raw;
    /* A safe value that has not been tried yet. Send it before all else, even if it seems to be
     * there already, and to devices that answer before those that did not. */
    bool urgent;

    /* The latest outcome */
    bool good;
    GwQuality failure; /* while it is not good */
    uint32_t code;     /* of a refusal */
    double sent;
    bool noted; /* since the terminals last took it */

    bool wanted;       /* the terminals' own */
    uint64_t notes[3]; /* the driver's own; zeros for a new tap */
} GwTap;

/* Only for a number that has just come from the device: its age counts from now. */
static inline void gw_tap_read(GwTap *tap, double raw)
{
    tap->raw = raw;
    tap->good = tap->noted = true;
}

/* The device has confirmed this number, which is `raw` as it was when it was sent. */
static inline void gw_tap_sent(GwTap *tap, double raw)
{
    tap->sent = raw;
    tap->good = tap->noted = true;
}

/* GW_QUALITY_UNTRIED says that it is not good, but that it is too early to call that a failure. */
static inline void gw_tap_fail(GwTap *tap, GwQuality failure, uint32_t code)
{
    tap->good = false;
    tap->failure = failure;
    tap->code = code;
    tap->noted = true;
}

enum { GW_MODULE_NAME_SIZE = 64 };

/* An I/O module whose outputs a block drives. Its port decides what they carry. */
typedef struct GwModuleState {
    char name[GW_MODULE_NAME_SIZE]; /* of the block */
    GwSite site;
    GwSafeDelivery delivery;
    GwQuality quality;
    uint32_t code;
} GwModuleState;

typedef struct GwModuleStates {
    const GwModuleState *at;
    size_t count;
    uint32_t falls; /* that the port had heard of; see GwTaps */
} GwModuleStates;

/* A port, as the terminals know it. The platform fills in the first four members. */
typedef struct GwTerminalPort {
    uint8_t number;
    const GwBus *bus; /* NULL for one that has no channels */
    /* The longest that a healthy input goes between two readings. Change it through GwTaps. */
    uint32_t interval_ms;
    bool reads_for_blocks; /* so a start waits until it has tried their devices */

    bool blocks_awaited;
    uint64_t alive_until_us; /* 0 until it first shows a sign of life */
    uint64_t synced_us;
    bool polls_often;
    GwModuleStates modules;
} GwTerminalPort;

/* A port's taps, sorted by device, bank, direction and index. Signals that have the same channel
 * share one. A tap stays as it is through a change of program that keeps its channel. */
typedef struct GwTaps {
    GwTerminalPort *port;
    GwTap *at;
    size_t count, room;
    uint32_t interval_ms; /* if not 0, it becomes the port's */
    bool polls_often; /* its inputs are worth waiting for after a stall, whatever the interval */

    /* For the outputs of blocks */
    uint32_t falls; /* rises whenever all safe values are to be sent afresh */
    bool halted;    /* outputs must be safe, though the program may not have been stopped */
    bool quiet;     /* a start is waiting, and outputs without a value are left alone */
} GwTaps;

typedef enum GwTapsState {
    GW_TAPS_CURRENT,
    GW_TAPS_OUTDATED, /* channels have come or gone, so renew the taps soon */
    /* The scans have hung, and the safe values have been tried. Send nothing at all until this
     * ends, so that the modules' watchdogs can act. */
    GW_TAPS_SILENCED,
} GwTapsState;
