#include "runtime/servers/endpoint.h"

#include "runtime/host/complaints.h"
#include "runtime/host/outages.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

#define INHERITED "fd:"

enum {
    CONNECTIONS = 16,   /* for each listener, so that one's clients cannot shut out another's */
    BYTES_A_TURN = 272, /* a frame's worth, so that every peer gets its turn */
    TCP_PAUSE_US = 300000,
    REOPEN_US = 1000000,
    /* With all connections taken, one that has been quiet this long gives way to a new one. */
    IDLE_US = 10000000,
};

/* A source that is ready when its stream has bytes or has been silent; or, for a device that is
 * away, when it is time to try again. */
typedef struct Peer {
    GSource source;
    GwPeer peer;
    GwEndpoint *endpoint;
    GwStream *stream;
    gpointer watch;
    char *name;
    gint64 heard_us;
    bool doomed;
} Peer;

struct GwEndpoint {
    const GwProtocol *protocol;
    void *server;
    GMainContext *context;
    Peer *peers[CONNECTIONS];

    char *device;
    GwSerialFormat framing;
    GwComplaints *complaints; /* of a port */

    GInetSocketAddress *address;
    GCancellable *looking_up;
    GSocket *listener;
    GSource *listening; /* or waiting to try again */
};

/* Peers */

static Peer *peer_of(GwPeer *peer)
{
    return (Peer *)(void *)((char *)peer - offsetof(Peer, peer));
}

void gw_peer_hang_up(GwPeer *peer)
{
    peer_of(peer)->doomed = true;
    g_source_set_ready_time(&peer_of(peer)->source, 0);
}

void gw_peer_send(GwPeer *peer, const uint8_t *bytes, size_t length)
{
    Peer *self = peer_of(peer);

    if (self->stream && !self->doomed &&
        gw_stream_write(self->stream, bytes, length, NULL) != (gssize)length && !peer->framing)
        gw_peer_hang_up(peer);
}

static void connect_peer(Peer *self, GwStream *stream)
{
    self->stream = stream;
    self->watch = g_source_add_unix_fd(&self->source, stream->fd, G_IO_IN);
    self->heard_us = g_get_monotonic_time();
    g_source_set_ready_time(&self->source, -1);
}

static void disconnect_peer(Peer *self)
{
    if (self->stream)
        g_source_remove_unix_fd(&self->source, self->watch);
    g_clear_pointer(&self->stream, gw_stream_free);
    self->doomed = false;
    self->endpoint->protocol->reset(&self->peer);
}

static void drop_peer(Peer *self)
{
    for (unsigned i = 0; i < CONNECTIONS; i++) {
        if (self->endpoint->peers[i] == self)
            self->endpoint->peers[i] = NULL;
    }
    disconnect_peer(self);
    g_free(self->peer.state);
    g_free(self->name);
    g_source_destroy(&self->source);
    g_source_unref(&self->source);
}

/* Devices */

static GwStream *inherit(const char *device, GError **error)
{
    guint64 fd;

    if (g_ascii_string_to_unsigned(device + strlen(INHERITED), 10, 0, INT_MAX, &fd, NULL) &&
        fcntl((int)fd, F_GETFD) >= 0)
        return gw_stream_for_fd((int)fd);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_CLOSED, _("%s is not an open descriptor"), device);
    return NULL;
}

static void retry_later(Peer *self)
{
    const GwEndpoint *endpoint = self->endpoint;
    bool may_return = endpoint->complaints || (gw_device_may_return(endpoint->device) &&
                                               !g_str_has_prefix(endpoint->device, INHERITED));

    if (!endpoint->complaints)
        gw_outage_begin(endpoint, (GwOutage){.name = endpoint->device});
    g_source_set_ready_time(&self->source, may_return ? g_get_monotonic_time() + REOPEN_US : -1);
}

static bool open_device(Peer *self, GError **error)
{
    const GwEndpoint *endpoint = self->endpoint;
    GwStream *stream;

    if (endpoint->complaints)
        stream = gw_stream_reach(endpoint->device, endpoint->framing, NULL, error);
    else if (g_str_has_prefix(endpoint->device, INHERITED))
        stream = inherit(endpoint->device, error);
    else
        stream = gw_stream_open_framed(endpoint->device, endpoint->framing, error);
    if (!stream) {
        retry_later(self);
        return false;
    }
    connect_peer(self, stream);
    gw_outage_end(endpoint);
    return true;
}

static void reopen_device(Peer *self)
{
    g_autoptr(GError) error = NULL;
    bool opened = open_device(self, &error);

    if (self->endpoint->complaints)
        gw_complain(self->endpoint->complaints, GW_WHOLE_PORT, error ? error->message : NULL);
    else if (opened)
        g_printerr(_("gwstation: %s is back\n"), self->endpoint->device);
}

