/* The AUTOGRAF blocks of a Modbus port. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_autograf_rs_set)                                                                          \
    X(gw_autograf_rs_get)                                                                          \
    X(gw_autograf_rs_getin)                                                                        \
    X(gw_autograf_rs_rx)                                                                           \
    X(gw_autograf_rs_wx)                                                                           \
    X(gw_autograf_rs_mode)

GW_BLOCK_GROUP(autograf_modbus, autograf, "modbus", BLOCKS);
