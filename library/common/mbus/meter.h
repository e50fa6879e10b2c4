/* The M-Bus blocks, and the state through which a port's driver serves them. */
#pragma once

#include "library/block.h"
#include "protocols/mbus/readout.h"

enum { GW_MBUS_PICKS = 11 };

/* A block's error output. */
typedef enum GwMbusError {
    GW_MBUS_ERROR_NONE = 0,
    GW_MBUS_ERROR_NO_ANSWER = 1,
    GW_MBUS_ERROR_BAD_ANSWER = 2,
    GW_MBUS_ERROR_NO_VALUE = 3,
} GwMbusError;

/* A record that a block wants, as gw_mbus_record_matches() takes it. A VIF of 0 wants none. */
typedef struct GwMbusPick {
    uint32_t dif, vif;
    uint32_t other_vif; /* for a meter that has no record of the first */
    uint32_t flags;
} GwMbusPick;

enum {
    GW_MBUS_PICK_OPTIONAL = 1 << 0, /* no error unless the meter has had it */
    GW_MBUS_PICK_HOURS = 1 << 1,
};

typedef struct GwMbusOrder {
    uint32_t port; /* 0 when the block's settings name no meter */
    GwMbusTarget target;
    GwMbusPick picks[GW_MBUS_PICKS];
} GwMbusOrder;

/* The state of every M-Bus block. The step writes the order and `paused`, and clears the
 * rest when the order changes. */
typedef struct GwMbusMeter {
    GwMbusOrder order;
    uint32_t paused;

    uint32_t reading; /* the driver's number for the latest; 0 before the first */
    uint32_t error;   /* GwMbusError */
    uint32_t seen;    /* a bit for each pick that has had a value */
    float values[GW_MBUS_PICKS];
    GwDeadline lease;
} GwMbusMeter;

/* For the driver: ends a reading. Values that it does not bring stay as they were. */
void gw_mbus_meter_deliver(GwMbusMeter *meter, uint32_t reading, GwMbusStatus status,
                           const GwMbusRecord *records, size_t count);

/* For the blocks, whose first parameters are address and COMnr, whose input is strobe, and whose
 * first outputs are the picks' values. Completes the order from these, and places it. */
GwMbusError gw_mbus_meter_step(const GwBlock *b, GwMbusOrder *order, unsigned values);

enum { GW_MBUS_ADDRESS, GW_MBUS_PORT, GW_MBUS_COMMON_PARAMETERS };

#define GW_MBUS_ADDRESS_PIN                                                                        \
    GW_PIN(19, "address", GW_INT, GW_MSG("Primary address of the meter"),                          \
           .format = GW_FORMAT_BYTE, .max = GW_MBUS_LAST_PRIMARY)
#define GW_MBUS_PORT_PIN                                                                           \
    GW_PIN(21, "COMnr", GW_INT, GW_MSG("Number of the mbus port"), .format = GW_FORMAT_BYTE,       \
           .initial = 1)
#define GW_MBUS_ERROR_PIN(item, name, type)                                                        \
    GW_PIN(item, name, type, GW_MSG("Reading error"), .flags = GW_PIN_HEALTH,                      \
           .help = GW_MSG("0 all is well, 1 no answer yet or no answer, 2 a bad answer, 3 a "      \
                          "value is missing or invalid."))

extern const GwPin gw_mbus_input_pins[1];
