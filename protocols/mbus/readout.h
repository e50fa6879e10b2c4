/* The exchanges that fetch all of one meter's telegrams. The caller sends each request, waits for
 * the answer and brings it here. */
#pragma once

#include "protocols/mbus/telegram.h"

enum { GW_MBUS_SETUP_MAX = 16, GW_MBUS_REQUEST_MAX = 9 + GW_MBUS_SETUP_MAX };

/* Whom to read. It has no padding and unused bytes are zero, so memcmp() compares two. */
typedef struct GwMbusTarget {
    /* Above GW_MBUS_LAST_PRIMARY it is the meter's number, unless it is GW_MBUS_TEST. */
    uint32_t address;
    uint16_t ci; /* if not 0, `setup` is sent with it before each reading */
    uint16_t setup_length;
    uint8_t setup[GW_MBUS_SETUP_MAX];
} GwMbusTarget;

typedef struct GwMbusReadout {
    GwMbusTarget target;
    unsigned retries, most_telegrams;

    bool done;
    GwMbusStatus status; /* when done; unless it is GW_MBUS_OK, drop the telegrams */

    const uint8_t *step;
    unsigned failures, telegrams;
    uint32_t id, layout; /* of the latest telegram */
} GwMbusReadout;

GwMbusReadout gw_mbus_readout(const GwMbusTarget *target, unsigned retries,
                              unsigned most_telegrams);

void gw_mbus_readout_request(const GwMbusReadout *readout, GwWriter *writer);

/* The frame counts only with GW_MBUS_OK. Returns true when it held the meter's next telegram. */
bool gw_mbus_readout_answer(GwMbusReadout *readout, GwMbusStatus status, const GwMbusFrame *frame,
                            GwMbusTelegram *telegram);
