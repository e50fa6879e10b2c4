#include "editor/session/rt-session.h"

#include "editor/service/dummy.h"
#include "editor/service/points.h"
#include "editor/target/link/exchange.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

enum { TICK_MS = 200, PER_MILLE = 1000 };

/* The station or backup that is open. Jobs hold references to it, and only the one that is running
 * touches `rt`. */
typedef struct Source {
    GwRt rt;
    GwDummy *dummy;
    atomic_int progress;  /* per mille */
    GAsyncQueue *reports; /* of char *, from the worker to the main thread */
} Source;

/* A job, with the labels and the lock as they were when it was submitted. */
typedef struct Queued {
    GwRtJob job;
    Source *source;
    GwLabels *labels;
    bool unlocked;
} Queued;

struct _GwRtSession {
    GObject parent;
    GwRtState state;
    GwMemory *shown; /* the main thread's copy of the memory, taken after each job */
    Source *source;
    GQueue jobs; /* of Queued; the first is running */
    GCancellable *cancellable;
    guint timer;
};

G_DEFINE_FINAL_TYPE(GwRtSession, gw_rt_session, G_TYPE_OBJECT)

static guint changed_signal, message_signal, failed_signal;

static void clear_source(gpointer data)
{
    Source *source = data;

    g_clear_pointer(&source->rt.client, gw_client_free);
    g_clear_pointer(&source->dummy, gw_dummy_free);
    g_async_queue_unref(source->reports);
    g_free(source->rt.memory);
}

static void free_queued(Queued *queued)
{
    g_clear_pointer(&queued->job.array, g_array_unref);
    g_clear_pointer(&queued->job.bytes, g_byte_array_unref);
    g_clear_pointer(&queued->labels, gw_labels_unref);
    g_free(queued->job.memory);
    g_free(queued->job.message);
    if (queued->source)
        g_atomic_rc_box_release_full(queued->source, clear_source);
    g_free(queued);
}

static void announce(GwRtSession *self)
{
    self->state.busy = false;
    for (GList *each = self->jobs.head; each; each = each->next)
        self->state.busy |= !((Queued *)each->data)->job.background;
    g_signal_emit(self, changed_signal, 0);
}

static void run_job(GTask *task, gpointer self, gpointer data, GCancellable *cancellable)
{
    Queued *queued = data;
    GwRt *rt = &queued->source->rt;
    GError *error = NULL;

    rt->labels = queued->labels;
    rt->unlocked = queued->unlocked;
    queued->source->progress = 0;
    if (rt->client)
        rt->client->cancellable = cancellable;
    if (queued->job.run(rt, &queued->job, &error))
        g_task_return_boolean(task, true);
    else
        g_task_return_error(task, error);
}

static void start_next(GwRtSession *self);

static void on_done(GObject *object, GAsyncResult *result, gpointer unused)
{
    GwRtSession *self = GW_RT_SESSION(object);
    Queued *queued = g_queue_pop_head(&self->jobs);
    g_autoptr(GError) error = NULL;
    bool succeeded = g_task_propagate_boolean(G_TASK(result), &error);
    bool current = queued->source == self->source;

    if (current) {
        *self->shown = *queued->source->rt.memory;
        self->state.modified |= succeeded && queued->job.writes && !self->state.online;
        self->state.failing = !succeeded;
    }
    start_next(self);
    if (current && succeeded && queued->job.done)
        queued->job.done(queued->job.owner, &queued->job);
    if (error && !queued->job.background)
        g_signal_emit(self, failed_signal, 0, error->message);
    else if (current && (error || queued->job.message))
        g_signal_emit(self, message_signal, 0, error ? error->message : queued->job.message);
    free_queued(queued);
    announce(self);
}

