/* Gives a place to whatever has none, and a flag to each wire end that needs one. */
#pragma once

#include "editor/model/project.h"

/* What already has a place stays there. */
void gw_layout_sheet(GwProject *project, unsigned sheet);
/* The same, with a chain going on below where it would be wider than that. */
void gw_layout_within(GwProject *project, unsigned sheet, int width);
/* For places from another tool: also moves apart what would overlap. */
void gw_layout_untangle(GwProject *project, unsigned sheet);
void gw_layout_modules(GwProject *project);
void gw_layout_project(GwProject *project);

/* Reads a project for showing: gw_project_parse(), then layout. */
GwProject *gw_layout_parse(GBytes *bytes, const char *name, GError **error);
