/* The station gets the master side of a pseudo-terminal, and clients open the other side by name.
 * This process holds that side open too, so the station sees it close exactly when we end. */
#include "editor/target/link/local-station.h"

#include "editor/target/link/terminal.h"
#include "runtime/engine/image.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

#define PROGRAM "gwstation"

struct GwLocalStation {
    GSubprocess *process;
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

GwLocalStation *gw_local_station_start(const char *state_folder, int address, GError **error)
{
    g_autoptr(GwLocalStation) station = g_new0(GwLocalStation, 1);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_autofree char *program = find_program();
    g_autofree char *number = g_strdup_printf("%d", address);
    g_autofree char *prefix = g_strdup_printf("%04X", GW_DEFAULT_PREFIX);

    station->terminal = -1;
    if (!program) {
        gw_fail(error, _("cannot find gwstation; install it beside this program or on PATH"));
        return NULL;
    }

    int master = gw_terminal_open(&station->port, &station->terminal, error);
    if (master < 0)
        return NULL;
    g_subprocess_launcher_take_fd(launcher, master, 3);
    g_subprocess_launcher_unsetenv(launcher, "NOTIFY_SOCKET");
    station->process =
        g_subprocess_launcher_spawn(launcher, error, program, "--state", state_folder, "--address",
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
    g_free(station);
}

const char *gw_local_station_port(const GwLocalStation *station)
{
    return station->port;
}
