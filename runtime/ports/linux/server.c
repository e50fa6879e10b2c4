#include "ports/linux/server.h"

#include "ports/linux/channel.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <poll.h>

#define INHERITED "fd:"

enum {
    SERIAL_LINES = 2,
    LINES = SERIAL_LINES + 16,
    TURN_MS = 250,
    BUSY_TURN_MS = 20, /* while a frame is unfinished */
    TCP_PAUSE_US = 300000,
    REOPEN_US = 1000000,
    /* With all lines taken, a connection that has been quiet this long gives way to a new one. */
    IDLE_US = 10000000,
};

typedef struct Line {
    GwStationLine station_line; /* first, for gw_server_send() */
    GwChannel *channel;
    char *device; /* NULL for a connection */
    int baud;
    gint64 heard_us;
    bool choked; /* its peer does not read */
} Line;

struct GwServer {
    Line lines[LINES];
    GSocket *listener;
    bool ended;
};

GwServer *gw_server_new(void)
{
    return g_new0(GwServer, 1);
}

void gw_server_free(GwServer *server)
{
    for (Line *line = server->lines; line < server->lines + LINES; line++) {
        g_clear_pointer(&line->channel, gw_channel_free);
        g_free(line->device);
    }
    g_clear_object(&server->listener);
    g_free(server);
}

static GwChannel *inherit(const char *device, GError **error)
{
    guint64 fd;

    if (g_ascii_string_to_unsigned(device + strlen(INHERITED), 10, 0, INT_MAX, &fd, NULL) &&
        fcntl((int)fd, F_GETFD) >= 0)
        return gw_channel_for_fd((int)fd);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("%s is not an open descriptor"), device);
    return NULL;
}

GwStationLine *gw_server_add_serial(GwServer *server, const char *device, int baud, GError **error)
{
    Line *line = &server->lines[server->lines[0].device ? 1 : 0];

    g_assert(!line->device);
    line->device = g_strdup(device);
    line->baud = baud;
    line->channel = g_str_has_prefix(device, INHERITED) ? inherit(device, error)
                                                        : gw_channel_open(device, baud, error);
    return line->channel ? &line->station_line : NULL;
}

static GInetAddress *resolve(const char *host, GError **error)
{
    if (g_str_equal(host, "localhost"))
        return g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4);
    if (g_hostname_is_ip_address(host))
        return g_inet_address_new_from_string(host);

    g_autoptr(GResolver) resolver = g_resolver_get_default();
    g_autolist(GInetAddress) found = g_resolver_lookup_by_name(resolver, host, NULL, error);
    return found ? g_object_ref(found->data) : NULL;
}

GInetSocketAddress *gw_server_parse_address(const char *text, bool keyed, GError **error)
{
    const char *colon = strrchr(text, ':');
    g_autofree char *host = colon ? g_strndup(text, colon - text) : g_strdup("localhost");
    guint64 port;

    g_strstrip(g_strdelimit(host, "[]", ' '));
    if (!*host ||
        !g_ascii_string_to_unsigned(colon ? colon + 1 : text, 10, 0, UINT16_MAX, &port, NULL)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("--listen takes PORT or HOST:PORT, not '%s'"), text);
        return NULL;
    }

    g_autoptr(GInetAddress) address = resolve(host, error);
    if (address && !keyed && !g_inet_address_get_is_loopback(address)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("other machines could reach %s, so it needs a station key; give one with "
                      "--key-file"),
                    text);
        return NULL;
    }
    return address ? G_INET_SOCKET_ADDRESS(g_inet_socket_address_new(address, port)) : NULL;
}

unsigned gw_server_listen(GwServer *server, GInetSocketAddress *address, GError **error)
{
    GSocketAddress *wanted = G_SOCKET_ADDRESS(address);
    g_autoptr(GSocketAddress) bound = NULL;

    server->listener = g_socket_new(g_socket_address_get_family(wanted), G_SOCKET_TYPE_STREAM,
                                    G_SOCKET_PROTOCOL_TCP, error);
    if (server->listener && g_socket_bind(server->listener, wanted, true, error) &&
        g_socket_listen(server->listener, error))
        bound = g_socket_get_local_address(server->listener, error);
    if (!bound) {
        g_prefix_error(error, _("cannot listen on port %u: "),
                       g_inet_socket_address_get_port(address));
        return 0;
    }
    g_socket_set_blocking(server->listener, false);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}

