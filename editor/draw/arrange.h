/* Commands that tidy the drawing or rework its wiring. Each is one undo step, or says why not. */
#pragma once

#include "editor/draw/board.h"

typedef enum GwSide { GW_SIDE_LEFT, GW_SIDE_TOP, GW_SIDE_RIGHT, GW_SIDE_BOTTOM } GwSide;

/* A block takes its flags along; other flags line up by their tips. */
void gw_board_align(GwBoard *board, GwSide side);
/* Makes the gaps equal; the outermost two stay. */
void gw_board_distribute(GwBoard *board, bool vertically);
/* See tidy.h. */
void gw_board_tidy(GwBoard *board);
/* Of the whole project. */
void gw_board_relabel(GwBoard *board, GwLabelStyle labels);
/* Draws a frame round the selection. */
void gw_board_frame(GwBoard *board);

/* Turns the selected wire into a signal, or the selected flag's signal into wires. */
void gw_board_swap_wire_and_signal(GwBoard *board);
