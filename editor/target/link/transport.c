#include "editor/target/link/transport.h"

#include "editor/target/link/dial.h"
#include "protocols/modem/at.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

#define TCP "tcp:"

typedef struct Port {
    GwTransport transport;
    GwLinkSettings settings;
    GwStream *channel;
    bool was_open;
    bool in_call;
    GwAtReader modem;
} Port;

static bool open_channel(GwTransport *transport, GCancellable *cancellable, GError **error)
{
    Port *port = (Port *)transport;
    g_autoptr(GError) problem = NULL;

    if (!*port->settings.port)
        g_set_error(&problem, GW_ERROR, GW_ERROR_LINK, _("no port is chosen"));
    else if (gw_link_is_datagram(&port->settings))
        port->channel = gw_stream_datagrams(strchr(port->settings.port, ':') + 1, &problem);
    else if (g_str_has_prefix(port->settings.port, TCP))
        port->channel = gw_stream_connect(port->settings.port + strlen(TCP), cancellable, &problem);
    else if (!port->was_open || gw_device_may_return(port->settings.port))
        port->channel = gw_stream_open(port->settings.port, port->settings.baud, &problem);
    else
        g_set_error(&problem, GW_ERROR, GW_ERROR_LINK, _("%s has been closed at its other end"),
                    port->settings.port);
    if (problem && !g_cancellable_set_error_if_cancelled(cancellable, error))
        g_set_error_literal(error, GW_ERROR, GW_ERROR_LINK, problem->message);
    port->was_open |= !problem;
    return !problem;
}

static void key(const Port *port, bool on)
{
    if (port->settings.rts != GW_KEYING_NONE)
        gw_stream_set_rts(port->channel, on == (port->settings.rts == GW_KEYING_HIGH));
}

static bool port_open(GwTransport *transport, GCancellable *cancellable, GError **error)
{
    Port *port = (Port *)transport;

    if (port->channel)
        return true;
    if (!open_channel(transport, cancellable, error))
        return false;
    gw_stream_set_stop_bits(port->channel, port->settings.stop_bits);
    key(port, false);
    port->in_call = false;
    if (port->settings.phone && !gw_dial(transport, &port->settings, cancellable, error)) {
        g_clear_pointer(&port->channel, gw_stream_free);
        return false;
    }
    port->in_call = port->settings.phone != NULL;
    return true;
}

static void lose(Port *port, const GError *problem, GError **error)
{
    g_clear_pointer(&port->channel, gw_stream_free);
    g_set_error(error, GW_ERROR, GW_ERROR_LINK, _("lost %s: %s; check the cable and the station"),
                port->settings.port, problem->message);
}

/* What does not fit into the system's buffer is lost, as on a bad line. */
static bool port_send(GwTransport *transport, const uint8_t *bytes, size_t length, GError **error)
{
    Port *port = (Port *)transport;
    g_autoptr(GError) problem = NULL;

    g_usleep(port->settings.pause_ms * G_TIME_SPAN_MILLISECOND);
    key(port, true);
    g_usleep(port->settings.key_ms * G_TIME_SPAN_MILLISECOND);
    gw_stream_write(port->channel, bytes, length, &problem);
    if (port->settings.rts != GW_KEYING_NONE)
        gw_stream_drain(port->channel);
    g_usleep(port->settings.unkey_ms * G_TIME_SPAN_MILLISECOND);
    key(port, false);
    if (problem)
        lose(port, problem, error);
    return !problem;
}

/* A modem that has lost its call says so by itself, which no frame could be taken for. */
static bool call_has_ended(const uint8_t *bytes, gssize count, GwAtReader *modem)
{
    bool ended = false;

    for (gssize i = 0; i < count; i++)
        ended =
            gw_at_feed(modem, bytes[i]) == GW_AT_NO_CALL || (ended && g_ascii_isspace(bytes[i]));
    return ended;
}

static gssize port_receive(GwTransport *transport, uint8_t *bytes, size_t size, gint64 timeout_us,
                           GCancellable *cancellable, GError **error)
{
    Port *port = (Port *)transport;
    g_autoptr(GError) problem = NULL;
    GPollFD waited[2] = {{port->channel->fd, G_IO_IN}};
    bool can_cancel = g_cancellable_make_pollfd(cancellable, &waited[1]);

    g_poll(waited, can_cancel ? 2 : 1, (int)((timeout_us + 999) / 1000));
    if (can_cancel)
        g_cancellable_release_fd(cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return -1;

    gssize count = waited[0].revents ? gw_stream_read(port->channel, bytes, size, &problem) : 0;
    if (port->in_call && call_has_ended(bytes, count, &port->modem))
        gw_fail(&problem, _("the call has ended"));
    if (problem)
        lose(port, problem, error);
    return problem ? -1 : count;
}

static gint64 port_microseconds(GwTransport *transport)
{
    return g_get_monotonic_time();
}

static void port_free(GwTransport *transport)
{
    if (((Port *)transport)->channel && ((Port *)transport)->in_call)
        gw_hang_up(transport);
    g_clear_pointer(&((Port *)transport)->channel, gw_stream_free);
    g_free(transport);
}

GwTransport *gw_transport_new(const GwLinkSettings *settings)
{
    Port *port = g_new0(Port, 1);

    port->transport =
        (GwTransport){port_open, port_send, port_receive, port_microseconds, port_free};
    port->settings = *settings;
    port->settings.port = settings->port ? settings->port : "";
    return &port->transport;
}

void gw_pause(int ms, GCancellable *cancellable)
{
    GPollFD waited;
    bool can_cancel = g_cancellable_make_pollfd(cancellable, &waited);

    g_poll(&waited, can_cancel, MAX(ms, 0));
    if (can_cancel)
        g_cancellable_release_fd(cancellable);
}
