/* The table of every signal with all its properties. A double click edits a cell. */
#pragma once

#include "editor/draw/board.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_SIGNAL_WINDOW gw_signal_window_get_type()
G_DECLARE_FINAL_TYPE(GwSignalWindow, gw_signal_window, GW, SIGNAL_WINDOW, AdwWindow)

void gw_signal_window_show(GtkWindow *parent, GwBoard *board);
