/* Tells systemd how the service is doing, as sd_notify(3) does. Elsewhere it does nothing. */
#pragma once

#include <stdint.h>

/* Never blocks, so the scan thread may call it. */
void gw_notify(const char *state);

/* How often to say "WATCHDOG=1", or 0 when nobody is watching. */
uint64_t gw_notify_watchdog_us(void);
