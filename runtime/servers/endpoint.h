/* Where a server of frames meets its peers: a serial device, or a TCP listener and its connections.
 *
 * It holds a fixed number of peers and queues nothing, so no client can make it grow or wait. A
 * device that goes away is opened again when it returns. */
#pragma once

#include "runtime/host/port-spec.h"
#include "runtime/servers/address.h"

typedef struct GwEndpoint GwEndpoint;

/* A serial line, for as long as its endpoint lives, or one TCP connection. */
typedef struct GwPeer {
    void *server;                  /* as the endpoint was given it */
    void *state;                   /* the protocol's own: zeros when the peer is made */
    const GwSerialFormat *framing; /* NULL for a connection that came to the listener */
    const char *name;              /* the device, or the client's address */
    gint64 pause_us;               /* for silence(); the protocol may change it */
} GwPeer;

typedef struct GwProtocol {
    size_t state_size;
    /* When a peer is made, and again each time that its stream has been lost. */
    void (*reset)(GwPeer *peer);
    void (*hear)(GwPeer *peer, const uint8_t *bytes, size_t count);
    /* Nothing has come for longer than any pause within a frame. */
    void (*silence)(GwPeer *peer);
} GwProtocol;

/* These touch nothing yet. A device "fd:N" is an inherited descriptor, whose closing ends the
 * program as a hang-up does. The device of a port may be tcp:HOST:PORT, and connecting to that
 * blocks. */
GwEndpoint *gw_endpoint_for_listener(const GwProtocol *protocol, void *server,
                                     GInetSocketAddress *address);
GwEndpoint *gw_endpoint_for_device(const GwProtocol *protocol, void *server, const char *device,
                                   GwSerialFormat framing);
GwEndpoint *gw_endpoint_for_port(const GwProtocol *protocol, void *server, const GwPortSpec *port);

/* Takes NULL too, as the next does. */
void gw_endpoint_free(GwEndpoint *endpoint);

/* After a failure it goes on trying, and is an outage meanwhile; only G_IO_ERROR_CLOSED, for an
 * inherited descriptor, is final. A port logs its failure, and never reports one. A listener
 * whose TCP port the system has chosen says which. */
bool gw_endpoint_open(GwEndpoint *endpoint, GMainContext *context, GError **error);

/* That of a device or port. */
GwPeer *gw_endpoint_peer(const GwEndpoint *endpoint);

/* Sends a whole frame, or drops it. A client that does not read is dropped too. */
void gw_peer_send(GwPeer *peer, const uint8_t *bytes, size_t length);

/* Drops the stream once the protocol has returned. */
void gw_peer_hang_up(GwPeer *peer);
