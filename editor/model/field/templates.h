/* Device templates. One is a project file that holds a single device, which has no port or address.
 */
#pragma once

#include "editor/model/field/devices.h"

#define GW_TEMPLATE_SUFFIX ".gwd"

/* Where the user's own are kept. */
char *gw_template_folder(void);

/* The names of the built-in ones and the user's, sorted. */
GStrv gw_template_names(void);

/* By one of those names, where the user's win, or by the path of a file. */
GwProject *gw_template_open(const char *name, GError **error);

/* Errors begin with "name:line:". */
GwProject *gw_template_parse(GBytes *bytes, const char *name, GError **error);

static inline const GwDevice *gw_template_device(const GwProject *template)
{
    return &g_array_index(template->devices, GwDevice, 0);
}

GwProject *gw_template_from_device(const GwProject *project, const GwDevice *device);
