/* Writes a project file: UTF-8, in a stable order, with an element a line. */
#pragma once

#include "model/project.h"

GBytes *gw_project_write(const GwProject *project);
