/* Tells ThreadSanitizer of the ordering that GLib gives between threads.
 *
 * GLib's locks are futexes in uninstrumented code, so the sanitizer would report all that they
 * guard. A build with -Db_sanitize=thread links these functions ahead of GLib's. Each calls the
 * real one and declares only the ordering that GLib promises, so our own races still show.
 *
 * GIO's and GObject's calls come here too. GLib's calls to itself do not, which is why its queues,
 * pools and sources have wrappers of their own. */
#include <dlfcn.h>
#include <glib.h>

/* From <sanitizer/tsan_interface.h>, which the linter may lack. */
void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define REAL(function)                                                                             \
    ({                                                                                             \
        static void *found;                                                                        \
        (__typeof__(&(function)))find_real(#function, &found);                                     \
    })

/* Relaxed, so that the look-up itself orders nothing. */
static void *find_real(const char *name, void **found)
{
    void *function = __atomic_load_n(found, __ATOMIC_RELAXED);

    if (!function) {
        function = dlsym(RTLD_NEXT, name);
        __atomic_store_n(found, function, __ATOMIC_RELAXED);
    }
    return function;
}

/* Locks */

#define WRAP_LOCK(Type, lock, trylock, unlock)                                                     \
    void(lock)(__typeof__(Type) *mutex)                                                            \
    {                                                                                              \
        REAL(lock)(mutex);                                                                         \
        __tsan_acquire(mutex);                                                                     \
    }                                                                                              \
    gboolean(trylock)(__typeof__(Type) *mutex)                                                     \
    {                                                                                              \
        gboolean locked = REAL(trylock)(mutex);                                                    \
        if (locked)                                                                                \
            __tsan_acquire(mutex);                                                                 \
        return locked;                                                                             \
    }                                                                                              \
    void(unlock)(__typeof__(Type) *mutex)                                                          \
    {                                                                                              \
        __tsan_release(mutex);                                                                     \
        REAL(unlock)(mutex);                                                                       \
    }

WRAP_LOCK(GMutex, g_mutex_lock, g_mutex_trylock, g_mutex_unlock)
WRAP_LOCK(GRecMutex, g_rec_mutex_lock, g_rec_mutex_trylock, g_rec_mutex_unlock)

void g_cond_wait(GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    REAL(g_cond_wait)(cond, mutex);
    __tsan_acquire(mutex);
}

gboolean g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time)
{
    __tsan_release(mutex);
    gboolean signalled = REAL(g_cond_wait_until)(cond, mutex, end_time);
    __tsan_acquire(mutex);
    return signalled;
}

/* Initialising once. The fast paths are atomic loads, inlined in our code, of the same addresses.
 */

gboolean(g_once_init_enter)(volatile void *location)
{
    gboolean first = REAL(g_once_init_enter)(location);

    __tsan_acquire((void *)location);
    return first;
}

void(g_once_init_leave)(volatile void *location, gsize result)
{
    __tsan_release((void *)location);
    REAL(g_once_init_leave)(location, result);
}

typedef struct OnceCall {
    GOnce *once;
    GThreadFunc func;
    gpointer arg;
} OnceCall;

static gpointer call_once(gpointer data)
{
    const OnceCall *call = data;
    gpointer result = call->func(call->arg);

    __tsan_release((void *)&call->once->status);
    return result;
}

gpointer g_once_impl(GOnce *once, GThreadFunc func, gpointer arg)
{
    gpointer result = REAL(g_once_impl)(once, call_once, &(OnceCall){once, func, arg});

    __tsan_acquire((void *)&once->status);
    return result;
}

/* Counted boxes: every release comes before the clearing that follows the last. */

static _Thread_local GDestroyNotify box_clearer;

static void clear_box(gpointer box)
{
    __tsan_acquire(box);
    if (box_clearer)
        box_clearer(box);
}

void g_atomic_rc_box_release_full(gpointer mem_block, GDestroyNotify clear_func)
{
    box_clearer = clear_func;
    __tsan_release(mem_block);
    REAL(g_atomic_rc_box_release_full)(mem_block, clear_box);
}

