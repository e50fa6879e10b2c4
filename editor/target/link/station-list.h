/* The user's stations and link profiles, in gatewright/stations.ini;
 * docs/reference/station-list.md. */
#pragma once

#include "editor/target/link/link.h"

/* Strings are interned, and NULL when they are not given. */
typedef struct GwListedStation {
    const char *name, *description, *profile;
    const char *project, *labels, *backup, *key_file; /* paths */
    GwLinkSettings link; /* its profile's, and then its own; without the key */
} GwListedStation;

typedef enum GwListKind { GW_LIST_STATION, GW_LIST_PROFILE } GwListKind;

typedef struct GwStationList GwStationList;

/* NULL for the user's own. A file that does not exist is an empty list. */
GwStationList *gw_station_list_open(const char *path, GError **error);
void gw_station_list_free(GwStationList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwStationList, gw_station_list_free)
bool gw_station_list_save(GwStationList *list, GError **error);

GStrv gw_station_list_names(GwStationList *list, GwListKind kind);
/* The error names the nearest. */
bool gw_station_list_find(GwStationList *list, const char *name, GwListedStation *station,
                          GError **error);
/* Also reads its key file. */
bool gw_listed_station_link(const GwListedStation *station, GwLinkSettings *link, GError **error);
/* All three steps. `data` is the path of the list, or NULL. */
bool gw_find_listed_station(void *data, const char *name, GwListedStation *station, GError **error);

/* The keys that an entry may have, with a translated title for each. NULL after the last. */
const char *gw_station_list_key(GwListKind kind, unsigned index, const char **title);
/* What its value looks like, or NULL. */
const char *gw_station_list_form(const char *key);
/* Empty for one that is not given. */
char *gw_station_list_get(GwStationList *list, GwListKind kind, const char *name, const char *key);
/* Makes the entry if need be; a NULL key does no more. Empty text takes the key out. */
bool gw_station_list_set(GwStationList *list, GwListKind kind, const char *name, const char *key,
                         const char *text, GError **error);
/* Refuses a profile that a station uses. */
bool gw_station_list_remove(GwStationList *list, GwListKind kind, const char *name, GError **error);
