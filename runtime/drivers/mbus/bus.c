/* The form of an M-Bus channel. */
#include "runtime/terminals/site.h"

const GwBus gw_mbus_bus = {
    .name = "mbus",
    .form = "mbus PORT/ADDRESS RECORD",
    .last_device = 99999999, /* above 250 a secondary address, but 254 is the test address */
    .indexed = true,
    .read_only = true,
};
