/* A port's byte stream, which comes back by itself. */
#include "runtime/drivers/port.h"

#include <glib/gi18n.h>
#include <libserialport.h>
#include <poll.h>

enum { RETRY_MS = 1000, SEND_MS = 2000 };

unsigned gw_port_connect(GwFieldPort *port)
{
    g_autoptr(GError) error = NULL;

    if (port->stream || g_get_monotonic_time() < port->retry_us)
        return port->stream ? port->openings : 0;
    port->stream = gw_stream_reach(port->spec->device, port->spec->framing, port->ending, &error);
    port->retry_us = g_get_monotonic_time() + RETRY_MS * G_TIME_SPAN_MILLISECOND;
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        gw_port_report(port, GW_WHOLE_PORT, error ? error->message : NULL);
    return port->stream ? ++port->openings : 0;
}

void gw_port_hang_up(GwFieldPort *port)
{
    g_clear_pointer(&port->stream, gw_stream_free);
    port->may_hang_up = false;
}

void gw_port_set_device(GwFieldPort *port, const char *device)
{
    port->spec->device = device;
}

void gw_port_allow_hang_up(GwFieldPort *port)
{
    port->may_hang_up = true;
}

static bool wait_for(GwFieldPort *port, short event, int timeout_ms)
{
    gw_port_will_wait(port, timeout_ms);
    return poll(&(struct pollfd){port->stream->fd, event}, 1, MAX(timeout_ms, 0)) > 0;
}

static void lose(GwFieldPort *port, const GError *error)
{
    if (port->may_hang_up)
        port->retry_us = 0;
    else
        gw_port_report(port, GW_WHOLE_PORT, error ? error->message : _("the connection broke"));
    gw_port_hang_up(port);
}

bool gw_port_send(GwFieldPort *port, const void *bytes, size_t length)
{
    g_autoptr(GError) error = NULL;

    for (size_t sent = 0; sent < length;) {
        if (!gw_port_connect(port))
            return false;

        gssize count = wait_for(port, POLLOUT, SEND_MS)
                           ? gw_stream_write(port->stream, (const uint8_t *)bytes + sent,
                                             length - sent, &error)
                           : -1;
        if (count < 0) {
            lose(port, error);
            return false;
        }
        sent += (size_t)count;
    }
    return true;
}

size_t gw_port_receive(GwFieldPort *port, void *bytes, size_t size, int timeout_ms)
{
    g_autoptr(GError) error = NULL;

    if (!gw_port_connect(port) || !wait_for(port, POLLIN, timeout_ms))
        return 0;

    gssize count = gw_stream_read(port->stream, bytes, size, &error);
    if (count < 0)
        lose(port, error);
    return (size_t)MAX(count, 0);
}

/* Bounded, since a babbling device never ends. */
void gw_port_drain(GwFieldPort *port)
{
    uint8_t bytes[512];

    for (unsigned i = 0; i < 16 && gw_port_receive(port, bytes, sizeof bytes, 0) > 0; i++)
        continue;
}

static struct sp_port *serial_of(const GwFieldPort *port)
{
    return port->stream ? port->stream->serial : NULL;
}

void gw_port_set_framing(GwFieldPort *port, int baud, int bits, char parity, int stop_bits)
{
    static const char letters[] = {
        [SP_PARITY_NONE] = 'N', [SP_PARITY_ODD] = 'O',   [SP_PARITY_EVEN] = 'E',
        [SP_PARITY_MARK] = 'H', [SP_PARITY_SPACE] = 'L', '\0'};
    struct sp_port *serial = serial_of(port);

    if (serial &&
        (sp_set_baudrate(serial, baud) != SP_OK || sp_set_bits(serial, bits) != SP_OK ||
         sp_set_parity(serial, (enum sp_parity)(strchr(letters, parity) - letters)) != SP_OK ||
         sp_set_stopbits(serial, stop_bits) != SP_OK))
        gw_port_report(port, GW_WHOLE_PORT, _("it does not take this speed; choose another"));
}

unsigned gw_port_input_lines(GwFieldPort *port)
{
    enum sp_signal lines = SP_SIG_CTS | SP_SIG_DSR | SP_SIG_DCD;

    if (serial_of(port))
        sp_get_signals(serial_of(port), &lines);
    return lines & (SP_SIG_CTS | SP_SIG_DSR | SP_SIG_DCD);
}

void gw_port_set_output_lines(GwFieldPort *port, bool rts, bool dtr)
{
    if (serial_of(port)) {
        gw_stream_set_rts(port->stream, rts);
        sp_set_dtr(serial_of(port), dtr ? SP_DTR_ON : SP_DTR_OFF);
    }
}

void gw_port_flush(GwFieldPort *port)
{
    if (port->stream)
        gw_stream_drain(port->stream);
}

/* The last round keeps its pauses, which a protocol may need between frames. */
void gw_port_pause(GwFieldPort *port, int ms)
{
    struct pollfd ending = {port->last_round ? -1 : g_cancellable_get_fd(port->ending), POLLIN};

    gw_port_will_wait(port, ms);
    poll(&ending, 1, MAX(ms, 0));
    if (ending.fd >= 0)
        g_cancellable_release_fd(port->ending);
}