void gw_server_send(GwStationLine *station_line, const uint8_t *bytes, size_t length)
{
    Line *line = (Line *)station_line;

    if (line->channel && !line->choked &&
        gw_channel_write(line->channel, bytes, length, NULL) != (gssize)length)
        line->choked = !line->device;
}

static void hang_up(GwStation *station, Line *line)
{
    g_clear_pointer(&line->channel, gw_channel_free);
    gw_station_hang_up(station, &line->station_line);
    line->choked = false;
}

static Line *line_for_newcomer(GwServer *server)
{
    Line *quietest = &server->lines[SERIAL_LINES];

    for (Line *line = quietest; line < server->lines + LINES; line++) {
        if (!line->channel)
            return line;
        if (line->heard_us < quietest->heard_us)
            quietest = line;
    }
    return g_get_monotonic_time() - quietest->heard_us > IDLE_US ? quietest : NULL;
}

static void accept_connection(GwServer *server, GwStation *station)
{
    g_autoptr(GSocket) socket = g_socket_accept(server->listener, NULL, NULL);
    Line *line = socket ? line_for_newcomer(server) : NULL;

    if (line) {
        hang_up(station, line);
        line->channel = gw_channel_for_socket(g_steal_pointer(&socket));
        line->heard_us = g_get_monotonic_time();
    }
}

/* Takes one frame's worth, so that every line gets its turn. */
static void receive(GwServer *server, GwStation *station, Line *line)
{
    g_autoptr(GError) error = NULL;
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    gssize count = gw_channel_read(line->channel, bytes, sizeof bytes, &error);

    line->heard_us = g_get_monotonic_time();
    if (count >= 0) {
        gw_station_receive(station, &line->station_line, bytes, count);
        return;
    }
    gw_station_silence(station, &line->station_line);
    hang_up(station, line);
    if (line->device && g_str_has_prefix(line->device, INHERITED))
        server->ended = true;
    else if (line->device)
        g_printerr(_("gwstation: lost %s: %s; the program goes on\n"), line->device,
                   error->message);
}

static void reopen(Line *line)
{
    line->heard_us = g_get_monotonic_time();
    line->channel = gw_channel_open(line->device, line->baud, NULL);
    if (line->channel)
        g_printerr(_("gwstation: %s is back\n"), line->device);
}

/* Silence is judged as of the poll, since serving another line may have taken long. */
static void attend(GwServer *server, GwStation *station, Line *line, bool readable, gint64 polled)
{
    gint64 quiet = polled - line->heard_us;

    if (readable)
        receive(server, station, line);
    else if (line->channel && quiet > (line->device ? gw_frame_pause_us(line->baud) : TCP_PAUSE_US))
        gw_station_silence(station, &line->station_line);
    else if (!line->channel && line->device && quiet > REOPEN_US &&
             gw_device_may_return(line->device))
        reopen(line);
    if (line->choked)
        hang_up(station, line);
}

bool gw_server_turn(GwServer *server, GwStation *station, int stop_fd)
{
    enum { LISTENER = LINES, STOP, WAITED };
    struct pollfd waited[WAITED];
    int timeout = TURN_MS;

    for (unsigned i = 0; i < LINES; i++) {
        const Line *line = &server->lines[i];

        waited[i] = (struct pollfd){line->channel ? line->channel->fd : -1, POLLIN};
        if (gw_deframer_is_waiting(&line->station_line.deframer))
            timeout = BUSY_TURN_MS;
    }
    waited[LISTENER] =
        (struct pollfd){server->listener ? g_socket_get_fd(server->listener) : -1, POLLIN};
    waited[STOP] = (struct pollfd){stop_fd, POLLIN};
    if (poll(waited, WAITED, timeout) < 0)
        return true;

    gint64 polled = g_get_monotonic_time();
    for (unsigned i = 0; i < LINES; i++)
        attend(server, station, &server->lines[i], waited[i].revents, polled);
    if (waited[LISTENER].revents)
        accept_connection(server, station);
    return !waited[STOP].revents && !server->ended;
}
