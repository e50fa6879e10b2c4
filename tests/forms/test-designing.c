/* Designs and prints in the real window, starting with the tutorial's steps. */
#include "editor/model/edit/property.h"
#include "editor/ui/canvas/private.h"
#include "editor/ui/dialogs/print-dialog.h"
#include "editor/ui/dialogs/signal-window.h"
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/chart-editor.h"
#include "editor/ui/window/window.h"
#include "tests/forms/editor.h"

#include <glib/gi18n.h>
#include <locale.h>

enum { WIDTH = 1366, HEIGHT = 768 };

static Editor open_text(GtkApplication *application, const char *xml)
{
    g_autofree char *path = scratch_file("p.gwp", xml);

    return editor_open_file(application, path);
}

static Editor open_circuit(GtkApplication *application)
{
    g_autofree char *path = source_path("resources/examples/heating-circuit.gwp");
    g_autofree char *xml = contents_of(path);

    return open_text(application, xml);
}

static GwSession *session_of(const Editor *editor)
{
    return gw_pane_session(widget_in(editor->window, GW_TYPE_PANE));
}

static GwSpot on_canvas(const Editor *editor, GwPoint at)
{
    const GdkRectangle place =
        gw_canvas_from_sheet(GW_CANVAS(editor->canvas), (GwRect){at.x, at.y});

    return (GwSpot){place.x, place.y};
}

static GwSpot pin_of(const Editor *editor, const char *node, const char *pin)
{
    const GwPort port = {editor_node(editor, node), gw_intern(pin)};

    return on_canvas(editor, gw_scene_port(gw_board_scene(editor->board), port)->at);
}

static void type_at(const Editor *editor, GwSpot at, const char *text)
{
    user_point(editor->canvas, at.x, at.y);
    user_type((char[]){text[0], '\0'});
    user_await(widget_in(editor->canvas, GTK_TYPE_POPOVER));
    user_type(text + 1);
    user_press("Return");
    user_await(!widget_in(editor->canvas, GTK_TYPE_POPOVER));
}

static void assert_has(const Editor *editor, const char *part)
{
    g_autofree char *text = editor_text(editor);

    assert_contains(text, part);
}

static void set_and_wait(const Editor *editor, const char *value)
{
    GwSimulator *simulator = gw_session_simulator(session_of(editor));
    const GwFigure *flag =
        gw_scene_figure(gw_board_scene(editor->board), editor_node(editor, "outdoor"));
    const GwSpot at = on_canvas(editor, (GwPoint){(int)flag->box.x + 2, flag->node->at.y});

    user_drag(editor->canvas, at, at);
    user_answer(editor->canvas, value);
    for (unsigned i = 0; i < 700; i++)
        gw_simulator_step(simulator);
}

static void play_tutorial(GtkApplication *application)
{
    const Editor editor = open_text(application, "<project format='1' labels='plain'/>");

    type_at(&editor, on_canvas(&editor, (GwPoint){25, 15}), "less");
    type_at(&editor, pin_of(&editor, "less1", "IN1"), "outdoor");
    type_at(&editor, pin_of(&editor, "less1", "IN2"), "3");
    type_at(&editor, pin_of(&editor, "less1", "OUT"), "off delay");
    type_at(&editor, pin_of(&editor, "off_delay1", "PT"), "5s");
    type_at(&editor, pin_of(&editor, "off_delay1", "Q"), "pump");
    assert_has(&editor, "<wire from=\"less1.OUT\" to=\"off_delay1.IN\"/>");
    assert_has(&editor, "<wire from=\"off_delay1.Q\" to=\"pump\"/>");

    user_press("F5 F7");
    set_and_wait(&editor, "8");
    set_and_wait(&editor, "1");
    gtk_widget_activate_action(editor.window, "scenarios.record", NULL);
    user_answer(editor.window, "Frost");
    user_press("F4");
    type_at(&editor, pin_of(&editor, "less1", "IN2"), "9");
    user_press("ctrl+F5");
    user_await(label_with(editor.window, "passed: 0, failed: 1"));
    user_press("ctrl+z ctrl+F5");
    assert_has(&editor, "<scenario name=\"Frost\"");
    user_await(label_with(editor.window, "passed: 1, failed: 0"));
    editor_close(&editor);
}