void g_atomic_rc_box_release(gpointer mem_block)
{
    g_atomic_rc_box_release_full(mem_block, NULL);
}

/* Queues and pools: what came before an item's push comes before its use. */

static gpointer received(gpointer item)
{
    if (item)
        __tsan_acquire(item);
    return item;
}

void g_async_queue_push(GAsyncQueue *queue, gpointer data)
{
    __tsan_release(data);
    REAL(g_async_queue_push)(queue, data);
}

void g_async_queue_push_front(GAsyncQueue *queue, gpointer item)
{
    __tsan_release(item);
    REAL(g_async_queue_push_front)(queue, item);
}

gpointer g_async_queue_pop(GAsyncQueue *queue)
{
    return received(REAL(g_async_queue_pop)(queue));
}

gpointer g_async_queue_try_pop(GAsyncQueue *queue)
{
    return received(REAL(g_async_queue_try_pop)(queue));
}

gpointer g_async_queue_timeout_pop(GAsyncQueue *queue, guint64 timeout)
{
    return received(REAL(g_async_queue_timeout_pop)(queue, timeout));
}

typedef struct PoolWork {
    GFunc func;
    gpointer user_data;
} PoolWork;

static void do_pool_work(gpointer item, gpointer data)
{
    const PoolWork *work = received(data);

    work->func(received(item), work->user_data);
}

/* The PoolWork is never freed, like the pool in which GTask runs its threads. */
GThreadPool *g_thread_pool_new(GFunc func, gpointer user_data, gint max_threads, gboolean exclusive,
                               GError **error)
{
    PoolWork *work = g_new(PoolWork, 1);

    *work = (PoolWork){func, user_data};
    __tsan_release(work);
    return REAL(g_thread_pool_new)(do_pool_work, work, max_threads, exclusive, error);
}

gboolean g_thread_pool_push(GThreadPool *pool, gpointer data, GError **error)
{
    __tsan_release(data);
    return REAL(g_thread_pool_push)(pool, data, error);
}

/* Sources: what came before attaching one comes before its callback. */

typedef struct Callback {
    gint references;
    GSource *source;
    GSourceFunc func;
    gpointer data;
    GDestroyNotify notify;
} Callback;

static void callback_ref(gpointer data)
{
    Callback *callback = received(data);

    g_atomic_int_inc(&callback->references);
}

static void callback_unref(gpointer data)
{
    Callback *callback = received(data);

    if (!g_atomic_int_dec_and_test(&callback->references))
        return;
    __tsan_acquire(callback->source);
    if (callback->notify)
        callback->notify(callback->data);
    g_free(callback);
}

static void callback_get(gpointer data, GSource *source, GSourceFunc *func, gpointer *func_data)
{
    const Callback *callback = received(data);

    __tsan_acquire(source);
    *func = callback->func;
    *func_data = callback->data;
}

void g_source_set_callback(GSource *source, GSourceFunc func, gpointer data, GDestroyNotify notify)
{
    static GSourceCallbackFuncs funcs = {callback_ref, callback_unref, callback_get};
    Callback *callback = g_new(Callback, 1);

    *callback = (Callback){1, source, func, data, notify};
    __tsan_release(callback);
    g_source_set_callback_indirect(source, callback, &funcs);
}

guint g_source_attach(GSource *source, GMainContext *context)
{
    __tsan_release(source);
    return REAL(g_source_attach)(source, context);
}

static guint add_idle(GMainContext *context, gint priority, GSourceFunc function, gpointer data,
                      GDestroyNotify notify)
{
    g_autoptr(GSource) source = g_idle_source_new();

    g_source_set_priority(source, priority);
    g_source_set_callback(source, function, data, notify);
    return g_source_attach(source, context);
}

guint g_idle_add_full(gint priority, GSourceFunc function, gpointer data, GDestroyNotify notify)
{
    return add_idle(NULL, priority, function, data, notify);
}

guint g_idle_add(GSourceFunc function, gpointer data)
{
    return add_idle(NULL, G_PRIORITY_DEFAULT_IDLE, function, data, NULL);
}
