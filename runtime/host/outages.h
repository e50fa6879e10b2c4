/* The ports, devices and addresses of this process that do not work now. Like the log, it is one
 * for the whole process, and any thread may use it. The station's alarms are fed from it. */
#pragma once

#include "runtime/station/station.h"

#include <glib.h>

/* An owner has one outage at most, and must end it before it is freed. */
void gw_outage_begin(const void *owner, GwOutage outage);
void gw_outage_end(const void *owner);

/* Of GwOutage. The names last for good. */
GArray *gw_outages_list(void);
