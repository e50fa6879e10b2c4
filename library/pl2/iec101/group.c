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

#define DECLARE(type) extern const GwBlockType type;
#define ADDRESS(type) &(type),

BLOCKS(DECLARE)

static const GwBlockType *const types[] = {BLOCKS(ADDRESS)};

const GwFamily gw_family_iec101 = {"pl2", NULL, types, GW_COUNT(types)};
