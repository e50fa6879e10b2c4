/* Takes the canvas's place while the open sheet is a listing. */
#pragma once

#include "editor/ui/panes/panes.h"

#include <gtksourceview/gtksource.h>

/* It shows and hides itself. */
GtkWidget *gw_listing_view_new(GwCanvas *canvas);

/* Makes what has been typed an undo step, as a pause in the typing does. */
void gw_listing_view_flush(GtkWidget *widget);
/* Of the open sheet, from 0. */
void gw_listing_view_show_line(GtkWidget *widget, unsigned line);

/* In listing-style.c: keeps the buffer highlighted, and in the colours of the theme. */
void gw_listing_style_attach(GtkSourceView *view);
/* Underlines the lines of that sheet which have problems, and marks them in the margin. */
void gw_listing_mark_problems(GtkSourceView *view, const GwAssembly *assembly, unsigned sheet);

/* In chart-pane.c: the open sheet's charts, hidden while there are none. */
GtkWidget *gw_chart_pane_new(GwCanvas *canvas);
