/* A gwstation on this machine, so that Online can be tried with no hardware. */
#pragma once

#include "editor/base/error.h"

#include <gio/gio.h>

typedef struct GwLocalStation GwLocalStation;

/* Starts the gwstation that lies beside this program, or else the one on PATH, on a pseudo-terminal
 * and without waiting for it. It ends when this is freed or when this process ends. Without a
 * folder it gets a temporary one, which goes with it. */
GwLocalStation *gw_local_station_start(const char *state_folder, int address, GError **error);
void gw_local_station_free(GwLocalStation *station);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLocalStation, gw_local_station_free)

/* For GwLinkSettings. */
const char *gw_local_station_port(const GwLocalStation *station);
