/* The station as a Modbus slave sees it: the signals that have a register; docs/buses/modbus.md. */
#pragma once

#include "protocols/modbus/message.h"
#include "runtime/station/station.h"

/* Turns a request into its reply. Call it from the thread that serves the station's lines. */
void gw_registers_serve(GwStation *station, GwModbusMessage *message);
