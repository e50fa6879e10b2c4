#include "runtime/host/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define PSEUDO_TERMINALS "/dev/pts/"
#define TCP_PREFIX "tcp:"

enum { CONNECT_TIMEOUT_S = 5 };

static bool fail(GError **error, int code, const char *reason)
{
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(code), reason);
    return false;
}

static bool fail_to_open(GError **error, int code)
{
    if (code == ENOENT)
        return fail(error, code, _("there is no such device; check its name and its cable"));
    if (code == EACCES)
        return fail(error, code, _("permission is denied; join the group that owns the device"));
    if (code == EBUSY || code == EWOULDBLOCK)
        return fail(error, EBUSY, _("another program is using it; close that first"));
    if (code == ENOTTY)
        return fail(error, code, _("it is not a serial port"));
    return fail(error, code, g_strerror(code));
}

/* The lock comes first, so that the settings of a device in use stay as they are. */
static bool claim(const GwStream *stream, GError **error)
{
    return flock(stream->fd, LOCK_EX | LOCK_NB) == 0 || fail_to_open(error, errno);
}

/* libserialport knows only the devices that the kernel lists, which pseudo-terminals are not.
 * These get no TIOCEXCL: it lasts while their other end is open, so a program that had been killed
 * could never open its own device again. */
static bool open_pseudo_terminal(GwStream *stream, const char *path, GError **error)
{
    struct termios settings;

    stream->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (stream->fd < 0 || tcgetattr(stream->fd, &settings) != 0)
        return fail_to_open(error, errno);
    if (!claim(stream, error))
        return false;
    cfmakeraw(&settings);
    tcflush(stream->fd, TCIFLUSH); /* a command that has waited here is no longer wanted */
    return tcsetattr(stream->fd, TCSANOW, &settings) == 0 || fail_to_open(error, errno);
}

static bool open_serial_device(GwStream *stream, const char *path, int baud, GError **error)
{
    if (sp_get_port_by_name(path, &stream->serial) != SP_OK)
        return fail_to_open(error, ENOTTY);

    struct sp_port *port = stream->serial;
    if (sp_open(port, SP_MODE_READ_WRITE) != SP_OK ||
        sp_get_port_handle(port, &stream->fd) != SP_OK)
        return fail_to_open(error, sp_last_error_code());
    fcntl(stream->fd, F_SETFD, FD_CLOEXEC);
    if (!claim(stream, error))
        return false;
    stream->exclusive = ioctl(stream->fd, TIOCEXCL, NULL) == 0; /* for those who take no lock */
    if (sp_set_baudrate(port, baud) != SP_OK || sp_set_bits(port, 8) != SP_OK ||
        sp_set_parity(port, SP_PARITY_NONE) != SP_OK || sp_set_stopbits(port, 1) != SP_OK ||
        sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE) != SP_OK)
        return fail(error, EINVAL, _("it does not take this speed; choose another"));
    sp_flush(port, SP_BUF_BOTH);
    return true;
}

static bool open_device(GwStream *stream, const char *device, int baud, GError **error)
{
    g_autofree char *path = realpath(device, NULL);
    int code = errno;

    if (!path && g_regex_match_simple("^[^/]+:[0-9]+$", device, 0, 0))
        return fail(error, code,
                    _("there is no such device; a network address begins with 'tcp:'"));
    if (!path)
        return fail_to_open(error, code);
    if (g_str_has_prefix(path, PSEUDO_TERMINALS))
        return open_pseudo_terminal(stream, path, error);
    return open_serial_device(stream, path, baud, error);
}

static GwStream *stream_new(int fd)
{
    return g_memdup2(&(GwStream){.fd = fd}, sizeof(GwStream));
}