static void play_start_page(GtkApplication *application)
{
    GwWindow *window = gw_window_new(application);

    gw_window_show_start(window, true);
    gtk_window_present(GTK_WINDOW(window));
    user_turn_to(window);
    g_assert_nonnull(label_with(window, "Tutorial"));
    user_push(window, "Boiler pump overrun");
    user_await(widget_in(window, GW_TYPE_CANVAS));
    g_assert_cmpstr(gw_document_root(gw_pane_document(widget_in(window, GW_TYPE_PANE)))->name, ==,
                    "Boiler pump overrun");
}

static void assert_not_clipped(const Editor *editor)
{
    GtkWidget *view = gtk_widget_get_ancestor(editor->form, GTK_TYPE_SCROLLED_WINDOW);
    g_autoptr(GPtrArray) labels = widgets_in(editor->form, GTK_TYPE_LABEL);
    graphene_rect_t place;

    g_assert_cmpuint(labels->len, >, 3);
    for (unsigned i = 0; i < labels->len; i++) {
        g_assert_true(gtk_widget_compute_bounds(labels->pdata[i], view, &place));
        if (pango_layout_is_ellipsized(gtk_label_get_layout(labels->pdata[i])) ||
            place.origin.x + place.size.width > (float)gtk_widget_get_width(view))
            g_error("'%s' is clipped", gtk_label_get_text(labels->pdata[i]));
    }
}

static GArray *boxes_of(const GwScene *scene)
{
    GArray *boxes = gw_array_new(GwRect);

    GW_EACH (const GwFigure, figure, scene->figures)
        gw_array_add(boxes, &figure->box);
    return boxes;
}

/* A window with no window manager has no frame to take away. */
static void try_small_screen(GtkApplication *application, const char *language, const char *slope)
{
    g_autofree char *catalogues = g_build_filename(g_getenv("GW_BUILD_DIR"), "po", NULL);
    g_autofree char *path = source_path("resources/examples/heating-circuit.gwp");
    g_autofree char *xml = contents_of(path);
    g_autoptr(GwProject) project = parse(xml);
    g_autoptr(GwScene) english = gw_scene_new(project, 0, NULL);
    g_autoptr(GArray) expected = boxes_of(english);

    g_setenv("LANGUAGE", language, TRUE);
    g_assert_nonnull(setlocale(LC_MESSAGES, "C.UTF-8"));
    bindtextdomain("gatewright", catalogues);
    bind_textdomain_codeset("gatewright", "UTF-8");
    textdomain("gatewright");

    const Editor editor = open_circuit(application);
    g_autoptr(GArray) boxes = boxes_of(gw_board_scene(editor.board));

    g_assert_cmpmem(boxes->data, boxes->len * sizeof(GwRect), expected->data,
                    expected->len * sizeof(GwRect));
    gtk_window_set_default_size(GTK_WINDOW(editor.window), WIDTH, HEIGHT);
    user_settle();
    assert_not_clipped(&editor);
    GW_EACH (const GwNode, node, gw_project_sheet(gw_board_project(editor.board), 0)->nodes) {
        if (node->kind == GW_NODE_NOTE)
            continue;
        editor_select(&editor, node->origin.uid);
        assert_not_clipped(&editor);
        g_assert_cmpint(gtk_widget_get_width(editor.window), <=, WIDTH);
        g_assert_cmpint(gtk_widget_get_width(editor.canvas) * gtk_widget_get_height(editor.canvas),
                        >=, WIDTH * HEIGHT * 55 / 100);
    }
    editor_select(&editor, editor_node(&editor, "curve"));
    g_assert_nonnull(label_with(editor.form, slope));
    g_assert_nonnull(label_with(editor.form, "sklon #5"));
}

static void play_english(GtkApplication *application)
{
    try_small_screen(application, "en", "Slope");
}

static void play_czech(GtkApplication *application)
{
    try_small_screen(application, "cs", "Sklon");
}

static void play_polish(GtkApplication *application)
{
    try_small_screen(application, "pl", "Nachylenie");
}

