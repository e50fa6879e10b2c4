/* Turns Ctrl+C and SIGTERM into a cancellation, so that a command can end in good order. */
#include "editor/cli/cli.h"

#include <glib-unix.h>

static gboolean cancel(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_REMOVE;
}

static gpointer watch(gpointer context)
{
    for (;;)
        g_main_context_iteration(context, TRUE);
    return NULL;
}

GCancellable *gw_cli_interruption(void)
{
    static const int signals[] = {SIGINT, SIGTERM};
    static GCancellable *cancellable;
    static GMainContext *context;

    if (cancellable)
        return cancellable;
    cancellable = g_cancellable_new();
    context = g_main_context_new();
    for (unsigned i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSource) source = g_unix_signal_source_new(signals[i]);

        g_source_set_callback(source, cancel, cancellable, NULL);
        g_source_attach(source, context);
    }
    g_thread_unref(g_thread_new("signals", watch, context));
    return cancellable;
}
