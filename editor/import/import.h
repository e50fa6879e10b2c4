/* Turns other systems' programs into projects, and projects into PLCopen XML;
 * docs/reference/import.md. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* The name's ending tells the kind: .csv for a gate list, .xml for PLCopen, and anything else for
 * the source of a language; see editor/import/language.h. The report has the source's line numbers,
 * and each of its errors stays an error in the project. NULL when there is nothing to import. */
GwProject *gw_import(GBytes *bytes, const char *name, GwDiagnostics *report, GError **error);

/* Fails, naming the block, for a project with any but iec. blocks and modules of those. */
char *gw_export_plcopen(const GwProject *project, GError **error);
