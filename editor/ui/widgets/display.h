/* The operator panel's 4 x 20 display, with its LEDs. */
#pragma once

#include "editor/target/plant-view.h"
#include "editor/ui/widgets/widgets.h"

/* `cell` is the width of a character in pixels. A preview has no LEDs. */
GtkWidget *gw_display_new(int cell, bool leds);
void gw_display_show(GtkWidget *display, const GwPanelView *panel);

typedef void GwKeyPressed(GtkWidget *owner, GwKey key);

/* The display with keys beside it. While it has the focus, the keyboard presses them too. */
GtkWidget *gw_keypad_new(GtkWidget *display, GwKeyPressed *pressed, GtkWidget *owner);
