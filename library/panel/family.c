#include "library.h"

const GwFamily gw_family_panel = {"pl2", NULL, NULL, 0};
