/* The service tool's state: the RT station or backup that is open, its labels, and a queue of jobs
 * that run on them one at a time in a worker thread. Call it from the main thread only.
 *
 *   changed ()                 the state is different
 *   message (const char *)     a job's outcome, or a station's active report
 *   failed (const char *)      a job that the user asked for has failed */
#pragma once

#include "editor/service/rt.h"
#include "editor/target/plant-view.h"

#define GW_TYPE_RT_SESSION gw_rt_session_get_type()
G_DECLARE_FINAL_TYPE(GwRtSession, gw_rt_session, GW, RT_SESSION, GObject)

typedef struct GwRtJob GwRtJob;

/* One piece of work. It owns what it points to, except the owner and the interned text. */
struct GwRtJob {
    bool (*run)(GwRt *rt, GwRtJob *job, GError **error); /* in the worker thread */
    /* In the main thread, after a success, unless the station or backup was closed. May be NULL. */
    void (*done)(gpointer owner, const GwRtJob *job);
    gpointer owner;
    bool background; /* the user did not ask for it, so it is dropped when there is other work */
    bool writes;     /* refused until the session is unlocked */
    bool needs_station;

    /* Arguments and results, which mean what `run` and `done` agree on. */
    GwRange range;
    unsigned number;
    GwVariable variable;
    const char *text;
    GArray *array;
    GByteArray *bytes;
    GwMemory *memory;
    GwPanelView panel;
    char *message; /* for the user, if `run` sets it */
};

typedef struct GwRtState {
    const GwMemory *memory;
    GwLabels *labels;  /* or NULL */
    const char *place; /* the station or the file; NULL while there is neither */
    bool online, unlocked;
    bool modified; /* a file that has not been saved */
    bool busy;     /* with a job that the user asked for */
    bool failing;  /* the latest job failed */
    double progress;
} GwRtState;

GwRtSession *gw_rt_session_new(void);
const GwRtState *gw_rt_session_state(GwRtSession *self);

/* Each of these three closes what was open, and locks the session against writing. */
void gw_rt_session_connect(GwRtSession *self, const char *name, const GwLinkSettings *link,
                           unsigned bank);
bool gw_rt_session_open(GwRtSession *self, const char *path, GError **error);
/* Connects to a simulated station that serves the open backup, or else a made-up one. */
bool gw_rt_session_practise(GwRtSession *self, GError **error);

bool gw_rt_session_save(GwRtSession *self, const char *path, GError **error);
bool gw_rt_session_load_labels(GwRtSession *self, const char *path, GError **error);
void gw_rt_session_unlock(GwRtSession *self, bool unlocked);

/* Queues the job. It takes over what the job owns, even when it refuses it. */
bool gw_rt_session_submit(GwRtSession *self, GwRtJob job, GError **error);
/* Drops the jobs that wait, and asks the running one to end. */
void gw_rt_session_cancel(GwRtSession *self);
