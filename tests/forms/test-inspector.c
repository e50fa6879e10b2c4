/* Types, tabs and clicks through every field of the inspector, for every kind of selection. */
#include "editor/model/edit/property.h"
#include "editor/ui/canvas/private.h"
#include "editor/ui/widgets/form.h"
#include "tests/forms/editor.h"

typedef enum Ending { TAB, BACK_TAB, ENTER, ESCAPE, CLICK, ENDINGS } Ending;

static const char *const ending_keys[] = {
    [TAB] = "Tab", [BACK_TAB] = "shift+Tab", [ENTER] = "Return", [ESCAPE] = "Escape"};

/* The rows that edit something, from the top. */
static GPtrArray *fields_of(const Editor *editor)
{
    GPtrArray *rows = widgets_in(editor->form, GW_TYPE_FORM_ROW);

    for (unsigned i = rows->len; i-- > 0;) {
        if (!gw_form_row_property(rows->pdata[i]))
            g_ptr_array_remove_index(rows, i);
    }
    return rows;
}

static GwFormRow *field_for(const Editor *editor, const char *property)
{
    g_autoptr(GPtrArray) rows = fields_of(editor);

    for (unsigned i = 0; i < rows->len; i++) {
        if (g_str_equal(gw_form_row_property(rows->pdata[i]), property))
            return rows->pdata[i];
    }
    return NULL;
}

/* NULL for a switch or a choice. */
static GtkWidget *text_field(GwFormRow *row)
{
    GtkWidget *entry = widget_in(row, GTK_TYPE_EDITABLE);

    return entry ? entry : widget_in(row, GTK_TYPE_TEXT_VIEW);
}

static int focused_index(const GPtrArray *rows)
{
    for (unsigned i = 0; i < rows->len; i++) {
        if (holds_focus(rows->pdata[i]))
            return (int)i;
    }
    return -1;
}

/* By Tab or Shift+Tab, which must stop once at each field on the way and change nothing. */
static void tab_to(const Editor *editor, GwFormRow *row)
{
    if (!holds_focus(editor->form))
        user_press("F2");

    g_autoptr(GPtrArray) rows = fields_of(editor);
    g_autoptr(GString) keys = g_string_new(NULL);
    int from = focused_index(rows);
    unsigned to;

    g_assert_cmpint(from, >=, 0);
    g_assert_true(g_ptr_array_find(rows, row, &to));
    for (int i = 0; i < ABS((int)to - from); i++)
        g_string_append(keys, (int)to > from ? " Tab" : " shift+Tab");
    if (keys->len)
        user_press(keys->str);
    g_assert_true(holds_focus(row));
}

/* Something that the property usually takes. Now and then it is something that few would. */
static char *sample_for(GwFormRow *row)
{
    static const char *const samples[][2] = {
        {"name", "n%u"},
        {"id", "b%u"},
        {"input", "modbus 1/3 ir %u"},
        {"output", "modbus 1/3 hr %u"},
        {"period", "%u0ms"},
        {"filter", "%us"},
        {"quality", "healthy"},
        {"signal", "wanted"},
        {"memory", "95%u"},
        {"prefix", "E1%u"},
        {"limits", "0 %u"},
        {"valid", "0 %u"},
        {"revisions", "%u; 2026-01-05; me; new"},
        {"access", "2"},
        {"decimals", "2"},
    };
    const char *format = "%u";

    if (widget_in(row, GTK_TYPE_SPIN_BUTTON))
        return g_strdup_printf("%u", 3 + user_pick(3));
    if (user_pick(8) == 0)
        return g_strdup("<a & \"b\"");
    for (unsigned i = 0; i < G_N_ELEMENTS(samples); i++) {
        if (g_str_equal(samples[i][0], gw_form_row_property(row)))
            format = samples[i][1];
    }
    return g_strdup_printf(format, 10 + user_pick(90));
}

