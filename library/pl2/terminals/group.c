/* The terminals of the Line 2 central units, which signals bind to any bus. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_ccpu03)                                                                               \
    X(gw_pl2_pbi11)                                                                                \
    X(gw_pl2_fcpu02)                                                                               \
    X(gw_pl2_pbo11)                                                                                \
    X(gw_pl2_ccpu02)                                                                               \
    X(gw_pl2_ccpu21)

GW_BLOCK_GROUP(pl2_terminals, pl2, NULL, BLOCKS);
