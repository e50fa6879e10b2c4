/* Within the Modbus master: what the end of an exchange means for its taps, transfer and unit. */
#pragma once

#include "runtime/drivers/modbus/plan.h"

/* The line's message holds the reply. */
void gw_modbus_note_reply(const GwModbusTurn *turn, GwModbusVerdict verdict);

typedef enum GwModbusMiss {
    GW_MODBUS_VOID,      /* through no fault of the unit's */
    GW_MODBUS_CUT_SHORT, /* before its timeout */
    GW_MODBUS_TIMED_OUT,
} GwModbusMiss;

void gw_modbus_note_miss(const GwModbusTurn *turn, GwModbusMiss miss);

/* Notes what needs no exchange: outputs that have changed, and taps that cannot be reached. */
void gw_modbus_review_taps(const GwModbusTurn *turn);
