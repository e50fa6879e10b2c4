/* Drafts after a kill, and saving where it cannot be done. */
#include "editor/base/file.h"
#include "editor/model/edit/edit.h"
#include "editor/session/draft.h"
#include "fixture.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define SAVED PROJECT("<sheet name='s'/>")

static GwDocument *open_and_edit(const char *path)
{
    GwDocument *document = gw_document_new();
    g_autoptr(GBytes) bytes = gw_file_read(path, NULL);
    g_autoptr(GwProject) saved = parse(SAVED);

    gw_document_reset(document, saved, bytes, path);

    g_autoptr(GwProject) project = gw_document_begin(document);
    gw_edit_add_signal(project, "unsaved", GW_BOOL);
    gw_document_commit(document, project, "edit");
    return document;
}

static void crash_while_editing(const char *path)
{
    pid_t child = fork();
    int status;

    if (child == 0) {
        gw_draft_flush(gw_draft_new(open_and_edit(path)));
        raise(SIGKILL);
    }
    waitpid(child, &status, 0);
    g_assert_true(WIFSIGNALED(status));
}

static GwOrphan *only_orphan(void)
{
    g_autoptr(GList) orphans = gw_orphans_find();

    g_assert_cmpuint(g_list_length(orphans), ==, 1);
    return orphans->data;
}

static void test_crash(void)
{
    g_autofree char *path = scratch_file("plant.gwp", SAVED);

    crash_while_editing(path);

    GwOrphan *orphan = only_orphan();
    g_assert_nonnull(gw_project_signal(orphan->project, gw_intern("unsaved")));
    g_assert_cmpstr(orphan->path, ==, path);
    g_assert_null(gw_orphans_find());
    gw_orphan_free(orphan);

    /* Saving the draft there would now destroy somebody's work. */
    g_file_set_contents(path, SAVED "\n", -1, NULL);
    orphan = only_orphan();
    g_assert_null(orphan->path);
    gw_orphan_delete(orphan);
    gw_orphan_free(orphan);
    g_assert_null(gw_orphans_find());
}

static unsigned count_files(void)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "gatewright", "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    unsigned count = 0;

    while (folder && g_dir_read_name(folder))
        count++;
    return count;
}

static void test_living_draft(void)
{
    g_autofree char *path = scratch_file("plant.gwp", SAVED);
    g_autoptr(GwDocument) document = open_and_edit(path);
    g_autoptr(GwDraft) draft = gw_draft_new(document);

    g_assert_true(gw_draft_flush(draft));
    g_assert_cmpuint(count_files(), ==, 2);
    g_assert_null(gw_orphans_find());
    g_assert_true(gw_document_save(document, path, NULL));
    gw_draft_flush(draft);
    g_assert_cmpuint(count_files(), ==, 0);
    gw_document_undo(document);
    while (count_files() < 2)
        g_main_context_iteration(NULL, TRUE);
    g_clear_object(&draft);
    g_assert_cmpuint(count_files(), ==, 0);
}

/* A limit on the size of files fails a write part way, as a full disk does. */
static void test_full_disk(void)
{
    g_autofree char *path = scratch_file("plant.gwp", SAVED);
    g_autoptr(GwDocument) document = open_and_edit(path);
    g_autoptr(GwDraft) draft = gw_draft_new(document);
    g_autoptr(GError) error = NULL;
    struct rlimit limit;

    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){50, limit.rlim_max});

    bool saved = gw_document_save(document, path, &error);
    bool drafted = gw_draft_flush(draft);
    setrlimit(RLIMIT_FSIZE, &limit);

    g_autofree char *kept = contents_of(path);
    g_assert_false(saved || drafted);
    assert_contains(error->message, "plant.gwp");
    g_assert_cmpstr(kept, ==, SAVED);
    g_assert_true(gw_document_is_modified(document));
}

int main(int argc, char **argv)
{
    g_autofree char *state = g_dir_make_tmp("gw-drafts-XXXXXX", NULL);
    g_autofree char *ours = g_build_filename(state, "gatewright", NULL);
    g_autofree char *drafts = g_build_filename(ours, "drafts", NULL);

    g_setenv("XDG_STATE_HOME", state, TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/drafts/after-a-kill", test_crash);
    g_test_add_func("/drafts/of-a-living-editor", test_living_draft);
    g_test_add_func("/drafts/full-disk", test_full_disk);

    int status = g_test_run();
    g_rmdir(drafts);
    g_rmdir(ours);
    g_rmdir(state);
    return status;
}
