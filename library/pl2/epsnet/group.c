#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_emergcall)                                                                            \
    X(gw_pl2_pwpb_rx)                                                                              \
    X(gw_pl2_pwpb_tx)                                                                              \
    X(gw_pl2_pwpb_main)                                                                            \
    X(gw_pl2_pwpbp_rx)                                                                             \
    X(gw_pl2_retran)                                                                               \
    X(gw_pl2_saioi)                                                                                \
    X(gw_pl2_sbioi)                                                                                \
    X(gw_pl2_sbi)                                                                                  \
    X(gw_pl2_sfcpui)                                                                               \
    X(gw_pl2_saioo)                                                                                \
    X(gw_pl2_sbioo)                                                                                \
    X(gw_pl2_sbo)                                                                                  \
    X(gw_pl2_sfcpuo)

#define DECLARE(type) extern const GwBlockType type;
#define ADDRESS(type) &(type),

BLOCKS(DECLARE)

static const GwBlockType *const types[] = {BLOCKS(ADDRESS)};

const GwFamily gw_family_epsnet = {"pl2", NULL, types, GW_COUNT(types)};
