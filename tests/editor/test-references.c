/* Names with a meaning, addresses in settings, and what a diff must not overlook. */
#include "editor/model/catalogue.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/extract.h"
#include "editor/model/edit/fragment.h"
#include "editor/model/edit/property.h"
#include "editor/model/edit/rename.h"
#include "editor/model/edit/reshape.h"
#include "editor/model/scope.h"
#include "editor/model/search.h"
#include "fixture.h"

#define LISTING(code)                                                                              \
    "<sheet name='list' loop='1'><listing>COB 0\n0\n" code "\nECOB</listing></sheet>"
#define FAN(attributes)                                                                            \
    PROJECT("<signal " attributes                                                                  \
            " type='bool'/><signal name='I0' type='bool'/>" LISTING("STH I 0\nOUT O 7"))

static void rename_signal(GwProject *project, const char *from, const char *to)
{
    g_autoptr(GError) error = NULL;

    gw_rename_signal(project, gw_intern(from), to, &error);
    g_assert_no_error(error);
}

static uint32_t checksum_of(const GwProject *project)
{
    g_autoptr(GwProgram) program = gw_compile(project, 0);

    g_assert_nonnull(program->image);
    return program->checksum;
}

static GwUid block_uid(const GwProject *project, const char *id)
{
    return gw_sheet_block(gw_project_sheet(project, 0), gw_intern(id))->origin.uid;
}

static void assert_saved(const GwProject *project, const char *part)
{
    g_autofree char *text = text_of(project);

    assert_contains(text, part);
}

static void assert_diff(const char *option, const char *before, const char *after, int status,
                        const char *expected, const char *complaint)
{
    g_autofree char *a = scratch_file("a.gwp", before);
    g_autofree char *b = scratch_file("b.gwp", after);
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;

    g_assert_cmpint(run_gwctl(&out, &err, "diff %s %s %s", option, a, b), ==, status);
    g_assert_cmpstr(out, ==, expected);
    if (complaint)
        assert_contains(err, complaint);
    else
        g_assert_cmpstr(err, ==, "");
}

static void test_renamed_output(void)
{
    g_autoptr(GwProject) project = parse(FAN("name='O7'"));
    uint32_t checksum = checksum_of(project);

    rename_signal(project, "O7", "fan");
    rename_signal(project, "fan", "blower");
    rename_signal(project, "I0", "switch");
    g_assert_cmpuint(checksum_of(project), ==, checksum);

    g_autofree char *text = text_of(project);
    g_autofree char *problems = problems_of(text);
    g_autoptr(Plant) plant = plant_new(text);
    g_autoptr(GArray) uses = gw_find_uses(project, "blower");
    g_assert_cmpstr(problems, ==, "");
    plant_expect(plant, "blower", "0");
    plant_set(plant, "switch", 1);
    plant_expect(plant, "blower", "1");
    g_assert_cmpuint(uses->len, ==, 1);
    g_assert_cmpstr(g_array_index(uses, GwMatch, 0).text, ==, "OUT O 7");
    assert_diff("--logic", FAN("name='O7'"), text, 0, "", NULL);

    rename_signal(project, "blower", "O7");
    assert_saved(project, "<signal name=\"O7\" type=\"bool\" instance=\"1\"/>");
}

/* Every kind of name that a listing or the base protocol knows. */
static void test_every_meaning(void)
{
    static const char *const names[] = {"I0",   "O7",   "F3", "T1", "C40", "R9",     "ST0",
                                        "AI16", "AO33", "a1", "i8", "P2",  "POCBIN", "POCOUT"};

    for (unsigned i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *xml = g_strdup_printf(
            PROJECT("<signal name='%s' type='int'/>" LISTING("ALGI 0 16\nR 1\nALGO R 1\n1 32")),
            names[i]);
        g_autofree char *parted =
            g_strdup_printf(PROJECT("<signal name='plain' key='%s' type='int'/>" LISTING(
                                "ALGI 0 16\nR 1\nALGO R 1\n1 32")),
                            names[i]);
        g_autofree char *told =
            g_strdup_printf("logic:\n~ signal 'plain': answers to %s → (nothing)\n", names[i]);
        g_autoptr(GwProject) project = parse(xml);
        g_autoptr(GwProject) without = parse(parted);
        uint32_t checksum = checksum_of(project);

        rename_signal(project, names[i], "plain");
        g_assert_cmpuint(checksum_of(project), ==, checksum);
        g_assert_cmpuint(checksum_of(without), !=, checksum);
        assert_diff("--logic", xml, parted, 1, told, NULL);
    }
}

