/* Polls the stations of a history, and writes what they say into it. It waits. */
#pragma once

#include "editor/supervise/history.h"
#include "editor/target/link/client.h"
#include "editor/target/link/station-list.h"

/* Fills in how to reach a station of that name, with its key in `link`. */
typedef bool GwStationFinder(void *data, const char *name, GwListedStation *station,
                             GError **error);

typedef struct GwRecorderSettings {
    gint64 every, keep; /* seconds; 0 for what the history had last */
    GwStationFinder *find;
    void (*say)(void *data, const char *message); /* when trouble comes or goes */
    void *data;
    GCancellable *cancellable;
    GwTransport *(*open)(void *data, const GwLinkSettings *link); /* NULL for the real ports */
} GwRecorderSettings;

typedef struct GwRecording GwRecording;

/* Fails while another recorder has the file. */
GwRecording *gw_recording_new(const char *path, const GwRecorderSettings *settings, GError **error);
void gw_recording_free(GwRecording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRecording, gw_recording_free)

GwHistory *gw_recording_history(GwRecording *recording);
/* Does what is due at that time. */
void gw_recording_turn(GwRecording *recording, gint64 now);
/* Turns until it is cancelled or the time has come. */
void gw_recording_run(GwRecording *recording, gint64 until);
