#include "editor/target/link/poller.h"

#include "editor/target/link/channels.h"
#include "editor/target/link/foreign.h"
#include "editor/target/link/overrides.h"
#include "editor/target/recipe.h"

#include <stdatomic.h>

enum {
    SHORTEST_ROUND_US = 100000,
    STATE_EVERY_US = 1000000, /* within a round that takes longer */
    LOGS_EVERY_US = 1000000,
    TROUBLES_EVERY_US = 10000000,
    RECONNECT_US = 500000,
    SEARCH_AGAIN_US = 60000000, /* for the items that a foreign controller lacks */
};

/* With nothing in it, a job only wakes the thread. */
typedef struct Job {
    bool is_command;
    uint32_t program;
    GwCommand command;
    GArray *ingredients; /* to write in place of the command */
    GTask *task;
    const GwErrand *errand;
} Job;

struct GwPoller {
    GAsyncQueue *jobs;
    GCancellable *dismissed;
    atomic_bool logging;
    atomic_uint followed; /* GwFollow */
    _Atomic(GArray *) new_probes;

    /* The thread's own. */
    GwNewsCourier *courier;
    void *data;
    GDestroyNotify free_data;
    GwClient *client;
    bool connected;
    GwStationReport told;
    GArray *samples; /* of GwSample */
    guint next;      /* in the round under way */
    gint64 round_us, state_us, search_us, rest_until_us;
    unsigned owed; /* the GwFollow parts that the round has yet to fetch */
    GwLogPlace places[GW_LOG_COUNT];
    gint64 logs_us, panel_us, troubles_us; /* when they are next worth asking for */
};

void gw_news_clear(GwNews *news)
{
    g_clear_pointer(&news->forces, g_array_unref);
    g_clear_pointer(&news->faults, g_array_unref);
    g_clear_pointer(&news->troubles, g_array_unref);
    g_clear_pointer(&news->samples, g_array_unref);
    g_clear_pointer(&news->plant.entries, g_array_unref);
    g_clear_pointer(&news->bytes, g_bytes_unref);
    if (news->result && news->errand->free_result)
        news->errand->free_result(g_steal_pointer(&news->result));
    g_clear_error(&news->error);
    g_clear_object(&news->task);
}

static void free_job(Job *job)
{
    g_clear_pointer(&job->ingredients, g_array_unref);
    g_free(job);
}

static void clear_poller(void *data)
{
    GwPoller *poller = data;
    GArray *probes = poller->new_probes;

    g_clear_pointer(&probes, g_array_unref);
    g_async_queue_unref(poller->jobs);
    g_object_unref(poller->dismissed);
    g_array_unref(poller->samples);
}

static void tell(const GwPoller *poller, GwNews news)
{
    poller->courier(poller->data, &news);
}

static void on_frame(void *data, bool sent, const uint8_t *bytes, size_t length)
{
    GwPoller *poller = data;

    if (poller->logging)
        tell(poller, (GwNews){GW_NEWS_FRAME, .sent = sent, .bytes = g_bytes_new(bytes, length)});
}

/* A list is fetched only when its mark has changed. */
static bool update_list(GwPoller *poller, GwOpcode list, uint32_t mark, uint32_t told,
                        GArray **entries, GError **error)
{
    uint32_t program = poller->client->report.checksum;

    if (poller->connected && program == poller->told.checksum && mark == told)
        return true;
    if (mark == 0)
        *entries = list == GW_OP_CHANNELS ? gw_array_new(GwChannelState)
                   : list == GW_OP_FAULTS ? gw_array_new(GwFaulted)
                                          : gw_array_new(GwForced);
    else if (list == GW_OP_CHANNELS)
        *entries = gw_client_channels(poller->client, GW_CHANNELS_IN_TROUBLE,
                                      GW_CHANNEL_UNDELIVERED, error);
    else if (list == GW_OP_FORCES)
        *entries = gw_client_forces(poller->client, error);
    else
        *entries = gw_client_list(poller->client, list, program, error);
    return *entries;
}

/* A channel that flaps can change between the report and the list, and back before the next report.
 * The mark does not show that, so a list that is not empty is also fetched from time to time. */
static bool update_troubles(GwPoller *poller, GwNews *news, GError **error)
{
    gint64 now = g_get_monotonic_time();
    uint32_t mark = news->report.channels_mark;
    uint32_t told = mark && now >= poller->troubles_us ? 0 : poller->told.channels_mark;

    if (!update_list(poller, GW_OP_CHANNELS, mark, told, &news->troubles, error))
        return false;
    if (news->troubles)
        poller->troubles_us = now + TROUBLES_EVERY_US;
    return true;
}

