#include "library/plant/family.h"
#include "library/library.h"

static const GwBlockType *const types[] = {
    &gw_plant_lag,       /* 400 */
    &gw_plant_dead_time, /* 401 */
    &gw_plant_tank,      /* 402 */
    &gw_plant_valve,     /* 403 */
    &gw_plant_noise,     /* 404 */
};

const GwFamily gw_family_plant = {"plant", GW_MSG("Process models"), types, GW_COUNT(types)};