static void test_choosing_aliases(void)
{
    static const struct {
        const char *from, *via, *to, *alias;
    } cases[] = {
        {"a1", "a1", "flow", "a1"},   {"a1", "a1", "a2", NULL},     {"O7", "fan", "O8", NULL},
        {"O7", "O7", "a1", "O7"},     {"O7", "a1", "fan", "a1 O7"}, {"R9", "R9", "a1", "R9"},
        {"a65", "a65", "flow", NULL}, {"O07", "O07", "fan", NULL},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *xml =
            g_strdup_printf(PROJECT("<signal name='%s' type='int'/>" LISTING("")), cases[i].from);
        g_autoptr(GwProject) project = parse(xml);

        rename_signal(project, cases[i].from, cases[i].via);
        rename_signal(project, cases[i].via, cases[i].to);
        g_assert_cmpstr(g_array_index(project->signals, GwSignal, 0).alias, ==, cases[i].alias);
        checksum_of(project);
    }

    g_autoptr(GwProject) drawn = parse(PROJECT("<signal name='O7' type='bool'/>"));
    rename_signal(drawn, "O7", "fan");
    g_assert_null(g_array_index(drawn->signals, GwSignal, 0).alias);
}

static void test_alias_is_taken(void)
{
    static const char *const wrong[][2] = {
        {"<signal name='O7' type='bool'/><signal name='fan' alias='O7' type='bool'/>",
         "error: signal 'fan': the signal 'O7' already answers to 'O7'"},
        {"<signal name='a' alias='a1' type='int'/><signal name='b' alias='a1' type='int'/>",
         "error: signal 'b': the signal 'a' already answers to 'a1'"},
        {"<signal name='a2' alias='a1' type='int'/>", "error: signal 'a2': the alias 'a1' has no"},
        {"<signal name='t' alias='A1' type='int'/>", "warning: signal 't': the alias 'A1' is"},
        {"<sheet><block id='m' type='module.M'/></sheet>"
         "<module name='M'><signal name='t' alias='a1' type='int'/></module>",
         "a module's signal cannot have an alias"},
    };
    g_autoptr(GwProject) project = parse(FAN("name='fan' alias='O7'"));
    g_autoptr(GError) error = NULL;

    for (unsigned i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autofree char *problems = problems_of(gw_intern_printf(PROJECT("%s"), wrong[i][0]));

        assert_contains(problems, wrong[i][1]);
    }
    g_assert_false(gw_rename_signal(project, gw_intern("I0"), "O7", &error));
    assert_contains(error->message, "'fan' already answers to 'O7'");
}

static void test_pasting_aliases(void)
{
    g_autoptr(GwProject) project = parse(FAN("name='fan' alias='O7'"));
    g_autoptr(GwProject) fragment = parse(
        PROJECT("<signal name='O7' type='bool'/><signal name='key' alias='I0' type='bool'/>"
                "<sheet><read signal='O7' x='1' y='1'/><read signal='key' x='1' y='5'/></sheet>"));
    g_autoptr(GwSelection) pasted = gw_selection_new();

    gw_project_add_sheet(project, "drawing");
    gw_fragment_paste(project, 1, fragment, (GwPoint){0}, pasted);
    assert_saved(project, "<read signal=\"fan\"");
    assert_saved(project, "<signal name=\"key\" type=\"bool\" instance=\"3\"/>\n  <sheet");
}

/* `set` writes 9 to the input inb of `gain`. */
static GwProject *setpar_project(void)
{
    g_autofree char *xml = g_strdup_printf(
        PROJECT("<sheet name='s'><block id='gain' type='pl2.Amul' x='1' y='1'/>"
                "<block id='set' type='pl2.Setpar' x='1' y='20'><set pin='object' value='%u'/>"
                "<set pin='item' value='4'/><set pin='In' value='9'/></block></sheet>"),
        gw_catalogue_find("pl2.Amul", NULL)->object);

    return parse(xml);
}

