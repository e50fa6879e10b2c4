#include "editor/target/link/terminal.h"

#include "editor/base/intern.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <pty.h>

int gw_terminal_open(const char **name, int *keeper, GError **error)
{
    struct termios raw = {.c_cflag = CREAD | B9600};
    char path[PATH_MAX];
    int master;

    cfmakeraw(&raw);
    if (openpty(&master, keeper, path, &raw, NULL) != 0) {
        gw_fail(error, _("cannot make a pseudo-terminal: %s"), g_strerror(errno));
        return -1;
    }
    fcntl(master, F_SETFD, FD_CLOEXEC);
    fcntl(*keeper, F_SETFD, FD_CLOEXEC);
    *name = gw_intern(path);
    return master;
}
