/* Finds stations by trying serial devices, speeds and addresses. It only reads, and it blocks. */
#pragma once

#include "editor/target/link/client.h"

typedef struct GwStationSearch {
    /* With no device, every serial device is tried; with a speed or address of 0, all of those. */
    GwLinkSettings link;
    bool all; /* go on after the first */
    void (*found)(void *data, const GwLinkSettings *link);
    GwClientHooks hooks;
    GCancellable *cancellable;
} GwStationSearch;

/* Fails when nothing answers. */
bool gw_search_stations(const GwStationSearch *search, GError **error);