static void assert_written(const GwProject *project, const char *reference)
{
    g_autofree char *text = text_of(project);
    g_autoptr(Plant) plant = plant_new(text);

    plant_scan(plant, 30);
    g_assert_cmpfloat(plant_get(plant, reference), ==, 9);
}

static void test_setpar_follows(void)
{
    g_autoptr(GwProject) project = setpar_project();
    g_autoptr(GArray) uses = gw_find_uses(project, "gain.inb");
    g_autoptr(GwSelection) both = gw_selection_new();
    GwUid gain = block_uid(project, "gain");
    unsigned dropped;

    g_assert_cmpuint(uses->len, ==, 1);
    g_assert_cmpuint(g_array_index(uses, GwMatch, 0).uid, ==, block_uid(project, "set"));
    g_assert_true(gw_property_set(project, gain, "instance", "7", NULL));
    assert_written(project, "gain.inb");
    g_assert_true(
        gw_change_type(project, 0, gain, gw_catalogue_find("pl2.Aplus", NULL), &dropped, NULL));
    g_assert_cmpuint(dropped, ==, 0);
    assert_written(project, "gain.inb");

    gw_selection_add(both, gain);
    gw_selection_add(both, block_uid(project, "set"));

    g_autoptr(GwProject) fragment = gw_fragment_copy(project, 0, both);
    gw_fragment_paste(project, 0, fragment, (GwPoint){0, 40}, both);
    assert_written(project, "gain2.inb");
    assert_written(project, "gain.inb");
    g_assert_false(gw_property_set(project, gain, "instance", "300", NULL));
}

static void test_setpar_gets_no_stranger(void)
{
    g_autoptr(GwProject) project = setpar_project();
    g_autoptr(GwProject) attempt = gw_project_copy(project);
    g_autoptr(GwSelection) gain = gw_selection_new();
    g_autoptr(GError) error = NULL;

    gw_selection_add(gain, block_uid(project, "gain"));
    g_assert_cmpuint(gw_extract_module(attempt, 0, gain, "M", &error), ==, 0);
    assert_contains(error->message, "'set' writes to 'gain'");

    g_autoptr(GwProject) edited = gw_project_copy(project);
    gw_edit_delete(edited, gain);

    GwUid added = gw_edit_add_block(edited, 0, gw_catalogue_find("pl2.Amul", NULL), (GwPoint){0});
    g_assert_cmpint(gw_sheet_node(gw_project_sheet(edited, 0), added)->instance, ==, 2);
}

static void test_setpar_in_a_module(void)
{
    g_autoptr(GwProject) root = setpar_project();
    g_autoptr(GwProject) project = gw_project_copy(root);
    g_autoptr(GwSelection) selection = gw_selection_new();
    GwUid gain = block_uid(project, "gain");
    unsigned dropped;

    gw_selection_add(selection, block_uid(project, "set"));
    g_assert_cmpuint(gw_extract_module(project, 0, selection, "M", NULL), !=, 0);

    g_autoptr(GwProject) before = gw_project_snapshot(project);
    g_autofree char *untouched = text_of(before);
    g_autoptr(GArray) uses = gw_find_uses(project, "gain.inb");
    g_assert_cmpuint(uses->len, ==, 1);
    g_assert_true(gw_property_set(project, gain, "instance", "7", NULL));
    assert_written(project, "gain.inb");
    g_assert_true(
        gw_change_type(project, 0, gain, gw_catalogue_find("pl2.Aplus", NULL), &dropped, NULL));
    assert_written(project, "gain.inb");

    g_autofree char *still = text_of(before);
    g_assert_cmpstr(still, ==, untouched);

    gw_selection_add(selection, gain);
    gw_edit_delete(project, selection);

    GwUid added = gw_edit_add_block(project, 0, gw_catalogue_find("pl2.Aplus", NULL), (GwPoint){0});
    g_assert_cmpint(gw_sheet_node(gw_project_sheet(project, 0), added)->instance, ==, 2);
}

