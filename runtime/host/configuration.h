/* The options that a program was given, whichever of its parts declares them: on its command line
 * or in a file. docs/reference/gwstation.md describes the file. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A list of these ends with one that has no name. */
typedef struct GwOption {
    const char *name;        /* without the dashes */
    const char *help;        /* for gettext, like the next */
    const char *placeholder; /* NULL for a switch; DIR, FILE, IMAGE or DEVICE for a path */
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

/* After parsing: takes from a file the options that the command line has not given, and the ports
 * whose numbers it has not. Errors are G_OPTION_ERRORs that name the file and the line. */
bool gw_configuration_read_file(GwConfiguration *configuration, const char *path, GError **error);

/* Puts the file and the line before an error about a value that one of the getters gave, if it came
 * from the file. The second tells from the error's words which of the options is meant. */
void gw_configuration_blame(const GwConfiguration *configuration, const char *value,
                            GError **error);
void gw_configuration_blame_one_of(const GwConfiguration *configuration, const GwOption *options,
                                   GError **error);

/* Where a device that is named within a value is, since the file's relative paths start from its
 * folder. The result lasts for good. */
const char *gw_configuration_locate(const GwConfiguration *configuration, const char *value,
                                    const char *device);

/* The last value that was given, or NULL. A switch that is on has an empty one. */
const char *gw_configuration_get(const GwConfiguration *configuration, const char *name);

/* Every value that was given, and then NULL. */
const char *const *gw_configuration_get_all(const GwConfiguration *configuration, const char *name);

/* A line NAME=VALUE for each option that counts, and for each port. */
char *gw_configuration_list(const GwConfiguration *configuration);
