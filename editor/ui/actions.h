/* Tables of actions that call the methods of a widget. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* A table is static, and ends in an entry with no name. */
typedef struct GwAction {
    const char *name;
    GCallback run;    /* void (Owner *), or with `takes_text` void (Owner *, const char *) */
    const char *keys; /* accelerators, parted by spaces; or NULL */
    bool takes_text;
} GwAction;

/* The actions do nothing once the owner, which is an object, has gone. */
void gw_actions_add(GActionMap *map, const GwAction *actions, gpointer owner);

/* Makes the keys work anywhere in a window that has the actions under that prefix. */
void gw_actions_bind_keys(GtkApplication *application, const char *prefix, const GwAction *actions);

/* `map` is a GActionMap. */
void gw_action_enable(gpointer map, const char *name, bool enabled);
