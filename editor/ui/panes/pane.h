/* The base of every pane and bar of the editor's window. A pane is a final type with a template,
 * named in Meson's `ui_panes`. The window makes one of each and puts it where its class says. It
 * knows the workspace, from `constructed` on, and neither the window, the canvas nor another pane.
 *
 * Properties, for the template to set and the pane to change:
 *   title            of its tab
 *   listed           whether it has a tab before it is first presented; true by default
 *   needs-attention  marks the tab
 *
 * Signals, for the window:
 *   present ()
 *   prompt (const GwPrompt *) */
#pragma once

#include "editor/session/workspace.h"
#include "editor/ui/actions.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

#define GW_TYPE_PANE gw_pane_get_type()
G_DECLARE_DERIVABLE_TYPE(GwPane, gw_pane, GW, PANE, AdwBin)

typedef enum GwPlace {
    GW_PLACE_BOTTOM, /* a tab under the sheet */
    GW_PLACE_LEFT,   /* a tab beside it */
    GW_PLACE_RIGHT,  /* the inspector's, which holds one pane */
    GW_PLACE_TOP,    /* a bar across the window */
    GW_PLACE_ABOVE_SHEET,
    GW_PLACE_SHEET, /* instead of the canvas, for as long as the pane keeps itself visible */
} GwPlace;

struct _GwPaneClass {
    AdwBinClass parent;

    /* The prefix of its actions, which menus and keys reach from anywhere in the window. */
    const char *name;
    const GwAction *actions; /* or NULL */
    GwPlace place;
    bool large; /* its place grows when the pane's tab is chosen */

    /* Optional. Puts what is being typed into the document, before a save, an undo and the like.
     * False when it is a wrong value. */
    bool (*flush)(GwPane *self);
};

/* For class_init: the template is NAME.ui, from Meson's `ui_templates`. */
void gw_pane_class_set_template(gpointer klass, const char *name);

GwPane *gw_pane_new(GType type, GwWorkspace *workspace);

/* From here on, `pane` is a GwPane of any type. */
GwWorkspace *gw_pane_workspace(gpointer pane);
GwDocument *gw_pane_document(gpointer pane);
GwSession *gw_pane_session(gpointer pane);
GwBoard *gw_pane_board(gpointer pane);
GActionGroup *gw_pane_actions(gpointer pane);

bool gw_pane_is_on_view(gpointer pane);
/* Calls a method of the pane after it has come into view, and after it has left. */
void gw_pane_follow_view(gpointer pane, GCallback method);

/* Opens its place and turns to its tab. */
void gw_pane_present(gpointer pane);
/* Asks at the top of the sheet. */
void gw_pane_prompt(gpointer pane, const GwPrompt *prompt);
void gw_pane_say(gpointer pane, const char *message);
