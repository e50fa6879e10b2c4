#include "desk.h"

#include "editor/draw/layout/layout.h"

static void on_message(Desk *desk, const char *message)
{
    g_free(desk->said);
    desk->said = g_strdup(message);
}

void set_up(Desk *desk, gconstpointer unused)
{
    g_autoptr(GwProject) released = gw_project_new();

    desk->document = gw_document_new();
    gw_document_reset(desk->document, released, NULL, NULL);
    desk->board = gw_board_new(desk->document);
    g_signal_connect_swapped(desk->board, "message", G_CALLBACK(on_message), desk);
}

void tear_down(Desk *desk, gconstpointer unused)
{
    g_object_unref(desk->board);
    g_object_unref(desk->document);
    g_free(desk->said);
}

GwUid place(Desk *desk, const char *type, int x, int y)
{
    return gw_board_place(desk->board, (GwStencil){GW_STENCIL_BLOCK, gw_intern(type)}, x, y);
}

GwPointer pin(Desk *desk, GwUid node, const char *name)
{
    GwPoint at = gw_scene_port(gw_board_scene(desk->board), (GwPort){node, gw_intern(name)})->at;

    return (GwPointer){at.x, at.y};
}

void drag(Desk *desk, GwPointer from, GwPointer to)
{
    gw_board_press(desk->board, from);
    gw_board_drag(desk->board, (GwPointer){(from.x + to.x) / 2, (from.y + to.y) / 2});
    gw_board_release(desk->board, to);
}

const GwSheet *sheet_of(Desk *desk)
{
    return gw_project_sheet(gw_board_project(desk->board), gw_board_sheet(desk->board));
}

const GwWire *wire_at(Desk *desk, unsigned index)
{
    g_assert_cmpuint(index, <, sheet_of(desk)->wires->len);
    return &g_array_index(sheet_of(desk)->wires, GwWire, index);
}

void open_text(Desk *desk, const char *xml)
{
    g_autoptr(GBytes) bytes = bytes_of(xml);
    g_autoptr(GwProject) project = gw_layout_parse(bytes, "p", NULL);

    gw_document_reset(desk->document, project, bytes, NULL);
}

void open_example(Desk *desk, const char *name)
{
    g_autofree char *relative = g_strconcat("resources/examples/", name, NULL);
    g_autofree char *path = source_path(relative);
    g_autofree char *xml = contents_of(path);

    open_text(desk, xml);
}
