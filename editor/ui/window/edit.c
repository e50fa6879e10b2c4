/* The actions that edit the drawing. */
#include "editor/draw/commands.h"
#include "editor/ui/window/private.h"

static void describe_button(GwWindow *self, const char *action, GtkWidget *button, const char *verb,
                            const char *label)
{
    g_autofree char *text = label ? g_strdup_printf("%s: %s", verb, label) : g_strdup(verb);

    gw_action_enable(self, action, label != NULL);
    gw_widget_describe(button, text);
}

static void on_document_changed(GwWindow *self)
{
    describe_button(self, "undo", self->undo_button, _("Undo"),
                    gw_document_undo_label(self->document));
    describe_button(self, "redo", self->redo_button, _("Redo"),
                    gw_document_redo_label(self->document));
}

/* What is being typed becomes a step first, so that it is what gets undone. */
static void undo(GwWindow *self)
{
    gw_window_flush(self);
    gw_document_undo(self->document);
}

static void redo(GwWindow *self)
{
    gw_window_flush(self);
    gw_document_redo(self->document);
}

static bool copy_selection(GwWindow *self)
{
    g_autofree char *text = gw_board_copy(self->board);

    if (text)
        gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    return text != NULL;
}

static void copy(GwWindow *self)
{
    copy_selection(self);
}

static void cut(GwWindow *self)
{
    if (copy_selection(self))
        gw_board_delete(self->board);
}

static void paste_text(GwWindow *self, const char *text, const GwPoint *at)
{
    g_autoptr(GError) error = NULL;
    GwRect pasted = GW_RECT_EMPTY;

    if (!gw_board_paste(self->board, text, at, &error)) {
        gw_window_toast(self, error->message);
        return;
    }
    GW_EACH (const GwFigure, figure, gw_board_scene(self->board)->figures) {
        if (gw_selection_has(gw_board_selection(self->board), figure->node->origin.uid))
            pasted = gw_rect_union(pasted, figure->box);
    }
    gw_workspace_show_area(self->workspace, pasted);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(GwWindow) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    GwPointer pointer;

    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;

    bool pointed = gw_workspace_pointer(self->workspace, &pointer);
    GwPoint at = {(int)round(pointer.x), (int)round(pointer.y)};
    paste_text(self, text ? text : "", pointed ? &at : NULL);
}

static void paste(GwWindow *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  on_clipboard_read, g_object_ref(self));
}

static void duplicate(GwWindow *self)
{
    g_autofree char *text = gw_board_copy(self->board);

    if (text)
        paste_text(self, text, NULL);
}

static void delete_selection(GwWindow *self)
{
    gw_board_delete(self->board);
}

static void select_all(GwWindow *self)
{
    gw_board_select_all(self->board);
}

static void invert(GwWindow *self)
{
    gw_board_toggle_wires(self->board, "invert");
}

static void mark_feedback(GwWindow *self)
{
    gw_board_toggle_wires(self->board, "feedback");
}

static void reroute(GwWindow *self)
{
    gw_board_reroute(self->board);
}

static void inspect(GwWindow *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "inspector.enter", NULL);
}

void gw_window_init_edit(GwWindow *self)
{
    static const GwAction actions[] = {
        {"undo", G_CALLBACK(undo), "<Control>z"},
        {"redo", G_CALLBACK(redo), "<Control><Shift>z <Control>y"},
        {"cut", G_CALLBACK(cut)},
        {"copy", G_CALLBACK(copy)},
        {"paste", G_CALLBACK(paste)},
        {"duplicate", G_CALLBACK(duplicate)},
        {"delete", G_CALLBACK(delete_selection)},
        {"select-all", G_CALLBACK(select_all)},
        {"invert", G_CALLBACK(invert)},
        {"feedback", G_CALLBACK(mark_feedback)},
        {"reroute", G_CALLBACK(reroute)},
        {"inspect", G_CALLBACK(inspect), "F2"},
        {0},
    };

    gw_window_add_actions(self, actions);
    gw_follow(self->document, "changed", on_document_changed, self);
    on_document_changed(self);
}
