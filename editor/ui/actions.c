#include "editor/ui/actions.h"

static void on_activate(GObject *action, GVariant *target, gpointer owner)
{
    const GwAction *entry = g_object_get_data(action, "entry");

    if (entry->takes_text)
        ((void (*)(gpointer, const char *))entry->run)(owner, g_variant_get_string(target, NULL));
    else
        ((void (*)(gpointer))entry->run)(owner);
}

void gw_actions_add(GActionMap *map, const GwAction *actions, gpointer owner)
{
    for (const GwAction *entry = actions; entry && entry->name; entry++) {
        g_autoptr(GSimpleAction) action =
            g_simple_action_new(entry->name, entry->takes_text ? G_VARIANT_TYPE_STRING : NULL);

        g_object_set_data(G_OBJECT(action), "entry", (gpointer)entry);
        g_signal_connect_object(action, "activate", G_CALLBACK(on_activate), owner, 0);
        g_action_map_add_action(map, G_ACTION(action));
    }
}

void gw_actions_bind_keys(GtkApplication *application, const char *prefix, const GwAction *actions)
{
    for (const GwAction *entry = actions; entry && entry->name; entry++) {
        if (!entry->keys)
            continue;

        g_autofree char *name = g_strconcat(prefix, ".", entry->name, NULL);
        g_auto(GStrv) keys = g_strsplit(entry->keys, " ", -1);

        gtk_application_set_accels_for_action(application, name, (const char *const *)keys);
    }
}

void gw_action_enable(gpointer map, const char *name, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), enabled);
}
