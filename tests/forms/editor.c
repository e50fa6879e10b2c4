#include "tests/forms/editor.h"

#include "editor/model/edit/property.h"
#include "editor/ui/canvas/canvas.h"
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/form.h"
#include "editor/ui/window/window.h"

Editor editor_open(GtkApplication *application)
{
    g_autofree char *original = source_path("tests/forms/elements.gwp");
    g_autofree char *xml = contents_of(original);
    g_autofree char *path = scratch_file("elements.gwp", xml);

    return editor_open_file(application, path);
}

Editor editor_open_file(GtkApplication *application, const char *path)
{
    GwWindow *window = gw_window_new(application);

    gw_window_open(window, path);
    user_turn_to(window);

    gpointer pane = widget_in(window, GW_TYPE_PANE);

    g_assert_cmpstr(gw_document_path(gw_pane_document(pane)), ==, path);
    return (Editor){GTK_WIDGET(window), widget_in(window, GW_TYPE_CANVAS),
                    widget_in(window, GW_TYPE_FORM), gw_pane_board(pane), gw_pane_document(pane)};
}

void editor_close(const Editor *editor)
{
    g_autofree char *expected = editor_text(editor);

    user_turn_to(editor->window);
    user_press("ctrl+s");
    g_assert_false(gw_document_is_modified(editor->document));

    g_autofree char *saved = contents_of(gw_document_path(editor->document));
    g_autoptr(GwProject) read = parse(saved);
    g_autofree char *text = text_of(read);

    g_assert_cmpstr(text, ==, expected);
    gtk_window_close(GTK_WINDOW(editor->window));
    user_await(!user_window(GW_TYPE_WINDOW));
    user_settle();
}

char *editor_text(const Editor *editor)
{
    char *text = text_of(gw_document_root(editor->document));

    gw_project_unref(parse(text));
    return text;
}

char *editor_text_after(const Editor *editor, GwUid uid, const char *property, const char *text)
{
    g_autoptr(GwProject) copy = gw_document_begin(editor->document);
    g_autofree char *before = gw_property_get(copy, uid, property);

    return g_str_equal(before, text) || gw_property_set(copy, uid, property, text, NULL)
               ? text_of(copy)
               : NULL;
}

void assert_project_is(const Editor *editor, const char *expected)
{
    g_autofree char *text = editor_text(editor);

    g_assert_cmpstr(text, ==, expected);
}

GwUid editor_node(const Editor *editor, const char *name)
{
    const GwProject *project = gw_board_project(editor->board);

    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (g_strcmp0(node->name, name) == 0)
                return node->origin.uid;
        }
    }
    g_error("nothing is called %s", name);
}

void editor_select(const Editor *editor, GwUid uid)
{
    gw_board_select(editor->board, uid);
    user_settle();
}