static void start_next(GwRtSession *self)
{
    g_clear_object(&self->cancellable);
    if (self->jobs.length == 0)
        return;
    self->cancellable = g_cancellable_new();

    g_autoptr(GTask) task = g_task_new(self, self->cancellable, on_done, NULL);

    g_task_set_check_cancellable(task, false);
    g_task_set_task_data(task, self->jobs.head->data, NULL);
    g_task_run_in_thread(task, run_job);
}

static bool check_allowed(GwRtSession *self, const GwRtJob *job, GError **error)
{
    if (!self->source || (job->needs_station && !self->state.online))
        return gw_fail(error, _("connect to a station first"));
    if (job->writes && !self->state.unlocked)
        return gw_fail(
            error, _("nothing was written: the service tool is read-only until it is unlocked"));
    return true;
}

static void enqueue(GwRtSession *self, Queued *queued)
{
    queued->source = g_atomic_rc_box_acquire(self->source);
    queued->labels = self->state.labels ? gw_labels_ref(self->state.labels) : NULL;
    queued->unlocked = self->state.unlocked;
    g_queue_push_tail(&self->jobs, queued);
    if (self->jobs.length == 1)
        start_next(self);
}

bool gw_rt_session_submit(GwRtSession *self, GwRtJob job, GError **error)
{
    Queued *queued = g_memdup2(&(Queued){job}, sizeof *queued);
    bool allowed = check_allowed(self, &job, error);

    if (!allowed || (job.background && self->jobs.length > 0)) {
        free_queued(queued);
        return allowed;
    }
    enqueue(self, queued);
    if (!job.background)
        announce(self);
    return true;
}

void gw_rt_session_cancel(GwRtSession *self)
{
    while (self->jobs.length > 1)
        free_queued(g_queue_pop_tail(&self->jobs));
    g_cancellable_cancel(self->cancellable);
}

static bool hang_up(GwRt *rt, GwRtJob *job, GError **error)
{
    g_clear_pointer(&rt->client, gw_client_free);
    return true;
}

/* Hanging up a modem takes seconds, so it is a job too. */
static void close_source(GwRtSession *self)
{
    if (!self->source)
        return;
    gw_rt_session_cancel(self);
    enqueue(self, g_memdup2(&(Queued){{hang_up, .background = true}}, sizeof(Queued)));
    g_atomic_rc_box_release_full(g_steal_pointer(&self->source), clear_source);
}

static void on_progress(void *source, double fraction)
{
    ((Source *)source)->progress = (int)(fraction * PER_MILLE);
}

static void on_report(void *source, unsigned station, const GwBaseChain *chain)
{
    g_autofree char *text = gw_report_describe(chain);

    g_async_queue_push(((Source *)source)->reports,
                       g_strdup_printf(_("station %d: %s"), (int)station, text));
}

static void open_source(GwRtSession *self, const char *place, GwRt rt, GwDummy *dummy)
{
    Source source = {rt, dummy, .reports = g_async_queue_new_full(g_free)};

    close_source(self);
    self->source = g_atomic_rc_box_dup(sizeof source, &source);
    if (rt.client)
        rt.client->hooks =
            (GwClientHooks){.progress = on_progress, .data = self->source, .report = on_report};
    *self->shown = *rt.memory;
    self->state = (GwRtState){self->shown, self->state.labels, gw_intern(place), rt.client != NULL};
    announce(self);
}

static GwRt rt_on_link(const GwLinkSettings *link, unsigned bank)
{
    GwRt rt = {gw_client_new(link, NULL), gw_memory_new(), .bank = bank};

    rt.client->foreign = true;
    return rt;
}

void gw_rt_session_connect(GwRtSession *self, const char *name, const GwLinkSettings *link,
                           unsigned bank)
{
    open_source(self, gw_intern_printf(_("%s, bank %02X"), name, bank), rt_on_link(link, bank),
                NULL);
}

bool gw_rt_session_open(GwRtSession *self, const char *path, GError **error)
{
    GwMemory *memory = gw_memory_load(path, error);
    g_autofree char *name = g_filename_display_basename(path);

    if (memory)
        open_source(self, name, (GwRt){.memory = memory}, NULL);
    return memory;
}

