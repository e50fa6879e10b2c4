/* The actions that edit the drawing and move about in it. */
#include "editor/draw/commands.h"
#include "editor/ui/window/private.h"

#define ZOOM_STEP 1.25

static void describe_button(GwWindow *self, const char *action, GtkWidget *button, const char *verb,
                            const char *label)
{
    g_autofree char *text = label ? g_strdup_printf("%s: %s", verb, label) : g_strdup(verb);

    gw_window_enable(self, action, label != NULL);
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
    gw_canvas_scroll_to(self->canvas, pasted);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(GwWindow) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    GwPointer pointer;

    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;

    bool pointed = gw_canvas_pointer(self->canvas, &pointer);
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

static void add_here(GwWindow *self)
{
    GwPointer at;

    gw_canvas_pointer(self->canvas, &at);
    gw_canvas_quick_add(self->canvas, at, "");
}

static void inspect(GwWindow *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "inspector.enter", NULL);
}

static void show_object(GwWindow *self)
{
    const GwProject *project = gw_board_project(self->board);
    const GwNode *node = gw_sheet_node(gw_project_sheet(project, gw_board_sheet(self->board)),
                                       gw_selection_only(gw_board_selection(self->board)));
    const GwSignal *signal =
        node && gw_node_is_flag(node) ? gw_project_signal(project, node->name) : NULL;

    gtk_widget_set_visible(self->left_side, TRUE);
    gtk_stack_set_visible_child(self->left, self->browser);
    if (node)
        gw_object_browser_show(self->browser, signal ? signal->origin.uid : node->origin.uid);
}

static void add_sheet(GwWindow *self)
{
    gw_board_add_sheet(self->board);
}

static void add_listing(GwWindow *self)
{
    gw_board_add_listing(self->board);
}

static void show_line(GwWindow *self, const char *line)
{
    gw_listing_view_show_line(self->listing, (unsigned)g_ascii_strtoull(line, NULL, 10));
}

static void on_revealed(GwWindow *self, GwUid uid, unsigned line)
{
    if (line)
        gw_listing_view_show_line(self->listing, line - 1);
}

static void rename_sheet(GwWindow *self)
{
    gw_board_select(self->board, 0);
    inspect(self);
}

static void delete_sheet(GwWindow *self)
{
    gw_board_delete_sheet(self->board);
}

static void shift_sheet(GwWindow *self, const char *way)
{
    gw_board_shift_sheet(self->board, g_str_equal(way, "earlier") ? -1 : 1);
}

static void show_sheet(GwWindow *self, const char *index)
{
    gw_board_show_sheet(self->board, (unsigned)g_ascii_strtoull(index, NULL, 10));
}

static void next_sheet(GwWindow *self)
{
    gw_board_show_sheet(self->board, gw_board_sheet(self->board) + 1);
}

static void previous_sheet(GwWindow *self)
{
    gw_board_show_sheet(self->board, gw_board_sheet(self->board) - 1);
}

static void zoom_in(GwWindow *self)
{
    gw_canvas_zoom(self->canvas, gw_canvas_scale(self->canvas) * ZOOM_STEP);
}

static void zoom_out(GwWindow *self)
{
    gw_canvas_zoom(self->canvas, gw_canvas_scale(self->canvas) / ZOOM_STEP);
}

static void zoom_natural(GwWindow *self)
{
    gw_canvas_zoom(self->canvas, GW_CANVAS_NATURAL_SCALE);
}

static void zoom_fit(GwWindow *self)
{
    gw_canvas_fit(self->canvas);
}

void gw_window_init_edit(GwWindow *self)
{
    static const GwWindowAction actions[] = {
        {"undo", undo, "<Control>z"},
        {"redo", redo, "<Control><Shift>z <Control>y"},
        {"cut", cut},
        {"copy", copy},
        {"paste", paste},
        {"duplicate", duplicate},
        {"delete", delete_selection},
        {"select-all", select_all},
        {"invert", invert},
        {"feedback", mark_feedback},
        {"reroute", reroute},
        {"add", add_here},
        {"inspect", inspect, "F2"},
        {"show-object", show_object, "<Control>b"},
        {"add-sheet", add_sheet, "<Control>t"},
        {"add-listing", add_listing},
        {"show-line", .run_with = show_line},
        {"rename-sheet", rename_sheet},
        {"delete-sheet", delete_sheet},
        {"shift-sheet", .run_with = shift_sheet},
        {"show-sheet", .run_with = show_sheet},
        {"next-sheet", next_sheet, "<Control>Page_Down"},
        {"previous-sheet", previous_sheet, "<Control>Page_Up"},
        {"zoom-in", zoom_in, "<Control>plus <Control>equal <Control>KP_Add"},
        {"zoom-out", zoom_out, "<Control>minus <Control>KP_Subtract"},
        {"zoom-natural", zoom_natural, "<Control>1"},
        {"zoom-fit", zoom_fit, "<Control>0"},
    };

    gw_window_add_actions(self, actions, G_N_ELEMENTS(actions));
    gw_follow(self->workspace, "revealed", on_revealed, self);
    gw_follow(self->document, "changed", on_document_changed, self);
    on_document_changed(self);
}