/* libserialport leaves CRTSCTS as it finds it, and then nothing is sent on a cable without CTS. */
static bool set_modes(const GwStream *stream, GwSerialFormat format, GError **error)
{
    struct termios modes;

    if (tcgetattr(stream->fd, &modes) != 0)
        return fail_to_open(error, errno);
    modes.c_cflag &= ~(tcflag_t)(CRTSCTS | CSTOPB | PARENB | PARODD);
    modes.c_cflag |= format.stop_bits == 2 ? CSTOPB : 0;
    if (stream->serial && (format.parity == 'E' || format.parity == 'O')) {
        modes.c_cflag |= PARENB | (format.parity == 'O' ? PARODD : 0);
        modes.c_iflag |= INPCK | IGNPAR; /* bytes that fail the check are dropped */
    }
    return tcsetattr(stream->fd, TCSANOW, &modes) == 0 ||
           fail(error, EINVAL, _("it does not take this parity or these stop bits"));
}

/* The board's delays and termination stay. The kernel answers with what it has really set. */
static bool set_rs485(const GwStream *stream, GwRs485 mode, GError **error)
{
    const uint32_t ours = SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND | SER_RS485_RTS_AFTER_SEND;
    const uint32_t wanted =
        SER_RS485_ENABLED |
        (mode == GW_RS485_RTS_HIGH ? SER_RS485_RTS_ON_SEND : SER_RS485_RTS_AFTER_SEND);
    struct serial_rs485 settings = {0};

    if (mode == GW_RS485_AS_FOUND)
        return true;
    if (ioctl(stream->fd, TIOCGRS485, &settings) == 0) {
        settings.flags = (settings.flags & ~ours) | wanted;
        if (ioctl(stream->fd, TIOCSRS485, &settings) == 0 && (settings.flags & ours) == wanted)
            return true;
    }
    return fail(error, ENOTSUP,
                _("it does not have this RS-485 mode; an adapter that switches by itself needs "
                  "none"));
}

GwStream *gw_stream_open_framed(const char *device, GwSerialFormat framing, GError **error)
{
    g_autoptr(GwStream) stream = stream_new(-1);

    if (open_device(stream, device, framing.baud, error) && set_modes(stream, framing, error) &&
        set_rs485(stream, framing.rs485, error))
        return g_steal_pointer(&stream);
    g_prefix_error(error, _("cannot open %s: "), device);
    return NULL;
}

GwStream *gw_stream_open(const char *device, int baud, GError **error)
{
    return gw_stream_open_framed(device, (GwSerialFormat){baud, 'N', 1}, error);
}

GwStream *gw_stream_reach(const char *device, GwSerialFormat framing, GCancellable *cancellable,
                          GError **error)
{
    return g_str_has_prefix(device, TCP_PREFIX)
               ? gw_stream_connect(device + strlen(TCP_PREFIX), cancellable, error)
               : gw_stream_open_framed(device, framing, error);
}

GwStream *gw_stream_for_fd(int fd)
{
    g_unix_set_fd_nonblocking(fd, true, NULL);
    return stream_new(fd);
}

GwStream *gw_stream_for_socket(GSocket *socket)
{
    GwStream *stream = gw_stream_for_fd(g_socket_get_fd(socket));

    stream->socket = socket;
    g_socket_set_keepalive(socket, true);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
    return stream;
}

static GSocket *connect_to(GSocketAddress *address, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(address),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);

    if (!socket)
        return NULL;
    g_socket_set_timeout(socket, CONNECT_TIMEOUT_S);
    return g_socket_connect(socket, address, cancellable, error) ? g_steal_pointer(&socket) : NULL;
}

/* Tries each of the host's addresses, and reports the last failure. */
static GSocket *connect_to_any(GSocketConnectable *host, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocketAddressEnumerator) addresses = g_socket_connectable_enumerate(host);
    GError *problem = NULL;

    for (;;) {
        g_autoptr(GSocketAddress) address =
            g_socket_address_enumerator_next(addresses, cancellable, problem ? NULL : &problem);
        if (!address)
            break;
        g_clear_error(&problem);

        GSocket *socket = connect_to(address, cancellable, &problem);
        if (socket)
            return socket;
    }
    if (problem)
        g_propagate_error(error, problem);
    else
        fail(error, EHOSTUNREACH, _("the host has no address"));
    return NULL;
}

