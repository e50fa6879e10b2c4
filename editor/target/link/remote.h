/* The target that is a station at the end of a link. A thread of its own does all the waiting.
 *
 * It connects, and reconnects after a loss, by itself. Besides a target's signals it has:
 *
 *   progress (double fraction)                     of the inspection or download under way
 *   frame (gboolean sent, GBytes *bytes, const char *meaning)    while logging is on */
#pragma once

#include "editor/target/link/link.h"
#include "editor/target/target.h"

#define GW_TYPE_REMOTE gw_remote_get_type()
G_DECLARE_FINAL_TYPE(GwRemote, gw_remote, GW, REMOTE, GwTarget)

/* Dropping the last reference closes the link without waiting for the station. */
GwRemote *gw_remote_new(const GwLinkSettings *settings);
const GwLinkSettings *gw_remote_settings(GwRemote *self);
void gw_remote_set_logging(GwRemote *self, bool on);

/* What is wrong with the station's storage or program, translated; NULL when all is well. */
const char *gw_remote_warning(GwRemote *self);

/* A command that writes an array of GwIngredient, as gw_ingredients_write() does. */
void gw_remote_apply(GwRemote *self, GArray *ingredients);

typedef struct GwClient GwClient;

/* Something that waits for the station, and so is done in the link's thread, between the polls. */
typedef struct GwErrand {
    void *(*run)(GwClient *client, void *data, GError **error); /* NULL after a failure */
    GDestroyNotify free_data, free_result;                      /* either may be NULL */
    bool reports; /* it ends by bringing client->report up to date */
    bool commits; /* its result is given, however late it was cancelled */
} GwErrand;

/* The errand is static, and takes over `data`. */
void gw_remote_run_async(GwRemote *self, const GwErrand *errand, void *data,
                         GCancellable *cancellable, GAsyncReadyCallback callback, void *user_data);
void *gw_remote_run_finish(GwRemote *self, GAsyncResult *result, GError **error);

/* How an image suits a station. */
typedef struct GwFit {
    bool first_release; /* it reads only version 1 */
    const char *lacks;  /* what the image needs and it has not, translated and interned; or NULL */
} GwFit;

/* What a station holds. */
typedef struct GwStationContents {
    GBytes *image, *source; /* NULL when it has no program */
    GArray *tuned;          /* of GwForced: the retained settings that differ from the image */

    /* These concern the image that was given as a guess, and is taken to be the next download. */
    GwFit fit;
    /* Of GwForced: the forces, and each number signal's value. NULL unless that image has limits.
     */
    GArray *forces, *signals;
    GArray *
        ports; /* of GwStationPort; NULL if that image has no channel, or the station cannot tell */
} GwStationContents;

void gw_station_contents_free(GwStationContents *contents);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwStationContents, gw_station_contents_free)

/* Finds out what the station holds, changing nothing. The image and source given are a guess that
 * spares the link whatever they have in common with it; both may be NULL. */
void gw_remote_inspect_async(GwRemote *self, GBytes *image, GBytes *source,
                             GCancellable *cancellable, GAsyncReadyCallback callback, void *data);
GwStationContents *gw_remote_inspect_finish(GwRemote *self, GAsyncResult *result, GError **error);

/* Sends what differs from `held`, and has the station change over between two scans. Fails, with
 * nothing changed, when the station no longer holds that, or lacks something that the image needs.
 * The target's state is up to date when the callback runs. */
void gw_remote_download_async(GwRemote *self, GBytes *image, GBytes *source,
                              const GwStationContents *held, GCancellable *cancellable,
                              GAsyncReadyCallback callback, void *data);
bool gw_remote_download_finish(GwRemote *self, GAsyncResult *result, GError **error);
