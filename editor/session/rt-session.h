/* The service tool's bench: an RT station or a backup, its labels, and a thread that does one job
 * at a time on them.
 *
 *   changed ()                 anything that can be asked of it is different
 *   message (const char *)     a job's outcome, or a station's active report
 *   failed (const char *) */
#pragma once

#include "editor/service/rt.h"
#include "editor/target/plant-view.h"

#define GW_TYPE_RT_SESSION gw_rt_session_get_type()
G_DECLARE_FINAL_TYPE(GwRtSession, gw_rt_session, GW, RT_SESSION, GObject)

typedef struct GwRtJob GwRtJob;

/* It owns what it points to, but for the interned text. */
struct GwRtJob {
    bool (*run)(GwRt *rt, GwRtJob *job, GError **error); /* in the thread */
    void (*done)(gpointer owner, const GwRtJob *job);    /* after a success; may be NULL */
    gpointer owner;
    bool quiet; /* nobody asked for it, so it is dropped when there is other work */
    bool writes, needs_station;

    GwRange range;
    unsigned number;
    GwVariable variable;
    const char *text;
    GArray *array;
    GByteArray *bytes;
    GwMemory *memory;
    GwPanelView panel;
    char *message;
};

typedef struct GwBenchState {
    const GwMemory *memory;
    GwLabels *labels;  /* or NULL */
    const char *place; /* the station or the file; NULL while there is neither */
    bool online, unlocked;
    bool modified; /* a file that has not been saved */
    bool busy;     /* with a job that is not quiet */
    bool failing;  /* the latest job failed */
    double progress;
} GwBenchState;

GwRtSession *gw_rt_session_new(void);
const GwBenchState *gw_rt_session_state(GwRtSession *self);

/* Each of these three locks it again. */
void gw_rt_session_connect(GwRtSession *self, const char *name, const GwLinkSettings *link,
                           unsigned bank);
bool gw_rt_session_open(GwRtSession *self, const char *path, GError **error);
/* Connects to a simulated station that serves the open backup, or else a made-up one. */
bool gw_rt_session_practise(GwRtSession *self, GError **error);

bool gw_rt_session_save(GwRtSession *self, const char *path, GError **error);
bool gw_rt_session_load_labels(GwRtSession *self, const char *path, GError **error);
void gw_rt_session_unlock(GwRtSession *self, bool unlocked);

/* Takes over the job, also when it refuses it. */
bool gw_rt_session_do(GwRtSession *self, GwRtJob job, GError **error);
void gw_rt_session_cancel(GwRtSession *self);
