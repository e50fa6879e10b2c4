/* Has a station do something for a widget, which has at most one such errand under way. */
#pragma once

#include "editor/session/session.h"

#include <gtk/gtk.h>

/* Takes over the result, which is NULL after a failure. */
typedef void GwErrandDone(gpointer owner, void *result, const GError *error);

/* Takes over `data`, and cancels the owner's earlier errand. It is cancelled too when the session
 * leaves the station, and when the owner's window closes; in that case nobody is called. */
void gw_errand_start(gpointer owner, GwSession *session, const GwErrand *errand, void *data,
                     GwErrandDone *done);

/* Its callback then gets an error. */
void gw_errand_cancel(gpointer owner);
