#include "library/library.h"

extern const GwBlockType gw_pl2_ccpu03, gw_pl2_pbi11, gw_pl2_fcpu02, gw_pl2_pbo11, gw_pl2_ccpu02,
    gw_pl2_ccpu21;

static const GwBlockType *const types[] = {
    &gw_pl2_ccpu03, &gw_pl2_pbi11, &gw_pl2_fcpu02, &gw_pl2_pbo11, &gw_pl2_ccpu02, &gw_pl2_ccpu21,
};

const GwFamily gw_family_terminals = {"pl2", NULL, types, GW_COUNT(types)};