static void test_scenarios_follow_into_a_nested_module(void)
{
    g_autoptr(GwProject) root =
        parse(PROJECT("<sheet><block id='o' type='module.Outer' x='1' y='1'/></sheet>"
                      "<scenario name='t'><at time='0' expect='o/gain.aout' value='6'/>"
                      "<at time='0' expect='o/leaf/deep.q' value='1'/></scenario>"
                      "<recipe name='r'><set item='o/leaf.k' value='2'/></recipe>"
                      "<module name='Leaf'><signal name='k' role='parameter' type='real'/>"
                      "<sheet><block id='deep' type='pl2.Not' x='1' y='1'/></sheet></module>"
                      "<module name='Outer'><sheet><block id='gain' type='pl2.Amul' x='1' y='1'/>"
                      "<block id='leaf' type='module.Leaf' x='1' y='20'/></sheet></module>"));
    g_autoptr(GwProject) outer = gw_module_view(root, gw_project_module(root, gw_intern("Outer")));
    g_autoptr(GwSelection) selection = gw_selection_new();

    gw_selection_add(selection, block_uid(outer, "gain"));
    gw_selection_add(selection, block_uid(outer, "leaf"));

    GwUid placed = gw_extract_module(outer, 0, selection, "Part", NULL);
    const char *id = gw_sheet_node(gw_project_sheet(outer, 0), placed)->name;
    g_autoptr(GwProject) closed = gw_scope_close(root, outer);
    g_autoptr(GwProgram) program = gw_compile(closed, 0);

    assert_saved(closed, gw_intern_printf("expect=\"o/%s/gain.aout\"", id));
    assert_saved(closed, gw_intern_printf("expect=\"o/%s/leaf/deep.q\"", id));
    assert_saved(closed, gw_intern_printf("item=\"o/%s/leaf.k\"", id));
    g_assert_cmpuint(program->diagnostics->list->len, ==, 0);
}

#define GAIN(nodes)                                                                                \
    PROJECT("<sheet name='s'><block id='gain' type='pl2.Amul' x='1' y='1'/>" nodes "</sheet>"      \
            "<scenario name='t'><at time='0' expect='gain.aout' value='0'/></scenario>"            \
            "<recipe name='r'><set item='gain.inb' value='2'/></recipe>")

static void test_making_a_module(void)
{
    g_autoptr(GwProject) project = parse(GAIN(""));
    g_autoptr(GwProject) shown = parse(GAIN("<instrument kind='number' signal='gain.aout'/>"));
    g_autoptr(GwSelection) selection = gw_selection_new();
    g_autoptr(GError) error = NULL;

    gw_selection_add(selection, block_uid(project, "gain"));
    gw_selection_add(selection, block_uid(shown, "gain"));
    g_assert_cmpuint(gw_extract_module(project, 0, selection, "M", NULL), !=, 0);
    assert_saved(project, "expect=\"m1/gain.aout\"");
    assert_saved(project, "item=\"m1/gain.inb\"");
    g_assert_cmpuint(gw_extract_module(shown, 0, selection, "M", &error), ==, 0);
    assert_contains(error->message, "an instrument shows 'gain.aout'");
}

static void test_making_a_module_in_a_module(void)
{
    g_autoptr(GwProject) root = parse(
        PROJECT("<sheet><block id='m' type='module.Outer'><set pin='k' value='3'/></block></sheet>"
                "<module name='Outer'><signal name='k' role='parameter' type='real'/>"
                "<signal name='out' role='output' type='real'/><sheet>"
                "<block id='gain' type='pl2.Amul' x='1' y='1'><set pin='ina' value='2'/>"
                "<set pin='inb' value='$k'/></block><wire from='gain.aout' to='out'/>"
                "</sheet></module>"));
    g_autoptr(GwProject) outer = gw_module_view(root, gw_project_module(root, "Outer"));
    g_autoptr(GwSelection) gain = gw_selection_new();

    gw_selection_add(gain, block_uid(outer, "gain"));
    g_assert_cmpuint(gw_extract_module(outer, 0, gain, "Inner", NULL), !=, 0);

    g_autoptr(GwProject) closed = gw_scope_close(root, outer);
    g_autofree char *text = text_of(closed);
    g_autoptr(Plant) plant = plant_new(text);
    plant_expect(plant, "m.out", "6");
}

