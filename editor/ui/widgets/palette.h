/* The pop-up that searches for something to place.
 *
 *   chosen (const GwStencil *)   by Enter or a click */
#pragma once

#include "editor/session/stencils.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_PALETTE gw_palette_get_type()
G_DECLARE_FINAL_TYPE(GwPalette, gw_palette, GW, PALETTE, AdwBin)

/* Opens one at a place in a widget, with its search begun. */
GwPalette *gw_palette_pop_up(GwBoard *board, GtkWidget *parent, const GdkRectangle *at,
                             const char *query);

/* Offers only these kinds of stencil, with a bit for each. Those also in `last` follow the others,
 * unless what is typed is the very name of a symbol, or a whole title of several words. */
void gw_palette_narrow(GwPalette *self, unsigned kinds, unsigned last);
