/* What panes ask of the workspace, with a stand-in for the canvas that only takes notes. */
#include "editor/draw/layout/layout.h"
#include "editor/session/comparison.h"
#include "editor/session/stencils.h"
#include "fixture.h"

#define SIGNALS "<signal name='start' type='bool'/><signal name='pump' type='bool'/>"
#define FIRST_SHEET                                                                                \
    "<sheet name='one'><read signal='start' x='4' y='10'/>"                                        \
    "<block id='a' type='autograf.NOT' x='30' y='10'/><wire from='start' to='a.D'/></sheet>"
#define SECOND_SHEET(blocks) "<sheet name='two'>" blocks "</sheet>"
#define NOT(id, x) "<block id='" id "' type='autograf.NOT' x='" #x "' y='40'/>"
#define DRAWN PROJECT(SIGNALS FIRST_SHEET SECOND_SHEET(NOT("b", 20) NOT("c", 50)))

typedef struct View {
    GwWorkspace *workspace;
    GwBoard *board;
    char *said;
    GwUid revealed;
    unsigned line, markings;
    GwRect area;
    GwPointer pointer;
    bool pointing;
} View;

static void on_message(View *view, const char *message)
{
    g_free(view->said);
    view->said = g_strdup(message);
}

/* A canvas measures the element as soon as it is told. */
static void on_revealed(View *view, GwUid uid, unsigned line)
{
    g_assert_nonnull(gw_scene_figure(gw_board_scene(view->board), uid));
    view->revealed = uid;
    view->line = line;
}

static void on_show_area(View *view, const GwRect *area)
{
    view->area = *area;
}

static void on_marked(View *view)
{
    view->markings++;
}

static gboolean on_locate_pointer(View *view, GwPointer *at)
{
    *at = view->pointer;
    return view->pointing;
}

static GwProject *lay_out(const char *xml)
{
    g_autoptr(GBytes) bytes = bytes_of(xml);
    g_autoptr(GError) error = NULL;
    GwProject *project = gw_layout_parse(bytes, "p", &error);

    g_assert_no_error(error);
    return project;
}

static void set_up(View *view, gconstpointer xml)
{
    g_autoptr(GwProject) project = lay_out(xml);

    view->workspace = gw_workspace_new();
    view->board = gw_workspace_board(view->workspace);
    gw_document_reset(gw_workspace_document(view->workspace), project, NULL, NULL);
    g_object_connect(view->workspace, "swapped-signal::message", on_message, view,
                     "swapped-signal::revealed", on_revealed, view, "swapped-signal::show-area",
                     on_show_area, view, "swapped-signal::marked", on_marked, view,
                     "swapped-signal::locate-pointer", on_locate_pointer, view, NULL);
}

static void tear_down(View *view, gconstpointer unused)
{
    g_assert_finalize_object(view->workspace);
    g_free(view->said);
}

static GwUid uid_in(const GwProject *project, const char *name)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (g_strcmp0(node->name, name) == 0)
                return node->origin.uid;
        }
    }
    g_assert_not_reached();
}

static GwUid uid_of(const View *view, const char *name)
{
    return uid_in(gw_board_project(view->board), name);
}

static void test_reveal(View *view, gconstpointer unused)
{
    gw_workspace_reveal(view->workspace, uid_of(view, "c"), 7);
    g_assert_cmpuint(gw_board_sheet(view->board), ==, 1);
    g_assert_cmpuint(gw_selection_only(gw_board_selection(view->board)), ==, uid_of(view, "c"));
    g_assert_cmpuint(view->revealed, ==, uid_of(view, "c"));
    g_assert_cmpuint(view->line, ==, 7);
}

static void test_reveal_in_module(View *view, gconstpointer unused)
{
    const GwProject *root = gw_document_root(gw_workspace_document(view->workspace));
    GwUid inner = uid_in(gw_project_module(root, "M"), "inner");

    gw_workspace_reveal(view->workspace, inner, 0);
    g_assert_true(gw_board_project(view->board)->is_module);
    g_assert_cmpuint(view->revealed, ==, inner);
}

static void test_messages(View *view, gconstpointer unused)
{
    gw_workspace_say(view->workspace, "from a pane");
    g_assert_cmpstr(view->said, ==, "from a pane");
    gw_board_say(view->board, "from the board");
    g_assert_cmpstr(view->said, ==, "from the board");
    g_signal_emit_by_name(gw_workspace_session(view->workspace), "message", "from the target");
    g_assert_cmpstr(view->said, ==, "from the target");
}

/* When tabs change, the pane that leaves may speak after the one that comes. */
static void test_marks(View *view, gconstpointer unused)
{
    const GwMarks *shown = gw_workspace_marks(view->workspace);
    GwSelection *causes = gw_selection_new();
    const int leaving = 0;
    const int coming = 0;

    gw_selection_add(causes, 5);
    gw_workspace_set_marks(view->workspace, &leaving, &(GwMarks){.sets[GW_MARK_ADDED] = causes});
    gw_workspace_set_marks(view->workspace, &coming, &(GwMarks){.sets[GW_MARK_CAUSE] = causes});
    g_hash_table_unref(causes);
    gw_workspace_set_marks(view->workspace, &leaving, NULL);
    g_assert_null(shown->sets[GW_MARK_ADDED]);
    g_assert_true(gw_selection_has(shown->sets[GW_MARK_CAUSE], 5));
    g_assert_cmpuint(view->markings, ==, 2);

    gw_workspace_set_marks(view->workspace, &coming, NULL);
    g_assert_null(shown->sets[GW_MARK_CAUSE]);
    g_assert_cmpuint(view->markings, ==, 3);
}

