/* The reference network: cells of ten Line 2 blocks, chained ten to a sheet. */
#pragma once

#include <glib.h>

enum { NETWORK_SHEET_BLOCKS = 100, NETWORK_CELLS = 10, NETWORK_PERIOD_MS = 10 };

/* Its signals are setpoint, measured, enable, manual and reset, and out0, out1 and so on for the
 * sheets. */
GBytes *network_project(unsigned blocks);

/* The same as C. It defines `float in[5]` for those inputs, `float out[]` for the output of every
 * cell, and `void scan(unsigned long long now)`. */
char *network_source(unsigned blocks);
