/* What the CANopen driver shares with the part of it that serves blocks. */
#pragma once

#include "protocols/canopen/node.h"
#include "runtime/drivers/driver.h"

typedef struct GwCanopenMaster {
    GwFieldPort *port;
    GwCanopenSettings settings;
    int kbit_per_s;

    uint64_t now; /* ms */
    uint64_t heartbeat_due, reopening_due;
    unsigned opening; /* of the stream; 0 while the adapter is not on the bus */
    bool off;         /* at the program's wish */
    GwSlcanParser parser;

    GwCanopenNode *nodes[GW_CANOPEN_LAST_NODE + 1];
    bool named[GW_CANOPEN_LAST_NODE + 1];               /* by the program, in this round */
    GwCanopenErrand blockers[GW_CANOPEN_LAST_NODE + 1]; /* a failure that keeps it from starting */
} GwCanopenMaster;

/* Notes that the program names the node. NULL for a number that no module can have. */
GwCanopenNode *gw_canopen_node(GwCanopenMaster *master, uint32_t id);

/* Exchanges requests and results with the blocks that name the port, during a visit. */
void gw_canopen_serve_blocks(GwCanopenMaster *master, const GwVisit *visit);
