#include "library.h"

const GwFamily gw_family_gate = {"gate", GW_MSG("PROMOS software gates"), NULL, 0};
