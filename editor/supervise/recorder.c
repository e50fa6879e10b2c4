#include "editor/supervise/recorder.h"

#include "editor/supervise/outstation.h"
#include "editor/supervise/sql.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/file.h>
#include <unistd.h>

enum { ALARMS_EVERY_S = 5, FORGET_EVERY_S = 3600, TURN_MS = 250, GRACE_S = 120 };

/* An open serial device or TCP connection, which the stations on it use in turn. */
typedef struct Connection {
    GwTransport *transport;
    GwLinkSettings link; /* that it was opened with */
} Connection;

typedef struct Visited {
    GwOutstation *outstation;
    gint64 slot, watched; /* of its latest samples, and of its latest alarms */
    const char *trouble;
} Visited;

struct GwRecording {
    GwRecorderSettings settings;
    GwHistory *history;
    int lock;
    GHashTable *connections, *stations; /* by interned port and name */
    gint64 forgotten, looked;
    bool shortened;      /* the user has lowered the retention limit */
    const char *trouble; /* with the file */
};

static void free_connection(gpointer data)
{
    Connection *connection = data;

    connection->transport->free(connection->transport);
    g_free(connection);
}

static void free_visited(gpointer data)
{
    g_clear_pointer(&((Visited *)data)->outstation, gw_outstation_free);
    g_free(data);
}

static bool is_same_connection(const GwLinkSettings *a, const GwLinkSettings *b)
{
    return a->phone == b->phone && a->baud == b->baud && a->stop_bits == b->stop_bits &&
           a->rts == b->rts && a->key_ms == b->key_ms && a->unkey_ms == b->unkey_ms &&
           a->pause_ms == b->pause_ms;
}

static GwTransport *connection_for(GwRecording *recording, const GwLinkSettings *link)
{
    const GwRecorderSettings *settings = &recording->settings;
    Connection *connection = g_hash_table_lookup(recording->connections, link->port);

    if (connection && is_same_connection(&connection->link, link))
        return connection->transport;
    g_hash_table_remove(recording->connections, link->port);
    connection = g_new(Connection, 1);
    *connection = (Connection){
        settings->open ? settings->open(settings->data, link) : gw_transport_new(link), *link};
    g_hash_table_insert(recording->connections, (gpointer)link->port, connection);
    return connection->transport;
}

static void tell(const GwRecording *recording, const char *about, const char **told,
                 const GError *error)
{
    const char *trouble = error ? gw_intern(error->message) : NULL;

    if (trouble != *told && recording->settings.say)
        recording->settings.say(
            recording->settings.data,
            gw_intern_printf("%s: %s", about, trouble ? trouble : _("all is well again")));
    *told = trouble;
}

static bool visit(GwRecording *recording, const GwRecordedStation *station, Visited *visited,
                  const GwVisit *wanted, GError **error)
{
    const GwRecorderSettings *settings = &recording->settings;
    GwListedStation listed;
    GwVisit errand = *wanted;

    if (!visited->outstation &&
        (!settings->find(settings->data, station->name, &listed, error) ||
         !(visited->outstation = gw_outstation_new(station->id, &listed, error))))
        return false;

    const GwLinkSettings *link = gw_outstation_link(visited->outstation);

    errand.transport = connection_for(recording, link);
    bool answered = gw_outstation_visit(visited->outstation, &errand, error);

    /* Hang up a modem call unless the link is set to be kept alive. */
    if (link->phone && !link->keep_alive_s)
        g_hash_table_remove(recording->connections, link->port);
    return answered;
}

static void attend_to(GwRecording *recording, const GwRecordedStation *station, gint64 now)
{
    const GwRecorderSettings *settings = &recording->settings;
    Visited *visited = g_hash_table_lookup(recording->stations, station->name);
    g_autoptr(GError) error = NULL;

    if (!visited)
        g_hash_table_insert(recording->stations, (gpointer)station->name,
                            visited = g_new0(Visited, 1));

    GwVisit errand = {recording->history,
                      .cancellable = settings->cancellable,
                      .now = now,
                      .every = settings->every,
                      .oldest = now - settings->keep,
                      .samples = now / settings->every != visited->slot};
    const GwLinkSettings *link =
        visited->outstation && !visited->trouble ? gw_outstation_link(visited->outstation) : NULL;
    bool watches = link && (!link->phone || link->keep_alive_s) &&
                   ABS(now - visited->watched) >=
                       MIN(ALARMS_EVERY_S, link->keep_alive_s ? link->keep_alive_s : G_MAXINT);

    if (!errand.samples && !watches &&
        !(link && gw_outstation_is_asked(visited->outstation, &errand)))
        return;
    visited->slot = now / settings->every;
    visited->watched = now;
    if (!visit(recording, station, visited, &errand, &error) &&
        g_cancellable_is_cancelled(settings->cancellable))
        return;
    tell(recording, station->name, &visited->trouble, error);
    gw_history_set_offline(recording->history, station->id,
                           g_error_matches(error, GW_ERROR, GW_ERROR_LINK), now);
    gw_sql(
        recording->history,
        "UPDATE station SET due = ?2, trouble = ?3, seen = iif(?3 IS NULL, ?4, seen) WHERE id = ?1",
        "iisi", station->id, now + settings->every + GRACE_S, visited->trouble, now);
}

