#include "runtime/servers/promos/listener.h"

#include "protocols/modbus/frame.h"
#include "runtime/host/stream.h"
#include "runtime/servers/modbus/registers.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <poll.h>

#define INHERITED "fd:"

enum {
    SERIAL_LINES = 3,
    CONNECTIONS = 16, /* for each protocol, so that one's clients cannot shut out the other's */
    LINES = SERIAL_LINES + GW_PROTOCOL_COUNT * CONNECTIONS,
    TURN_MS = 250,
    BUSY_TURN_MS = 20, /* while a frame is unfinished */
    TCP_PAUSE_US = 300000,
    REOPEN_US = 1000000,
    /* With all lines taken, a connection that has been quiet this long gives way to a new one. */
    IDLE_US = 10000000,
};

typedef struct Line {
    GwConnection station_line; /* first, for gw_server_send() */
    GwProtocol protocol;
    GwModbusInbox inbox;
    GwStream *channel;
    char *device; /* NULL for a connection */
    int baud;
    gint64 heard_us;
    bool choked; /* its peer does not read */
} Line;

struct GwServer {
    Line lines[LINES];
    GSocket *listeners[GW_PROTOCOL_COUNT];
    bool ended;
};

GwServer *gw_server_new(void)
{
    return g_new0(GwServer, 1);
}

void gw_server_free(GwServer *server)
{
    for (Line *line = server->lines; line < server->lines + LINES; line++) {
        g_clear_pointer(&line->channel, gw_stream_free);
        g_free(line->device);
    }
    for (unsigned i = 0; i < GW_PROTOCOL_COUNT; i++)
        g_clear_object(&server->listeners[i]);
    g_free(server);
}

static GwStream *inherit(const char *device, GError **error)
{
    guint64 fd;

    if (g_ascii_string_to_unsigned(device + strlen(INHERITED), 10, 0, INT_MAX, &fd, NULL) &&
        fcntl((int)fd, F_GETFD) >= 0)
        return gw_stream_for_fd((int)fd);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("%s is not an open descriptor"), device);
    return NULL;
}

