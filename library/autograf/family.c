#include "library.h"

const GwFamily gw_family_autograf = {"autograf", GW_MSG("autograf"), NULL, 0};
