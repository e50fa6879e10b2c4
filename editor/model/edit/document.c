#include "editor/model/edit/document.h"

#include "editor/base/file.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

typedef struct Step {
    GwProject *project;
    const char *label; /* of the edit that led here */
    GBytes *bytes;     /* when it has been read or saved */
    GwScope scope;     /* where the edit was made */
} Step;

struct _GwDocument {
    GObject parent;
    GArray *steps;
    unsigned current;
    GwScope scope;
    GwOpened opened;
    GwProject *saved;
    GBytes *on_disk;
    char *path;
};

G_DEFINE_FINAL_TYPE(GwDocument, gw_document, G_TYPE_OBJECT)

static guint changed_signal;

static void clear_step(gpointer data)
{
    Step *step = data;

    gw_project_unref(step->project);
    g_clear_pointer(&step->bytes, g_bytes_unref);
}

static Step *step_at(GwDocument *self, unsigned index)
{
    return &g_array_index(self->steps, Step, index);
}

static void reopen(GwDocument *self, const GwScope *scope)
{
    GwOpened old = self->opened;

    self->scope = *scope;
    self->opened = gw_scope_open(&self->scope, gw_document_root(self));
    gw_opened_clear(&old);
}

static void forget_file(GwDocument *self)
{
    g_clear_pointer(&self->saved, gw_project_unref);
    g_clear_pointer(&self->on_disk, g_bytes_unref);
    g_clear_pointer(&self->path, g_free);
}

static void remember_file(GwDocument *self, const char *path)
{
    char *copy = g_strdup(path);
    const Step *step = step_at(self, self->current);

    forget_file(self);
    self->path = copy;
    self->saved = gw_project_ref(step->project);
    self->on_disk = path && step->bytes ? g_bytes_ref(step->bytes) : NULL;
    g_signal_emit(self, changed_signal, 0);
}

static void gw_document_finalize(GObject *object)
{
    forget_file(GW_DOCUMENT(object));
    gw_opened_clear(&GW_DOCUMENT(object)->opened);
    g_array_unref(GW_DOCUMENT(object)->steps);
    G_OBJECT_CLASS(gw_document_parent_class)->finalize(object);
}

static void gw_document_class_init(GwDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_document_finalize;
    changed_signal = g_signal_new("changed", GW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void gw_document_init(GwDocument *self)
{
    g_autoptr(GwProject) project = gw_project_new();

    project->labels = GW_LABELS_PLAIN;
    self->steps = gw_array_new(Step);
    g_array_set_clear_func(self->steps, clear_step);
    gw_document_reset(self, project, NULL, NULL);
}

GwDocument *gw_document_new(void)
{
    return g_object_new(GW_TYPE_DOCUMENT, NULL);
}

/* Views always have a sheet to show. */
static GwProject *with_a_sheet(const GwProject *project)
{
    if (project->sheets->len > 0)
        return gw_project_ref(project);

    GwProject *copy = gw_project_copy(project);
    gw_project_add_sheet(copy, _("Sheet 1"));
    return copy;
}

void gw_document_reset(GwDocument *self, const GwProject *project, GBytes *bytes, const char *path)
{
    Step first = {with_a_sheet(project), NULL, bytes ? g_bytes_ref(bytes) : NULL};

    g_array_set_size(self->steps, 0);
    g_array_append_val(self->steps, first);
    self->current = 0;
    /* A library has nothing to show but its modules. */
    reopen(self, &(GwScope){project->sheets->len == 0 && project->modules->len > 0
                                ? gw_project_module_at(project, 0)->origin.uid
                                : 0});
    remember_file(self, path);
}

const GwProject *gw_document_root(GwDocument *self)
{
    return step_at(self, self->current)->project;
}

const GwProject *gw_document_project(GwDocument *self)
{
    return self->opened.inmost;
}

const GwOpened *gw_document_opened(GwDocument *self)
{
    return &self->opened;
}

const GwScope *gw_document_scope(GwDocument *self)
{
    return &self->scope;
}

void gw_document_set_scope(GwDocument *self, const GwScope *scope)
{
    reopen(self, scope);
    g_signal_emit(self, changed_signal, 0);
}

void gw_document_open_at(GwDocument *self, GwUid uid)
{
    GwScope scope;

    if (gw_scope_find(gw_document_root(self), &self->scope, uid, &scope) &&
        memcmp(&scope, &self->scope, sizeof scope) != 0)
        gw_document_set_scope(self, &scope);
}

const char *gw_document_path(GwDocument *self)
{
    return self->path;
}

bool gw_document_is_modified(GwDocument *self)
{
    return gw_document_root(self) != self->saved;
}

GwProject *gw_document_begin(GwDocument *self)
{
    return gw_project_copy(gw_document_project(self));
}

void gw_document_commit(GwDocument *self, const GwProject *project, const char *label)
{
    g_autoptr(GwProject) root = gw_scope_close(gw_document_root(self), project);
    Step step = {with_a_sheet(root), gw_intern(label), NULL, self->scope};

    g_array_set_size(self->steps, ++self->current);
    g_array_append_val(self->steps, step);
    gw_document_set_scope(self, &step.scope);
}

const char *gw_document_undo_label(GwDocument *self)
{
    return step_at(self, self->current)->label;
}

const char *gw_document_redo_label(GwDocument *self)
{
    return self->current + 1 < self->steps->len ? step_at(self, self->current + 1)->label : NULL;
}

void gw_document_undo(GwDocument *self)
{
    if (gw_document_undo_label(self))
        gw_document_set_scope(self, &step_at(self, self->current--)->scope);
}

void gw_document_redo(GwDocument *self)
{
    if (gw_document_redo_label(self))
        gw_document_set_scope(self, &step_at(self, ++self->current)->scope);
}

GBytes *gw_document_bytes(GwDocument *self)
{
    const Step *step = step_at(self, self->current);

    return step->bytes ? g_bytes_ref(step->bytes) : gw_project_write(step->project);
}

GBytes *gw_document_on_disk(GwDocument *self)
{
    return self->on_disk;
}

bool gw_document_changed_on_disk(GwDocument *self)
{
    g_autoptr(GBytes) now = self->on_disk ? gw_file_read(self->path, NULL) : NULL;

    return now && !g_bytes_equal(now, self->on_disk);
}

bool gw_document_save(GwDocument *self, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_document_bytes(self);
    Step *step = step_at(self, self->current);

    if (!gw_project_store(bytes, path, error))
        return false;
    if (!step->bytes)
        step->bytes = g_bytes_ref(bytes);
    remember_file(self, path);
    return true;
}
