/* gwstation's lines: waits on serial ports and TCP connections, and hands their bytes to the
 * station. It holds a fixed number of lines and queues nothing, so no client can make it grow or
 * wait. */
#pragma once

#include "runtime/ports/linux/platform.h"

#include <gio/gio.h>

typedef struct GwServer GwServer;

typedef enum GwProtocol { GW_PROTOCOL_PROMOS, GW_PROTOCOL_MODBUS, GW_PROTOCOL_COUNT } GwProtocol;

GwServer *gw_server_new(void);
void gw_server_free(GwServer *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwServer, gw_server_free)

/* A device that goes away is opened again when it returns. "fd:N" is an inherited descriptor,
 * whose closing ends the server. */
GwConnection *gw_server_add_serial(GwServer *server, GwProtocol protocol, const char *device,
                                   int baud, GError **error);

/* Reads [HOST:]PORT, where the host is loopback unless it is named. Any other takes a key. */
GInetSocketAddress *gw_server_parse_address(const char *option, const char *text, bool keyed,
                                            GError **error);

/* Returns the port, which the system chooses when it is given as 0; or 0 after a failure. */
unsigned gw_server_listen(GwServer *server, GwProtocol protocol, GInetSocketAddress *address,
                          GError **error);

GwHostSender gw_server_send;

/* Serves what arrives within a moment. False once `stop_fd` is readable or the server has ended. */
bool gw_server_turn(GwServer *server, GwStation *station, int stop_fd);
