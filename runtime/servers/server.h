/* The contract between gwstation and a server: something that others connect to.
 *
 * A server is options, a start and a stop. It runs on the main context that it is given, never
 * blocks there, and sees the program only through points.h. The folder runtime/servers/NAME/
 * defines gw_NAME_server, and GW_SERVERS of chosen-servers.h lists the folders that a build has. */
#pragma once

#include "runtime/host/configuration.h"
#include "runtime/host/port-spec.h"
#include "runtime/station/points.h"

typedef struct GwServerSetup {
    const GwConfiguration *configuration;
    bool keyed;       /* the station has a key */
    GwPortSpec *port; /* for a server that has a port_kind; it outlives the server */
} GwServerSetup;

typedef struct GwServer {
    const GwOption *options; /* of gwstation's command line; may be NULL */

    /* If it has one, there is a server for each `--port N=KIND:DEVICE`, and otherwise just one. */
    const char *port_kind;

    /* For a protocol whose timing cannot wait while the station stores something. Such a server
     * gets a context of its own, and may call nothing that stores. */
    bool own_thread;

    /* Reads its options, and touches no device. Returns its state, or NULL with a G_OPTION_ERROR.
     * One whose options were not given still has a state, and does nothing. */
    void *(*configure)(const GwServerSetup *setup, GError **error);

    /* Opens its devices and listeners. What fails is tried again, as gw_endpoint_open() says. */
    bool (*start)(void *state, GwStation *station, GMainContext *context, GError **error);

    /* Frees the state, whether it was started or not. */
    void (*stop)(void *state);
} GwServer;
