/* The diagrams of a listing, side by side. It hides itself while there are none.
 *
 *   line-chosen (unsigned)  a click has chosen the part that this line, from 0, makes */
#pragma once

#include "editor/draw/language.h"

#include <gtk/gtk.h>

#define GW_TYPE_DIAGRAM_VIEW gw_diagram_view_get_type()
G_DECLARE_FINAL_TYPE(GwDiagramView, gw_diagram_view, GW, DIAGRAM_VIEW, GtkDrawingArea)

void gw_diagram_view_set_sheet(GwDiagramView *self, GwProgram *program, unsigned sheet);

/* Shows the values of that target, or none for NULL, and adds a GwProbe for each of them. */
void gw_diagram_view_update(GwDiagramView *self, GwTarget *target, GArray *probes);