/* No failure ends the recording: a full disk may be emptied, and a station may come back. */
static void turn(GwRecording *recording, gint64 now, bool real_time)
{
    g_autoptr(GArray) stations = gw_history_stations(recording->history);
    g_autoptr(GError) error = NULL;

    GW_EACH (const GwRecordedStation, station, stations) {
        if (!g_cancellable_is_cancelled(recording->settings.cancellable))
            attend_to(recording, station, real_time ? gw_time_now() : now);
    }
    if (ABS(now - recording->forgotten) >= FORGET_EVERY_S) {
        /* A few hours at a time, so that a clock that leaps ahead does not erase everything. */
        gint64 oldest = gw_sql(recording->history, "SELECT min(time) FROM hour", "");
        gint64 wanted = now - recording->settings.keep;

        gw_history_forget_before(recording->history,
                                 recording->shortened ? wanted
                                                      : MIN(wanted, oldest + 4 * FORGET_EVERY_S));
        recording->shortened = false;
        recording->forgotten = now;
    }
    if (!gw_history_check(recording->history, &error) ||
        ABS(now - recording->looked) > recording->settings.every) {
        tell(recording, _("History"), &recording->trouble, error);
        recording->looked = now;
    }
}

void gw_recording_turn(GwRecording *recording, gint64 now)
{
    turn(recording, now, false);
}

void gw_recording_run(GwRecording *recording, gint64 until)
{
    do {
        turn(recording, gw_time_now(), true);
        gw_pause(TURN_MS, recording->settings.cancellable);
    } while (gw_time_now() < until && !g_cancellable_is_cancelled(recording->settings.cancellable));
}

static bool take_settings(GwRecording *recording, GError **error)
{
    GwRecorderSettings *settings = &recording->settings;

    recording->shortened =
        settings->keep &&
        settings->keep < gw_sql(recording->history, "SELECT keep FROM recorder", "");
    gw_sql(recording->history,
           "UPDATE recorder SET every = coalesce(nullif(?, 0), every), keep = coalesce(nullif(?, "
           "0), keep)",
           "ii", settings->every, settings->keep);
    settings->every =
        gw_sql(recording->history, "SELECT max(1, coalesce(max(every), 60)) FROM recorder", "");
    settings->keep =
        gw_sql(recording->history, "SELECT coalesce(max(keep), 1 << 40) FROM recorder", "");
    return gw_history_check(recording->history, error);
}

GwRecording *gw_recording_new(const char *path, const GwRecorderSettings *settings, GError **error)
{
    g_autoptr(GwRecording) recording = g_new(GwRecording, 1);
    g_autofree char *lock = g_strconcat(path, "-lock", NULL);

    *recording = (GwRecording){*settings, gw_history_open(path, true, error), -1,
                               g_hash_table_new_full(NULL, NULL, NULL, free_connection),
                               g_hash_table_new_full(NULL, NULL, NULL, free_visited)};
    if (settings->cancellable)
        g_object_ref(settings->cancellable);
    if (!recording->history)
        return NULL;
    recording->lock = open(lock, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (recording->lock >= 0 && flock(recording->lock, LOCK_EX | LOCK_NB) == 0)
        return take_settings(recording, error) ? g_steal_pointer(&recording) : NULL;
    gw_fail(error, "%s: %s", path,
            errno == EWOULDBLOCK ? _("another recorder is writing it") : g_strerror(errno));
    g_clear_pointer(&recording->history, gw_history_close);
    return NULL;
}

void gw_recording_free(GwRecording *recording)
{
    if (recording->history)
        gw_sql(recording->history, "UPDATE station SET due = 0", "");
    g_hash_table_unref(recording->stations);
    g_hash_table_unref(recording->connections);
    g_clear_pointer(&recording->history, gw_history_close);
    g_clear_object(&recording->settings.cancellable);
    if (recording->lock >= 0)
        close(recording->lock);
    g_free(recording);
}

GwHistory *gw_recording_history(GwRecording *recording)
{
    return recording->history;
}