static void test_subject(View *view, gconstpointer unused)
{
    GwPoint pin =
        gw_scene_port(gw_board_scene(view->board), (GwPort){uid_of(view, "a"), gw_intern("Q")})->at;

    g_assert_null(gw_workspace_subject(view->workspace));
    assert_contains(view->said, "Point at");

    gw_board_select(
        view->board,
        gw_project_signal(gw_board_project(view->board), gw_intern("pump"))->origin.uid);
    g_assert_cmpstr(gw_workspace_subject(view->workspace), ==, "pump");
    gw_board_select(view->board, uid_of(view, "start"));
    g_assert_cmpstr(gw_workspace_subject(view->workspace), ==, "start");

    view->pointing = true;
    view->pointer = (GwPointer){pin.x, pin.y};
    g_assert_cmpstr(gw_workspace_subject(view->workspace), ==, "a.Q");
    view->pointer = (GwPointer){100, 100};
    g_assert_cmpstr(gw_workspace_subject(view->workspace), ==, "start");
}

static void test_place(View *view, gconstpointer unused)
{
    g_autofree char *dragged =
        gw_stencil_to_text((GwStencil){GW_STENCIL_BLOCK, gw_intern("autograf.AND")});
    GwStencil stencil;

    g_assert_false(gw_stencil_from_text("autograf.AND", &stencil));
    g_assert_true(gw_stencil_from_text(dragged, &stencil));
    view->pointer = (GwPointer){60, 50};
    gw_workspace_place(view->workspace, stencil);

    const GwFigure *figure = gw_workspace_selected_block(view->workspace);
    g_assert_cmpstr(figure->node->type->name, ==, "autograf.AND");
    g_assert_true(gw_rect_contains(gw_rect_grow(figure->box, 1), 60, 50));
    g_assert_cmpuint(view->revealed, ==, figure->node->origin.uid);
}

/* Since the other version, `b` has moved, `c` has come and `gone` has gone. */
static void test_comparison(View *view, gconstpointer unused)
{
    g_autoptr(GwProject) other =
        lay_out(PROJECT(SIGNALS FIRST_SHEET SECOND_SHEET(NOT("b", 10) NOT("gone", 90))));
    g_autoptr(GwComparison) comparison = gw_comparison_new(view->workspace, other);
    const GwMarks *marks = gw_workspace_marks(view->workspace);

    g_assert_cmpuint(gw_comparison_show(comparison, false), ==, 2);
    g_assert_true(gw_selection_has(marks->sets[GW_MARK_ADDED], uid_of(view, "c")));
    g_assert_true(gw_selection_has(marks->sets[GW_MARK_REMOVED], uid_in(other, "gone")));
    g_assert_false(gw_selection_has(marks->sets[GW_MARK_LAYOUT], uid_of(view, "b")));
    g_assert_cmpuint(gw_comparison_show(comparison, true), ==, 3);
    g_assert_true(gw_selection_has(marks->sets[GW_MARK_LAYOUT], uid_of(view, "b")));

    for (unsigned i = 0; i < comparison->logic_count; i++) {
        gw_board_show_sheet(view->board, 0);
        gw_comparison_go_to(comparison, i);
        g_assert_cmpuint(gw_board_sheet(view->board), ==, 1);
    }
    g_assert_cmpuint(view->revealed, ==, uid_of(view, "c"));
    g_assert_true(gw_rect_contains(view->area, 91, 41));

    gw_board_select(view->board, uid_of(view, "c"));
    gw_board_delete(view->board);
    g_assert_cmpuint(gw_comparison_show(comparison, false), ==, 1);
    gw_comparison_hide(comparison);
    g_assert_null(marks->sets[GW_MARK_REMOVED]);
    g_assert_null(marks->earlier);
}

static void test_close(View *view, gconstpointer unused)
{
    GwSession *session = gw_workspace_session(view->workspace);

    g_assert_null(gw_workspace_live(view->workspace));
    gw_session_simulate(session);
    g_assert_nonnull(gw_workspace_live(view->workspace));

    gw_workspace_close(view->workspace);
    g_assert_null(gw_session_target(session));
    gw_workspace_say(view->workspace, "too late");
    g_assert_null(view->said);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/workspace/reveal", View, DRAWN, set_up, test_reveal, tear_down);
    g_test_add("/workspace/reveal-in-module", View,
               PROJECT("<module name='M'><sheet name='m'>" NOT(
                   "inner", 10) "</sheet></module>" SIGNALS FIRST_SHEET),
               set_up, test_reveal_in_module, tear_down);
    g_test_add("/workspace/messages", View, DRAWN, set_up, test_messages, tear_down);
    g_test_add("/workspace/marks", View, DRAWN, set_up, test_marks, tear_down);
    g_test_add("/workspace/subject", View, DRAWN, set_up, test_subject, tear_down);
    g_test_add("/workspace/place", View, DRAWN, set_up, test_place, tear_down);
    g_test_add("/workspace/comparison", View, DRAWN, set_up, test_comparison, tear_down);
    g_test_add("/workspace/close", View, DRAWN, set_up, test_close, tear_down);
    return g_test_run();
}
