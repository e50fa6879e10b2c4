/* The window that previews, prints and exports the documentation. */
#pragma once

#include "editor/session/session.h"

#include <gtk/gtk.h>

/* `sheet` is the one that is exported as a picture; modules follow the project's sheets. */
void gw_print_dialog_show(GtkWindow *parent, GwSession *session, unsigned sheet);
