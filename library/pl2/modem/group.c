/* The Line 2 blocks of the modem and text ports, whose object numbers interleave. */
#include "block-groups.h"
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    GW_WITH_DRIVERS_TEXT(X(gw_pl2_serial_comm))                                                    \
    GW_WITH_DRIVERS_MODEM(X(gw_pl2_modem))                                                         \
    GW_WITH_DRIVERS_MODEM(X(gw_pl2_gsm))                                                           \
    GW_WITH_DRIVERS_MODEM(X(gw_pl2_sms))                                                           \
    GW_WITH_DRIVERS_TEXT(X(gw_pl2_printer))

GW_BLOCK_GROUP(pl2_modem, pl2, "modem", BLOCKS);
