#include "editor/ui/widgets/errand.h"

#include "editor/ui/widgets/widgets.h"

#include <glib/gi18n.h>

#define KEY "errand"

typedef struct Running {
    GtkWidget *owner;
    GwSession *session;
    GwRemote *remote;
    const GwErrand *errand;
    GwErrandDone *done;
    GCancellable *cancellable;
} Running;

static void on_session_changed(const Running *running)
{
    if (gw_session_remote(running->session) != running->remote)
        g_cancellable_cancel(running->cancellable);
}

static void on_done(GObject *remote, GAsyncResult *outcome, gpointer data)
{
    g_autofree Running *running = data;
    g_autoptr(GError) error = NULL;
    void *result = gw_remote_run_finish(GW_REMOTE(remote), outcome, &error);
    const bool is_latest = g_object_get_data(G_OBJECT(running->owner), KEY) == running->cancellable;

    g_signal_handlers_disconnect_by_data(running->session, running);
    if (is_latest && gtk_widget_get_realized(running->owner))
        running->done(running->owner, result, error);
    else if (result && running->errand->free_result)
        running->errand->free_result(result);
    g_object_unref(running->cancellable);
    g_object_unref(running->session);
    g_object_unref(running->owner);
}

void gw_errand_cancel(gpointer owner)
{
    g_cancellable_cancel(g_object_get_data(owner, KEY));
}

void gw_errand_start(gpointer owner, GwSession *session, const GwErrand *errand, void *data,
                     GwErrandDone *done)
{
    GwRemote *remote = gw_session_remote(session);
    g_autoptr(GError) error = NULL;

    gw_errand_cancel(owner);
    if (!remote) {
        if (errand->free_data)
            errand->free_data(data);
        gw_fail(&error, _("go online first"));
        done(owner, NULL, error);
        return;
    }

    Running *running = g_new(Running, 1);
    *running = (Running){g_object_ref(owner), g_object_ref(session), remote, errand, done,
                         g_cancellable_new()};
    g_object_set_data_full(owner, KEY, g_object_ref(running->cancellable), g_object_unref);
    gw_follow(owner, "unrealize", g_cancellable_cancel, running->cancellable);
    g_signal_connect_swapped(session, "changed", G_CALLBACK(on_session_changed), running);
    gw_remote_run_async(remote, errand, data, running->cancellable, on_done, running);
}