static void test_changing_a_type(void)
{
    g_autoptr(GwProject) project = parse(GAIN("<instrument kind='number' signal='gain.aout'/>"));
    unsigned dropped;

    g_assert_true(gw_change_type(project, 0, block_uid(project, "gain"),
                                 gw_catalogue_find("iec.ADD", NULL), &dropped, NULL));
    assert_saved(project, "signal=\"gain.OUT\"");
    assert_saved(project, "expect=\"gain.OUT\"");
    assert_saved(project, "item=\"gain.IN2\"");
}

static void test_diff_of_recipes(void)
{
    assert_diff("", PROJECT(""), PROJECT("<recipe name='r'/>"), 1, "layout:\n+ recipe 'r'\n", NULL);
    assert_diff("", PROJECT("<recipe name='r'/>"), PROJECT("<recipe name='s'/>"), 1,
                "layout:\n- recipe 'r'\n+ recipe 's'\n", NULL);
    assert_diff("", PROJECT(""), PROJECT("<recipe name='r'><set item='a' value='1'/></recipe>"), 1,
                "layout:\n+ recipe 'r', a\n", NULL);
}

#define NOT(settings) PROJECT("<sheet><block id='n' type='pl2.Not'>" settings "</block></sheet>")

static void test_diff_of_errors(void)
{
    const char *misspelt = NOT("<set pin='in' value='1'/>");

    assert_diff("--logic", NOT(""), misspelt, 1,
                "logic:\n~ block 'n' (pl2.Not): settings that fit no pin (nothing) → in=1\n",
                "b.gwp:1: error: block 'n' (pl2.Not) has no pin 'in'");
    assert_diff("--logic", misspelt, misspelt, 1, "", "b.gwp:1: error:");
    assert_diff("", misspelt, misspelt, 0, "", NULL);
    assert_diff("--logic", PROJECT("<signal name='a' type='bool'/>"),
                PROJECT("<signal name='a.b' key='a' type='bool'/>"), 1, "", "has a dot");
    assert_diff("--logic", NOT(""), NOT("<set pin='in0' value='0'/>"), 0, "",
                "the images differ all the same");
}

#define QUALITY(good, other)                                                                       \
    PROJECT("<signal name='t' type='real' input='file 1' quality='good'/>"                         \
            "<signal type='bool' " good "/><signal type='bool' " other "/>")

/* The attribute reads as it did, but the two signals have swapped their names. */
static void test_diff_of_swapped_names(void)
{
    assert_diff("--logic", QUALITY("name='good'", "name='other'"),
                QUALITY("name='other' key='good'", "name='good' key='other'"), 1,
                "logic:\n~ signal 't': quality good → other\n", NULL);
}

#define GREETER(settings)                                                                          \
    PROJECT("<sheet><block id='m' type='module.M'>" settings "</block></sheet><module name='M'>"   \
            "<signal name='word' role='parameter' type='text' initial='hello'/></module>")

static void test_diff_of_a_cleared_text(void)
{
    assert_diff("--logic", GREETER(""), GREETER("<set pin='word' value=''/>"), 1,
                "logic:\n~ block 'm' (module.M): word hello → \n", NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/references/renamed-output", test_renamed_output);
    g_test_add_func("/references/every-meaning", test_every_meaning);
    g_test_add_func("/references/choosing-aliases", test_choosing_aliases);
    g_test_add_func("/references/alias-is-taken", test_alias_is_taken);
    g_test_add_func("/references/pasting-aliases", test_pasting_aliases);
    g_test_add_func("/references/setpar-follows", test_setpar_follows);
    g_test_add_func("/references/setpar-gets-no-stranger", test_setpar_gets_no_stranger);
    g_test_add_func("/references/making-a-module", test_making_a_module);
    g_test_add_func("/references/making-a-module-in-a-module", test_making_a_module_in_a_module);
    g_test_add_func("/references/changing-a-type", test_changing_a_type);
    g_test_add_func("/references/diff/recipes", test_diff_of_recipes);
    g_test_add_func("/references/diff/errors", test_diff_of_errors);
    g_test_add_func("/references/diff/swapped-names", test_diff_of_swapped_names);
    g_test_add_func("/references/diff/cleared-text", test_diff_of_a_cleared_text);
    g_test_add_func("/references/setpar-in-a-module", test_setpar_in_a_module);
    g_test_add_func("/references/scenarios-follow-into-a-nested-module",
                    test_scenarios_follow_into_a_nested_module);
    return g_test_run();
}