static void type_over(GwFormRow *row, const char *text)
{
    user_type_over(text);

    g_autofree char *held = text_in(text_field(row));

    g_assert_true(holds_focus(row));
    g_assert_cmpstr(held, ==, text);
}

/* Another field for text, or the same when it is the only one. */
static GwFormRow *pick_other(const Editor *editor, GwFormRow *row)
{
    g_autoptr(GPtrArray) rows = fields_of(editor);
    unsigned start = user_pick(rows->len);

    for (unsigned i = 0; i < rows->len; i++) {
        GwFormRow *other = rows->pdata[(start + i) % rows->len];

        if (other != row && text_field(other))
            return other;
    }
    return row;
}

/* Tab leads to the neighbour that the row has after its commit, or out of the form at its ends. */
static void assert_moved(const Editor *editor, GwFormRow *row, int by)
{
    g_autoptr(GPtrArray) rows = fields_of(editor);
    unsigned index;

    g_assert_true(g_ptr_array_find(rows, row, &index));

    int next = (int)index + by;

    g_assert_cmpint(focused_index(rows), ==, next < (int)rows->len ? next : -1);
}

static void finish(const Editor *editor, GwFormRow *row, Ending ending, GwFormRow *clicked)
{
    if (ending == CLICK) {
        g_autoptr(GwFormRow) held = g_object_ref(clicked);
        GwUid uid = gw_form_row_uid(clicked);

        user_click(text_field(clicked));
        /* A flag that is given another signal loses the fields that only the old one had. */
        if (!gtk_widget_get_parent(GTK_WIDGET(held)))
            g_assert_true(g_str_equal(gw_form_row_property(row), "signal") &&
                          uid != gw_form_row_uid(row));
        else
            g_assert_true(holds_focus(held));
    } else {
        user_press(ending_keys[ending]);
        assert_moved(editor, row, (ending == TAB) - (ending == BACK_TAB));
    }
}

static void assert_shows_its_property(const Editor *editor, GwFormRow *row)
{
    g_autofree char *held = gw_form_row_text(row);
    g_autofree char *value = gw_property_get(gw_board_project(editor->board), gw_form_row_uid(row),
                                             gw_form_row_property(row));

    g_assert_cmpstr(held, ==, value);
}

static void try_text(const Editor *editor, GwFormRow *row)
{
    g_autofree char *text = sample_for(row);
    g_autofree char *old = text_in(text_field(row));
    g_autofree char *before = editor_text(editor);
    g_autofree char *after =
        editor_text_after(editor, gw_form_row_uid(row), gw_form_row_property(row), text);
    GwFormRow *other = pick_other(editor, row);
    Ending ending = user_pick(ENDINGS);

    if ((ending == ENTER && GTK_IS_TEXT_VIEW(text_field(row))) ||
        (ending == CLICK && other == row) || g_str_equal(old, text))
        ending = TAB;
    if (user_pick(3) == 0)
        user_click(text_field(row));
    else
        tab_to(editor, row);
    type_over(row, text);
    assert_project_is(editor, before);
    finish(editor, row, ending, other);
    assert_project_is(editor, after && ending != ESCAPE ? after : before);
    if (!after && ending != ESCAPE) {
        g_assert_true(gtk_widget_has_css_class(text_field(row), "error"));
        tab_to(editor, row);
        user_press("Escape");
    }
    g_assert_false(gtk_widget_has_css_class(text_field(row), "error"));
    assert_shows_its_property(editor, row);
}

static void try_switch(const Editor *editor, GwFormRow *row, GtkSwitch *toggle)
{
    g_autofree char *after =
        editor_text_after(editor, gw_form_row_uid(row), gw_form_row_property(row),
                          gtk_switch_get_active(toggle) ? "" : "true");

    tab_to(editor, row);
    if (user_pick(2))
        user_click(toggle);
    else
        user_press("space");
    assert_project_is(editor, after);
    g_assert_true(holds_focus(row));
}

