/* The options that a program was given, whichever of its parts declares them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A list of these ends with one that has no name. */
typedef struct GwOption {
    const char *name;        /* without the dashes */
    const char *help;        /* for gettext, like the next */
    const char *placeholder; /* NULL for a switch */
} GwOption;

typedef struct GwConfiguration GwConfiguration;

GwConfiguration *gw_configuration_new(void);
void gw_configuration_free(GwConfiguration *configuration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwConfiguration, gw_configuration_free)

/* Parts may share an option; the first to declare it describes it. The list may be NULL. */
void gw_configuration_declare(GwConfiguration *configuration, const GwOption *options);

/* Leaves the operands in the arguments. Errors are G_OPTION_ERRORs. */
bool gw_configuration_parse(GwConfiguration *configuration, const char *summary, int *argc,
                            char ***argv, GError **error);

/* The last value that was given, or NULL. A switch that is on has an empty one. */
const char *gw_configuration_get(const GwConfiguration *configuration, const char *name);

/* Every value that was given, and then NULL. */
const char *const *gw_configuration_get_all(const GwConfiguration *configuration, const char *name);
