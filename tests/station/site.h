/* A real gwstation in a scratch folder, at the end of a cable. */
#pragma once

#include "cable.h"
#include "editor/target/link/remote.h"
#include "samples.h"

typedef struct Site {
    char *folder; /* where the programs run; the state is in its "state" */
    Cable *cable;
    GSubprocessLauncher *launcher;
    GSubprocess *station;
    char *out, *err; /* of the latest site_run() */
} Site;

Site *site_new(void);
void site_free(Site *site);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Site, site_free)

/* Starts gwstation on the cable with further arguments, and waits until it is ready. */
void site_start(Site *site, const char *arguments);

/* Gives the exit status, or -1 when the signal was fatal. */
int site_stop(Site *site, int signal);

/* A command line for one of our programs, in which LINK stands for the cable. */
GSubprocess *site_spawn(Site *site, const char *command);
int site_run(Site *site, const char *command);

/* A TCP port on loopback that nothing listens on. */
unsigned site_free_port(void);

void site_put(const Site *site, const char *name, GBytes *content);
GwRemote *site_remote(const Site *site);

/* Inspects and downloads, as the editor does. */
void remote_download(GwRemote *remote, const Sample *sample);

/* Runs the main loop until the condition holds, which it must within a generous time. */
#define WAIT_FOR(condition)                                                                        \
    for (gint64 began_ = g_get_monotonic_time(); !(condition);)                                    \
    wait_a_moment(began_, #condition)
void wait_a_moment(gint64 began, const char *condition);