static void try_choice(const Editor *editor, GwFormRow *row)
{
    g_autoptr(GwProject) expected = gw_document_begin(editor->document);

    tab_to(editor, row);
    user_press("space");
    user_await(widget_in(row, GTK_TYPE_POPOVER));
    user_press(user_pick(2) ? "Down Return" : "Down Down Return");
    user_await(!widget_in(row, GTK_TYPE_POPOVER));

    g_autofree char *chosen = gw_form_row_text(row);

    g_assert_true(
        gw_property_set(expected, gw_form_row_uid(row), gw_form_row_property(row), chosen, NULL));

    g_autofree char *after = text_of(expected);

    assert_project_is(editor, after);
    g_assert_true(holds_focus(row));
}

/* Mostly the nearest from the focus on, as someone filling in the form would. */
static GwFormRow *next_untried(const Editor *editor, GHashTable *tried)
{
    g_autoptr(GPtrArray) rows = fields_of(editor);
    unsigned start = user_pick(4) ? (unsigned)MAX(focused_index(rows), 0) : user_pick(rows->len);

    for (unsigned i = 0; i < rows->len; i++) {
        GwFormRow *row = rows->pdata[(start + i) % rows->len];

        if (!g_hash_table_contains(tried, row))
            return row;
    }
    return NULL;
}

/* Also those that appear on the way. */
static void try_every_field(const Editor *editor)
{
    g_autoptr(GHashTable) tried = g_hash_table_new_full(NULL, NULL, g_object_unref, NULL);

    for (GwFormRow *row; (row = next_untried(editor, tried));) {
        g_hash_table_add(tried, g_object_ref(row));
        if (g_getenv("GW_TRACE"))
            g_printerr("-- %s\n", gw_form_row_property(row));
        if (text_field(row))
            try_text(editor, row);
        else if (widget_in(row, GTK_TYPE_SWITCH))
            try_switch(editor, row, widget_in(row, GTK_TYPE_SWITCH));
        else
            try_choice(editor, row);
    }
    g_assert_cmpuint(g_hash_table_size(tried), >, 0);
}

static void try_element(const Editor *editor, GwUid uid)
{
    editor_select(editor, uid);
    try_every_field(editor);
}

static GwUid signal_uid(const Editor *editor, const char *name)
{
    return gw_project_signal(gw_board_project(editor->board), gw_intern(name))->origin.uid;
}

static void flags_and_signals(GtkApplication *application)
{
    const Editor editor = editor_open(application);
    const GwUid elements[] = {editor_node(&editor, "outdoor"), editor_node(&editor, "pump"),
                              signal_uid(&editor, "spare")};

    for (unsigned i = 0; i < G_N_ELEMENTS(elements); i++)
        try_element(&editor, elements[i]);
    editor_close(&editor);
}

static void drawing_and_mimic(GtkApplication *application)
{
    const Editor editor = editor_open(application);
    g_autoptr(GwProject) first = gw_project_ref(gw_board_project(editor.board));

    GW_EACH (const GwWire, wire, gw_project_sheet(first, 0)->wires)
        try_element(&editor, wire->origin.uid);
    for (unsigned i = 0; i < first->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(first, i)->nodes) {
            if (!gw_node_is_flag(node) && g_strcmp0(node->name, "sum") != 0)
                try_element(&editor, node->origin.uid);
        }
    }
    editor_close(&editor);
}

static void sheets_and_listing(GtkApplication *application)
{
    const Editor editor = editor_open(application);

    try_element(&editor, 0);
    gw_board_show_sheet(editor.board, 2);
    user_settle();

    g_autoptr(GPtrArray) views = widgets_in(editor.window, GTK_TYPE_TEXT_VIEW);

    g_assert_false(gtk_widget_is_ancestor(views->pdata[0], editor.form));
    user_click(views->pdata[0]);
    user_press("ctrl+End");
    user_type("; last");
    user_click(text_field(field_for(&editor, "name")));
    user_await(
        strstr(gw_project_sheet(gw_board_project(editor.board), 2)->listing, "ECOB\n; last"));
    try_every_field(&editor);
    editor_close(&editor);
}

