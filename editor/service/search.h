/* Finds stations by trying ports, speeds and addresses. It only reads, and it waits. */
#pragma once

#include "editor/target/link/client.h"

typedef struct GwStationSearch {
    GwLinkSettings
        link; /* with no port, all serial ports; with a speed or address of 0, all those */
    bool all; /* go on after the first */
    void (*found)(void *data, const GwLinkSettings *link);
    GwClientHooks hooks;
    GCancellable *cancellable;
} GwStationSearch;

/* Fails when nothing answers. */
bool gw_search_stations(const GwStationSearch *search, GError **error);
