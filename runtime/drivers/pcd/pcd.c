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
    GwCaller master = {"sbus", device};

    if (!gw_port_rights(port, &master.rights, error))
        return NULL;
    return g_memdup2(&(GwPcdPort){port, master,
                                  .udp = g_str_has_prefix(device, UDP_PREFIX)
                                             ? device + strlen(UDP_PREFIX)
                                             : NULL},
                     sizeof(GwPcdPort));
}

static void stop(void *state)
{
    g_clear_object(&((GwPcdPort *)state)->socket);
    g_free(state);
}

static GwPcdChannel *lock_any(GwPcdPort *pcd)
{
    const GwVisit *visit = pcd->visit = gw_port_visit(pcd->port);
    GwBlock block = visit ? gw_visit_block(visit, (GwAddress){GW_OBJECT_PCD}) : (GwBlock){0};

    for (unsigned i = 0; block.state && i < GW_PCD_CHANNELS; i++) {
        GwPcdChannel *channel = &((GwPcdState *)block.state)->channels[i];

        if (block.param[i].u == gw_port_settings(pcd->port)->number &&
            channel->settings.mode != GW_PCD_OFF) {
            channel->attended = true;
            channel->address = visit->address;
            return channel;
        }
    }
    if (visit)
        gw_port_leave(pcd->port);
    return NULL;
}

GwPcdChannel *gw_pcd_port_lock(GwPcdPort *pcd)
{
    GwPcdChannel *channel = lock_any(pcd);

    if (!channel || channel->definition == pcd->definition)
        return channel;
    gw_port_leave(pcd->port);
    return NULL;
}

static void take_in(GwPcdPort *pcd, GwPcdChannel *channel, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (pcd->settings.variant == GW_PCD_XON_XOFF && (bytes[i] == XON || bytes[i] == XOFF)) {
            pcd->held_off = bytes[i] == XOFF;
            continue;
        }
        channel->overrun |= !gw_ring_push(&channel->received, bytes[i]);
        if (pcd->settings.variant == GW_PCD_ECHO)
            gw_ring_push(&channel->to_send, bytes[i]);
    }
}

/* A little at a time, so that a handshake soon takes effect. */
static void pass_characters(GwPcdPort *pcd)
{
    uint8_t bytes[GW_PCD_BUFFER];
    size_t count = gw_port_receive(pcd->port, bytes, sizeof bytes, LOOK_MS);
    unsigned inputs = gw_port_input_lines(pcd->port);
    GwPcdChannel *channel = gw_pcd_port_lock(pcd);
    unsigned variant = pcd->settings.variant;

    if (!channel)
        return;
    take_in(pcd, channel, bytes, count);
    channel->lines_in = (uint8_t)inputs;

    bool full = channel->received.count > (pcd->holds_off ? ROOM_AGAIN : NEARLY_FULL);
    bool may_send = !pcd->held_off && (variant != GW_PCD_RTS_CTS || (inputs & GW_PCD_CTS));
    unsigned outputs = channel->lines_out;

    count = 0;
    if (variant == GW_PCD_XON_XOFF && full != pcd->holds_off)
        bytes[count++] = full ? XOFF : XON;
    pcd->holds_off = full;
    while (may_send && count < A_BURST && channel->to_send.count > 0)
        bytes[count++] = gw_ring_pop(&channel->to_send);
    gw_port_leave(pcd->port);

    gw_port_set_output_lines(pcd->port,
                             variant == GW_PCD_RTS_CTS ? !full
                             : variant == GW_PCD_RS485 ? count > 0
                                                       : outputs & GW_PCD_RTS,
                             outputs & GW_PCD_DTR);
    gw_port_send(pcd->port, bytes, count);
    gw_port_flush(pcd->port);
    if (variant == GW_PCD_RS485)
        gw_port_set_output_lines(pcd->port, false, outputs & GW_PCD_DTR);
}

/* False while there is nothing to serve. */
static bool follow_settings(GwPcdPort *pcd)
{
    const GwPcdChannel *channel = lock_any(pcd);

    if (!channel)
        return false;
    if (channel->definition != pcd->definition) {
        g_clear_object(&pcd->socket);
        *pcd = (GwPcdPort){pcd->port,           pcd->master,     .settings = channel->settings,
                           channel->definition, .udp = pcd->udp, .sequence = pcd->sequence};
    }
    gw_port_leave(pcd->port);

    unsigned opening = pcd->udp ? 0 : gw_port_connect(pcd->port);
    if (opening && opening != pcd->opening)
        gw_port_set_framing(pcd->port, (int)pcd->settings.baud, pcd->settings.bits,
                            pcd->settings.parity, pcd->settings.stop_bits);
    pcd->opening = opening;
    return true;
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    GwPcdPort *pcd = state;

    if (gw_port_is_ending(pcd->port) || !follow_settings(pcd))
        gw_port_pause(pcd->port, gw_port_is_ending(pcd->port) ? 0 : IDLE_MS);
    else if (pcd->settings.mode == GW_PCD_MASTER)
        gw_pcd_port_master(pcd);
    else if (pcd->settings.mode == GW_PCD_SLAVE)
        gw_pcd_port_slave(pcd);
    else if (pcd->udp)
        gw_port_report(pcd->port, GW_WHOLE_PORT, _("only S-Bus goes over UDP"));
    else
        pass_characters(pcd);
}

const GwDriver gw_pcd_driver = {"pcd",       NULL, 9600, 'N', .start = start, .round = go_round,
                                .stop = stop};
