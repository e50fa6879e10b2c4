/* Replaces each placed module by its contents. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* What was inside the instance "pumps" is then named "pumps/…", its pins too, which are signals. */
GwProject *gw_flatten(const GwProject *project, GwDiagnostics *diagnostics);
