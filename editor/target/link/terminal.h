/* Makes pseudo-terminals, which stand in for serial lines. */
#pragma once

#include "editor/base/error.h"

/* Returns the master side, or -1. Clients open the other side by its name, which is interned; while
 * *keeper holds that side open too, they can come and go without the master seeing it close. */
int gw_terminal_open(const char **name, int *keeper, GError **error);
