/* The Modbus master, as a state machine that is driven by bytes and time.
 *
 *     gw_modbus_master_init(&master, &settings);
 *     for (;;) {
 *         sync the taps, and renew them if they are outdated;
 *         GwModbusAction action = gw_modbus_master_step(&master, taps, count, connection, now);
 *         send action.bytes;
 *         wait for bytes, for a change of the outputs, or until action.wake_us;
 *         gw_modbus_master_hear(&master, bytes, length, now);
 *     }
 *
 * It keeps no pointer to a tap, so the taps may be renewed between any two steps, even during an
 * exchange. They must be synced between any two steps. A step too many does no harm. Times are in
 * microseconds, from any origin. */
#pragma once

#include "library/common/modbus/job.h"
#include "runtime/drivers/modbus/ledger.h"
#include "runtime/drivers/modbus/line.h"
#include "runtime/terminals/tap.h"

enum { GW_MODBUS_UNITS = UINT8_MAX + 1 };

/* Which functions write a single coil, or a single register, of a unit. */
typedef struct GwModbusManner {
    bool multiple; /* 15 or 16 */
    bool proven;   /* they have worked */
    bool refused;  /* the others have been refused */
} GwModbusManner;

typedef struct GwModbusUnit {
    uint64_t probe_us;         /* when its rest ends */
    uint32_t thinking_us;      /* the longest that it has lately taken to answer */
    uint16_t rest_ms;          /* 0 unless it counts as dead */
    uint8_t misses;            /* requests without a reply since its last answer */
    bool heard;                /* ever */
    GwModbusManner manners[2]; /* for registers, and for coils */
} GwModbusUnit;

/* Whose a transfer is. Any but a block's lets the taps that are due go first, and so lengthens a
 * round of them by one request at most. */
typedef enum GwModbusClient {
    GW_MODBUS_OF_BLOCK,
    GW_MODBUS_OF_SETUP,
    GW_MODBUS_OF_INQUIRY, /* its silence says nothing of the program's units */
} GwModbusClient;

typedef struct GwModbusTransfer {
    GwModbusPhase phase; /* GW_JOB_POSTED until it is done or has failed */
    GwModbusOrder order;
    uint16_t words[GW_MODBUS_JOB_WORDS];
    int32_t moved;
    uint8_t misses;
    uint8_t exception; /* that has made it fail; 0 for silence */

    /* The caller may change these after posting it. */
    GwModbusClient client;
    uint8_t tries;

    uint64_t turn_us; /* since when it has waited for the taps; 0 until it does */
} GwModbusTransfer;

typedef enum GwModbusErrand {
    GW_MODBUS_FOR_NOBODY,
    GW_MODBUS_FOR_TAPS,
    GW_MODBUS_FOR_BITS, /* it reads a register of which some bits are to be written */
    GW_MODBUS_FOR_TRANSFER,
} GwModbusErrand;

/* Only `transfer` is the caller's to read. */
typedef struct GwModbusMaster {
    GwModbusTransfer transfer;
    GwModbusLine line;
    GwModbusLedger ledger;
    GwModbusUnit units[GW_MODBUS_UNITS];

    /* Of the present exchange, or else the last */
    GwModbusErrand errand;
    bool urgent;
    bool has_register; /* the message in `line` holds a register whose bits are to be written */
    bool had_register; /* it is that write */
    bool unsure;       /* it was a read whose reply could not be trusted */
    uint8_t repeats;   /* writes in a row that have had to be sent again to make sure */

    unsigned connection;
    bool connection_works; /* a reply has come over it */
    uint64_t heard_us;     /* the latest reply, or the start of the connection */
    uint64_t missed_us;    /* when the latest timeout ended */
    uint64_t transfer_us;  /* the longest that a request of a transfer may take */
} GwModbusMaster;

typedef struct GwModbusAction {
    const uint8_t *bytes; /* to send now; they last until the next step */
    size_t length;
    uint64_t wake_us; /* when to step again at the latest; it may be now */
    bool hang_up;     /* the peer seems to be gone, so close the connection and make another */
    bool ended;       /* an exchange with `unit` has ended */
    uint8_t unit;
    bool counts;       /* it was the program's, and so belongs in the unit's counts */
    GwQuality outcome; /* GW_QUALITY_UNTRIED for one that was cut short */
} GwModbusAction;

/* The manual's defaults, for RTU at 9600 bit/s. */
GwModbusSettings gw_modbus_default_settings(void);
uint32_t gw_modbus_default_late_ms(uint32_t timeout_ms);

void gw_modbus_master_init(GwModbusMaster *master, const GwModbusSettings *settings);

/* Give it all that has arrived before each step. True when the bytes complete a reply. */
bool gw_modbus_master_hear(GwModbusMaster *master, const uint8_t *bytes, size_t length,
                           uint64_t now_us);

/* `connection` is 0 while the adapter or the connection is absent, and otherwise a number that
 * changes whenever it has been opened anew. */
GwModbusAction gw_modbus_master_step(GwModbusMaster *master, GwTap *taps, size_t count,
                                     unsigned connection, uint64_t now_us);

/* For GwTaps: the longest that an input goes between readings while every unit that is not resting
 * answers within the timeout. It changes with the taps, and when a unit refuses some. */
uint32_t gw_modbus_master_interval_ms(const GwModbusMaster *master, const GwTap *taps,
                                      size_t count);

/* Begins a transfer in place of any other. The order must be one that Modbus can carry, of at most
 * GW_MODBUS_JOB_WORDS. Its requests take turns with those of the taps. */
void gw_modbus_master_post(GwModbusMaster *master, const GwModbusOrder *order,
                           const uint16_t *words);
void gw_modbus_master_withdraw(GwModbusMaster *master);

static inline bool gw_modbus_master_is_dead(const GwModbusMaster *master, uint8_t unit)
{
    return master->units[unit].rest_ms > 0;
}

/* On RTU, unit 0 is the broadcast. Its taps are refused with the code 0, and nothing is sent. */
static inline bool gw_modbus_master_can_reach(const GwModbusMaster *master, uint32_t unit)
{
    return master->line.settings.tcp || unit != GW_MODBUS_BROADCAST;
}

static inline bool gw_modbus_has_transfer(const GwModbusMaster *master, GwModbusClient client)
{
    return master->transfer.phase != GW_JOB_IDLE && master->transfer.client == client;
}
