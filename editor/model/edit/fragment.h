/* Pieces of a drawing, for the clipboard. A fragment is a project of one sheet, so as text it is a
 * project file like any other. */
#pragma once

#include "editor/model/edit/selection.h"

/* The selected nodes, the wires between them, and every signal that these or those signals name. */
GwProject *gw_fragment_copy(const GwProject *project, unsigned sheet, const GwSelection *selection);

/* Adds the fragment's first sheet, shifted, with new ids where its own are taken and with those of
 * its signals that the project lacks. Adds the new nodes to `pasted`. */
void gw_fragment_paste(GwProject *project, unsigned sheet, const GwProject *fragment, GwPoint by,
                       GwSelection *pasted);
