/* A project's objects, instances and items, for whoever sets up a supervisor. */
#pragma once

#include "editor/model/symbols.h"

/* A GwSymbol for each signal and each block's priorita, in the order of their addresses. */
GArray *gw_project_instances(const GwProject *project);

/* As CSV with a header, a row for each item. */
char *gw_item_map_csv(const GwProject *project);