static bool tell_state(GwPoller *poller, GError **error)
{
    const GwClient *client = poller->client;
    GwNews news = {GW_NEWS_STATE, client->settings, client->foreign, .report = client->report};

    if (!update_list(poller, GW_OP_FORCES, news.report.forces_mark, poller->told.forces_mark,
                     &news.forces, error) ||
        !update_list(poller, GW_OP_FAULTS, news.report.faults_mark, poller->told.faults_mark,
                     &news.faults, error) ||
        !update_troubles(poller, &news, error)) {
        gw_news_clear(&news);
        return false;
    }
    if (news.report.checksum != poller->told.checksum || news.report.length != poller->told.length)
        memset(poller->places, 0, sizeof poller->places);
    poller->told = news.report;
    poller->connected = true;
    poller->state_us = g_get_monotonic_time();
    tell(poller, news);
    return true;
}

static bool update_state(GwPoller *poller, GError **error)
{
    GwClient *client = poller->client;

    return (client->foreign ? gw_foreign_answers(client, 2, error)
                            : gw_client_refresh(client, error)) &&
           tell_state(poller, error);
}

static GwSample *sample_at(const GwPoller *poller, guint index)
{
    return &g_array_index(poller->samples, GwSample, index);
}

/* Each attempt offers a foreign controller another of the watched items. */
static bool reconnect(GwPoller *poller, GError **error)
{
    guint count = poller->samples->len;
    const GwSample *likely = count ? sample_at(poller, poller->next++ % count) : NULL;

    if (!gw_client_connect(poller->client, likely ? &likely->probe.address : NULL, error) ||
        !tell_state(poller, error))
        return false;
    poller->next = 0;
    poller->search_us = poller->panel_us = 0;
    return true;
}

static void take_probes(GwPoller *poller)
{
    g_autoptr(GArray) probes = atomic_exchange(&poller->new_probes, NULL);

    if (!probes)
        return;
    g_array_set_size(poller->samples, 0);
    GW_EACH (const GwProbe, probe, probes)
        gw_array_add(poller->samples, &(GwSample){*probe, .exists = true});
    poller->next = 0;
    poller->rest_until_us = 0;
}

/* How many samples to ask for next. What a foreign controller lacks is slow to find out, so it is
 * left out of most rounds. */
static guint next_batch(GwPoller *poller)
{
    guint count = poller->samples->len;
    guint end;

    if (!poller->client->foreign)
        return poller->told.flags & GW_REPORT_LOADED ? count - poller->next : 0;
    if (g_get_monotonic_time() >= poller->search_us) {
        GW_EACH (GwSample, sample, poller->samples)
            sample->exists = true;
    }
    while (poller->next < count && !sample_at(poller, poller->next)->exists)
        poller->next++;
    for (end = poller->next; end < count && sample_at(poller, end)->exists;)
        end++;
    return end - poller->next;
}

static bool read_batch(GwPoller *poller, guint count, GError **error)
{
    GwSample *first = sample_at(poller, poller->next);
    size_t done = gw_client_read_some(poller->client, poller->told.checksum, first, count, error);

    if (done == 0)
        return false;
    for (size_t i = 0; i < done; i++) {
        if (!first[i].exists)
            poller->search_us = g_get_monotonic_time() + SEARCH_AGAIN_US;
    }
    poller->next += done;
    tell(poller, (GwNews){GW_NEWS_SAMPLES,
                          .samples = g_array_append_vals(gw_array_new(GwSample), first, done)});
    return true;
}

/* A foreign controller has at most a panel. Logs are left out of most rounds, unless behind. */
static unsigned parts_of_round(GwPoller *poller)
{
    gint64 now = g_get_monotonic_time();
    unsigned parts = GW_FOLLOW_PANEL | GW_FOLLOW_ALARMS;

    if (poller->client->foreign)
        return now >= poller->panel_us ? GW_FOLLOW_PANEL : 0;
    if (!(poller->told.flags & GW_REPORT_LOADED))
        return 0;
    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        parts |= (unsigned)(poller->places[log].behind || now >= poller->logs_us) << log;
    if (now >= poller->logs_us)
        poller->logs_us = now + LOGS_EVERY_US;
    return parts;
}

