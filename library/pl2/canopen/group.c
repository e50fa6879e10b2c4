/* The Line 2 blocks of a CANopen port. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_cbo)                                                                                  \
    X(gw_pl2_caio)                                                                                 \
    X(gw_pl2_cbi)                                                                                  \
    X(gw_pl2_cbio)                                                                                 \
    X(gw_pl2_caio12)                                                                               \
    X(gw_pl2_canopen)                                                                              \
    X(gw_pl2_sdo)

GW_BLOCK_GROUP(pl2_canopen, pl2, "canopen", BLOCKS);