GwStream *gw_stream_connect(const char *address, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocketConnectable) host = g_network_address_parse(address, 0, error);
    GSocket *socket = NULL;

    if (host && g_network_address_get_port(G_NETWORK_ADDRESS(host)) == 0)
        fail(error, EINVAL, _("the port is missing; write tcp:HOST:PORT"));
    else if (host)
        socket = connect_to_any(host, cancellable, error);
    if (socket)
        return gw_stream_for_socket(socket);
    g_prefix_error(error, _("cannot connect to %s: "), address);
    return NULL;
}

GSocket *gw_datagram_socket(const char *address, bool listens, GError **error)
{
    enum { ETHER_S_BUS = 5050 };
    g_autoptr(GSocketConnectable) host = g_network_address_parse(address, ETHER_S_BUS, error);
    g_autoptr(GSocketAddressEnumerator) addresses =
        host ? g_socket_connectable_enumerate(host) : NULL;
    g_autoptr(GSocketAddress) first =
        host ? g_socket_address_enumerator_next(addresses, NULL, error) : NULL;
    g_autoptr(GSocket) socket =
        first ? g_socket_new(g_socket_address_get_family(first), G_SOCKET_TYPE_DATAGRAM,
                             G_SOCKET_PROTOCOL_UDP, error)
              : NULL;

    if (socket && (listens ? g_socket_bind(socket, first, FALSE, error)
                           : g_socket_connect(socket, first, NULL, error))) {
        g_socket_set_blocking(socket, FALSE);
        return g_steal_pointer(&socket);
    }
    if (error && !*error)
        fail(error, EHOSTUNREACH, _("the host has no address"));
    g_prefix_error(error, _("cannot open %s: "), address);
    return NULL;
}

GwStream *gw_stream_datagrams(const char *address, GError **error)
{
    GSocket *socket = gw_datagram_socket(address, false, error);

    return socket ? gw_stream_for_socket(socket) : NULL;
}

void gw_stream_free(GwStream *stream)
{
    if (stream->exclusive)
        ioctl(stream->fd, TIOCNXCL, NULL); /* or it lasts while anyone else has the device open */
    if (stream->serial) {
        sp_close(stream->serial);
        sp_free_port(stream->serial);
    } else if (stream->socket) {
        g_object_unref(stream->socket);
    } else if (stream->fd >= 0) {
        close(stream->fd);
    }
    g_free(stream);
}

static gssize outcome(gssize count, GError **error)
{
    if (count >= 0 || errno == EAGAIN || errno == EINTR)
        return MAX(count, 0);
    fail(error, errno, g_strerror(errno));
    return -1;
}

gssize gw_stream_read(GwStream *stream, uint8_t *bytes, size_t size, GError **error)
{
    gssize count = read(stream->fd, bytes, size);

    if (count != 0)
        return outcome(count, error);
    fail(error, EPIPE, _("the other end has closed it"));
    return -1;
}

gssize gw_stream_write(GwStream *stream, const uint8_t *bytes, size_t length, GError **error)
{
    if (stream->socket)
        return outcome(send(stream->fd, bytes, length, MSG_NOSIGNAL), error);
    return outcome(write(stream->fd, bytes, length), error);
}

void gw_stream_set_stop_bits(GwStream *stream, int bits)
{
    if (stream->serial)
        sp_set_stopbits(stream->serial, bits);
}

void gw_stream_set_rts(GwStream *stream, bool on)
{
    if (stream->serial)
        sp_set_rts(stream->serial, on ? SP_RTS_ON : SP_RTS_OFF);
}

void gw_stream_drain(GwStream *stream)
{
    if (stream->serial)
        sp_drain(stream->serial);
}

bool gw_device_may_return(const char *device)
{
    return !g_str_has_prefix(device, PSEUDO_TERMINALS);
}

GStrv gw_device_list(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    struct sp_port **ports;

    if (sp_list_ports(&ports) == SP_OK) {
        for (struct sp_port **port = ports; *port; port++)
            g_strv_builder_add(names, sp_get_port_name(*port));
        sp_free_port_list(ports);
    }
    return g_strv_builder_end(names);
}
