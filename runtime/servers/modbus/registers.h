/* The station as a Modbus slave sees it: the signals that have a register; docs/buses/modbus.md. */
#pragma once

#include "protocols/modbus/message.h"
#include "runtime/station/points.h"

#include <glib.h>

/* It begins as zeros but for the station. */
typedef struct GwRegisters {
    GwStation *station;
    uint32_t generation;
    GArray *map;
} GwRegisters;

void gw_registers_clear(GwRegisters *registers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwRegisters, gw_registers_clear)

/* Carries out a peer's request, and turns it into the reply. */
void gw_registers_serve(GwRegisters *registers, const char *peer, GwModbusMessage *message);
