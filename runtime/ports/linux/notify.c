#include "runtime/ports/linux/notify.h"

#include <glib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

void gw_notify(const char *state)
{
    const char *path = g_getenv("NOTIFY_SOCKET");
    struct sockaddr_un address = {.sun_family = AF_UNIX};

    if (!path || (path[0] != '/' && path[0] != '@') || strlen(path) >= sizeof address.sun_path)
        return;
    g_strlcpy(address.sun_path, path, sizeof address.sun_path);
    if (path[0] == '@')
        address.sun_path[0] = '\0';

    int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (fd < 0)
        return;
    sendto(fd, state, strlen(state), MSG_NOSIGNAL, (struct sockaddr *)&address,
           offsetof(struct sockaddr_un, sun_path) + strlen(path));
    close(fd);
}

uint64_t gw_notify_watchdog_us(void)
{
    enum { FEEDS_A_TIMEOUT = 3 };
    const char *timeout = g_getenv("WATCHDOG_USEC");
    const char *watched = g_getenv("WATCHDOG_PID");

    if (!timeout || (watched && g_ascii_strtoll(watched, NULL, 10) != getpid()))
        return 0;
    return g_ascii_strtoull(timeout, NULL, 10) / FEEDS_A_TIMEOUT;
}
