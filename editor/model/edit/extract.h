/* Makes a module of a selection. */
#pragma once

#include "editor/model/edit/selection.h"

/* Moves the selected blocks and notes into a new module and puts an instance in their place. Every
 * value that enters or leaves them becomes a pin. The module's flags are still to be laid out.
 * Returns the instance, or 0. */
GwUid gw_extract_module(GwProject *project, unsigned sheet, const GwSelection *selection,
                        const char *name, GError **error);

/* Whether the name can be given to a module other than `self`, which may be 0. */
bool gw_module_name_check(const GwProject *project, const char *name, GwUid self, GError **error);