/* The panel goes first, as someone may be waiting to see what a key has done. */
static bool fetch_part(GwPoller *poller, GError **error)
{
    GwClient *client = poller->client;
    const GwPlantSource source = {.client = client, .program = poller->told.checksum};
    GwFollow part = poller->owed & GW_FOLLOW_PANEL ? GW_FOLLOW_PANEL : poller->owed & -poller->owed;
    GwNews news = {GW_NEWS_PLANT};

    poller->owed &= ~part;
    if (!gw_fetch_part(&source, part, poller->places, &news.plant, error)) {
        if (!client->foreign && client->refusal != GW_UNKNOWN_REQUEST)
            return false;
        /* Such a controller may just lack the part; the state will show if the link is lost. */
        poller->panel_us = g_get_monotonic_time() + SEARCH_AGAIN_US;
        g_clear_error(error);
        return true;
    }
    tell(poller, news);
    return true;
}

/* Makes one exchange or little more, so that a job never waits long. A round fetches the followed
 * parts, reads every watched item, and then the state. */
static bool poll_once(GwPoller *poller, GError **error)
{
    guint count = next_batch(poller);

    poller->owed &= poller->followed;
    if (poller->owed)
        return fetch_part(poller, error);
    if (count > 0)
        return read_batch(poller, count, error) &&
               (poller->next == poller->samples->len ||
                g_get_monotonic_time() - poller->state_us < STATE_EVERY_US ||
                update_state(poller, error));
    poller->next = 0;
    poller->rest_until_us = poller->round_us + SHORTEST_ROUND_US;
    poller->round_us = MAX(poller->rest_until_us, g_get_monotonic_time());
    if (!update_state(poller, error))
        return false;
    poller->owed = parts_of_round(poller);
    return true;
}

/* Takes over the error and the result. */
static void finish_job(GwPoller *poller, Job *job, GError *error, void *result)
{
    if (job->task)
        tell(poller, (GwNews){GW_NEWS_DONE, .error = error, .task = job->task,
                              .errand = job->errand, .result = result});
    else if (job->is_command && error)
        tell(poller, (GwNews){GW_NEWS_FAILED, .error = error});
    else if (job->is_command && job->command.kind == GW_COMMAND_LOG_IN)
        tell(poller, (GwNews){GW_NEWS_LEVEL, .level = poller->client->level});
    else if (job->is_command && !job->ingredients)
        tell(poller, (GwNews){GW_NEWS_OBEYED, .command = job->command});
    else
        g_clear_error(&error);
    free_job(job);
}

/* Jobs do not wait for a lost link: nobody expects a pump to start minutes after the click. */
static void lose(GwPoller *poller, const GError *error)
{
    poller->connected = false;
    poller->rest_until_us = g_get_monotonic_time() + RECONNECT_US;
    tell(poller, (GwNews){GW_NEWS_LOST, .error = g_error_copy(error)});
    for (Job *job; (job = g_async_queue_try_pop(poller->jobs));)
        finish_job(poller, job, g_error_copy(error), NULL);
}

/* A refusal means that the program has changed under the question, which the state will show. */
static void recover(GwPoller *poller, const GError *error)
{
    g_autoptr(GError) problem = NULL;
    GwStatus refusal = poller->client->refusal;

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    if (refusal != GW_OTHER_PROGRAM && refusal != GW_NO_PROGRAM)
        lose(poller, error);
    else if (!update_state(poller, &problem))
        lose(poller, problem);
}

static bool obey(GwClient *client, const Job *job, GError **error)
{
    return job->ingredients ? gw_ingredients_write(client, job->program, job->ingredients, error)
                            : gw_client_command(client, job->program, &job->command, error);
}

static void *perform(GwClient *client, const Job *job, GError **error)
{
    if (job->is_command)
        obey(client, job, error);
    else if (!g_cancellable_set_error_if_cancelled(client->cancellable, error))
        return job->errand->run(client, g_task_get_task_data(job->task), error);
    return NULL;
}

/* A stop must not wait for the end of an errand, so commands are let in between its messages. */
static void on_pause(void *data)
{
    GwPoller *poller = data;
    GwClient *client = poller->client;
    GCancellable *cancellable = g_steal_pointer(&client->cancellable);
    GQueue errands = G_QUEUE_INIT;
    Job *job;

    client->hooks.pause = NULL;
    while ((job = g_async_queue_try_pop(poller->jobs))) {
        GError *error = NULL;

        if (job->task) {
            g_queue_push_tail(&errands, job);
            continue;
        }
        if (job->is_command && obey(client, job, &error))
            update_state(poller, NULL);
        finish_job(poller, job, error, NULL);
    }
    while ((job = g_queue_pop_tail(&errands)))
        g_async_queue_push_front(poller->jobs, job);
    client->hooks.pause = on_pause;
    client->cancellable = cancellable;
}

