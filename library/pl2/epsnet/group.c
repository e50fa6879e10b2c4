/* The Line 2 blocks of the Epsnet and PROMOS ports, whose object numbers interleave. */
#include "block-groups.h"
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    GW_WITH_DRIVERS_PROMOS(X(gw_pl2_emergcall))                                                    \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_pwpb_rx))                                                      \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_pwpb_tx))                                                      \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_pwpb_main))                                                    \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_pwpbp_rx))                                                     \
    GW_WITH_DRIVERS_PROMOS(X(gw_pl2_retran))                                                       \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_saioi))                                                        \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sbioi))                                                        \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sbi))                                                          \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sfcpui))                                                       \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_saioo))                                                        \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sbioo))                                                        \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sbo))                                                          \
    GW_WITH_DRIVERS_EPSNET(X(gw_pl2_sfcpuo))

GW_BLOCK_GROUP(pl2_epsnet, pl2, "epsnet", BLOCKS);
