/* The door for a platform's field ports: terminals.h, with the lock and the time supplied. Any
 * thread may call these, and none waits for a scan. */
#pragma once

#include "runtime/station/visit.h"
#include "runtime/terminals/tap.h"

/* Takes the outcomes that the driver has noted, and gives it the outputs afresh. Call it at least
 * once a second, or the port's channels turn stale. */
GwTapsState gw_station_sync_taps(GwStation *station, GwTaps *taps);

/* Drops the taps of channels that have gone, and adds those that have come; so the driver must hold
 * no pointer to one. Returns the room that is needed: if that is more, make it and call again. */
size_t gw_station_renew_taps(GwStation *station, GwTaps *taps);

/* Says that the port is about to wait for up to that long, and has not hung. */
void gw_station_port_waits(GwStation *station, GwTerminalPort *port, uint32_t ms);

/* During a visit: each device that the port reads for a block has answered or failed. */
void gw_station_blocks_are_read(GwStation *station, GwTerminalPort *port);

/* Says how the modules are that the port's blocks drive. The states stay the caller's, and must
 * stay as they are until it calls again. */
void gw_station_report_modules(GwStation *station, GwTerminalPort *port, GwModuleStates modules);

/* Makes every output that has a safe value carry it from now on. The second tells when each has
 * been tried; gw_points_next_channel() then says which have arrived. */
void gw_station_end_outputs(GwStation *station);
bool gw_station_is_delivering(GwStation *station);
