/* What the parts of the Modbus master share. */
#pragma once

#include "protocols/modbus/frame.h"
#include "runtime/drivers/driver.h"

typedef enum GwModbusOutcome {
    GW_MODBUS_DONE,
    GW_MODBUS_DENIED, /* with an exception */
    GW_MODBUS_SILENT,
} GwModbusOutcome;

typedef struct GwModbusUnit {
    int rest_ms; /* 0 while it answers */
    gint64 probe_us;
} GwModbusUnit;

typedef struct GwModbusLine {
    GwFieldPort *port;
    int timeout_ms, pause_ms, echo, limit; /* the options */
    GwModbusEnvelope envelope;
    gint64 free_us;  /* when the next request may go out */
    gint64 heard_us; /* the latest reply of any unit */
    bool probed;     /* a dead unit has had its turn in this round */
    GwModbusUnit units[UINT8_MAX + 1];
} GwModbusLine;

/* modbus-line.c */

bool gw_modbus_line_init(GwModbusLine *line, GwFieldPort *port, GError **error);

/* The protocol's limit for a function, or the port's where that is lower. */
unsigned gw_modbus_line_limit(const GwModbusLine *line, unsigned function);

/* Sends a request and takes its reply. A unit that is resting is silent at once. */
GwModbusOutcome gw_modbus_ask(GwModbusLine *line, GwModbusMessage *message, int timeout_ms);

/* modbus-jobs.c */

/* Tells the blocks that wait for this port that their turn will come. */
void gw_modbus_claim_jobs(const GwModbusLine *line);
void gw_modbus_serve_jobs(GwModbusLine *line);
