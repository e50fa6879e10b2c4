/* The Modbus master's blocks. They go on from the lists of their families. */
#include "library/common/modbus/job.h"
#include "library/library.h"

static const GwBlockType *const pl2[] = {&gw_pl2_modbus_rx, &gw_pl2_modbus_tx, &gw_pl2_modbus_txc};

static const GwBlockType *const autograf[] = {
    &gw_autograf_rs_set, &gw_autograf_rs_get, &gw_autograf_rs_getin,
    &gw_autograf_rs_rx,  &gw_autograf_rs_wx,  &gw_autograf_rs_mode,
};

const GwFamily gw_family_modbus_pl2 = {"pl2", NULL, pl2, GW_COUNT(pl2)};
const GwFamily gw_family_modbus_autograf = {"autograf", NULL, autograf, GW_COUNT(autograf)};
