/* The port for a listing's serial channel, and its character modes. */
#include "runtime/drivers/pcd/pcd.h"

#include <glib/gi18n.h>

#define UDP_PREFIX "udp:"

enum {
    IDLE_MS = 50,
    LOOK_MS = 5,
    XON = 0x11,
    XOFF = 0x13,
    NEARLY_FULL = 450,
    ROOM_AGAIN = 300,
    A_BURST = 64
};

static void *start(GwFieldPort *port, GError **error)
{
    const char *device = gw_port_settings(port)->device;

    return g_memdup2(&(GwPcdPort){port, .udp = g_str_has_prefix(device, UDP_PREFIX)
                                                   ? device + strlen(UDP_PREFIX)
                                                   : NULL},
                     sizeof(GwPcdPort));
}

static void stop(void *state)
{
    g_clear_object(&((GwPcdPort *)state)->socket);
    g_free(state);
}

static GwPcdChannel *lock_any(const GwPcdPort *line)
{
    const GwVisit *visit = gw_port_visit(line->port);
    GwBlock block = visit ? gw_visit_block(visit, (GwAddress){GW_OBJECT_PCD}) : (GwBlock){0};

    for (unsigned i = 0; block.state && i < GW_PCD_CHANNELS; i++) {
        GwPcdChannel *channel = &((GwPcdState *)block.state)->channels[i];

        if (block.param[i].u == gw_port_settings(line->port)->number &&
            channel->settings.mode != GW_PCD_OFF) {
            channel->attended = true;
            channel->address = visit->address;
            return channel;
        }
    }
    if (visit)
        gw_port_leave(line->port);
    return NULL;
}

GwPcdChannel *gw_pcd_port_lock(GwPcdPort *line)
{
    GwPcdChannel *channel = lock_any(line);

    if (!channel || channel->definition == line->definition)
        return channel;
    gw_port_leave(line->port);
    return NULL;
}

static void take_in(GwPcdPort *line, GwPcdChannel *channel, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (line->settings.variant == GW_PCD_XON_XOFF && (bytes[i] == XON || bytes[i] == XOFF)) {
            line->held_off = bytes[i] == XOFF;
            continue;
        }
        channel->overrun |= !gw_ring_push(&channel->received, bytes[i]);
        if (line->settings.variant == GW_PCD_ECHO)
            gw_ring_push(&channel->to_send, bytes[i]);
    }
}

/* A little at a time, so that a handshake soon takes effect. */
static void pass_characters(GwPcdPort *line)
{
    uint8_t bytes[GW_PCD_BUFFER];
    size_t count = gw_port_receive(line->port, bytes, sizeof bytes, LOOK_MS);
    unsigned inputs = gw_port_input_lines(line->port);
    GwPcdChannel *channel = gw_pcd_port_lock(line);
    unsigned variant = line->settings.variant;

    if (!channel)
        return;
    take_in(line, channel, bytes, count);
    channel->lines_in = (uint8_t)inputs;

    bool full = channel->received.count > (line->holds_off ? ROOM_AGAIN : NEARLY_FULL);
    bool may_send = !line->held_off && (variant != GW_PCD_RTS_CTS || (inputs & GW_PCD_CTS));
    unsigned outputs = channel->lines_out;

    count = 0;
    if (variant == GW_PCD_XON_XOFF && full != line->holds_off)
        bytes[count++] = full ? XOFF : XON;
    line->holds_off = full;
    while (may_send && count < A_BURST && channel->to_send.count > 0)
        bytes[count++] = gw_ring_pop(&channel->to_send);
    gw_port_leave(line->port);

    gw_port_set_output_lines(line->port,
                             variant == GW_PCD_RTS_CTS ? !full
                             : variant == GW_PCD_RS485 ? count > 0
                                                       : outputs & GW_PCD_RTS,
                             outputs & GW_PCD_DTR);
    gw_port_send(line->port, bytes, count);
    gw_port_flush(line->port);
    if (variant == GW_PCD_RS485)
        gw_port_set_output_lines(line->port, false, outputs & GW_PCD_DTR);
}

/* False while there is nothing to serve. */
static bool follow_settings(GwPcdPort *line)
{
    const GwPcdChannel *channel = lock_any(line);

    if (!channel)
        return false;
    if (channel->definition != line->definition) {
        g_clear_object(&line->socket);
        *line = (GwPcdPort){line->port, channel->settings, channel->definition, .udp = line->udp,
                            .sequence = line->sequence};
    }
    gw_port_leave(line->port);

    unsigned opening = line->udp ? 0 : gw_port_connect(line->port);
    if (opening && opening != line->opening)
        gw_port_set_framing(line->port, (int)line->settings.baud, line->settings.bits,
                            line->settings.parity, line->settings.stop_bits);
    line->opening = opening;
    return true;
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    GwPcdPort *line = state;

    if (gw_port_is_ending(line->port) || !follow_settings(line))
        gw_port_pause(line->port, gw_port_is_ending(line->port) ? 0 : IDLE_MS);
    else if (line->settings.mode == GW_PCD_MASTER)
        gw_pcd_port_master(line);
    else if (line->settings.mode == GW_PCD_SLAVE)
        gw_pcd_port_slave(line);
    else if (line->udp)
        gw_port_report(line->port, GW_WHOLE_PORT, _("only S-Bus goes over UDP"));
    else
        pass_characters(line);
}

const GwDriver gw_pcd_driver = {"pcd",       NULL, 9600, 'N', .start = start, .round = go_round,
                                .stop = stop};
