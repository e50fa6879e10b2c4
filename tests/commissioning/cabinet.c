#include "cabinet.h"

#include <glib/gstdio.h>

Cabinet *cabinet_new(Site *site)
{
    g_autofree char *script = source_path("tests/commissioning/modules.py");
    const char *port = gw_intern_printf("%u", site_free_port());
    g_autoptr(GError) error = NULL;
    Cabinet cabinet = {g_subprocess_launcher_spawn(site->launcher, &error, "/usr/bin/python3", "-B",
                                                   script, port, NULL),
                       gw_intern_printf("tcp:127.0.0.1:%s", port)};

    g_assert_no_error(error);
    WAIT_FOR(site_file_is(site, "relays", "0 0 0 0 0 0 0 0"));
    return g_memdup2(&cabinet, sizeof cabinet);
}

void cabinet_free(Cabinet *cabinet)
{
    g_subprocess_force_exit(cabinet->modules);
    g_subprocess_wait(cabinet->modules, NULL, NULL);
    g_object_unref(cabinet->modules);
    g_free(cabinet);
}

const char *site_path(const Site *site, const char *name)
{
    return gw_intern_printf("%s/%s", site->folder, name);
}

void site_write(const Site *site, const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(site_path(site, name), text, -1, NULL));
}

void site_remove(const Site *site, const char *name)
{
    g_assert_cmpint(g_remove(site_path(site, name)), ==, 0);
}

bool site_file_is(const Site *site, const char *name, const char *text)
{
    g_autofree char *content = NULL;

    return g_file_get_contents(site_path(site, name), &content, NULL, NULL) &&
           g_str_equal(content, text);
}

void site_expect(Site *site, const char *command, int status, const char *words)
{
    const int ended = site_run(site, command);

    if (ended != status || (!strstr(site->out, words) && !strstr(site->err, words)))
        g_error("'%s' was to end with %d and say '%s'. It ended with %d:\n%s%s", command, status,
                words, ended, site->out, site->err);
}

bool site_prints(Site *site, const char *command, const char *words)
{
    return site_run(site, command) == 0 && strstr(site->out, words);
}
