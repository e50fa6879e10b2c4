/* A field port's thread, and its dealings with the station. */
#include "runtime/drivers/port.h"

enum { SHORTEST_ROUND_MS = 5, SILENCED_ROUND_MS = 50, NOTICEABLE_WAIT_MS = 10 };

GwFieldPort *gw_port_new(const GwDriver *driver, GwPortSpec *spec, GError **error)
{
    GwSerialFormat framing = {driver->baud ? driver->baud : GW_DEFAULT_BAUD, driver->parity};
    GwFieldPort *port = g_new(GwFieldPort, 1);

    *port = (GwFieldPort){spec, driver, .complaints = gw_complaints_new(spec->number),
                          .ending = g_cancellable_new()};
    g_mutex_init(&port->devices.lock);
    port->devices.reports = g_array_new(FALSE, FALSE, sizeof(GwDeviceReport));
    if (gw_port_spec_framing(spec, framing, error))
        port->state = driver->start(port, error);
    if (!port->state)
        g_clear_pointer(&port, gw_port_free);
    return port;
}

void gw_port_free(GwFieldPort *port)
{
    if (port->state)
        port->driver->stop(port->state);
    gw_port_hang_up(port);
    g_object_unref(port->ending);
    gw_complaints_free(port->complaints);
    g_array_unref(port->devices.reports);
    g_mutex_clear(&port->devices.lock);
    g_free(port->taps.at);
    g_free(port);
}

const GwPortSpec *gw_port_settings(const GwFieldPort *port)
{
    return port->spec;
}

const char *gw_port_option(GwFieldPort *port, const char *key)
{
    return gw_port_spec_option(port->spec, key);
}

bool gw_port_number(GwFieldPort *port, const char *key, int low, int high, int *number,
                    GError **error)
{
    return gw_port_spec_number(port->spec, key, low, high, number, error);
}

bool gw_port_rights(GwFieldPort *port, GwRights *rights, GError **error)
{
    return gw_port_spec_rights(port->spec, rights, error);
}

void gw_port_report(GwFieldPort *port, uint32_t device, const char *phrase)
{
    gw_complain(port->complaints, device, phrase);
}

unsigned gw_port_generation(const GwFieldPort *port)
{
    return port->generation + 1;
}

bool gw_port_is_ending(const GwFieldPort *port)
{
    return port->last_round;
}

/* Blocks */

const GwVisit *gw_port_visit(GwFieldPort *port)
{
    if (!gw_visit_begin(&port->visit, port->station))
        return NULL;
    if (port->visit.generation == port->program)
        return &port->visit;
    gw_visit_end(&port->visit);
    return NULL;
}

void gw_port_leave(GwFieldPort *port)
{
    gw_visit_end(&port->visit);
}

void gw_port_blocks_are_read(GwFieldPort *port)
{
    gw_station_blocks_are_read(port->station, port->taps.port);
}

static void follow_program(GwFieldPort *port)
{
    GwVisit visit;

    if (!gw_visit_begin(&visit, port->station))
        return;
    port->generation += visit.generation != port->program;
    port->program = visit.generation;
    gw_visit_end(&visit);
}

/* Taps */

void gw_port_set_interval(GwFieldPort *port, int ms)
{
    port->taps.interval_ms = (uint32_t)ms;
}

void gw_port_polls_often(GwFieldPort *port)
{
    port->taps.polls_often = true;
}

void gw_port_will_wait(GwFieldPort *port, int ms)
{
    if (ms >= NOTICEABLE_WAIT_MS)
        gw_station_port_waits(port->station, port->taps.port, (uint32_t)ms);
}

/* Once the port is told to end, no connection can be made, which must not count as a failure. */
bool gw_port_sync(GwFieldPort *port)
{
    return gw_station_sync_taps(port->station, &port->taps) == GW_TAPS_CURRENT &&
           (port->last_round || !g_cancellable_is_cancelled(port->ending));
}

static void renew_taps(GwFieldPort *port)
{
    GwTaps *taps = &port->taps;

    for (size_t room; (room = gw_station_renew_taps(port->station, taps)) > taps->room;) {
        taps->at = g_renew(GwTap, taps->at, room);
        taps->room = room;
    }
    port->generation++;
}

/* Rounds */

/* Returns how long the round should take at least. */
static int go_round(GwFieldPort *port)
{
    follow_program(port);

    GwTapsState state = gw_station_sync_taps(port->station, &port->taps);
    if (state == GW_TAPS_SILENCED)
        return SILENCED_ROUND_MS;
    if (state == GW_TAPS_OUTDATED)
        renew_taps(port);
    port->driver->round(port->state, port->taps.at, port->taps.count);
    gw_port_sync(port);
    return SHORTEST_ROUND_MS;
}

static gpointer serve(gpointer data)
{
    GwFieldPort *port = data;

    while (!port->last_round) {
        gint64 began = gw_now_ms();

        port->last_round = g_cancellable_is_cancelled(port->ending);

        gint64 left = began + go_round(port);
        left -= gw_now_ms();
        gw_port_pause(port, (int)MAX(left, 0));
    }
    g_atomic_int_set(&port->ended, true);
    return NULL;
}

void gw_port_start(GwFieldPort *port, GwStation *station)
{
    port->station = station;
    port->thread = g_thread_new("port", serve, port);
}
