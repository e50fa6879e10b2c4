/* The address at which a server listens. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Reads [HOST:]PORT, where the host is loopback unless it is named. Any other takes a key.
 * With a key, a name that cannot be looked up is no error yet: its listener keeps trying. */
GInetSocketAddress *gw_server_parse_address(const char *option, const char *text, bool keyed,
                                            GError **error);

/* The name that has yet to be looked up, or NULL. Until then only the TCP port counts. */
const char *gw_address_pending_host(GInetSocketAddress *address);
