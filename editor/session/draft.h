/* Keeps a copy of a document's unsaved work in the user's gatewright/drafts folder, for after a
 * crash. A thread writes it a second after an edit; it goes when the work is saved or discarded.
 *
 *   failed (const char *message)   the first of a run of failures */
#pragma once

#include "editor/model/edit/document.h"

#define GW_TYPE_DRAFT gw_draft_get_type()
G_DECLARE_FINAL_TYPE(GwDraft, gw_draft, GW, DRAFT, GObject)

/* Dropping it deletes the draft. */
GwDraft *gw_draft_new(GwDocument *document);
/* Writes what is due and waits for it. False if that failed. */
bool gw_draft_flush(GwDraft *self);

/* A draft whose editor has gone. While this is held no other editor offers it. */
typedef struct GwOrphan {
    GwProject *project;
    char *path;    /* of its project's file; NULL if there is none, or it has changed since */
    GBytes *saved; /* that file */
    GDateTime *written;
    char *stem;
    int lock;
} GwOrphan;

/* A draft that cannot be read stays where it is, and is not listed. */
GList *gw_orphans_find(void);
void gw_orphan_delete(const GwOrphan *orphan);
void gw_orphan_free(GwOrphan *orphan);
