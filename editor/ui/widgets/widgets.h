/* Small widgets, messages and popovers that the windows share. Their text is never markup. */
#pragma once

#include "editor/ui/actions.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <stdbool.h>

/* Connects a signal to a method of `self`, for as long as `self` lives. */
#define gw_follow(source, signal, method, self)                                                    \
    g_signal_connect_object(source, signal, G_CALLBACK(method), self, G_CONNECT_SWAPPED)

/* Left-aligned and wrapping; `style` is a CSS class or NULL. */
GtkWidget *gw_label_new(const char *text, const char *style);
GtkWidget *gw_box_new(GtkOrientation orientation, int spacing, int margin);
/* Named by its placeholder. */
GtkWidget *gw_entry_new(const char *name, int characters);
GtkWidget *gw_scroller_new(GtkWidget *child);

/* Gives a widget actions of its own, for its template and menus to name as "prefix.name". The
 * widget owns the map. */
GActionMap *gw_widget_add_actions(gpointer widget, const char *prefix, const GwAction *actions);

/* The tooltip and the accessible name. */
void gw_widget_describe(GtkWidget *widget, const char *name);
void gw_widget_set_style(GtkWidget *widget, const char *style, bool on);

/* Spares the layout that setting the same text again would cause. */
void gw_label_update(GtkWidget *label, const char *text);

/* An error message as a sentence of its own. */
char *gw_sentence(const char *message);

void gw_dialog_present(gpointer dialog);
void gw_show_error(GtkWidget *parent, const char *heading, const char *message);

void gw_show_failure(GtkWidget *parent, const GError *error);
/* As large as the screen, within these bounds. */
void gw_window_fill_screen(GtkWindow *window, int width, int height);
/* Calls back only when the user agrees. The verb is the agreeing button's label. The dialog is
 * returned for those who offer a further response. */
typedef void GwAgreed(gpointer owner);
AdwMessageDialog *gw_confirm(GtkWidget *owner, const char *heading, const char *body,
                             const char *verb, GwAgreed *agreed);

/* Calls back with the path chosen. `name` is a proposal for saving; NULL to open. */
typedef void GwChosen(gpointer owner, const char *path);
void gw_choose_file(GtkWidget *owner, const char *title, const char *name, const char *pattern,
                    GwChosen *chosen);

/* Writes text, which it frees, to a file, and shows any error. */
void gw_export_text(GtkWidget *parent, const char *path, char *text);

/* Shows a popover at a place in its parent, and frees it once it has closed. */
void gw_popover_show(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *at);

/* Adds an item whose label is a name, for an action that takes a string. */
void gw_menu_add(GMenu *menu, const char *label, const char *action, const char *target);
