/* The buses of this build whose channels a signal can be bound to. It is freestanding. */
#pragma once

#include "runtime/terminals/site.h"

/* Ended by NULL. */
extern const GwBus *const gw_buses[];
