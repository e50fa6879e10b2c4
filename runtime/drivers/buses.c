#include "runtime/drivers/buses.h"

#include "chosen-buses.h"

#include <stddef.h>

#define DECLARE(name) extern const GwBus gw_##name##_bus;
#define ADDRESS(name) &gw_##name##_bus,

GW_BUSES(DECLARE)
const GwBus *const gw_buses[] = {GW_BUSES(ADDRESS) NULL};