/* Faults that once were */

static void assert_property(const Editor *editor, GwUid uid, const char *property,
                            const char *expected)
{
    g_autofree char *value = gw_property_get(gw_board_project(editor->board), uid, property);

    g_assert_cmpstr(value, ==, expected);
}

static void type_in(const Editor *editor, const char *property, const char *text)
{
    tab_to(editor, field_for(editor, property));
    type_over(field_for(editor, property), text);
}

/* Giving a signal one channel drops the field of the other, and adds Scale. */
static void check_channels(const Editor *editor)
{
    GwUid outdoor = signal_uid(editor, "outdoor");

    editor_select(editor, editor_node(editor, "outdoor"));
    type_in(editor, "input", "modbus 1/3 ir 1");
    user_press("Tab");
    assert_property(editor, outdoor, "input", "modbus 1/3 ir 1");
    g_assert_null(field_for(editor, "output"));
    g_assert_true(holds_focus(field_for(editor, "scale")));

    user_press("ctrl+z");
    type_in(editor, "input", "modbus 1/3 ir 2");
    user_click(text_field(field_for(editor, "output")));
    assert_property(editor, outdoor, "input", "modbus 1/3 ir 2");
    g_assert_true(holds_focus(field_for(editor, "output")));
    user_press("Tab");
    g_assert_null(field_for(editor, "output"));

    editor_select(editor, editor_node(editor, "pump"));
    type_in(editor, "output", "modbus 1/3 coil 1");
    user_press("Return");
    g_assert_true(holds_focus(field_for(editor, "output")));
    user_type("modbus 1/3 coil 2");
    user_press("Return");
    assert_property(editor, signal_uid(editor, "pump"), "output", "modbus 1/3 coil 2");
}

static void check_enter_then_point(const Editor *editor)
{
    GwUid lag = editor_node(editor, "lag");
    GwUid sum = editor_node(editor, "sum");

    editor_select(editor, lag);
    type_in(editor, "pin:tau", "30");
    user_press("Return");

    GwPoint pin = gw_scene_port(gw_board_scene(editor->board), (GwPort){sum, gw_intern("inb")})->at;
    GdkRectangle at = gw_canvas_from_sheet(GW_CANVAS(editor->canvas), (GwRect){pin.x, pin.y});

    user_point(editor->canvas, at.x, at.y);
    user_type("5");
    user_await(widget_in(editor->canvas, GTK_TYPE_POPOVER));
    user_press("Return");
    assert_property(editor, lag, "pin:tau", "30");
    assert_property(editor, sum, "pin:inb", "5");

    user_type("7");
    user_press("Escape");
    g_assert_null(widget_in(editor->canvas, GTK_TYPE_POPOVER));
    assert_property(editor, sum, "pin:inb", "5");
}

/* The text belongs to the element that it was typed for. */
static void check_selection_changes_under_typing(const Editor *editor)
{
    GwUid lag = editor_node(editor, "lag");
    GwUid sum = editor_node(editor, "sum");

    editor_select(editor, lag);
    type_in(editor, "id", "slow");
    editor_select(editor, sum);
    assert_property(editor, lag, "id", "slow");
    assert_property(editor, sum, "id", "sum");
    g_assert_true(holds_focus(editor->canvas));
}

static void known_faults(GtkApplication *application)
{
    const Editor editor = editor_open(application);

    check_channels(&editor);
    check_enter_then_point(&editor);
    check_selection_changes_under_typing(&editor);
    editor_close(&editor);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    user_add_scene("/inspector/focus-survives-commits", known_faults);
    user_add_scene("/inspector/flags-and-signals", flags_and_signals);
    user_add_scene("/inspector/blocks-wires-notes-instruments", drawing_and_mimic);
    user_add_scene("/inspector/sheets-project-listing", sheets_and_listing);
    return g_test_run();
}
