#include "editor/session/watching.h"

#include "editor/model/watched.h"

#include <glib/gi18n.h>

void gw_session_keep_watching(GwSession *session, GwWatchView view, const char *item, bool wanted)
{
    GwDocument *document = gw_session_document(session);
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(document));

    if (!gw_document_scope(document)->base && gw_project_watch(project, view, item, wanted))
        gw_document_commit(document, project,
                           view == GW_WATCH_TREND_VIEW ? _("Trend") : _("Watch"));
}

static bool has(const GArray *list, const GwWatched *wanted)
{
    GW_EACH (const GwWatched, each, list) {
        if (each->item == wanted->item && each->view == wanted->view)
            return true;
    }
    return false;
}

void gw_session_follow_watched(GwSession *session, GwWatchView view, GArray **known,
                               GwWatchFunc *change, gpointer owner)
{
    GArray *now = gw_document_root(gw_session_document(session))->watched;
    g_autoptr(GArray) before = *known ? *known : gw_array_new(GwWatched);

    *known = g_array_ref(now);
    if (before == now)
        return;
    GW_EACH (const GwWatched, each, before) {
        if (each->view == (int)view && !has(now, each))
            change(owner, each->item, false);
    }
    GW_EACH (const GwWatched, each, now) {
        if (each->view == (int)view && !has(before, each))
            change(owner, each->item, true);
    }
}
