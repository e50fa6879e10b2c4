/* Serves PROMOS, the station's own protocol, on serial lines and TCP. Its requests reach deeper
 * than points do, so they are handled inside the station; this only carries their bytes. */
#include "runtime/host/options.h"
#include "runtime/servers/endpoint.h"
#include "runtime/servers/server.h"
#include "runtime/station/station.h"

#include <glib/gi18n.h>

typedef struct Server {
    GwStation *station;
    GwEndpoint *listener, *serial, *forward;
} Server;

static const GwOption options[] = {
    {"serial", N_("Serve PROMOS on a serial port"), N_("DEVICE")},
    {"baud", N_("The speed of the serial ports that it serves, in bit/s (9600)"), "N"},
    {"listen", N_("Serve PROMOS over TCP, on loopback unless a host is named"), N_("[HOST:]PORT")},
    {"forward", N_("Pass requests for other stations on to a second serial port"), N_("DEVICE")},
    {"forward-baud", N_("Its speed, if not that of the first"), "N"},
    {0},
};

static GwStation *station_of(const GwPeer *peer)
{
    return ((const Server *)peer->server)->station;
}

static void send_frame(GwConnection *connection, const uint8_t *bytes, size_t length)
{
    gw_peer_send(connection->owner, bytes, length);
}

static void reset(GwPeer *peer)
{
    *(GwConnection *)peer->state = (GwConnection){send_frame, peer, peer->name};
    gw_station_hang_up(station_of(peer), peer->state);
}

static void hear(GwPeer *peer, const uint8_t *bytes, size_t count)
{
    gw_station_receive(station_of(peer), peer->state, bytes, count);
}

static void hear_silence(GwPeer *peer)
{
    gw_station_silence(station_of(peer), peer->state);
}

static const GwProtocol protocol = {sizeof(GwConnection), reset, hear, hear_silence};

static void stop(void *state)
{
    Server *server = state;

    if (server->station)
        gw_station_forward_to(server->station, NULL);
    gw_endpoint_free(server->listener);
    gw_endpoint_free(server->serial);
    gw_endpoint_free(server->forward);
    g_free(server);
}

static bool read_baud(const GwServerSetup *setup, const char *option, GwSerialFormat *framing,
                      GError **error)
{
    return gw_option_number(option, gw_configuration_get(setup->configuration, option + 2),
                            GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &framing->baud, error);
}

static void *configure(const GwServerSetup *setup, GError **error)
{
    const char *listen = gw_configuration_get(setup->configuration, "listen");
    const char *serial = gw_configuration_get(setup->configuration, "serial");
    const char *forward = gw_configuration_get(setup->configuration, "forward");
    g_autoptr(GInetSocketAddress) address =
        listen ? gw_server_parse_address("--listen", listen, setup->keyed, error) : NULL;
    GwSerialFormat first = GW_PLAIN_FORMAT;

    if ((listen && !address) || !read_baud(setup, "--baud", &first, error))
        return NULL;

    GwSerialFormat second = first;
    if (!read_baud(setup, "--forward-baud", &second, error))
        return NULL;

    Server *server = g_new0(Server, 1);
    server->listener = address ? gw_endpoint_for_listener(&protocol, server, address) : NULL;
    server->serial = serial ? gw_endpoint_for_device(&protocol, server, serial, first) : NULL;
    server->forward = forward ? gw_endpoint_for_device(&protocol, server, forward, second) : NULL;
    return server;
}

static bool start(void *state, GwStation *station, GMainContext *context, GError **error)
{
    Server *server = state;
    bool all = true;

    server->station = station;
    all &= gw_endpoint_open(server->listener, context, error);
    all &= gw_endpoint_open(server->serial, context, all ? error : NULL);
    all &= gw_endpoint_open(server->forward, context, all ? error : NULL);
    if (server->forward)
        gw_station_forward_to(station, gw_endpoint_peer(server->forward)->state);
    return all;
}

const GwServer gw_promos_server = {options, .configure = configure, .start = start, .stop = stop};
