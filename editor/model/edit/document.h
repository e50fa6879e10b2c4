/* An open project, with its file and its unlimited undo history. Emits `changed ()`. */
#pragma once

#include "editor/model/scope.h"

#include <glib-object.h>

#define GW_TYPE_DOCUMENT gw_document_get_type()
G_DECLARE_FINAL_TYPE(GwDocument, gw_document, GW, DOCUMENT, GObject)

/* With one empty sheet. */
GwDocument *gw_document_new(void);

/* Starts afresh. `bytes`, which the project was read from, are what is saved until it is edited.
 * Both they and `path` may be NULL. */
void gw_document_reset(GwDocument *self, const GwProject *project, GBytes *bytes, const char *path);

/* The whole project, and the part that is open for editing: the same, or a view of a module. */
const GwProject *gw_document_root(GwDocument *self);
const GwProject *gw_document_project(GwDocument *self);
const GwOpened *gw_document_opened(GwDocument *self);
const GwScope *gw_document_scope(GwDocument *self);
void gw_document_set_scope(GwDocument *self, const GwScope *scope);

/* Opens the part that holds an element. */
void gw_document_open_at(GwDocument *self, GwUid uid);

const char *gw_document_path(GwDocument *self);
bool gw_document_is_modified(GwDocument *self);

/* A copy of the open part, to change and then commit or drop. A copy of the root will do too. */
GwProject *gw_document_begin(GwDocument *self);

/* Makes one undo step, named by a short translated label. */
void gw_document_commit(GwDocument *self, const GwProject *project, const char *label);

/* The label of the step that would be undone or redone, or NULL. */
const char *gw_document_undo_label(GwDocument *self);
const char *gw_document_redo_label(GwDocument *self);
void gw_document_undo(GwDocument *self);
void gw_document_redo(GwDocument *self);

/* The project as a file. */
GBytes *gw_document_bytes(GwDocument *self);

/* The file as it was read or saved, or NULL. */
GBytes *gw_document_on_disk(GwDocument *self);
/* Whether something else has changed the file since it was read or saved. */
bool gw_document_changed_on_disk(GwDocument *self);
bool gw_document_save(GwDocument *self, const char *path, GError **error);
