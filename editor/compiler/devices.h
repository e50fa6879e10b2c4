/* Checks a project's devices, and lists the registers that the station is to set in them. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* The content of the image's section GW_FEATURE_DEVICE_SETUP, which may be empty. */
GBytes *gw_compile_devices(const GwProject *project, GwDiagnostics *diagnostics);

/* Warns of terminals and ports that cannot be used, and of outputs that a cut cable leaves unsafe.
 */
void gw_review_devices(const GwProject *project, GwDiagnostics *diagnostics);
