/* Operator mode: the mimics and the alarms on the whole screen, with nothing that edits. */
#pragma once

#include "editor/session/session.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_OPERATOR_WINDOW gw_operator_window_get_type()
G_DECLARE_FINAL_TYPE(GwOperatorWindow, gw_operator_window, GW, OPERATOR_WINDOW, AdwWindow)

/* The session must be running something. With no parent it is the application's only window. */
void gw_operator_window_show(GtkApplication *application, GtkWindow *parent, GwSession *session);
