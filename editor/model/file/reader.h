/* Reads a project file. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* Reports what the model cannot hold: broken XML, unknown elements and attributes, malformed
 * numbers. After an error the result lacks something, so it may be checked further but must never
 * be saved. NULL when the file is not well-formed, not a project or of a newer format. */
GwProject *gw_project_read(GBytes *bytes, GwDiagnostics *diagnostics);

/* As above, but any problem is an error, which lists them all under the given file name. */
GwProject *gw_project_parse(GBytes *bytes, const char *name, GError **error);
