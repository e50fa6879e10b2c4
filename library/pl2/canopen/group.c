#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_pl2_cbo)                                                                                  \
    X(gw_pl2_caio)                                                                                 \
    X(gw_pl2_cbi)                                                                                  \
    X(gw_pl2_cbio)                                                                                 \
    X(gw_pl2_caio12)                                                                               \
    X(gw_pl2_canopen)                                                                              \
    X(gw_pl2_sdo)

#define DECLARE(type) extern const GwBlockType type;
#define ADDRESS(type) &(type),

BLOCKS(DECLARE)

static const GwBlockType *const types[] = {BLOCKS(ADDRESS)};

const GwFamily gw_family_canopen = {"pl2", NULL, types, GW_COUNT(types)};
