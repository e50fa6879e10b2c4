/* The links between the pages of a PDF. Pages count from 1. */
#pragma once

#include "editor/draw/paint/pen.h"

/* Links are made only on such a context, since a printer may be sent only some of the pages. */
void gw_links_enable(cairo_t *cr);

/* Names the page that is being painted, and returns the attributes of a link to it. */
char *gw_link_add_destination(cairo_t *cr, unsigned page);

void gw_link_to_page(GwPen *pen, GwRect room, unsigned page);
