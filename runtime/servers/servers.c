#include "runtime/servers/servers.h"

#include "chosen-servers.h"

#include <stdatomic.h>

#define DECLARE(name) extern const GwServer gw_##name##_server;
#define ADDRESS(name) &gw_##name##_server,

GW_SERVERS(DECLARE)
static const GwServer *const known[] = {GW_SERVERS(ADDRESS) NULL};

typedef struct Running {
    const GwServer *server;
    void *state;
    GMainContext *context; /* NULL for the default one */
    GThread *thread;
    atomic_bool ending;
} Running;

struct GwServers {
    GwServerSetup setup;
    GPtrArray *running;
};

void gw_servers_declare_options(GwConfiguration *configuration)
{
    for (const GwServer *const *server = known; *server; server++)
        gw_configuration_declare(configuration, (*server)->options);
}

void gw_servers_list_port_kinds(GPtrArray *kinds)
{
    for (const GwServer *const *server = known; *server; server++) {
        if ((*server)->port_kind)
            g_ptr_array_add(kinds, (gpointer)(*server)->port_kind);
    }
}

static void stop(gpointer data)
{
    Running *running = data;

    if (running->thread) {
        running->ending = true;
        g_main_context_wakeup(running->context);
        g_thread_join(running->thread);
    }
    running->server->stop(running->state);
    g_clear_pointer(&running->context, g_main_context_unref);
    g_free(running);
}

static bool add(GwServers *servers, const GwServer *server, GwPortSpec *port, GError **error)
{
    GwServerSetup setup = servers->setup;

    setup.port = port;

    void *state = server->configure(&setup, error);
    if (!state && !port)
        gw_configuration_blame_one_of(setup.configuration, server->options, error);
    if (state)
        g_ptr_array_add(servers->running, g_memdup2(&(Running){server, state}, sizeof(Running)));
    return state != NULL;
}

GwServers *gw_servers_new(const GwConfiguration *configuration, bool keyed, GError **error)
{
    g_autoptr(GwServers) servers = g_new(GwServers, 1);

    *servers = (GwServers){{configuration, keyed}, g_ptr_array_new_with_free_func(stop)};
    for (const GwServer *const *server = known; *server; server++) {
        if (!(*server)->port_kind && !add(servers, *server, NULL, error))
            return NULL;
    }
    return g_steal_pointer(&servers);
}

void gw_servers_free(GwServers *servers)
{
    g_ptr_array_unref(servers->running);
    g_free(servers);
}

static const GwServer *server_for(const char *kind)
{
    const GwServer *const *server = known;

    while (*server && g_strcmp0((*server)->port_kind, kind) != 0)
        server++;
    return *server;
}

bool gw_servers_take_port_kind(const char *kind)
{
    return server_for(kind) != NULL;
}

bool gw_servers_add_port(GwServers *servers, GwPortSpec *port, GError **error)
{
    return add(servers, server_for(port->kind), port, error);
}

static gpointer serve(gpointer data)
{
    Running *running = data;

    g_main_context_push_thread_default(running->context);
    while (!running->ending)
        g_main_context_iteration(running->context, TRUE);
    g_main_context_pop_thread_default(running->context);
    return NULL;
}

bool gw_servers_start(GwServers *servers, GwStation *station, GError **error)
{
    bool all = true;

    for (unsigned i = 0; i < servers->running->len; i++) {
        Running *running = servers->running->pdata[i];

        if (running->server->own_thread)
            running->context = g_main_context_new();
        all &=
            running->server->start(running->state, station, running->context, all ? error : NULL);
        if (running->context)
            running->thread = g_thread_new("server", serve, running);
    }
    return all;
}
