#include "library.h"

const GwFamily gw_family_plant = {"plant", GW_MSG("plant"), NULL, 0};
