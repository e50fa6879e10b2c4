/* Keeps the watch list and the trend in step with what the project stores of them. */
#pragma once

#include "editor/session/session.h"

/* Keeps in the project that a view shows an item, unless a module is running on its own. */
void gw_session_keep_watching(GwSession *session, GwWatchView view, const char *item, bool wanted);
/* Calls back for each item that the project has gained or lost in a view since *known, and then
 * updates that, which starts as NULL and is the caller's to unref. */
typedef void GwWatchFunc(gpointer owner, const char *item, bool wanted);
void gw_session_follow_watched(GwSession *session, GwWatchView view, GArray **known,
                               GwWatchFunc *change, gpointer owner);
