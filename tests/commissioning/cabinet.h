/* The three pymodbus modules of modules.py in a site's folder, and what tests do with that folder.
 */
#pragma once

#include "fixture.h"
#include "site.h"

typedef struct Cabinet {
    GSubprocess *modules;
    const char *device; /* as a port names it */
} Cabinet;

Cabinet *cabinet_new(Site *site);
void cabinet_free(Cabinet *cabinet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cabinet, cabinet_free)

const char *site_path(const Site *site, const char *name);
void site_write(const Site *site, const char *name, const char *text);
void site_remove(const Site *site, const char *name);
bool site_file_is(const Site *site, const char *name, const char *text);

/* Runs a command, which must end with that status and have those words in its output or errors. */
void site_expect(Site *site, const char *command, int status, const char *words);

/* Whether it succeeds and prints those words. */
bool site_prints(Site *site, const char *command, const char *words);
