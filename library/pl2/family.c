#include "library.h"

const GwFamily gw_family_pl2 = {"pl2", GW_MSG("pl2"), NULL, 0};
