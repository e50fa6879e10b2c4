/* The station gets the master side of a pseudo-terminal, and clients open the other side by name.
 * This process holds that side open too, so the station sees it close exactly when we end. */
#include "editor/target/link/local-station.h"

#include "editor/target/link/terminal.h"
#include "runtime/engine/image.h"

#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define PROGRAM "gwstation"

struct GwLocalStation {
    GSubprocess *process, *sweeper;
    int lifeline; /* the sweeper waits until both the station and this process have closed it */
    const char *port;
    int terminal;
};

static char *find_program(void)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(self ? self : "/");
    g_autofree char *beside = g_build_filename(folder, PROGRAM, NULL);
    char *found = g_find_program_in_path(beside);

    return found ? found : g_find_program_in_path(PROGRAM);
}

static void leave_session(gpointer unused)
{
    setsid();
}

/* A process that is killed cannot tidy up, so another one waits to remove the folder. */
static char *make_temporary_folder(GwLocalStation *station, GError **error)
{
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    int ends[2];

    if (!g_unix_open_pipe(ends, FD_CLOEXEC, error))
        return NULL;
    station->lifeline = ends[1];
    g_subprocess_launcher_take_stdin_fd(launcher, ends[0]);
    g_subprocess_launcher_set_child_setup(launcher, leave_session, NULL, NULL);

    g_autofree char *folder = g_dir_make_tmp("gatewright-XXXXXX", error);
    if (folder)
        station->sweeper = g_subprocess_launcher_spawn(
            launcher, error, "/bin/sh", "-c", "read -r line; rm -rf -- \"$0\"", folder, NULL);
    if (folder && !station->sweeper)
        g_rmdir(folder);
    return station->sweeper ? g_steal_pointer(&folder) : NULL;
}

GwLocalStation *gw_local_station_start(const char *state_folder, int address, GError **error)
{
    g_autoptr(GwLocalStation) station = g_new0(GwLocalStation, 1);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_autofree char *program = find_program();
    g_autofree char *number = g_strdup_printf("%d", address);
    g_autofree char *prefix = g_strdup_printf("%04X", GW_DEFAULT_PREFIX);

    station->terminal = station->lifeline = -1;
    if (!program) {
        gw_fail(error, _("cannot find gwstation; install it beside this program or on PATH"));
        return NULL;
    }

    g_autofree char *folder =
        state_folder ? g_strdup(state_folder) : make_temporary_folder(station, error);
    if (!folder)
        return NULL;

    int master = gw_terminal_open(&station->port, &station->terminal, error);
    if (master < 0)
        return NULL;
    g_subprocess_launcher_take_fd(launcher, master, 3);
    if (station->sweeper)
        g_subprocess_launcher_take_fd(launcher, fcntl(station->lifeline, F_DUPFD_CLOEXEC, 0), 4);
    g_subprocess_launcher_unsetenv(launcher, "NOTIFY_SOCKET");
    station->process =
        g_subprocess_launcher_spawn(launcher, error, program, "--state", folder, "--address",
                                    number, "--prefix", prefix, "--serial", "fd:3", NULL);
    return station->process ? g_steal_pointer(&station) : NULL;
}

/* Waits for the station's last save, so that another can use the folder at once. */
void gw_local_station_free(GwLocalStation *station)
{
    if (station->process) {
        g_subprocess_send_signal(station->process, SIGTERM);
        g_subprocess_wait(station->process, NULL, NULL);
        g_object_unref(station->process);
    }
    if (station->terminal >= 0)
        close(station->terminal);
    if (station->lifeline >= 0)
        close(station->lifeline);
    if (station->sweeper) {
        g_subprocess_wait(station->sweeper, NULL, NULL);
        g_object_unref(station->sweeper);
    }
    g_free(station);
}

const char *gw_local_station_port(const GwLocalStation *station)
{
    return station->port;
}
