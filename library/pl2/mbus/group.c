/* The Line 2 blocks of an M-Bus port. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_svm840_940)                                                                           \
    X(gw_pl2_cf50)                                                                                 \
    X(gw_pl2_danfoss)                                                                              \
    X(gw_pl2_cdanfoss)                                                                             \
    X(gw_pl2_m_bus)

GW_BLOCK_GROUP(pl2_mbus, pl2, "mbus", BLOCKS);
