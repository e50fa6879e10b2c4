/* The searchable list of what can be placed.
 *
 *   chosen (const GwStencil *)      by Enter or a double click
 *   previewed (const GwStencil *)   a row was selected */
#pragma once

#include "editor/session/stencils.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_PALETTE gw_palette_get_type()
G_DECLARE_FINAL_TYPE(GwPalette, gw_palette, GW, PALETTE, AdwBin)

/* Once, for one that a template has made. It stays open, and its rows can be dragged. */
void gw_palette_dock(GwPalette *self, GwBoard *board);

/* Opens a small one at a place in a widget, with its search begun. */
GwPalette *gw_palette_pop_up(GwBoard *board, GtkWidget *parent, const GdkRectangle *at,
                             const char *query);

/* Offers only these kinds of stencil, with a bit for each. */
void gw_palette_narrow(GwPalette *self, unsigned kinds);
