/* ThreadSanitizer, with glib-sync.c, reports a race and is silent about what GLib orders. */
#include <gio/gio.h>
#include <stdbool.h>

static int shared;
static GMutex mutex, other_mutex;

/* Lets the main thread go second without ordering anything. */
static int written;

static gpointer write_locked(gpointer lock)
{
    g_mutex_lock(lock);
    shared++;
    g_mutex_unlock(lock);
    __atomic_store_n(&written, true, __ATOMIC_RELAXED);
    return NULL;
}

static void write_from_two_threads(GMutex *second_lock)
{
    GThread *thread = g_thread_new("writer", write_locked, &mutex);

    while (!__atomic_load_n(&written, __ATOMIC_RELAXED))
        g_thread_yield();
    write_locked(second_lock);
    g_thread_join(thread);
}

static void test_same_lock(void)
{
    shared = 0;
    write_from_two_threads(&mutex);
    g_assert_cmpint(shared, ==, 2);
}

static void test_wrong_lock(void)
{
    if (g_test_subprocess()) {
        write_from_two_threads(&other_mutex);
        return;
    }
    g_autofree char *options = g_strconcat(g_getenv("TSAN_OPTIONS"), ":log_path=stderr", NULL);
    g_setenv("TSAN_OPTIONS", options, TRUE);
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_failed();
    g_test_trap_assert_stderr("*data race*write_locked*");
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    shared++;
    g_task_return_boolean(task, TRUE);
}

static void on_worked(GObject *source, GAsyncResult *result, gpointer done)
{
    shared++;
    *(bool *)done = true;
}

/* The later tasks find the pool's thread already started. */
static void test_tasks(void)
{
    enum { TASKS = 5 };

    shared = 0;
    for (int i = 0; i < TASKS; i++) {
        bool done = false;
        g_autoptr(GTask) task = g_task_new(NULL, NULL, on_worked, &done);

        g_task_run_in_thread(task, work);
        while (!done)
            g_main_context_iteration(NULL, TRUE);
    }
    g_assert_cmpint(shared, ==, 2 * TASKS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sanitizer/same-lock", test_same_lock);
    g_test_add_func("/sanitizer/wrong-lock", test_wrong_lock);
    g_test_add_func("/sanitizer/tasks", test_tasks);
    return g_test_run();
}
