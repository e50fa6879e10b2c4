/* Offers of the palette with their icons: symbols as tiles, and the rest as rows with a line of
 * help. Each can be dragged.
 *
 *   chosen (const GwStencil *)      by Enter or a double click
 *   previewed (const GwStencil *)   it was clicked, or has the focus */
#pragma once

#include "editor/session/stencils.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_SHELF gw_shelf_get_type()
G_DECLARE_FINAL_TYPE(GwShelf, gw_shelf, GW, SHELF, GtkBox)

GwShelf *gw_shelf_new(void);
/* Takes the array of GwOffer. Without `tiles` every offer has a row, and they stay in their order.
 */
void gw_shelf_fill(GwShelf *self, GArray *offers, bool tiles);
