/* Within the Modbus master: which request comes next, and what is remembered of each tap. */
#pragma once

#include "runtime/drivers/modbus/master.h"

enum { GW_MODBUS_TRIES = 2 }; /* of a request, before it has failed */

/* It lies in a tap's notes. */
typedef struct GwModbusMemo {
    uint64_t due_us;
    double tried;           /* an output's number in its latest request */
    uint32_t apart_until_s; /* if not 0, it gets a request of its own until then */
    uint8_t misses;         /* its requests without a reply, in a row */
    bool asked : 1;         /* it is in the present request */
    bool known : 1;         /* an output that has been seen */
    bool bounced : 1;       /* its latest request was refused for its function */
    bool likely : 1;        /* `tried` has been confirmed, but perhaps by a repeated reply */
} GwModbusMemo;

_Static_assert(sizeof(GwModbusMemo) <= sizeof((GwTap){0}.notes), "a memo fits a tap's notes");

static inline GwModbusMemo gw_modbus_memo(const GwTap *tap)
{
    GwModbusMemo memo;

    memcpy(&memo, tap->notes, sizeof memo);
    return memo;
}

static inline void gw_modbus_keep_memo(GwTap *tap, GwModbusMemo memo)
{
    memcpy(tap->notes, &memo, sizeof memo);
}

/* What one step works on. */
typedef struct GwModbusTurn {
    GwModbusMaster *master;
    GwTap *taps, *end;
    uint64_t now_us;
} GwModbusTurn;

/* In the order in which safe values are sent. */
typedef enum GwModbusStanding {
    GW_MODBUS_ANSWERING,
    GW_MODBUS_UNTRIED,
    GW_MODBUS_MISSED_ONCE,
    GW_MODBUS_MISSED_OFTEN,
    GW_MODBUS_DEAD,
} GwModbusStanding;

/* Taps that lie side by side, and share a request. */
typedef struct GwModbusRun {
    GwTap *first, *end; /* NULL for none */
    uint16_t count;     /* of registers or bits */
    uint8_t misses;
    bool urgent;
    bool changed; /* it has a safe value that the unit is not known to have */
    GwModbusStanding standing;
    uint64_t due_us;
    uint64_t ready_us; /* no sooner than it is due, and than it may be sent */
} GwModbusRun;

static inline bool gw_modbus_is_inquiring(const GwModbusMaster *master)
{
    return master->errand == GW_MODBUS_FOR_TRANSFER &&
           master->transfer.client == GW_MODBUS_OF_INQUIRY;
}

/* Whether an output would now be sent otherwise than it last was. */
bool gw_modbus_has_moved(const GwTap *tap);

/* The run that goes next, which may not be ready yet. */
GwModbusRun gw_modbus_next_run(const GwModbusTurn *turn);

/* The first urgent run that is ready and is not in the present request. */
GwModbusRun gw_modbus_waiting_run(const GwModbusTurn *turn);

/* Puts the request into the line's message, and marks the taps as asked. */
void gw_modbus_compose_run(const GwModbusTurn *turn, const GwModbusRun *run);

/* The transfer's next request. */
GwModbusMessage gw_modbus_transfer_request(const GwModbusMaster *master);
