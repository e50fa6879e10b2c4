/* What the commands that talk to a station share: the LINK options, and the names of items. */
#pragma once

#include "editor/cli/cli.h"
#include "editor/target/link/client.h"
#include "editor/target/link/station-list.h"
#include "editor/target/plant-view.h"

typedef struct GwCliLink {
    char *given[24]; /* for each of gw_link_fields */
    char *station, *list, *key_file, *project;
    GwListedStation listed; /* of --station, or else the defaults */
    gboolean log;

    GStrv operands;
    GwProgram *program; /* of --project, or NULL */
    GwClient *client;
    bool shows_progress;
} GwCliLink;

void gw_cli_link_clear(GwCliLink *link);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwCliLink, gw_cli_link_clear)

typedef enum GwCliLinkFlags {
    GW_CLI_PROJECT = 1 << 0,   /* the command takes --project */
    GW_CLI_BROADCAST = 1 << 1, /* and the address of all stations */
    GW_CLI_OPTIONAL = 1 << 2,  /* without --port there is no client */
    GW_CLI_NAMES = 1 << 3,     /* it takes --project, but only for gw_cli_link_find_names() */
} GwCliLinkFlags;

/* As gw_cli_parse(); also compiles the project and makes the client, without touching the port. */
bool gw_cli_link_parse(GwCliLink *link, char **arguments, const GOptionEntry *options,
                       GwCliLinkFlags flags, int least, int most, GError **error);

/* What was given for one of gw_link_fields, or NULL. */
const char *gw_cli_link_option(const GwCliLink *link, const char *name);
/* A station's settings, with the options laid over them. */
bool gw_cli_link_settings(const GwCliLink *link, GwListedStation station, GwLinkSettings *settings,
                          GError **error);

/* These print the frames or the progress. */
GwClientHooks gw_cli_link_hooks(GwCliLink *link);

/* As gw_client_connect(). */
bool gw_cli_link_connect(GwCliLink *link, const GwAddress *likely, GError **error);

/* Refuses a station that runs anything but the project, if one was given. */
bool gw_cli_link_check_project(const GwCliLink *link, GError **error);

/* Takes up the project if the station runs it. If not, the command goes on without its names. */
void gw_cli_link_find_names(GwCliLink *link);

/* The project, whatever the station runs, for the names of its terminals; or else an empty one. */
GwProject *gw_cli_link_read_project(const GwCliLink *link);

/* After a change of program: says where the station is now, if it has moved, and what is amiss. */
void gw_cli_link_tell_outcome(const GwCliLink *link, const GwLinkSettings *before);
/* The same, after saying that it has the file that the first operand names. */
void gw_cli_link_tell_arrival(const GwCliLink *link, const GwLinkSettings *before);

/* An item's reference in the project, or else its numbers. */
char *gw_cli_link_name(const GwCliLink *link, GwAddress address);

/* In plant.c. */
bool gw_cli_parse_keys(GStrv words, GByteArray *keys, GError **error);
void gw_cli_print_panel(const GwPanelView *panel);
