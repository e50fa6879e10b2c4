/* What a restore or a rollback would do to a station, found out without changing it. These wait. */
#pragma once

#include "editor/target/link/commissioning/backup.h"

typedef struct GwForecast {
    char *summary;     /* translated sentences, in lines */
    GArray *changes;   /* of GwChange */
    GPtrArray *chores; /* translated: what must be set again afterwards */
} GwForecast;

void gw_forecast_free(GwForecast *forecast);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwForecast, gw_forecast_free)

/* It fails for a station that cannot take the backup. */
GwForecast *gw_client_forecast_restore(GwClient *client, const GwBackup *backup, GError **error);

/* The image and source are a guess, as for gw_client_inspect(). */
GwForecast *gw_client_forecast_rollback(GwClient *client, GBytes *image, GBytes *source,
                                        GError **error);

/* Only the sentence with the dates, which takes one message. */
char *gw_client_describe_previous(GwClient *client, GError **error);
