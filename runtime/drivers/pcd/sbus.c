/* S-Bus on a listing's channel: a master sends to the port's address, and a slave listens there. */
#include "runtime/drivers/pcd/pcd.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

enum { LOOK_MS = 20, RETRY_MS = 1000, ANSWER_WITHIN_MS = 1000, TURNAROUND_MS = 3 };

static bool open_socket(GwPcdPort *pcd)
{
    g_autoptr(GError) error = NULL;

    if (!pcd->udp || pcd->socket)
        return true;
    pcd->socket = gw_datagram_socket(pcd->udp, pcd->settings.mode == GW_PCD_SLAVE, &error);
    gw_port_report(pcd->port, GW_WHOLE_PORT, error ? error->message : NULL);
    if (error)
        gw_port_pause(pcd->port, RETRY_MS);
    return pcd->socket;
}

static void send_frame(const GwPcdPort *pcd, const GwSbusFrame *frame, GSocketAddress *to)
{
    uint8_t bytes[GW_SBUS_FRAME_MAX];
    size_t length = gw_sbus_write(frame, pcd->udp, bytes);

    if (pcd->udp)
        g_socket_send_to(pcd->socket, to, (const char *)bytes, length, NULL, NULL);
    else if (gw_port_send(pcd->port, bytes, length))
        gw_port_flush(pcd->port);
}

static size_t receive(const GwPcdPort *pcd, uint8_t *bytes, size_t size, int timeout_ms,
                      GSocketAddress **from)
{
    if (!pcd->udp)
        return gw_port_receive(pcd->port, bytes, size, timeout_ms);
    if (!g_socket_condition_timed_wait(pcd->socket, G_IO_IN, timeout_ms * G_TIME_SPAN_MILLISECOND,
                                       NULL, NULL))
        return 0;

    gssize count = g_socket_receive_from(pcd->socket, from, (char *)bytes, size, NULL, NULL);
    return (size_t)MAX(count, 0);
}

static bool attempt(GwPcdPort *pcd, const GwSbusFrame *request, GwSbusFrame *reply)
{
    uint8_t bytes[GW_SBUS_FRAME_MAX];

    pcd->receiver = (GwSbusReceiver){0};
    if (!pcd->udp)
        gw_port_drain(pcd->port);
    send_frame(pcd, request, NULL);
    *reply = gw_sbus_acknowledgement(true);
    if (request->body[0] == GW_SBUS_BROADCAST)
        return true;

    gint64 deadline = g_get_monotonic_time() + pcd->settings.timeout_ms * G_TIME_SPAN_MILLISECOND +
                      gw_wire_time_us(gw_sbus_reply_length(request), (int)pcd->settings.baud);
    while (g_get_monotonic_time() < deadline && (pcd->udp || gw_port_connect(pcd->port))) {
        if (gw_sbus_take_reply(&pcd->receiver, pcd->udp, bytes,
                               receive(pcd, bytes, sizeof bytes, LOOK_MS, NULL), request, reply))
            return true;
    }
    return false;
}

void gw_pcd_port_master(GwPcdPort *pcd)
{
    GwPcdChannel *channel = gw_pcd_port_lock(pcd);
    bool answered = false;
    GwSbusFrame reply;

    if (!channel)
        return;

    GwSbusFrame request = channel->request;
    uint32_t job = channel->jobs;
    bool asked = channel->job == GW_JOB_ASKED;
    unsigned attempts = 0;

    gw_port_leave(pcd->port);
    if (!asked)
        return;
    request.sequence = ++pcd->sequence;
    while (!answered && attempts++ < GW_SBUS_ATTEMPTS && open_socket(pcd))
        answered = attempt(pcd, &request, &reply);

    /* A serial reply names no request, so a late one must not be left for the next. */
    if (attempts > 1 && !pcd->udp)
        gw_port_pause(pcd->port, pcd->settings.timeout_ms);
    gw_port_report(pcd->port, request.body[0], answered ? NULL : _("no reply comes"));
    if (!(channel = gw_pcd_port_lock(pcd)))
        return;
    if (channel->jobs == job) {
        channel->job = answered ? GW_JOB_ANSWERED : GW_JOB_FAILED;
        channel->reply = answered ? reply : gw_sbus_acknowledgement(false);
    }
    gw_port_leave(pcd->port);
}

/* The listings answer in their next scan. A request that they have not come to in time is
 * withdrawn, so that a stopped station does not obey it later. */
static void serve(GwPcdPort *pcd, const GwSbusFrame *request, GSocketAddress *from)
{
    GwSbusFrame reply = {0};
    GwPcdChannel *channel;

    for (int waited = 0; waited <= ANSWER_WITHIN_MS && (channel = gw_pcd_port_lock(pcd));
         waited += TURNAROUND_MS) {
        bool answered = waited > 0 && channel->job == GW_JOB_ANSWERED;
        bool over = answered || waited + TURNAROUND_MS > ANSWER_WITHIN_MS;

        channel->request = *request;
        channel->verdict = gw_pcd_judge(pcd->visit, &pcd->master, request);
        channel->job = over ? GW_JOB_NONE : GW_JOB_ASKED;
        reply = answered ? channel->reply : reply;
        gw_port_leave(pcd->port);
        if (over)
            break;
        gw_port_pause(pcd->port, TURNAROUND_MS);
    }
    if (reply.length > 0)
        send_frame(pcd, &reply, from);
}

void gw_pcd_port_slave(GwPcdPort *pcd)
{
    g_autoptr(GSocketAddress) from = NULL;
    uint8_t bytes[GW_SBUS_FRAME_MAX];
    size_t count = open_socket(pcd) ? receive(pcd, bytes, sizeof bytes, LOOK_MS, &from) : 0;
    GwSbusFrame frame;

    if (pcd->udp && gw_sbus_parse_datagram(bytes, count, &frame) && frame.kind == GW_SBUS_REQUEST)
        serve(pcd, &frame, from);
    for (size_t i = 0; !pcd->udp && i < count; i++) {
        if (gw_sbus_receive(&pcd->receiver, bytes[i], 0, &frame) && frame.kind == GW_SBUS_REQUEST)
            serve(pcd, &frame, NULL);
    }
}
