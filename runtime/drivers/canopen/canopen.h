/* What the parts of the CANopen driver share. */
#pragma once

#include "protocols/canopen/node.h"
#include "runtime/drivers/modules.h"

/* The device under which the adapter is logged. No module has this number. */
enum { GW_CANOPEN_ADAPTER = 0 };

typedef struct GwCanopenMaster {
    GwFieldPort *port;
    GwCanopenSettings settings;
    int kbit_per_s;
    bool rate_is_doubtful; /* and the user has not been told yet */
    GwModules *modules;

    uint64_t now; /* ms */
    uint64_t heartbeat_due, reopening_due, joining_due;
    unsigned opening; /* of the stream; 0 while the adapter is not on the bus */
    bool has_tried;   /* to open the adapter */
    bool has_refused; /* the adapter, at any time */
    bool has_heard;   /* a frame, since the adapter was opened */
    bool off;         /* at the program's wish */
    GwSlcanParser parser;

    GwCanopenNode *nodes[GW_CANOPEN_LAST_NODE + 1];
    bool named[GW_CANOPEN_LAST_NODE + 1];               /* by the program, in this round */
    GwCanopenErrand blockers[GW_CANOPEN_LAST_NODE + 1]; /* a failure that keeps it from starting */
    bool awaits_scan[GW_CANOPEN_LAST_NODE + 1];         /* of a block that is to set it up */
} GwCanopenMaster;

/* Notes that the program names the node. NULL for a number that no module can have. */
GwCanopenNode *gw_canopen_node(GwCanopenMaster *master, uint32_t id);

/* for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);) */
bool gw_canopen_next_node(const GwCanopenMaster *master, GwCanopenNode **node);

/* adapter.c */

bool gw_canopen_read_bitrate(GwCanopenMaster *master, GError **error);

/* Opens the adapter if it is not on the bus, or has long been silent. */
void gw_canopen_join_bus(GwCanopenMaster *master);
void gw_canopen_leave_bus(GwCanopenMaster *master);
/* False for a stream that has been opened anew, until the adapter has been too. */
bool gw_canopen_is_on_bus(GwCanopenMaster *master);

void gw_canopen_send(GwCanopenMaster *master, GwCanFrame frame);
/* Gives the nodes what arrives within that time, and sets `now`. */
void gw_canopen_hear(GwCanopenMaster *master, int timeout_ms);

/* channels.c */

/* The first gives the nodes the taps and the outputs of blocks, and the second notes outcomes. */
void gw_canopen_ask(GwCanopenMaster *master, GwTap *taps, size_t count);
void gw_canopen_note(GwCanopenMaster *master, GwTap *taps, size_t count);

/* Whether the channel has neither worked nor failed yet. The node may be NULL. */
bool gw_canopen_is_untried(const GwCanopenMaster *master, GwCanopenNode *node, GwCanopenBank bank,
                           unsigned channel);

/* blocks.c */

/* Its driver is the master. A module's area is a GwCanopenBank, and its values are channels. */
extern const GwModuleBlocks gw_canopen_modules;

/* Exchanges requests and results with the blocks that name the port, during a visit. */
void gw_canopen_serve_blocks(GwCanopenMaster *master, const GwVisit *visit);
