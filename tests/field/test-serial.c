/* How a serial device is set up. A pseudo-terminal has the stop bits and the flow control, and a
 * wrapped ioctl() the RS-485 mode. Wrapping libserialport makes one pass for a real device. */
#include "runtime/host/port-spec.h"

#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define ADAPTER "/dev/null"

static struct {
    int master, watcher;
    const char *path;
    struct serial_rs485 rs485;
    uint32_t supported; /* of its flags; 0 for no RS-485 mode */
    struct termios wanted;
} uart;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker names them. */
int __real_ioctl(int fd, unsigned long call, void *argument);
int __wrap_ioctl(int fd, unsigned long call, void *argument);
int __real_tcsetattr(int fd, int when, const struct termios *modes);
int __wrap_tcsetattr(int fd, int when, const struct termios *modes);

int __wrap_ioctl(int fd, unsigned long call, void *argument)
{
    struct serial_rs485 *settings = argument;

    if (!uart.supported || (call != TIOCGRS485 && call != TIOCSRS485))
        return __real_ioctl(fd, call, argument);
    if (call == TIOCSRS485) {
        uart.rs485 = *settings;
        uart.rs485.flags &= uart.supported;
    }
    *settings = uart.rs485;
    return 0;
}

/* A pseudo-terminal drops the parity. */
int __wrap_tcsetattr(int fd, int when, const struct termios *modes)
{
    struct termios plain = uart.wanted = *modes;

    plain.c_cflag &= ~(tcflag_t)PARENB;
    return __real_tcsetattr(fd, when, &plain);
}

#define WRAP(name, parameters, statement)                                                          \
    int __wrap_##name parameters;                                                                  \
    int __wrap_##name parameters                                                                   \
    {                                                                                              \
        statement;                                                                                 \
        return SP_OK;                                                                              \
    }

static int adapter_fd;

WRAP(sp_get_port_by_name, (const char *name, void **port), *port = &uart)
WRAP(sp_open, (void *port), adapter_fd = open(uart.path, O_RDWR | O_NOCTTY | O_CLOEXEC))
WRAP(sp_get_port_handle, (void *port, int *fd), *fd = adapter_fd)
WRAP(sp_close, (void *port), close(adapter_fd))
WRAP(sp_free_port, (void *port), (void)port)
WRAP(sp_flush, (void *port), (void)port)
WRAP(sp_set_baudrate, (void *port), (void)port)
WRAP(sp_set_bits, (void *port), (void)port)
WRAP(sp_set_parity, (void *port), (void)port)
WRAP(sp_set_stopbits, (void *port), (void)port)
WRAP(sp_set_flowcontrol, (void *port), (void)port)
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static GwStream *open_with(const char *device, const char *options, GError **error)
{
    g_autofree char *text = g_strconcat("1=any:", device, options, NULL);
    g_autoptr(GwPortSpec) spec = gw_port_spec_new(text, error);

    if (!gw_port_spec_framing(spec, GW_PLAIN_FORMAT, error))
        return NULL;
    g_assert_true(gw_port_spec_is_used_up(spec, NULL));
    return gw_stream_open_framed(spec->device, spec->framing, error);
}

static struct termios modes_with(const char *device, const char *options)
{
    struct termios modes;

    g_assert_no_errno(tcgetattr(uart.watcher, &modes));
    modes.c_cflag |= CRTSCTS | CSTOPB | PARODD;
    g_assert_no_errno(tcsetattr(uart.watcher, TCSANOW, &modes));
    gw_stream_free(open_with(device, options, NULL));
    g_assert_no_errno(tcgetattr(uart.watcher, &modes));
    return modes;
}

static void test_format(void)
{
    const tcflag_t ours = CRTSCTS | CSTOPB | PARENB | PARODD;

    g_assert_cmphex(modes_with(uart.path, "").c_cflag & ours, ==, 0);
    g_assert_cmphex(modes_with(uart.path, ",stop=2").c_cflag & ours, ==, CSTOPB);
    modes_with(ADAPTER, ",parity=even");
    g_assert_cmphex(uart.wanted.c_cflag & ours, ==, PARENB);
    modes_with(ADAPTER, ",parity=odd,stop=2");
    g_assert_cmphex(uart.wanted.c_cflag & ours, ==, PARENB | PARODD | CSTOPB);
}

static bool is_exclusive(void)
{
    int exclusive = 0;

    g_assert_no_errno(ioctl(uart.watcher, TIOCGEXCL, &exclusive));
    return exclusive;
}

static void test_exclusive(void)
{
    GwStream *stream = open_with(ADAPTER, "", NULL);

    g_assert_true(is_exclusive());
    gw_stream_free(stream);
    g_assert_false(is_exclusive());

    stream = open_with(uart.path, "", NULL);
    g_assert_false(is_exclusive());
    g_assert_null(open_with(uart.path, "", NULL));
    gw_stream_free(stream);
}

static void assert_refused(const char *options, const char *cause)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(open_with(ADAPTER, options, &error));
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_rs485(void)
{
    assert_refused(",rs485", "RS-485 mode");
    uart.supported = UINT32_MAX;
    uart.rs485 = (struct serial_rs485){SER_RS485_TERMINATE_BUS, .delay_rts_after_send = 2};
    gw_stream_free(open_with(ADAPTER, "", NULL));
    g_assert_cmphex(uart.rs485.flags, ==, SER_RS485_TERMINATE_BUS);
    gw_stream_free(open_with(ADAPTER, ",rs485", NULL));
    g_assert_cmphex(uart.rs485.flags, ==,
                    SER_RS485_TERMINATE_BUS | SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND);
    gw_stream_free(open_with(ADAPTER, ",rs485=low", NULL));
    g_assert_cmphex(uart.rs485.flags, ==,
                    SER_RS485_TERMINATE_BUS | SER_RS485_ENABLED | SER_RS485_RTS_AFTER_SEND);
    g_assert_cmpuint(uart.rs485.delay_rts_after_send, ==, 2);
    uart.supported = SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND;
    assert_refused(",rs485=low", "RS-485 mode");
}

static void test_wrong_options(void)
{
    assert_refused(",stop=3", "1 or 2");
    assert_refused(",rs485=yes", "high or low");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    uart.master = posix_openpt(O_RDWR | O_NOCTTY);
    g_assert_no_errno(unlockpt(uart.master));
    uart.path = ptsname(uart.master);
    uart.watcher = open(uart.path, O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_test_add_func("/serial/format", test_format);
    g_test_add_func("/serial/exclusive", test_exclusive);
    g_test_add_func("/serial/rs485", test_rs485);
    g_test_add_func("/serial/wrong-options", test_wrong_options);
    return g_test_run();
}
