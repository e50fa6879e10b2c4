/* The Line 2 blocks of the IEC 60870-5-101 server. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_iec870)                                                                               \
    X(gw_pl2_iec870v3)                                                                             \
    X(gw_pl2_iec_in_sp)                                                                            \
    X(gw_pl2_iec_in_dp)                                                                            \
    X(gw_pl2_iec_in_mi)                                                                            \
    X(gw_pl2_iec_in_mf)                                                                            \
    X(gw_pl2_iec_o_scdc)                                                                           \
    X(gw_pl2_iec_o_fl)                                                                             \
    X(gw_pl2_iec_o_sc)

GW_BLOCK_GROUP(pl2_iec101, pl2, "iec101", BLOCKS);
