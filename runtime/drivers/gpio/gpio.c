/* The lines of a GPIO chip, through the kernel's character device. libgpiod wraps the same calls,
 * but its versions 1 and 2, which are both in use, have no function in common. */
#include "runtime/drivers/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { RETRY_MS = 1000 };

typedef struct Line {
    int fd;
    bool output;
    unsigned generation; /* of the latest program that used it */
    gint64 retry_us;
} Line;

typedef struct Chip {
    GwFieldPort *port;
    GHashTable *lines; /* by offset */
    uint64_t input_flags;
} Chip;

static void release(Line *line)
{
    if (line->fd >= 0)
        close(line->fd);
    line->fd = -1;
}

static void free_line(gpointer line)
{
    release(line);
    g_free(line);
}

static void *start(GwFieldPort *port, GError **error)
{
    Chip chip = {port, g_hash_table_new_full(NULL, NULL, NULL, free_line), GPIO_V2_LINE_FLAG_INPUT};

    if (gw_port_option(port, "pull-up"))
        chip.input_flags |= GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
    else if (gw_port_option(port, "pull-down"))
        chip.input_flags |= GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN;
    return g_memdup2(&chip, sizeof chip);
}

/* An output has its value from the first instant. Returns errno, or 0. */
static int request(const Chip *chip, const GwTap *tap, Line *line)
{
    struct gpio_v2_line_request wish = {
        .offsets = {tap->site.index},
        .consumer = "gwstation",
        .config.flags = tap->output ? GPIO_V2_LINE_FLAG_OUTPUT : chip->input_flags,
        .config.num_attrs = tap->output,
        .config.attrs = {{{.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = tap->raw != 0},
                          .mask = 1}},
        .num_lines = 1,
    };
    int fd = open(gw_port_settings(chip->port)->device, O_RDWR | O_CLOEXEC);
    int problem = fd < 0 || ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &wish) < 0 ? errno : 0;

    if (fd >= 0)
        close(fd);
    line->fd = problem ? -1 : wish.fd;
    line->output = tap->output;
    return problem;
}

static void exchange(const Chip *chip, GwTap *tap, Line *line)
{
    struct gpio_v2_line_values values = {.bits = tap->output && tap->raw != 0, .mask = 1};

    if (line->output != tap->output)
        release(line);
    gw_tap_fail(tap, GW_QUALITY_PORT_DOWN, 0);
    if (line->fd < 0 && !tap->urgent && g_get_monotonic_time() < line->retry_us)
        return;

    int problem = line->fd < 0 ? request(chip, tap, line) : 0;
    if (!problem &&
        ioctl(line->fd, tap->output ? GPIO_V2_LINE_SET_VALUES_IOCTL : GPIO_V2_LINE_GET_VALUES_IOCTL,
              &values) < 0)
        problem = errno;
    gw_port_report(chip->port, tap->site.index, problem ? g_strerror(problem) : NULL);
    if (problem) {
        release(line);
        line->retry_us = g_get_monotonic_time() + RETRY_MS * G_TIME_SPAN_MILLISECOND;
    } else if (tap->output) {
        gw_tap_sent(tap, tap->raw);
    } else {
        gw_tap_read(tap, (double)(values.bits & 1));
    }
}

static gboolean is_unused(gpointer offset, gpointer line, gpointer port)
{
    const Line *claimed = line;

    return claimed->generation != gw_port_generation(port) &&
           !(claimed->output && claimed->fd >= 0);
}

/* A line stays claimed through a change of program, so that a relay does not drop. So does an
 * output that the program has given up: released, it could float away from its safe value. */
static void go_round(void *state, GwTap *taps, size_t count)
{
    Chip *chip = state;

    for (size_t i = 0; i < count; i++) {
        gpointer offset = GUINT_TO_POINTER(taps[i].site.index);
        Line *line = g_hash_table_lookup(chip->lines, offset);

        if (!line) {
            line = g_memdup2(&(Line){.fd = -1}, sizeof *line);
            g_hash_table_insert(chip->lines, offset, line);
        }
        line->generation = gw_port_generation(chip->port);
        exchange(chip, &taps[i], line);
    }
    g_hash_table_foreach_remove(chip->lines, is_unused, chip->port);
}

static void stop(void *state)
{
    g_hash_table_unref(((Chip *)state)->lines);
    g_free(state);
}

extern const GwBus gw_gpio_bus;
const GwDriver gw_gpio_driver = {"gpio", &gw_gpio_bus, .start = start, .round = go_round,
                                 .stop = stop};
