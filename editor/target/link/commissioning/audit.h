/* A station's audit trail, for people and for CSV. */
#pragma once

#include "editor/target/link/client.h"

/* Its strings are interned, and empty where there is nothing. */
typedef struct GwDeed {
    int64_t clock;
    const char *who, *via;
    const char *action; /* a fixed word */
    const char *title;  /* the same, translated */
    const char *item, *from, *to;
    gint64 lasts_ms; /* of a force or test, or 0 */
} GwDeed;

/* The newest `most` as GwDeed, the newest first. It waits. */
GArray *gw_client_audit(GwClient *client, unsigned most, GError **error);

/* The oldest first. */
char *gw_deeds_to_csv(const GArray *deeds);
