/* gwstation's servers, all together. */
#pragma once

#include "runtime/servers/server.h"

typedef struct GwServers GwServers;

void gw_servers_declare_options(GwConfiguration *configuration);

/* Adds the kinds of port that belong to servers. */
void gw_servers_list_port_kinds(GPtrArray *kinds);

/* Configures the servers that take no port. No device is touched. */
GwServers *gw_servers_new(const GwConfiguration *configuration, bool keyed, GError **error);

/* Stops them too. */
void gw_servers_free(GwServers *servers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwServers, gw_servers_free)

bool gw_servers_take_port_kind(const char *kind);
/* The spec must outlive the servers. */
bool gw_servers_add_port(GwServers *servers, GwPortSpec *port, GError **error);

/* Starts them all on the default context, and reports the first that fails. */
bool gw_servers_start(GwServers *servers, GwStation *station, GError **error);