static void run_job(GwPoller *poller, Job *job)
{
    GwClient *client = poller->client;
    void *result = NULL;
    g_autoptr(GError) trouble = NULL;
    GError *error = NULL;

    client->cancellable = job->task ? g_task_get_cancellable(job->task) : NULL;
    if (poller->connected || reconnect(poller, &error)) {
        client->hooks.pause = job->task ? on_pause : NULL;
        result = perform(client, job, &error);
        client->hooks.pause = NULL;
    }
    client->cancellable = poller->dismissed;

    if (g_error_matches(error, GW_ERROR, GW_ERROR_LINK))
        trouble = g_error_copy(error);
    else if (job->task && job->errand->reports && !error && !client->report_is_old)
        tell_state(poller, &trouble);
    else if (poller->connected)
        update_state(poller, &trouble);
    poller->rest_until_us = 0;
    poller->owed |= parts_of_round(poller);
    finish_job(poller, job, error, result);
    if (trouble)
        recover(poller, trouble);
}

static void on_progress(void *data, double fraction)
{
    GwPoller *poller = data;

    tell(poller, (GwNews){GW_NEWS_PROGRESS, .fraction = fraction});
    gw_client_pause(poller->client);
}

static void step(GwPoller *poller)
{
    gint64 rest = poller->rest_until_us - g_get_monotonic_time();
    Job *job = g_async_queue_timeout_pop(poller->jobs, MAX(rest, 0));
    g_autoptr(GError) error = NULL;

    take_probes(poller);
    gw_client_hold_test(poller->client, NULL);
    if (job && (job->is_command || job->task))
        run_job(poller, job);
    else if (job)
        free_job(job);
    else if (!(poller->connected ? poll_once(poller, &error) : reconnect(poller, &error)))
        recover(poller, error);
}

static void *run(void *data)
{
    GwPoller *poller = data;

    while (!g_cancellable_is_cancelled(poller->dismissed) ||
           (poller->connected && g_async_queue_length(poller->jobs) > 0))
        step(poller);
    gw_client_free(poller->client);
    poller->free_data(poller->data);
    g_atomic_rc_box_release_full(poller, clear_poller);
    return NULL;
}

GwPoller *gw_poller_start(const GwLinkSettings *settings, GwNewsCourier *courier, void *data,
                          GDestroyNotify free_data)
{
    GwPoller *poller = g_atomic_rc_box_new0(GwPoller);

    poller->jobs = g_async_queue_new_full((GDestroyNotify)free_job);
    poller->dismissed = g_cancellable_new();
    poller->courier = courier;
    poller->data = data;
    poller->free_data = free_data;
    poller->samples = gw_array_new(GwSample);
    poller->client = gw_client_new(settings, NULL);
    poller->client->hooks = (GwClientHooks){on_frame, on_progress, poller};
    poller->client->cancellable = poller->dismissed;
    g_thread_unref(g_thread_new("link", run, g_atomic_rc_box_acquire(poller)));
    return poller;
}

static void add_job(GwPoller *poller, Job job)
{
    g_async_queue_push(poller->jobs, g_memdup2(&job, sizeof job));
}

void gw_poller_dismiss(GwPoller *poller)
{
    g_cancellable_cancel(poller->dismissed);
    add_job(poller, (Job){0});
    g_atomic_rc_box_release_full(poller, clear_poller);
}

void gw_poller_set_logging(GwPoller *poller, bool on)
{
    poller->logging = on;
}

void gw_poller_watch(GwPoller *poller, GArray *probes)
{
    GArray *unseen = atomic_exchange(&poller->new_probes, g_array_copy(probes));

    if (unseen)
        g_array_unref(unseen);
    else
        add_job(poller, (Job){0});
}

void gw_poller_follow(GwPoller *poller, unsigned parts)
{
    poller->followed = parts;
}

void gw_poller_command(GwPoller *poller, uint32_t program, const GwCommand *command)
{
    add_job(poller, (Job){.is_command = true, .program = program, .command = *command});
}

void gw_poller_apply(GwPoller *poller, uint32_t program, GArray *ingredients)
{
    add_job(
        poller,
        (Job){.is_command = true, .program = program, .ingredients = g_array_copy(ingredients)});
}

void gw_poller_run(GwPoller *poller, const GwErrand *errand, GTask *task)
{
    add_job(poller, (Job){.task = task, .errand = errand});
}