/* `error` is NULL when it was the protocol that hung up. */
static void lose_device(Peer *self, const GError *error)
{
    const GwEndpoint *endpoint = self->endpoint;

    disconnect_peer(self);
    retry_later(self);
    if (g_str_has_prefix(endpoint->device, INHERITED))
        kill(getpid(), SIGHUP);
    else if (error && endpoint->complaints)
        gw_complain(endpoint->complaints, GW_WHOLE_PORT, error->message);
    else if (error)
        g_printerr(_("gwstation: lost %s: %s; the program goes on\n"), endpoint->device,
                   error->message);
}

/* Hearing */

static bool receive(Peer *self, GError **error)
{
    uint8_t bytes[BYTES_A_TURN];
    gssize count = gw_stream_read(self->stream, bytes, sizeof bytes, error);

    if (count < 0) {
        self->endpoint->protocol->silence(&self->peer);
        return false;
    }
    self->heard_us = g_get_monotonic_time();
    self->endpoint->protocol->hear(&self->peer, bytes, (size_t)count);
    g_source_set_ready_time(&self->source, self->heard_us + self->peer.pause_us);
    return true;
}

/* Bytes count before silence, so a thread that wakes late cuts no frame in two. */
static gboolean attend(GSource *source, GSourceFunc callback, gpointer data)
{
    g_autoptr(GError) error = NULL;
    Peer *self = (Peer *)source;
    bool alive = true;

    g_source_set_ready_time(source, -1);
    if (!self->stream)
        reopen_device(self);
    else if (!self->doomed && g_source_query_unix_fd(source, self->watch))
        alive = receive(self, &error);
    else if (!self->doomed)
        self->endpoint->protocol->silence(&self->peer);
    if (alive && !self->doomed)
        return G_SOURCE_CONTINUE;
    if (self->endpoint->device)
        lose_device(self, error);
    else
        drop_peer(self);
    return G_SOURCE_CONTINUE;
}

/* Takes over the name. */
static Peer *new_peer(GwEndpoint *endpoint, char *name)
{
    static GSourceFuncs functions = {.dispatch = attend};
    Peer *self = (Peer *)g_source_new(&functions, sizeof(Peer));

    self->endpoint = endpoint;
    self->name = name;
    self->peer = (GwPeer){
        .server = endpoint->server,
        .state = g_malloc0(endpoint->protocol->state_size),
        .framing = endpoint->device ? &endpoint->framing : NULL,
        .name = name,
        .pause_us = endpoint->device ? gw_frame_pause_us(endpoint->framing.baud) : TCP_PAUSE_US,
    };
    endpoint->protocol->reset(&self->peer);
    return self;
}

/* Listening */

static Peer **place_for_newcomer(GwEndpoint *endpoint)
{
    Peer **quietest = endpoint->peers;

    for (Peer **place = endpoint->peers; place < endpoint->peers + CONNECTIONS; place++) {
        if (!*place)
            return place;
        if ((*place)->heard_us < (*quietest)->heard_us)
            quietest = place;
    }
    if (g_get_monotonic_time() - (*quietest)->heard_us <= IDLE_US)
        return NULL;
    drop_peer(*quietest);
    return quietest;
}

static char *name_of(GSocket *socket)
{
    g_autoptr(GSocketAddress) address = g_socket_get_remote_address(socket, NULL);

    return address ? g_inet_address_to_string(
                         g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)))
                   : g_strdup("");
}

static gboolean accept_connection(GSocket *listener, GIOCondition condition, gpointer data)
{
    g_autoptr(GSocket) socket = g_socket_accept(listener, NULL, NULL);
    GwEndpoint *endpoint = data;
    Peer **place = socket ? place_for_newcomer(endpoint) : NULL;

    if (place) {
        *place = new_peer(endpoint, name_of(socket));
        connect_peer(*place, gw_stream_for_socket(g_steal_pointer(&socket)));
        g_source_attach(&(*place)->source, endpoint->context);
    }
    return G_SOURCE_CONTINUE;
}

static void replace_listening(GwEndpoint *endpoint, GSource *source, GSourceFunc callback)
{
    if (endpoint->listening) {
        g_source_destroy(endpoint->listening);
        g_source_unref(endpoint->listening);
    }
    endpoint->listening = source;
    if (source) {
        g_source_set_callback(source, callback, endpoint, NULL);
        g_source_attach(source, endpoint->context);
    }
}

