#include "target/transport.h"

#include "ports/linux/channel.h"

#include <glib/gi18n.h>

#define TCP "tcp:"

typedef struct Port {
    GwTransport transport;
    const char *name;
    int baud;
    GwChannel *channel;
    bool was_open;
} Port;

static bool port_open(GwTransport *transport, GCancellable *cancellable, GError **error)
{
    Port *port = (Port *)transport;
    g_autoptr(GError) problem = NULL;

    if (port->channel)
        return true;
    if (!*port->name)
        g_set_error(&problem, GW_ERROR, GW_ERROR_LINK, _("no port is chosen"));
    else if (g_str_has_prefix(port->name, TCP))
        port->channel = gw_channel_connect(port->name + strlen(TCP), cancellable, &problem);
    else if (!port->was_open || gw_device_may_return(port->name))
        port->channel = gw_channel_open(port->name, port->baud, &problem);
    else
        g_set_error(&problem, GW_ERROR, GW_ERROR_LINK, _("%s has been closed at its other end"),
                    port->name);
    if (problem && !g_cancellable_set_error_if_cancelled(cancellable, error))
        g_set_error_literal(error, GW_ERROR, GW_ERROR_LINK, problem->message);
    port->was_open |= !problem;
    return !problem;
}

static void lose(Port *port, const GError *problem, GError **error)
{
    g_clear_pointer(&port->channel, gw_channel_free);
    g_set_error(error, GW_ERROR, GW_ERROR_LINK, _("lost %s: %s; check the cable and the station"),
                port->name, problem->message);
}

/* What does not fit into the system's buffer is lost, as on a bad line. */
static bool port_send(GwTransport *transport, const uint8_t *bytes, size_t length, GError **error)
{
    Port *port = (Port *)transport;
    g_autoptr(GError) problem = NULL;

    if (gw_channel_write(port->channel, bytes, length, &problem) < 0)
        lose(port, problem, error);
    return !problem;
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

    gssize count = waited[0].revents ? gw_channel_read(port->channel, bytes, size, &problem) : 0;
    if (count < 0)
        lose(port, problem, error);
    return count;
}

static gint64 port_microseconds(GwTransport *transport)
{
    return g_get_monotonic_time();
}

static void port_free(GwTransport *transport)
{
    g_clear_pointer(&((Port *)transport)->channel, gw_channel_free);
    g_free(transport);
}

GwTransport *gw_transport_new(const GwLinkSettings *settings)
{
    Port *port = g_new0(Port, 1);

    port->transport =
        (GwTransport){port_open, port_send, port_receive, port_microseconds, port_free};
    port->name = settings->port ? settings->port : "";
    port->baud = settings->baud;
    return &port->transport;
}
