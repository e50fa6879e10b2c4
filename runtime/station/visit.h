/* The part of the door (points.h) through which a bus meets its own blocks.
 *
 * Such a block keeps a mailbox in its state: its step leaves requests there, and the driver or
 * server leaves results. They may touch it only during a visit, which holds up the scans, so copy
 * what is needed, never wait, and keep no pointer. Any thread may visit. */
#pragma once

#include "library/block.h"
#include "protocols/varint.h"
#include "runtime/engine/address.h"
#include "runtime/engine/signals.h"
#include "runtime/engine/status.h"

typedef struct GwStation GwStation;

/* Where a signal's value is. */
static inline GwAddress gw_signal_address(uint16_t instance)
{
    return (GwAddress){GW_OBJECT_SIGNAL, instance, GW_ITEM_VALUE};
}

typedef enum GwRights {
    GW_RIGHTS_PUBLIC,       /* only what the project marks as writable */
    GW_RIGHTS_UNLESS_KEYED, /* that much on a station with a key, and otherwise everything */
    GW_RIGHTS_ALL,
} GwRights;

/* Who asks for a change. */
typedef struct GwCaller {
    const char *via;  /* the protocol */
    const char *name; /* the peer or the user, as far as that protocol tells */
    GwRights rights;
} GwCaller;

typedef struct GwVisit {
    GwStation *station;
    uint32_t generation;
    uint64_t now; /* the program's time, in ms */
    bool stopped;
    uint8_t address; /* the station's */
    /* What the project says, whatever the station's options do. The address may be 0. */
    uint8_t project_address;
    uint16_t project_prefix;
} GwVisit;

/* False, with nothing to end, when there is no program or its scans hang. */
bool gw_visit_begin(GwVisit *visit, GwStation *station);
void gw_visit_end(const GwVisit *visit);

/* The instances of one object:
 *
 *     for (GwBlocks each = gw_visit_blocks(visit, object); gw_blocks_next(&each);)
 *         use(&each.block); */
typedef struct GwBlocks {
    const GwVisit *visit;
    uint32_t at, end;
    GwAddress address; /* with item 0 */
    GwBlock block;
} GwBlocks;

GwBlocks gw_visit_blocks(const GwVisit *visit, unsigned object);
bool gw_blocks_next(GwBlocks *blocks);

/* These are about the block that gw_blocks_next() has just found. */

/* Whether scans pass it over, because it depends on an input that has no value. */
bool gw_blocks_lack_value(const GwBlocks *each);
/* It is empty if it does not fit. */
void gw_blocks_name(const GwBlocks *each, char *name, size_t size);

enum { GW_REHEARSAL_INPUTS = 32, GW_REHEARSAL_CELLS = 256 };

/* For each input, the `safe` of the signal that is wired to it, or else 0. Finding them searches
 * the program, and they stay the same while the generation does. */
typedef struct GwSafeInputs {
    GwCell cells[GW_REHEARSAL_INPUTS];
    bool has_wired_inputs, has_wired_parameters;
} GwSafeInputs;

GwSafeInputs gw_blocks_safe_inputs(const GwBlocks *each);

/* Steps a copy of a block that uses no area, with those inputs. Returns the copy's state, which
 * lies in `room`; or NULL for a block that is too large. */
const void *gw_blocks_rehearse(const GwBlocks *each, const GwSafeInputs *inputs,
                               GwCell room[GW_REHEARSAL_CELLS]);

/* Before the program's first scan, has a block that was never stepped leave its request in its
 * state all the same. False, with nothing done, when a scan has been made or the request is not
 * certain: a parameter is wired or, with `by_inputs`, an input. */
bool gw_blocks_anticipate(const GwBlocks *each, bool by_inputs);

/* Instance 0 stands for the object's first. With no such block, the state is NULL. */
GwBlock gw_visit_block(const GwVisit *visit, GwAddress address);

/* The links between a language's code and the program's items, in that language's own form:
 *
 *     for (GwLinks each = {visit, language}; gw_links_next(&each);)
 *         use(&each.link); */
typedef struct GwLinks {
    const GwVisit *visit;
    const char *language;
    uint32_t loop, step;
    GwReader rest; /* of a step's */
    size_t link_bytes;
    GwReader link;
} GwLinks;

bool gw_links_next(GwLinks *links);

/* For a peer that may read any item. It is told no password. */
GwStatus gw_visit_read(const GwVisit *visit, GwAddress address, GwValue *value);

/* Whether the caller could write this value, for a protocol whose writes the program makes. */
GwStatus gw_visit_check_write(const GwVisit *visit, const GwCaller *caller, uint16_t signal,
                              GwValue value);

/* For the audit trail, before such a write or a block's command takes effect. The cell is of the
 * item's own type. */
void gw_visit_note_write(const GwVisit *visit, const GwCaller *caller, GwAddress address,
                         GwCell cell);

/* The content of a feature's section, which is empty when the program has none. */
GwReader gw_visit_feature(const GwVisit *visit, const char *name);

/* Whether a block's output may hand on a number from outside: the limits of the signals that it is
 * wired to must allow that. */
bool gw_visit_keeps_limits(const GwVisit *visit, GwAddress output, double number);

/* Whether that signal has an output channel and the program writes it. A write from
 * outside must not reach it, as that would pass the program's interlocks. */
bool gw_visit_is_driven_output(const GwVisit *visit, uint16_t signal);

/* Sets the local date and time, as ms since 1970. It is not stored, and so holds until the station
 * ends. */
GwStatus gw_visit_set_clock(const GwVisit *visit, const GwCaller *caller, int64_t clock);
