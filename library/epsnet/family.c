#include "library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_pwpb_rx)                                                                              \
    X(gw_pl2_pwpb_tx)                                                                              \
    X(gw_pl2_pwpb_main)                                                                            \
    X(gw_pl2_pwpbp_rx)

#define DECLARE(type) extern const GwBlockType type;
#define ADDRESS(type) &(type),

BLOCKS(DECLARE)

static const GwBlockType *const types[] = {BLOCKS(ADDRESS)};

const GwFamily gw_family_epsnet = {"pl2", GW_MSG("Line 2 between stations"), types,
                                   GW_COUNT(types)};