GwConnection *gw_server_add_serial(GwServer *server, GwProtocol protocol, const char *device,
                                   int baud, GError **error)
{
    Line *line = server->lines;

    while (line->device)
        line++;
    g_assert(line < server->lines + SERIAL_LINES);
    line->protocol = protocol;
    line->device = g_strdup(device);
    line->baud = baud;
    line->channel = g_str_has_prefix(device, INHERITED) ? inherit(device, error)
                                                        : gw_stream_open(device, baud, error);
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

GInetSocketAddress *gw_server_parse_address(const char *option, const char *text, bool keyed,
                                            GError **error)
{
    const char *colon = strrchr(text, ':');
    g_autofree char *host = colon ? g_strndup(text, colon - text) : g_strdup("localhost");
    guint64 port;

    g_strstrip(g_strdelimit(host, "[]", ' '));
    if (!*host ||
        !g_ascii_string_to_unsigned(colon ? colon + 1 : text, 10, 0, UINT16_MAX, &port, NULL)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("%s takes PORT or HOST:PORT, not '%s'"), option, text);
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

unsigned gw_server_listen(GwServer *server, GwProtocol protocol, GInetSocketAddress *address,
                          GError **error)
{
    GSocketAddress *wanted = G_SOCKET_ADDRESS(address);
    g_autoptr(GSocketAddress) bound = NULL;

    GSocket *listener = g_socket_new(g_socket_address_get_family(wanted), G_SOCKET_TYPE_STREAM,
                                     G_SOCKET_PROTOCOL_TCP, error);
    server->listeners[protocol] = listener;
    if (listener && g_socket_bind(listener, wanted, true, error) &&
        g_socket_listen(listener, error))
        bound = g_socket_get_local_address(listener, error);
    if (!bound) {
        g_prefix_error(error, _("cannot listen on port %u: "),
                       g_inet_socket_address_get_port(address));
        return 0;
    }
    g_socket_set_blocking(listener, false);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}

void gw_server_send(GwConnection *station_line, const uint8_t *bytes, size_t length)
{
    Line *line = (Line *)station_line;

    if (line->channel && !line->choked &&
        gw_stream_write(line->channel, bytes, length, NULL) != (gssize)length)
        line->choked = !line->device;
}

static void hang_up(GwStation *station, Line *line)
{
    g_clear_pointer(&line->channel, gw_stream_free);
    gw_station_hang_up(station, &line->station_line);
    line->inbox = (GwModbusInbox){.envelope.tcp = !line->device};
    line->choked = false;
}

static Line *line_for_newcomer(GwServer *server, GwProtocol protocol)
{
    Line *first = &server->lines[SERIAL_LINES + protocol * CONNECTIONS];
    Line *quietest = first;

    for (Line *line = first; line < first + CONNECTIONS; line++) {
        if (!line->channel)
            return line;
        if (line->heard_us < quietest->heard_us)
            quietest = line;
    }
    return g_get_monotonic_time() - quietest->heard_us > IDLE_US ? quietest : NULL;
}

static void accept_connection(GwServer *server, GwProtocol protocol, GwStation *station)
{
    g_autoptr(GSocket) socket = g_socket_accept(server->listeners[protocol], NULL, NULL);
    Line *line = socket ? line_for_newcomer(server, protocol) : NULL;

    if (line) {
        hang_up(station, line);
        line->protocol = protocol;
        line->channel = gw_stream_for_socket(g_steal_pointer(&socket));
        line->heard_us = g_get_monotonic_time();
    }
}

static void answer_modbus(GwStation *station, Line *line, GwModbusMessage *message)
{
    gw_registers_serve(station, message);
    if (line->device && message->unit == GW_MODBUS_BROADCAST)
        return;

    GwModbusFrame frame = gw_modbus_frame_reply(message, line->inbox.envelope);
    if (line->device)
        g_usleep(gw_modbus_gap_us((uint32_t)line->baud));
    gw_server_send(&line->station_line, frame.bytes, frame.length);
}

static void hear(GwStation *station, Line *line, const uint8_t *bytes, size_t count)
{
    GwModbusMessage request;

    if (line->protocol == GW_PROTOCOL_PROMOS) {
        gw_station_receive(station, &line->station_line, bytes, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (gw_modbus_hear(&line->inbox, bytes[i], station->name.address, &request))
            answer_modbus(station, line, &request);
    }
}

static void hear_silence(GwStation *station, Line *line)
{
    GwModbusMessage request;

    if (line->protocol == GW_PROTOCOL_PROMOS)
        gw_station_silence(station, &line->station_line);
    else if (gw_modbus_hear_silence(&line->inbox, station->name.address, &request))
        answer_modbus(station, line, &request);
}

/* Takes one frame's worth, so that every line gets its turn. */
static void receive(GwServer *server, GwStation *station, Line *line)
{
    g_autoptr(GError) error = NULL;
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    gssize count = gw_stream_read(line->channel, bytes, sizeof bytes, &error);

    line->heard_us = g_get_monotonic_time();
    if (count >= 0) {
        hear(station, line, bytes, count);
        return;
    }
    hear_silence(station, line);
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
    line->channel = gw_stream_open(line->device, line->baud, NULL);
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
        hear_silence(station, line);
    else if (!line->channel && line->device && quiet > REOPEN_US &&
             gw_device_may_return(line->device))
        reopen(line);
    if (line->choked || line->inbox.broken)
        hang_up(station, line);
}

bool gw_server_turn(GwServer *server, GwStation *station, int stop_fd)
{
    enum { LISTENERS = LINES, STOP = LISTENERS + GW_PROTOCOL_COUNT, WAITED };
    struct pollfd waited[WAITED];
    int timeout = TURN_MS;

    for (unsigned i = 0; i < LINES; i++) {
        const Line *line = &server->lines[i];

        waited[i] = (struct pollfd){line->channel ? line->channel->fd : -1, POLLIN};
        if (gw_deframer_is_waiting(&line->station_line.deframer) ||
            (line->device && line->inbox.frame.length > 0))
            timeout = BUSY_TURN_MS;
    }
    for (unsigned i = 0; i < GW_PROTOCOL_COUNT; i++) {
        GSocket *listener = server->listeners[i];

        waited[LISTENERS + i] = (struct pollfd){listener ? g_socket_get_fd(listener) : -1, POLLIN};
    }
    waited[STOP] = (struct pollfd){stop_fd, POLLIN};
    if (poll(waited, WAITED, timeout) < 0)
        return true;

    gint64 polled = g_get_monotonic_time();
    for (unsigned i = 0; i < LINES; i++)
        attend(server, station, &server->lines[i], waited[i].revents, polled);
    for (GwProtocol protocol = 0; protocol < GW_PROTOCOL_COUNT; protocol++) {
        if (waited[LISTENERS + protocol].revents)
            accept_connection(server, protocol, station);
    }
    return !waited[STOP].revents && !server->ended;
}
