#include "runtime/ports/linux/platform.h"

#include "runtime/ports/linux/notify.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

/* Even a program that is too slow for its periods leaves time to stop or replace it. */
enum { SHORTEST_SLEEP_US = 100 };

struct GwHost {
    GwPlatform platform;
    GwHostSender *send;
    GwStation *station;
    GThread *thread;
    pthread_mutex_t lock;
    sem_t alarm;
    atomic_bool ending;
    atomic_long utc_offset_s;

    GwEngine snapshot;
    uint8_t *snapshot_memory;
    size_t snapshot_size;
};

static uint64_t host_microseconds(void *context)
{
    return (uint64_t)g_get_monotonic_time();
}

static int64_t host_clock(void *context)
{
    return g_get_real_time() / 1000 + (int64_t)((GwHost *)context)->utc_offset_s * 1000;
}

void gw_host_follow_zone(GwHost *host)
{
    time_t now = (time_t)(g_get_real_time() / G_USEC_PER_SEC);
    struct tm local;

    tzset();
    if (localtime_r(&now, &local))
        host->utc_offset_s = local.tm_gmtoff;
}

static void host_send(void *context, GwConnection *line, const uint8_t *bytes, size_t length)
{
    ((GwHost *)context)->send(line, bytes, length);
}

/* Room for the engine's snapshots is made here, where failing is allowed and no lock is held. */
static void *host_acquire(void *context, size_t size)
{
    GwHost *host = context;

    if (size > host->snapshot_size) {
        uint8_t *memory = g_try_realloc(host->snapshot_memory, size);

        if (!memory)
            return NULL;
        host->snapshot_memory = memset(memory, 0, size);
        host->snapshot_size = size;
    }
    return g_try_malloc(size);
}

static void host_release(void *context, void *memory)
{
    g_free(memory);
}

static void host_lock(void *context)
{
    pthread_mutex_lock(&((GwHost *)context)->lock);
}

static void host_unlock(void *context)
{
    pthread_mutex_unlock(&((GwHost *)context)->lock);
}

static const GwEngine *host_snapshot(void *context, const GwEngine *engine)
{
    GwHost *host = context;
    size_t cells = (size_t)engine->forces_at + GW_FORCE_MAX;
    size_t size = cells * sizeof(GwCell);

    host->snapshot = *engine;
    host->snapshot.cells = memcpy(host->snapshot_memory, engine->cells, size);
    host->snapshot.faults = memcpy(host->snapshot_memory + size, engine->faults, cells);
    return &host->snapshot;
}

static void host_wake(void *context)
{
    sem_post(&((GwHost *)context)->alarm);
}

GwHost *gw_host_new(GwHostSender *send)
{
    GwHost *host = g_new0(GwHost, 1);
    pthread_mutexattr_t attributes;

    host->platform = (GwPlatform){
        .context = host,
        .microseconds = host_microseconds,
        .clock = host_clock,
        .send = host_send,
        .acquire = host_acquire,
        .release = host_release,
        .lock = host_lock,
        .unlock = host_unlock,
        .snapshot = host_snapshot,
        .wake = host_wake,
    };
    host->send = send;
    /* Such a mutex goes straight to the thread that waits, so a flood of requests cannot hog it. */
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
    if (pthread_mutex_init(&host->lock, &attributes) != 0)
        pthread_mutex_init(&host->lock, NULL);
    pthread_mutexattr_destroy(&attributes);
    sem_init(&host->alarm, 0, 0);
    gw_host_follow_zone(host);
    return host;
}

void gw_host_free(GwHost *host)
{
    pthread_mutex_destroy(&host->lock);
    sem_destroy(&host->alarm);
    g_free(host->snapshot_memory);
    g_free(host);
}

const GwPlatform *gw_host_platform(const GwHost *host)
{
    return &host->platform;
}

/* Takes real-time priority where the administrator has granted some. */
static void raise_priority(void)
{
    enum { PRIORITY = 20 };
    struct rlimit limit;

    if (getrlimit(RLIMIT_RTPRIO, &limit) == 0 && limit.rlim_cur > 0) {
        struct sched_param parameters = {.sched_priority = (int)MIN(limit.rlim_cur, PRIORITY)};
        pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters);
    }
}

static void sleep_until(GwHost *host, uint64_t time_us)
{
    struct timespec time = {(time_t)(time_us / G_USEC_PER_SEC),
                            (long)(time_us % G_USEC_PER_SEC * 1000)};

    sem_clockwait(&host->alarm, CLOCK_MONOTONIC, &time);
}

/* The watchdog is fed from here, so a scan that hangs starves it and a slow disk does not. */
static void *scan(void *data)
{
    GwHost *host = data;
    uint64_t feed_every = gw_notify_watchdog_us();
    uint64_t fed = 0;

    raise_priority();
    while (!host->ending) {
        uint64_t due = gw_station_scan(host->station);
        uint64_t now = host_microseconds(host);

        if (feed_every > 0 && now - fed >= feed_every) {
            gw_notify("WATCHDOG=1");
            fed = now;
        }
        sleep_until(host, MAX(due, now + SHORTEST_SLEEP_US));
    }
    return NULL;
}

void gw_host_start_scans(GwHost *host, GwStation *station)
{
    host->station = station;
    gw_station_scan(station); /* so that the first request finds outputs computed */
    host->thread = g_thread_new("scan", scan, host);
}

void gw_host_end_scans(GwHost *host)
{
    host->ending = true;
    host_wake(host);
    g_thread_join(g_steal_pointer(&host->thread));
}
