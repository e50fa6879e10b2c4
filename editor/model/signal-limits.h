/* The range outside which a write to a signal is refused, from the project's text. */
#pragma once

#include "editor/model/project.h"

/* Reads `signal->limits`, "LOW HIGH", as the signal's type holds the two numbers, so that a write
 * of exactly a limit passes. A signal that has none gives -INFINITY and INFINITY. */
bool gw_signal_limits(const GwSignal *signal, double limits[2], GError **error);
