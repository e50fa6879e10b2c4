/* Linux as a station's platform: clocks, memory, and a thread that does nothing but scan. */
#pragma once

#include "runtime/station/station.h"

#include <glib.h>

typedef struct GwHost GwHost;
typedef void GwHostSender(GwConnection *line, const uint8_t *bytes, size_t length);

GwHost *gw_host_new(GwHostSender *send);
void gw_host_free(GwHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwHost, gw_host_free)

const GwPlatform *gw_host_platform(const GwHost *host);

void gw_host_start_scans(GwHost *host, GwStation *station);
void gw_host_end_scans(GwHost *host);

/* Looks up the time zone, which may read files, so the scan thread leaves it to another. */
void gw_host_follow_zone(GwHost *host);
