/* A port that is one file with a number in it, as 1-Wire, hwmon, IIO, PWM and LEDs have in sysfs.
 */
#include "runtime/drivers/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <unistd.h>

enum { REFRESH_MS = 1000, LOOK_MS = 20 };

typedef struct File {
    GwFieldPort *port;
    int every_ms;
    gint64 due_us;
    double written;
} File;

static void *start(GwFieldPort *port, GError **error)
{
    File file = {port, REFRESH_MS};

    if (!gw_port_number(port, "every", 10, 3600000, &file.every_ms, error))
        return NULL;
    gw_port_set_interval(port, file.every_ms);
    return g_memdup2(&file, sizeof file);
}

/* w1_slave has its check on the first line, and the value after "t=" on the second. */
static const char *parse(char *text, double *number)
{
    char *reading = strstr(text, " t=");
    char *end;

    if (reading && !strstr(text, "YES"))
        return _("the sensor's checksum is wrong");
    text = g_strstrip(reading ? reading + strlen(" t=") : text);
    *number = g_ascii_strtod(text, &end);
    return end == text || *end ? _("the file holds no number") : NULL;
}

/* These two return what is wrong, or NULL. */
static const char *read_file(const char *path, double *number)
{
    char text[256] = {0};
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const char *problem =
        fd < 0 || read(fd, text, sizeof text - 1) < 0 ? g_strerror(errno) : parse(text, number);

    if (fd >= 0)
        close(fd);
    return problem;
}

static const char *write_file(const char *path, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    size_t length =
        g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT "\n", (gint64)CLAMP(number, -1e15, 1e15));
    int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC | O_NONBLOCK);
    const char *problem = fd < 0 || write(fd, text, length) < 0 ? g_strerror(errno) : NULL;

    if (fd >= 0)
        close(fd);
    return problem;
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    File *file = state;
    const char *path = gw_port_settings(file->port)->device;
    bool due = g_get_monotonic_time() >= file->due_us;

    for (GwTap *tap = taps; count > 0 && tap < taps + count; tap++) {
        double number = round(tap->raw);
        bool untried = !tap->good && tap->failure == GW_QUALITY_UNTRIED;

        if (!due && !untried && !tap->urgent && !(tap->output && number != file->written))
            continue;

        const char *problem =
            tap->output ? write_file(path, file->written = number) : read_file(path, &number);
        if (problem)
            gw_tap_fail(tap, GW_QUALITY_PORT_DOWN, 0);
        else if (tap->output)
            gw_tap_sent(tap, tap->raw);
        else
            gw_tap_read(tap, number);
        gw_port_report(file->port, GW_WHOLE_PORT, problem);
        file->due_us = g_get_monotonic_time() + file->every_ms * G_TIME_SPAN_MILLISECOND;
    }
    gw_port_sync(file->port);
    gw_port_pause(file->port, LOOK_MS);
}

extern const GwBus gw_file_bus;
const GwDriver gw_file_driver = {"file", &gw_file_bus, .start = start, .round = go_round,
                                 .stop = g_free};
