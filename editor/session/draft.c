/* A draft is NAME.gwp, an ordinary project, and NAME.ini, which says where it belongs and which
 * its editor keeps locked. */
#include "editor/session/draft.h"

#include "editor/base/error.h"
#include "editor/base/file.h"
#include "editor/draw/layout/layout.h"
#include "editor/model/file/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Draft"

enum { DELAY_MS = 1000, FORMAT = 1 };

struct _GwDraft {
    GObject parent;
    GwDocument *document;
    guint timer;
    bool failing;

    /* These are the thread's while it runs. */
    GThread *thread;
    GwProject *project; /* NULL to delete the draft */
    char *path;
    GBytes *on_disk;
    char *stem;
    int lock;
    GError *error;
    int done;
};

G_DEFINE_FINAL_TYPE(GwDraft, gw_draft, G_TYPE_OBJECT)

static guint failed_signal;

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "gatewright", "drafts", NULL);
}

static void delete_files(const char *stem)
{
    g_autofree char *project = g_strconcat(stem, ".gwp", NULL);
    g_autofree char *note = g_strconcat(stem, ".ini", NULL);

    g_unlink(project);
    g_unlink(note);
}

/* -1 when it is locked already, or cannot be opened. */
static int lock_note(const char *stem)
{
    g_autofree char *note = g_strconcat(stem, ".ini", NULL);
    int fd = open(note, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

    if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

/* In place, to keep the lock. A torn note costs only the project's path. */
static bool write_note(GwDraft *self, GError **error)
{
    g_autoptr(GKeyFile) note = g_key_file_new();
    g_autofree char *folder = drafts_folder();
    gsize length;

    g_key_file_set_integer(note, GROUP, "format", FORMAT);
    if (self->path && self->on_disk) {
        g_autofree char *absolute = g_canonicalize_filename(self->path, NULL);
        g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
        g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, self->on_disk);

        g_key_file_set_string(note, GROUP, "uri", uri);
        g_key_file_set_string(note, GROUP, "sha256", sum);
    }

    g_autofree char *text = g_key_file_to_data(note, &length, NULL);
    if (self->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        self->lock = lock_note(self->stem);
    return (self->lock >= 0 && pwrite(self->lock, text, length, 0) == (gssize)length &&
            ftruncate(self->lock, (off_t)length) == 0) ||
           gw_fail(error, "%s: %s", folder, g_strerror(errno));
}

static void delete_draft(GwDraft *self)
{
    if (self->lock >= 0) {
        delete_files(self->stem);
        close(self->lock);
    }
    self->lock = -1;
}

static gpointer work(gpointer data)
{
    GwDraft *self = data;

    if (!self->project) {
        delete_draft(self);
    } else if (write_note(self, &self->error)) {
        g_autofree char *file = g_strconcat(self->stem, ".gwp", NULL);
        g_autoptr(GBytes) bytes = gw_project_write(self->project);

        gw_file_write(file, bytes, &self->error);
    }
    g_atomic_int_set(&self->done, 1);
    return NULL;
}

static void finish(GwDraft *self)
{
    if (!self->thread)
        return;
    g_thread_join(g_steal_pointer(&self->thread));
    if (self->error && !self->failing) {
        g_prefix_error(&self->error, "%s: ", _("no draft can be kept, so save often"));
        g_signal_emit(self, failed_signal, 0, self->error->message);
    }
    self->failing = self->error != NULL;
    g_clear_error(&self->error);
    g_clear_pointer(&self->path, g_free);
    g_clear_pointer(&self->on_disk, g_bytes_unref);
}

/* False when the draft is up to date. */
static bool start(GwDraft *self)
{
    GwDocument *document = self->document;
    const GwProject *wanted = gw_document_is_modified(document) ? gw_document_root(document) : NULL;

    if (wanted == self->project)
        return false;
    g_clear_pointer(&self->project, gw_project_unref);
    self->project = wanted ? gw_project_ref(wanted) : NULL;
    self->path = g_strdup(gw_document_path(document));
    self->on_disk =
        gw_document_on_disk(document) ? g_bytes_ref(gw_document_on_disk(document)) : NULL;
    self->done = 0;
    self->thread = g_thread_new("draft", work, self);
    return true;
}

static gboolean on_timer(gpointer data)
{
    GwDraft *self = data;

    if (self->thread && !g_atomic_int_get(&self->done))
        return G_SOURCE_CONTINUE;
    finish(self);
    if (start(self))
        return G_SOURCE_CONTINUE;
    self->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_changed(GwDraft *self)
{
    if (!self->timer)
        self->timer = g_timeout_add(DELAY_MS, on_timer, self);
}

bool gw_draft_flush(GwDraft *self)
{
    finish(self);
    start(self);
    finish(self);
    return !self->failing;
}

static void gw_draft_finalize(GObject *object)
{
    GwDraft *self = GW_DRAFT(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    self->failing = true;
    finish(self);
    delete_draft(self);
    g_clear_pointer(&self->project, gw_project_unref);
    g_object_unref(self->document);
    g_free(self->stem);
    G_OBJECT_CLASS(gw_draft_parent_class)->finalize(object);
}

static void gw_draft_class_init(GwDraftClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_draft_finalize;
    failed_signal = g_signal_new("failed", GW_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void gw_draft_init(GwDraft *self)
{
    g_autofree char *folder = drafts_folder();
    g_autofree char *name = g_uuid_string_random();

    self->stem = g_build_filename(folder, name, NULL);
    self->lock = -1;
}

GwDraft *gw_draft_new(GwDocument *document)
{
    GwDraft *self = g_object_new(GW_TYPE_DRAFT, NULL);

    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}

static void find_home(GwOrphan *orphan)
{
    g_autofree char *file = g_strconcat(orphan->stem, ".ini", NULL);
    g_autoptr(GKeyFile) note = g_key_file_new();

    g_key_file_load_from_file(note, file, G_KEY_FILE_NONE, NULL);

    g_autofree char *uri = g_key_file_get_string(note, GROUP, "uri", NULL);
    g_autofree char *sum = g_key_file_get_string(note, GROUP, "sha256", NULL);
    g_autofree char *path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    g_autoptr(GBytes) saved = path ? gw_file_read(path, NULL) : NULL;
    g_autofree char *now = saved ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, saved) : NULL;

    if (now && g_strcmp0(now, sum) == 0) {
        orphan->path = g_steal_pointer(&path);
        orphan->saved = g_steal_pointer(&saved);
    }
}

static GwOrphan *adopt(const char *file)
{
    GwOrphan *orphan = g_new0(GwOrphan, 1);
    GStatBuf status;

    orphan->stem = g_strndup(file, strlen(file) - strlen(".gwp"));
    orphan->lock = lock_note(orphan->stem);

    g_autoptr(GBytes) bytes = orphan->lock >= 0 ? gw_file_read(file, NULL) : NULL;
    orphan->project = bytes ? gw_layout_parse(bytes, file, NULL) : NULL;
    if (!orphan->project || g_stat(file, &status) != 0) {
        gw_orphan_free(orphan);
        return NULL;
    }
    orphan->written = g_date_time_new_from_unix_local(status.st_mtime);
    find_home(orphan);
    return orphan;
}

GList *gw_orphans_find(void)
{
    g_autofree char *folder = drafts_folder();
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    GList *orphans = NULL;

    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree char *file = g_build_filename(folder, name, NULL);
        GwOrphan *orphan = g_str_has_suffix(name, ".gwp") ? adopt(file) : NULL;

        if (orphan)
            orphans = g_list_prepend(orphans, orphan);
    }
    return orphans;
}

void gw_orphan_delete(const GwOrphan *orphan)
{
    delete_files(orphan->stem);
}

void gw_orphan_free(GwOrphan *orphan)
{
    if (orphan->lock >= 0)
        close(orphan->lock);
    g_clear_pointer(&orphan->project, gw_project_unref);
    g_clear_pointer(&orphan->saved, g_bytes_unref);
    g_clear_pointer(&orphan->written, g_date_time_unref);
    g_free(orphan->path);
    g_free(orphan->stem);
    g_free(orphan);
}
