/* What the window's own files share. */
#pragma once

#include "ui/inspector.h"
#include "ui/panes.h"
#include "ui/window.h"

struct _GwWindow {
    AdwApplicationWindow parent;

    GwDocument *document;
    GwSession *session;
    GwBoard *board;

    GwCanvas *canvas;
    GwInspector *inspector;
    GtkWidget *palette, *watch_list, *browser;
    GtkStackPage *problems_page;

    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    GtkWidget *open_button, *undo_button, *redo_button;
    GtkWidget *bars, *middle, *scroller, *left_pane, *bottom_pane, *inspector_bin;
    GtkStack *left, *bottom;
    GMenu *module_menu;

    AdwToast *toast;
    int narrow_left; /* the left pane's width before the object browser widened it */
    bool closing;    /* once it has been saved */
    unsigned inhibitor;
};

void gw_window_toast(GwWindow *self, const char *message);
void gw_window_enable(GwWindow *self, const char *action, bool enabled);

/* Shows a project in this window or in a new one, which it returns. See gw_document_reset(). */
GwWindow *gw_window_adopt(GwWindow *self, const GwProject *project, GBytes *bytes,
                          const char *path);

/* Each file adds its actions and follows what it needs to. */
void gw_window_init_file(GwWindow *self);
void gw_window_init_edit(GwWindow *self);
void gw_window_init_modes(GwWindow *self);
void gw_window_init_modules(GwWindow *self);

/* An action that calls a function of the window, with its string target if it has one. */
typedef struct GwWindowAction {
    const char *name;
    void (*run)(GwWindow *self);
    const char *keys; /* accelerators, parted by spaces */
    void (*run_with)(GwWindow *self, const char *target);
} GwWindowAction;

void gw_window_add_actions(GwWindow *self, const GwWindowAction *actions, unsigned count);
