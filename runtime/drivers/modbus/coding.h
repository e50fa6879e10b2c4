/* Turns a channel's number into the registers or bits of a Modbus message, and back. */
#pragma once

#include "protocols/modbus/message.h"
#include "runtime/terminals/site.h"

/* The number's bits, rounded and saturated to the coding. NaN counts as 0. */
uint64_t gw_modbus_encode(const GwSite *site, double number);

/* The message must cover the site. Putting one bit of a register leaves the others as they are. */
void gw_modbus_put_number(GwModbusMessage *message, const GwSite *site, double number);
double gw_modbus_take_number(const GwModbusMessage *message, const GwSite *site);
