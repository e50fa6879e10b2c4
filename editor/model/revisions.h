/* A project's revisions as people type them, one a line: number; date; author; change. */
#pragma once

#include "editor/model/project.h"

char *gw_revisions_format(const GArray *revisions);
/* Replaces them. One whose number was there before keeps its remark. */
void gw_project_set_revisions(GwProject *project, const char *text);
