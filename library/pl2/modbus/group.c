/* The Line 2 blocks of a Modbus port. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_modbus_rx)                                                                            \
    X(gw_pl2_modbus_tx)                                                                            \
    X(gw_pl2_modbus_txc)

GW_BLOCK_GROUP(pl2_modbus, pl2, "modbus", BLOCKS);
