/* The operator panel's 4 x 20 display, with its LEDs. */
#pragma once

#include "target/plant-view.h"
#include "ui/widgets.h"

/* `cell` is the width of a character in pixels. A preview has no LEDs. */
GtkWidget *gw_display_new(int cell, bool leds);
void gw_display_show(GtkWidget *display, const GwPanelView *panel);
