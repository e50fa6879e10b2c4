/* What figure.c needs for blocks: which pins one shows, and where they lie. */
#pragma once

#include "editor/draw/figure.h"

/* In block-pins.c. Appends the block's terminals, and fills in the figure's chart and unlisted. */
void gw_block_add_terminals(GwFigure *figure, const GwMeasure *measure, GArray *terminals);
GwLabelStyle gw_measure_labels(const GwMeasure *measure);

/* In block-box.c. Fills in the rest of the figure, and places its terminals. */
void gw_block_arrange(GwFigure *figure, GwLabelStyle labels, GwTerminal *terminals);
