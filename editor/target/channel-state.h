/* What is known of the channels of a running program, and what that means for a write or a force.
 */
#pragma once

#include "editor/compiler/program.h"
#include "runtime/station/requests/payload.h"

/* Its strings are interned. */
typedef struct GwChannelState {
    GwAddress signal; /* instance 0 for a block's I/O module, or an earlier program's output */
    unsigned flags;   /* GwChannelFlags */
    GwQuality quality;
    const char *reason; /* translated; NULL while it is good */

    /* Only with GW_CHANNEL_DETAILED */
    const char *name, *channel, *unit;
    uint32_t age_ms; /* of the latest outcome; UINT32_MAX for none */
    double raw;
    bool has_value;
    GwValue value;
} GwChannelState;

/* These two are for a detailed one. After most failures the raw number is an old one. */
bool gw_channel_has_raw(const GwChannelState *channel);
bool gw_channel_has_value(const GwChannelState *channel);

/* In an array of GwChannelState, which may be NULL. NULL when it is not there. */
const GwChannelState *gw_channels_find(const GArray *channels, GwAddress signal);
unsigned gw_channels_count(const GArray *channels, GwChannelFlags any_of);

/* Why a value has that quality: its channel's reason, if the array has it, or else the quality's
 * own words. NULL for a good one. */
const char *gw_channels_reason(const GArray *channels, GwAddress item, GwQuality quality);

/* For a detailed one: "heater (modbus 1/3 coil 0): unit 3 does not answer". */
char *gw_channel_describe_failure(const GwChannelState *channel);

/* GW_CHANNEL_OUTPUT, GW_CHANNEL_DRIVEN and GW_CHANNEL_HAS_SAFE, as a station that runs the program
 * would give them for that item. 0 for anything but an output. */
unsigned gw_program_output_flags(const GwProgram *program, GwAddress address);

/* A stop holds back every force but one on an output that has no safe value. */
static inline bool gw_force_waits_for_run(unsigned flags)
{
    return !(flags & GW_CHANNEL_OUTPUT) || (flags & GW_CHANNEL_HAS_SAFE);
}
