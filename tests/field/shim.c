/* Preloaded into gwstation, it stands in for what a test cannot otherwise bring about.
 *
 * A read() that brings the word "hang" never returns. The sine of 12345 takes as long as there is a
 * file "jam", and so hangs a scan. Line N of a GPIO chip is the file "lineN" of
 * the working folder, and fails while that file is missing. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MOST_FDS = 1024 };

static unsigned line_of[MOST_FDS];

ssize_t shim_read(int fd, void *bytes, size_t size) __asm__("read");
int shim_ioctl(int fd, unsigned long call, ...) __asm__("ioctl");
double shim_sin(double angle) __asm__("sin");
float shim_sinf(float angle) __asm__("sinf");

ssize_t shim_read(int fd, void *bytes, size_t size)
{
    ssize_t count = syscall(SYS_read, fd, bytes, size);

    while (count == 4 && memcmp(bytes, "hang", 4) == 0)
        pause();
    return count;
}

static double jam(double angle)
{
    while (angle == 12345 && access("jam", F_OK) == 0)
        usleep(10000);
    return 0;
}

double shim_sin(double angle)
{
    return jam(angle);
}

float shim_sinf(float angle)
{
    return (float)jam(angle);
}

static int use_line(unsigned line, bool drives, __u64 *level)
{
    char text[] = {*level ? '1' : '0', '\n'};
    char path[32];

    snprintf(path, sizeof path, "line%u", line);

    int fd = open(path, (drives ? O_WRONLY : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return -1;

    ssize_t count = drives ? write(fd, text, sizeof text) : shim_read(fd, text, sizeof text);
    close(fd);
    *level = text[0] == '1';
    return count > 0 ? 0 : -1;
}

static int grant(struct gpio_v2_line_request *request)
{
    __u64 level = request->config.attrs[0].attr.values;

    if (use_line(request->offsets[0], request->config.flags & GPIO_V2_LINE_FLAG_OUTPUT, &level) < 0)
        return -1;
    request->fd = open("/dev/null", O_RDONLY | O_CLOEXEC);
    line_of[request->fd % MOST_FDS] = request->offsets[0];
    return 0;
}

int shim_ioctl(int fd, unsigned long call, ...)
{
    va_list arguments;

    va_start(arguments, call);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (call == GPIO_V2_GET_LINE_IOCTL)
        return grant(argument);
    if (call == GPIO_V2_LINE_SET_VALUES_IOCTL || call == GPIO_V2_LINE_GET_VALUES_IOCTL)
        return use_line(line_of[fd % MOST_FDS], call == GPIO_V2_LINE_SET_VALUES_IOCTL,
                        &((struct gpio_v2_line_values *)argument)->bits);
    return (int)syscall(SYS_ioctl, fd, call, argument);
}
