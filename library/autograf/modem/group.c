/* The AUTOGRAF block of a modem port. */
#include "library/library.h"

#define BLOCKS(X) X(gw_autograf_modem)

GW_BLOCK_GROUP(autograf_modem, autograf, "modem", BLOCKS);
