/* A port that is one file with a number in it, as 1-Wire, hwmon, IIO, PWM and LEDs have in sysfs.
 */
#include "runtime/drivers/driver.h"
#include "runtime/drivers/file/reading.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { REFRESH_MS = 1000, RETRY_MS = 1000, LOOK_MS = 20 };

typedef struct File {
    GwFieldPort *port;
    int every_ms;
    double written;
} File;

typedef struct Outcome {
    GwQuality quality;
    const char *problem;
} Outcome;

enum { DUE_MS }; /* a tap's note */

static void *start(GwFieldPort *port, GError **error)
{
    File file = {port, REFRESH_MS};

    if (!gw_port_number(port, "every", 10, 3600000, &file.every_ms, error))
        return NULL;
    gw_port_set_interval(port, file.every_ms);
    return g_memdup2(&file, sizeof file);
}

static Outcome read_file(const char *path, double *number)
{
    char text[256] = {0};
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const char *problem = fd < 0 || read(fd, text, sizeof text - 1) < 0 ? g_strerror(errno) : NULL;

    if (fd >= 0)
        close(fd);
    if (problem)
        return (Outcome){GW_QUALITY_PORT_DOWN, problem};
    problem = gw_reading_parse(text, number);
    return (Outcome){problem ? GW_QUALITY_GARBLED : GW_QUALITY_GOOD, problem};
}

/* The w1_slave of the thermometer whose bare temperature the file holds, or NULL. */
static char *find_scratchpad(const char *path)
{
    static const char *const neighbours[][2] = {{"temperature", "w1_slave"},
                                                {"temp1_input", "device/w1_slave"}};
    g_autofree char *real = realpath(path, NULL);
    g_autofree char *name = real ? g_path_get_basename(real) : NULL;

    for (unsigned i = 0; name && i < G_N_ELEMENTS(neighbours); i++) {
        g_autofree char *folder = g_path_get_dirname(real);
        g_autofree char *found = g_build_filename(folder, neighbours[i][1], NULL);

        if (g_str_equal(name, neighbours[i][0]) && g_file_test(found, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&found);
    }
    return NULL;
}

/* Only the scratchpad tells a thermometer's fault from a true 0 or 85 °C. */
static Outcome read_sensor(const char *path, double *number)
{
    Outcome outcome = read_file(path, number);
    g_autofree char *scratchpad =
        !outcome.problem && gw_reading_is_doubtful(*number) ? find_scratchpad(path) : NULL;

    return scratchpad ? read_file(scratchpad, number) : outcome;
}

static Outcome write_file(const char *path, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    ssize_t length =
        g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT "\n", (gint64)CLAMP(number, -1e15, 1e15));
    int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC | O_NONBLOCK);
    ssize_t written = fd < 0 ? -1 : write(fd, text, (size_t)length);
    const char *problem = written == length ? NULL : g_strerror(written < 0 ? errno : ENOSPC);

    if (fd >= 0)
        close(fd);
    return (Outcome){problem ? GW_QUALITY_PORT_DOWN : GW_QUALITY_GOOD, problem};
}

static void serve(File *file, GwTap *tap)
{
    const char *path = gw_port_settings(file->port)->device;
    double number = round(tap->raw);

    if ((uint64_t)gw_now_ms() < tap->notes[DUE_MS] && !tap->urgent &&
        !(tap->output && number != file->written))
        return;

    Outcome outcome =
        tap->output ? write_file(path, file->written = number) : read_sensor(path, &number);
    if (outcome.problem)
        gw_tap_fail(tap, outcome.quality, 0);
    else if (tap->output)
        gw_tap_sent(tap, tap->raw);
    else
        gw_tap_read(tap, number);
    tap->notes[DUE_MS] =
        (uint64_t)gw_now_ms() +
        (uint64_t)(outcome.problem ? MIN(file->every_ms, RETRY_MS) : file->every_ms);
    gw_port_sync(file->port);
    gw_port_report(file->port, GW_WHOLE_PORT, outcome.problem);
}

/* The output, whose tap is the last, goes first: a read may be slow. */
static void go_round(void *state, GwTap *taps, size_t count)
{
    File *file = state;

    for (size_t i = count; i-- > 0;)
        serve(file, &taps[i]);
    gw_port_pause(file->port, LOOK_MS);
}

extern const GwBus gw_file_bus;
const GwDriver gw_file_driver = {"file", &gw_file_bus, .start = start, .round = go_round,
                                 .stop = g_free};
