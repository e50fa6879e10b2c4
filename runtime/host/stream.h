/* A stream of bytes that never blocks: a serial device, a pseudo-terminal or a TCP connection.
 * gwstation and its clients both use this. Errors are in the G_IO_ERROR domain. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>
#include <stdint.h>

enum { GW_DEFAULT_BAUD = 9600, GW_LOWEST_BAUD = 50, GW_HIGHEST_BAUD = 4000000 };

typedef struct GwStream {
    int fd; /* to wait on */
    struct sp_port *serial;
    bool exclusive; /* by TIOCEXCL */
    GSocket *socket;
} GwStream;

/* Opens a device for this process alone, with 8 data bits, no parity and one stop bit. */
GwStream *gw_stream_open(const char *device, int baud, GError **error);

/* The kernel's RS-485 mode, in which RTS switches the transmitter. */
typedef enum GwRs485 {
    GW_RS485_AS_FOUND, /* as the board's own configuration has left it */
    GW_RS485_RTS_HIGH, /* while sending */
    GW_RS485_RTS_LOW,
} GwRs485;

/* Always with 8 data bits and no flow control. */
typedef struct GwSerialFormat {
    int baud;
    char parity;   /* N, E or O */
    int stop_bits; /* 1 or 2; 0 stands for 1 */
    GwRs485 rs485;
} GwSerialFormat;

#define GW_PLAIN_FORMAT ((GwSerialFormat){GW_DEFAULT_BAUD, 'N', 1})

GwStream *gw_stream_open_framed(const char *device, GwSerialFormat framing, GError **error);

/* The same or, for "tcp:HOST:PORT", a connection. */
GwStream *gw_stream_reach(const char *device, GwSerialFormat framing, GCancellable *cancellable,
                          GError **error);

/* Connects to HOST:PORT. */
GwStream *gw_stream_connect(const char *address, GCancellable *cancellable, GError **error);

/* A UDP socket that is connected to HOST[:PORT], or listens there. The port is by default S-Bus's.
 */
GSocket *gw_datagram_socket(const char *address, bool listens, GError **error);
/* The same, connected, with a datagram for each read and write. */
GwStream *gw_stream_datagrams(const char *address, GError **error);

/* These two take over what they are given. */
GwStream *gw_stream_for_socket(GSocket *socket);
GwStream *gw_stream_for_fd(int fd);

void gw_stream_free(GwStream *stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwStream, gw_stream_free)

/* These give the number of bytes moved, which may be 0, or -1 when the other end has gone. Read
 * only when poll() has said to. */
gssize gw_stream_read(GwStream *stream, uint8_t *bytes, size_t size, GError **error);
gssize gw_stream_write(GwStream *stream, const uint8_t *bytes, size_t length, GError **error);

/* These do nothing where there is no real serial device. */
void gw_stream_set_stop_bits(GwStream *stream, int bits);
void gw_stream_set_rts(GwStream *stream, bool on);
void gw_stream_drain(GwStream *stream);

/* False for the number of a pseudo-terminal, which goes to a stranger once it has been closed. */
bool gw_device_may_return(const char *device);
GStrv gw_device_list(void);

/* How long bytes take on a serial line. */
static inline gint64 gw_wire_time_us(size_t bytes, int baud)
{
    return (gint64)bytes * 10 * G_USEC_PER_SEC / baud;
}

/* The longest pause within a frame. USB adapters deliver in bursts. */
static inline gint64 gw_frame_pause_us(int baud)
{
    return 100 * G_TIME_SPAN_MILLISECOND + gw_wire_time_us(16, baud);
}
