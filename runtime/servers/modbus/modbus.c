/* The Modbus slave, on RTU and TCP. */
#include "protocols/modbus/inbox.h"
#include "runtime/host/options.h"
#include "runtime/servers/endpoint.h"
#include "runtime/servers/modbus/registers.h"
#include "runtime/servers/server.h"

#include <glib/gi18n.h>

typedef struct Server {
    GwRegisters registers;
    GwEndpoint *listener, *serial;
} Server;

static const GwOption options[] = {
    {"modbus", N_("Be a Modbus RTU slave on a serial port, at the speed of --baud"), N_("DEVICE")},
    {"modbus-parity", N_("The RTU slave's parity (none)"), "none|even|odd"},
    {"modbus-stop", N_("The RTU slave's stop bits (1)"), "1|2"},
    {"modbus-rs485", N_("Put the RTU slave's device into RS-485 mode, with RTS so while sending"),
     "high|low"},
    {"modbus-listen", N_("Serve Modbus TCP, on loopback unless a host is named"),
     N_("[HOST:]PORT")},
    {"baud", N_("The speed of the serial ports that it serves, in bit/s (9600)"), "N"},
    {0},
};

static GwRegisters *registers_of(const GwPeer *peer)
{
    return &((Server *)peer->server)->registers;
}

static void reset(GwPeer *peer)
{
    *(GwModbusInbox *)peer->state = (GwModbusInbox){.envelope.tcp = !peer->framing};
}

static void answer(GwPeer *peer, GwModbusMessage *message)
{
    const GwModbusInbox *inbox = peer->state;

    gw_registers_serve(registers_of(peer), peer->name, message);
    if (peer->framing && message->unit == GW_MODBUS_BROADCAST)
        return;

    GwModbusFrame frame = gw_modbus_frame_reply(message, inbox->envelope);
    if (peer->framing)
        g_usleep(gw_modbus_gap_us((uint32_t)peer->framing->baud));
    gw_peer_send(peer, frame.bytes, frame.length);
}

static void hear(GwPeer *peer, const uint8_t *bytes, size_t count)
{
    uint8_t unit = gw_points_station_address(registers_of(peer)->station);
    GwModbusInbox *inbox = peer->state;
    GwModbusMessage request;

    for (size_t i = 0; i < count; i++) {
        if (gw_modbus_hear(inbox, bytes[i], unit, &request))
            answer(peer, &request);
    }
    if (inbox->broken)
        gw_peer_hang_up(peer);
}

static void hear_silence(GwPeer *peer)
{
    uint8_t unit = gw_points_station_address(registers_of(peer)->station);
    GwModbusMessage request;

    if (gw_modbus_hear_silence(peer->state, unit, &request))
        answer(peer, &request);
}

static const GwProtocol protocol = {sizeof(GwModbusInbox), reset, hear, hear_silence};

static void *configure(const GwServerSetup *setup, GError **error)
{
    const char *listen = gw_configuration_get(setup->configuration, "modbus-listen");
    const char *device = gw_configuration_get(setup->configuration, "modbus");
    g_autoptr(GInetSocketAddress) address =
        listen ? gw_server_parse_address("--modbus-listen", listen, setup->keyed, error) : NULL;
    GwSerialFormat framing = GW_PLAIN_FORMAT;

    if ((listen && !address) ||
        !gw_option_number("--baud", gw_configuration_get(setup->configuration, "baud"),
                          GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &framing.baud, error) ||
        !gw_serial_format_read(&framing,
                               gw_configuration_get(setup->configuration, "modbus-parity"),
                               gw_configuration_get(setup->configuration, "modbus-stop"),
                               gw_configuration_get(setup->configuration, "modbus-rs485"), error))
        return NULL;

    Server *server = g_new0(Server, 1);
    server->listener = address ? gw_endpoint_for_listener(&protocol, server, address) : NULL;
    server->serial = device ? gw_endpoint_for_device(&protocol, server, device, framing) : NULL;
    return server;
}

static bool start(void *state, GwStation *station, GMainContext *context, GError **error)
{
    Server *server = state;

    server->registers.station = station;

    bool listens = gw_endpoint_open(server->listener, context, error);
    return gw_endpoint_open(server->serial, context, listens ? error : NULL) && listens;
}

static void stop(void *state)
{
    Server *server = state;

    gw_endpoint_free(server->listener);
    gw_endpoint_free(server->serial);
    gw_registers_clear(&server->registers);
    g_free(server);
}

const GwServer gw_modbus_server = {options, .configure = configure, .start = start, .stop = stop};
