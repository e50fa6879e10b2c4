/* What a download would do to a station, worked out before anything is sent. */
#pragma once

#include "editor/model/diff.h"
#include "editor/target/link/remote.h"

typedef enum GwFate {
    GW_FATE_KEPT,          /* the project has not changed this setting */
    GW_FATE_ADOPTED,       /* the project already has the tuned value */
    GW_FATE_REPLACED,      /* the project has changed it too, and wins */
    GW_FATE_DROPPED,       /* it is deleted, wired or no longer retained */
    GW_FATE_LIMITED,       /* the project's limits exclude it, so it goes to the nearer of them */
    GW_FATE_FORCE_LIMITED, /* likewise, of a force */
} GwFate;

/* A setting that was tuned on the station. Strings are interned. */
typedef struct GwTuning {
    const char *name, *value;
    GwFate fate;
    const char
        *drawn; /* the project's value, or the limit; none if dropped. And where that is set: */
    GwUid uid;  /* 0 inside a module, where the project has one value for all instances */
    const char *property;
} GwTuning;

/* A GwTuning for each of a station's tuned settings. `held` is the station's project. */
GArray *gw_tunings_new(const GwProject *held, const GArray *tuned, const GwProgram *program);

typedef struct GwPreview {
    bool first;        /* the station has no program */
    bool same_program; /* at most the drawing differs */
    bool identical;
    const char *lacks; /* see GwFit */
    GwProject *held;   /* NULL when the station has no source, so that nothing can be compared */
    GArray *changes;   /* of GwChange */
    GArray *tunings;
    const char *stranded;                      /* see gw_preview_find_stranded() */
    const char *other_project, *missing_ports; /* warnings, or NULL */
} GwPreview;

GwPreview *gw_preview_new(const GwStationContents *contents, const GwProgram *program,
                          GBytes *source);
void gw_preview_free(GwPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPreview, gw_preview_free)

/* In limited.c: part of gw_preview_new(). */
void gw_preview_add_limited(GwPreview *preview, const GwStationContents *contents,
                            const GwProgram *program);

/* In stranded.c: an interned list of the station's outputs whose channels the image no longer
 * writes, and which get no safe value: they have none, or the station is of the first release. NULL
 * for none. */
const char *gw_preview_find_stranded(const GwStationContents *contents, GBytes *image);

/* In site-warnings.c; all are translated and never freed. The title takes NULL too. The others give
 * NULL when there is nothing to say. `changes` lead from `held` to the project. */
const char *gw_project_title(const GwProject *project);
const char *gw_other_project_warning(const GwProject *held, const GwProject *project,
                                     const GArray *changes);
const char *gw_missing_ports_warning(const GwStationContents *contents, const GwProject *project);

/* Translated sentences. */
char *gw_preview_summary(const GwPreview *preview);
char *gw_tuning_describe(const GwTuning *tuning);

/* Whether taking the tuned value would change the project. */
bool gw_tuning_can_be_taken(const GwTuning *tuning);

/* Writes the tuned value into a copy of the previewed project. */
bool gw_tuning_take(const GwTuning *tuning, GwProject *project, GError **error);