/* At -10 degrees the flow is 20 + 30 * slope. */
static void play_curve(GtkApplication *application)
{
    const Editor editor = open_circuit(application);

    editor_select(&editor, editor_node(&editor, "curve"));

    GwChartEditor *chart = widget_in(editor.window, GW_TYPE_CHART_EDITOR);
    user_drag(chart, gw_chart_editor_place(chart, (GwSpot){-10, 56}),
              gw_chart_editor_place(chart, (GwSpot){-10, 44}));

    g_autofree char *slope =
        gw_property_get(gw_board_project(editor.board), editor_node(&editor, "curve"), "pin:sklon");
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(slope, NULL), 0.8, 0.04);
    user_press("ctrl+z");
    assert_has(&editor, "pin=\"sklon\" value=\"1.2\"");
}

static void play_signals(GtkApplication *application)
{
    const Editor editor = open_text(application, PROJECT(""));
    g_autoptr(GString) cells = g_string_new("");

    user_press("ctrl+e");
    user_turn_to(user_window(GW_TYPE_SIGNAL_WINDOW));
    user_type("flow real K From the boiler");
    user_press("Return");
    user_type("pump");
    user_press("Return");
    for (unsigned i = 0; i < 28; i++)
        g_string_append_printf(cells, "room%u\treal\t°C\tRoom %u\n", i, i);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(editor.window), cells->str);
    user_press("ctrl+v");
    user_await(gw_board_project(editor.board)->signals->len == 30);
    assert_has(&editor, "unit=\"K\" comment=\"From the boiler\"");
    assert_has(&editor, "unit=\"°C\" comment=\"Room 27\"");
}

static void play_watching(GtkApplication *application)
{
    const Editor editor = open_circuit(application);
    g_autofree char *path = g_strdup(gw_document_path(editor.document));

    gtk_widget_activate_action(editor.window, "watch.add", "s", "curve.out");
    gtk_widget_activate_action(editor.window, "trend.add", "s", "flow");
    editor_close(&editor);

    const Editor again = editor_open_file(application, path);
    const GwTrend *trend = gw_monitor_trend(
        gw_workspace_monitor(gw_pane_workspace(widget_in(again.window, GW_TYPE_PANE))));

    user_push(again.window, "Watch");
    user_await(label_with(again.window, "curve.out"));
    g_assert_cmpuint(trend->traces->len, ==, 1);
    g_assert_false(gw_document_is_modified(again.document));
}

static void play_keeping(GtkApplication *application)
{
    const Editor editor = open_circuit(application);

    user_press("F5");
    type_at(&editor, pin_of(&editor, "cold", "ina"), "15");
    editor_select(&editor, editor_node(&editor, "cold"));
    user_await(label_with(editor.window, "runs with 15; the project has 17"));
    user_push(editor.window, "Keep");
    assert_has(&editor, "pin=\"ina\" value=\"15\"");
}

static void play_printing(GtkApplication *application)
{
    g_autofree char *pdf = g_build_filename(scratch_folder(), "plant.pdf", NULL);
    g_autofree char *command = g_strconcat("pdftotext ", pdf, " -", NULL);
    g_autofree char *text = NULL;

    open_circuit(application);
    user_press("ctrl+p");

    GtkWidget *dialog = user_window(GW_TYPE_PRINT_DIALOG);
    user_turn_to(dialog);
    user_click(label_with(dialog, "Fit each drawing"));
    user_push(dialog, "Export");
    user_await(widget_in(dialog, GTK_TYPE_POPOVER));
    user_click(label_with(widget_in(dialog, GTK_TYPE_POPOVER), "PDF"));
    user_choose_file(pdf, true);
    user_await(g_file_test(pdf, G_FILE_TEST_EXISTS));
    g_assert_true(g_spawn_command_line_sync(command, &text, NULL, NULL, NULL));
    assert_contains(text, "Three-point valve drive");
    assert_contains(text, "Flow set point [°C]");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    user_add_scene("/designing/tutorial", play_tutorial);
    user_add_scene("/designing/start-page", play_start_page);
    user_add_scene("/designing/small-screen-english", play_english);
    user_add_scene("/designing/small-screen-czech", play_czech);
    user_add_scene("/designing/small-screen-polish", play_polish);
    user_add_scene("/designing/drag-a-curve", play_curve);
    user_add_scene("/designing/thirty-signals", play_signals);
    user_add_scene("/designing/watching-is-saved", play_watching);
    user_add_scene("/designing/keep-a-tuned-value", play_keeping);
    user_add_scene("/designing/print", play_printing);
    return g_test_run();
}
