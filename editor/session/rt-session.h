/* The service tool's bench: an RT station or a backup, its labels, and a thread that does one chore
 * at a time on them.
 *
 *   changed ()                 anything that can be asked of it is different
 *   message (const char *)     a chore's outcome, or a station's active report
 *   failed (const char *) */
#pragma once

#include "service/rt.h"
#include "target/plant-view.h"

#define GW_TYPE_WORKSHOP gw_workshop_get_type()
G_DECLARE_FINAL_TYPE(GwWorkshop, gw_workshop, GW, WORKSHOP, GObject)

typedef struct GwChore GwChore;

/* It owns what it points to, but for the interned text. */
struct GwChore {
    bool (*run)(GwRt *rt, GwChore *chore, GError **error); /* in the thread */
    void (*done)(gpointer owner, const GwChore *chore);    /* after a success; may be NULL */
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
    bool busy;     /* with a chore that is not quiet */
    bool failing;  /* the latest chore failed */
    double progress;
} GwBenchState;

GwWorkshop *gw_workshop_new(void);
const GwBenchState *gw_workshop_state(GwWorkshop *self);

/* Each of these three locks it again. */
void gw_workshop_connect(GwWorkshop *self, const char *name, const GwLinkSettings *link,
                         unsigned bank);
bool gw_workshop_open(GwWorkshop *self, const char *path, GError **error);
/* Connects to a simulated station that serves the open backup, or else a made-up one. */
bool gw_workshop_practise(GwWorkshop *self, GError **error);

bool gw_workshop_save(GwWorkshop *self, const char *path, GError **error);
bool gw_workshop_load_labels(GwWorkshop *self, const char *path, GError **error);
void gw_workshop_unlock(GwWorkshop *self, bool unlocked);

/* Takes over the chore, also when it refuses it. */
bool gw_workshop_do(GwWorkshop *self, GwChore chore, GError **error);
void gw_workshop_cancel(GwWorkshop *self);