static bool listen_at_address(GwEndpoint *endpoint, GError **error)
{
    GSocketAddress *wanted = G_SOCKET_ADDRESS(endpoint->address);
    unsigned port = g_inet_socket_address_get_port(endpoint->address);
    g_autoptr(GSocketAddress) bound = NULL;
    g_autoptr(GSocket) listener = g_socket_new(g_socket_address_get_family(wanted),
                                               G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);

    if (listener && g_socket_bind(listener, wanted, true, error) &&
        g_socket_listen(listener, error))
        bound = g_socket_get_local_address(listener, error);
    if (!bound) {
        g_prefix_error(error, _("cannot listen on port %u: "), port);
        return false;
    }
    if (port == 0)
        g_printerr(_("gwstation: listening on port %u\n"),
                   g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    g_socket_set_blocking(listener, false);
    replace_listening(endpoint, g_socket_create_source(listener, G_IO_IN, NULL),
                      G_SOURCE_FUNC(accept_connection));
    endpoint->listener = g_steal_pointer(&listener);
    return true;
}

static void take_address(GObject *resolver, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    g_autolist(GInetAddress) found =
        g_resolver_lookup_by_name_finish(G_RESOLVER(resolver), result, &error);
    GwEndpoint *endpoint = data;

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return; /* the endpoint has gone */
    g_clear_object(&endpoint->looking_up);
    if (!found)
        return;

    g_autoptr(GInetSocketAddress) old = endpoint->address;
    endpoint->address = G_INET_SOCKET_ADDRESS(
        g_inet_socket_address_new(found->data, g_inet_socket_address_get_port(old)));
}

static gboolean listen_again(gpointer data)
{
    GwEndpoint *endpoint = data;

    if (!gw_address_pending_host(endpoint->address)) {
        if (listen_at_address(endpoint, NULL)) {
            gw_outage_end(endpoint);
            g_printerr(_("gwstation: TCP port %u can be used now\n"),
                       g_inet_socket_address_get_port(endpoint->address));
        }
    } else if (!endpoint->looking_up) {
        g_autoptr(GResolver) resolver = g_resolver_get_default();

        endpoint->looking_up = g_cancellable_new();
        g_resolver_lookup_by_name_async(resolver, gw_address_pending_host(endpoint->address),
                                        endpoint->looking_up, take_address, endpoint);
    }
    return G_SOURCE_CONTINUE;
}

static bool open_listener(GwEndpoint *endpoint, GError **error)
{
    g_autofree char *name =
        g_strdup_printf("TCP port %u", g_inet_socket_address_get_port(endpoint->address));

    replace_listening(endpoint, g_timeout_source_new(REOPEN_US / 1000), listen_again);
    if (gw_address_pending_host(endpoint->address))
        g_set_error(error, G_RESOLVER_ERROR, G_RESOLVER_ERROR_NOT_FOUND,
                    _("cannot find the address of '%s'"),
                    gw_address_pending_host(endpoint->address));
    else if (listen_at_address(endpoint, error))
        return true;
    gw_outage_begin(endpoint, (GwOutage){.name = name});
    return false;
}

/* Endpoints */

GwEndpoint *gw_endpoint_for_listener(const GwProtocol *protocol, void *server,
                                     GInetSocketAddress *address)
{
    return g_memdup2(&(GwEndpoint){protocol, server, .address = g_object_ref(address)},
                     sizeof(GwEndpoint));
}

GwEndpoint *gw_endpoint_for_device(const GwProtocol *protocol, void *server, const char *device,
                                   GwSerialFormat framing)
{
    return g_memdup2(
        &(GwEndpoint){protocol, server, .device = g_strdup(device), .framing = framing},
        sizeof(GwEndpoint));
}

GwEndpoint *gw_endpoint_for_port(const GwProtocol *protocol, void *server, const GwPortSpec *port)
{
    GwEndpoint *endpoint = gw_endpoint_for_device(protocol, server, port->device, port->framing);

    endpoint->complaints = gw_complaints_new(port->number);
    return endpoint;
}

bool gw_endpoint_open(GwEndpoint *endpoint, GMainContext *context, GError **error)
{
    if (!endpoint)
        return true;
    endpoint->context = context;
    if (endpoint->address)
        return open_listener(endpoint, error);

    Peer *peer = endpoint->peers[0] = new_peer(endpoint, g_strdup(endpoint->device));
    g_source_attach(&peer->source, context);
    if (!endpoint->complaints)
        return open_device(peer, error);
    g_source_set_ready_time(&peer->source, 0);
    return true;
}

GwPeer *gw_endpoint_peer(const GwEndpoint *endpoint)
{
    return &endpoint->peers[0]->peer;
}

void gw_endpoint_free(GwEndpoint *endpoint)
{
    if (!endpoint)
        return;
    for (unsigned i = 0; i < CONNECTIONS; i++) {
        if (endpoint->peers[i])
            drop_peer(endpoint->peers[i]);
    }
    replace_listening(endpoint, NULL, NULL);
    gw_outage_end(endpoint);
    g_cancellable_cancel(endpoint->looking_up);
    g_clear_object(&endpoint->looking_up);
    g_clear_object(&endpoint->listener);
    g_clear_object(&endpoint->address);
    g_clear_pointer(&endpoint->complaints, gw_complaints_free);
    g_free(endpoint->device);
    g_free(endpoint);
}