bool gw_rt_session_practise(GwRtSession *self, GError **error)
{
    g_autofree GwMemory *made_up = NULL;
    GwLinkSettings link = gw_link_settings_default();

    if (!self->source || self->state.online) {
        g_clear_pointer(&self->state.labels, gw_labels_unref);
        gw_practice_station(&made_up, &self->state.labels);
    }

    GwDummy *dummy = gw_dummy_start(made_up ? made_up : self->shown, self->state.labels, NULL,
                                    link.baud, link.address, error);

    if (!dummy)
        return false;
    link.port = gw_dummy_port(dummy);
    open_source(self, _("Simulated station"), rt_on_link(&link, GW_BASE_HOME_BANK), dummy);
    return true;
}

bool gw_rt_session_save(GwRtSession *self, const char *path, GError **error)
{
    GwRange held = gw_memory_extent(self->shown);

    if (held.from < gw_backup_range(path).from)
        return gw_fail(error, _("a .BIN file would hold only a part of it; name a .BNR file"));
    if (!gw_memory_save(self->shown, path, error))
        return false;
    self->state.modified = false;
    announce(self);
    return true;
}

bool gw_rt_session_load_labels(GwRtSession *self, const char *path, GError **error)
{
    GwLabels *labels = path ? gw_labels_load(path, error) : NULL;

    if (path && !labels)
        return false;
    g_clear_pointer(&self->state.labels, gw_labels_unref);
    self->state.labels = labels;
    announce(self);
    return true;
}

void gw_rt_session_unlock(GwRtSession *self, bool unlocked)
{
    self->state.unlocked = unlocked;
    announce(self);
}

static bool keep_link_alive(GwRt *rt, GwRtJob *job, GError **error)
{
    gw_client_keep_alive(rt->client);
    return gw_exchange_listen(rt->client, 0, error);
}

static gboolean on_tick(gpointer data)
{
    GwRtSession *self = data;

    if (!self->source)
        return G_SOURCE_CONTINUE;
    for (char *report; (report = g_async_queue_try_pop(self->source->reports)); g_free(report))
        g_signal_emit(self, message_signal, 0, report);
    self->state.progress = (double)self->source->progress / PER_MILLE;
    if (self->state.busy)
        announce(self);
    else if (self->state.online && !self->state.failing)
        gw_rt_session_submit(self, (GwRtJob){keep_link_alive, .background = true}, NULL);
    return G_SOURCE_CONTINUE;
}

static void gw_rt_session_dispose(GObject *object)
{
    GwRtSession *self = GW_RT_SESSION(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    close_source(self);
    G_OBJECT_CLASS(gw_rt_session_parent_class)->dispose(object);
}

static void gw_rt_session_finalize(GObject *object)
{
    g_clear_pointer(&GW_RT_SESSION(object)->state.labels, gw_labels_unref);
    g_free(GW_RT_SESSION(object)->shown);
    G_OBJECT_CLASS(gw_rt_session_parent_class)->finalize(object);
}

static void gw_rt_session_class_init(GwRtSessionClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = gw_rt_session_dispose;
    G_OBJECT_CLASS(klass)->finalize = gw_rt_session_finalize;
    changed_signal = g_signal_new("changed", GW_TYPE_RT_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    message_signal = g_signal_new("message", GW_TYPE_RT_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    failed_signal = g_signal_new("failed", GW_TYPE_RT_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void gw_rt_session_init(GwRtSession *self)
{
    self->state.memory = self->shown = gw_memory_new();
    self->timer = g_timeout_add(TICK_MS, on_tick, self);
}

GwRtSession *gw_rt_session_new(void)
{
    return g_object_new(GW_TYPE_RT_SESSION, NULL);
}

const GwRtState *gw_rt_session_state(GwRtSession *self)
{
    return &self->state;
}
