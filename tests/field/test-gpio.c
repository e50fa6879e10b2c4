/* The GPIO driver against a chip made of a wrapped ioctl(), after linux/gpio.h. */
#include "runtime/drivers/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>

enum { LINES = 8, MOST_FDS = 256 };

extern const GwDriver gw_gpio_driver;

static struct {
    bool levels[LINES];
    uint64_t flags[LINES];
    unsigned requests[LINES], edges[LINES];
    unsigned line_of[MOST_FDS];
    unsigned generation, complaints;
} chip;

static void drive(unsigned line, bool level)
{
    chip.edges[line] += chip.levels[line] != level;
    chip.levels[line] = level;
}

static int grant(struct gpio_v2_line_request *request)
{
    unsigned line = request->offsets[0];

    if (line >= LINES) {
        errno = EINVAL;
        return -1;
    }
    request->fd = open("/dev/null", O_RDONLY | O_CLOEXEC);
    chip.line_of[request->fd % MOST_FDS] = line;
    chip.flags[line] = request->config.flags;
    chip.requests[line]++;
    if (request->config.flags & GPIO_V2_LINE_FLAG_OUTPUT)
        drive(line, request->config.num_attrs > 0 && request->config.attrs[0].attr.values);
    return 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker names it. */
int __wrap_ioctl(int fd, unsigned long call, void *argument);

int __wrap_ioctl(int fd, unsigned long call, void *argument)
{
    struct gpio_v2_line_values *values = argument;

    if (call == GPIO_V2_GET_LINE_IOCTL)
        return grant(argument);
    if (call == GPIO_V2_LINE_SET_VALUES_IOCTL)
        drive(chip.line_of[fd], values->bits & values->mask);
    else
        values->bits = chip.levels[chip.line_of[fd]];
    return 0;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

const GwPortSpec *gw_port_settings(const GwFieldPort *port)
{
    static const GwPortSpec settings = {1, "/dev/null"};

    return &settings;
}

const char *gw_port_option(GwFieldPort *port, const char *key)
{
    return g_str_equal(key, "pull-up") ? "" : NULL;
}

unsigned gw_port_generation(const GwFieldPort *port)
{
    return chip.generation + 1;
}

void gw_port_report(GwFieldPort *port, uint32_t device, const char *phrase)
{
    chip.complaints += phrase != NULL;
}

static void test_lines(void)
{
    GwTap taps[] = {{{.index = 2}}, {{.index = 5}, true, 1}, {{.index = 99}}};
    void *state = gw_gpio_driver.start(NULL, NULL);

    /* The relay was on before, and must not drop while its line is claimed. */
    chip.levels[2] = chip.levels[5] = true;
    gw_gpio_driver.round(state, taps, G_N_ELEMENTS(taps));
    g_assert_true(taps[0].good && taps[1].good && !taps[2].good);
    g_assert_cmpfloat(taps[0].raw, ==, 1);
    g_assert_cmpuint(chip.flags[2], ==, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP);
    g_assert_cmpuint(chip.edges[5], ==, 0);
    g_assert_cmpuint(chip.complaints, ==, 1);

    chip.generation++;
    taps[0].output = true;
    taps[1].raw = 0;
    gw_gpio_driver.round(state, taps, 2);
    g_assert_false(chip.levels[5]);
    g_assert_cmpuint(chip.requests[5], ==, 1);
    g_assert_cmpuint(chip.flags[2], ==, GPIO_V2_LINE_FLAG_OUTPUT);
    gw_gpio_driver.stop(state);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gpio/lines", test_lines);
    return g_test_run();
}
