/* Does for blocks what their steps cannot; block.h says how they call for it. The engine only
 * declares these, and runtime/operator/calls.c defines them. */
#pragma once

#include "library/common/panel/system.h"
#include "runtime/engine/engine.h"

/* Ends a scan in which any block has called. */
void gw_calls_answer(GwEngine *engine, GwScan *scan);

/* Ends gw_engine_carry(), by mending what refers to other blocks. */
void gw_calls_carry(GwEngine *engine, const GwEngine *old);

/* These two tell the Flag and the Sysmon blocks, if there are any. Loads are in percent. */
void gw_engine_note(GwEngine *engine, GwEvent event);
void gw_engine_tell_figures(GwEngine *engine, uint8_t address, const uint8_t loads[GW_LOOP_COUNT]);
