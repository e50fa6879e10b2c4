/* Writes a project file: UTF-8, in a stable order, with an element a line. */
#pragma once

#include "editor/model/project.h"

GBytes *gw_project_write(const GwProject *project);

/* Writes those bytes to a file, unless they are past a limit and so could not be opened again. */
bool gw_project_store(GBytes *bytes, const char *path, GError **error);

/* Both. */
bool gw_project_save(const GwProject *project, const char *path, GError **error);
