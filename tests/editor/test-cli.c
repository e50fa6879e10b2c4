/* gwctl's commands that need no station, as a script sees them. */
#include "fixture.h"

#define PUMP "'%s/resources/examples/pump-overrun.gwp'"

static const char *source(void)
{
    return g_getenv("GW_SOURCE_DIR");
}

static void assert_examples_pass(const char *relative)
{
    g_autofree char *path = source_path(relative);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    if (!folder) {
        g_test_skip("the reference material is not beside this tree");
        return;
    }
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *out = NULL;
        g_autofree char *err = NULL;
        int status = run_gwctl(&out, &err, "test '%s/%s'", path, name);

        g_assert_cmpstr(err, ==, "");
        g_assert_null(strstr(out, "not ok"));
        assert_contains(out, "ok 1 - ");
        g_assert_cmpint(status, ==, 0);
    }
}

static void test_examples(void)
{
    g_autofree char *path = source_path("resources/examples");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    assert_examples_pass("resources/examples");
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *warnings = NULL;

        g_assert_cmpint(run_gwctl(NULL, &warnings, "check '%s/%s'", path, name), ==, 0);
        g_assert_cmpstr(warnings, ==, "");
    }
}

static void test_reference_examples(void)
{
    assert_examples_pass("../shared/examples");
}

static void test_failing_scenario(void)
{
    g_autofree char *path = scratch_file(
        "p.gwp", PROJECT("<signal name='a' type='real'/>\n<scenario name='One # SKIP' for='1s'>\n"
                         "<at time='1s' expect='a' value='2' within='0.5'/><at time='1s' set='a' "
                         "value='1'/></scenario>"));
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "test %s", path), ==, 1);
    assert_contains(out, "not ok 1 - ");
    assert_contains(out, "One \\# SKIP\n");
    assert_contains(out, "p.gwp:3: error: 'a' at 1s: it is 1, not within 0.5 of 2\n1..1\n");
}

static void test_sim(void)
{
    static const char *const inputs[] = {
        "time,burner\n5,1\n6,\n7s,0\n",
        "\xEF\xBB\xBFRecorded on site\r\n\r\n Time ; BURNER \r\n5,0;TRUE\r\n;\r\n7000 ms;\"0\"\r\n",
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(inputs); i++) {
        g_autofree char *input = scratch_file("in.csv", inputs[i]);
        g_autofree char *changes = NULL;
        g_autofree char *regular = NULL;

        g_assert_cmpint(
            run_gwctl(&changes, NULL, "sim " PUMP " --for 10s --input %s", source(), input), ==, 0);
        g_assert_cmpstr(changes, ==, "time,burner,pump\n0,0,1\n3,0,0\n5,1,1\n7,0,1\n10,0,0\n");
        g_assert_cmpint(run_gwctl(&regular, NULL,
                                  "sim " PUMP
                                  " --for 5s --every 2.5s --watch off.Q,overrun.T --input %s",
                                  source(), input),
                        ==, 0);
        g_assert_cmpstr(regular, ==, "time,off.Q,overrun.T\n0,1,300\n2.5,1,300\n5,0,300\n");
    }
}

static void test_bad_input_csv(void)
{
    static const char *const cases[][2] = {
        {"when,burner\n1,1\n", "in.csv:1: there is no header row"},
        {"time,burnr\n1,1\n", "in.csv:1: there is no signal 'burnr'; did you mean 'burner'?"},
        {"time,off.Q\n1,1\n", "cannot be written"},
        {"time,burner\n2,1\n1,0\n", "in.csv:3: the time 1 is earlier"},
        {"time,burner\n5E-01,1.0\n1,žluť\xFF\n", "in.csv:1: this is not text"},
        {"time,burner\n5E-01,1.0\n0.4,0\n", "in.csv:3: the time 0.4 is earlier"},
        {"time,burner\n1,2\n", "in.csv:2: 'burner': '2' is not a bool"},
        {"time,burner\n1,5,1\n", "in.csv:2: the row has 3 cells"},
        {"time,burner\n1,\"1\n", "never closed"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *input = scratch_file("in.csv", cases[i][0]);
        g_autofree char *out = NULL;
        g_autofree char *err = NULL;

        g_assert_cmpint(run_gwctl(&out, &err, "sim " PUMP " --for 1s --input %s", source(), input),
                        ==, 1);
        assert_contains(err, cases[i][1]);
        g_assert_cmpstr(out, ==, "");
    }
}

static void test_text_stays_text(void)
{
    g_autofree char *path =
        scratch_file("p.gwp", PROJECT("<signal name='=a,b' type='text' initial='@say \"hi\"'/>"));
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "sim %s --for 1s", path), ==, 0);
    g_assert_cmpstr(out, ==, "time,\"'=a,b\"\n0,\"'@say \"\"hi\"\"\"\n");
}

static void test_build(void)
{
    g_autofree char *broken =
        scratch_file("broken.gwp", PROJECT("<sheet><block id='a' type='x'/></sheet>"));
    g_autofree char *image = scratch_file("out.gwi", "precious");
    g_autofree char *err = NULL;

    g_assert_cmpint(run_gwctl(NULL, &err, "build %s -o %s", broken, image), ==, 1);
    assert_contains(err, "broken.gwp:1: error: block 'a'");

    g_autofree char *kept = contents_of(image);
    g_assert_cmpstr(kept, ==, "precious");
    g_assert_cmpint(run_gwctl(NULL, NULL, "build " PUMP " -o %s", source(), image), ==, 0);

    g_autofree char *built = contents_of(image);
    g_assert_true(g_str_has_prefix(built, "GWIM"));
}

static void test_usage(void)
{
    static const char *const wrong[] = {"",
                                        "frobnicate",
                                        "check",
                                        "build x",
                                        "sim x",
                                        "sim x --for soon",
                                        "check --loudly x",
                                        "build a b -o c"};

    for (unsigned i = 0; i < G_N_ELEMENTS(wrong); i++)
        g_assert_cmpint(run_gwctl(NULL, NULL, "%s", wrong[i]), ==, 2);
    g_assert_cmpint(run_gwctl(NULL, NULL, "check %s/missing.gwp", scratch_folder()), ==, 1);
}

static void test_blocks(void)
{
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "blocks --tsv"), ==, 0);
    g_assert_true(g_str_has_prefix(out, "type\tobject\titem\tpin\trole\tdatatype\tbasis\n"));
    assert_contains(out, "\npl2.Ekviterm\t151\t5\tsklon\tP\tFLOAT\tinferred\n");
    assert_contains(out, "\npl2.And2\t100\t3\tin0\tI\tVARIANT\t");
    assert_contains(out, "\npl2.And2\t100\t1\trychlost\tP\tBYTE\t");
}

static void test_reference_is_current(void)
{
    g_autofree char *path = source_path("docs/reference/blocks.md");
    g_autofree char *written = contents_of(path);
    g_autofree char *out = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "blocks --markdown"), ==, 0);
    if (!g_str_equal(out, written))
        g_test_fail_printf(
            "docs/reference/blocks.md is out of date; its first lines say how to make it");
}

static void test_diff(void)
{
    g_autofree char *a = scratch_file(
        "a.gwp", PROJECT("<signal name='s' type='real'/><sheet name='S'><block id='m' "
                         "type='pl2.Amul' x='1' y='1'><set pin='inb' value='2'/></block>"
                         "<block id='old' type='pl2.Not'/><wire from='m.aout' to='s'/></sheet>"));
    g_autofree char *b = scratch_file(
        "b.gwp",
        PROJECT(
            "<signal name='s' type='real'/><sheet name='S'><block id='gain' key='m' "
            "type='pl2.Amul' x='9' y='1'><set pin='#4' value='3.0'/></block>"
            "<wire from='gain.#5' to='s'/><wire from='s' to='gain.ina' feedback='true'/></sheet>"));
    g_autofree char *out = NULL;
    g_autofree char *none = NULL;

    g_assert_cmpint(run_gwctl(&out, NULL, "diff %s %s", a, b), ==, 1);
    g_assert_cmpstr(
        out, ==,
        "logic:\n- block 'old' (pl2.Not)\n~ block 'gain' (pl2.Amul): inb 2 → 3\n+ wire from 's' to "
        "'gain.ina'\n"
        "layout:\n~ block 'gain' (pl2.Amul): id m → gain\n~ block 'gain' (pl2.Amul): moved\n");
    g_assert_cmpint(run_gwctl(&none, NULL, "diff %s %s", a, a), ==, 0);
    g_assert_cmpstr(none, ==, "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/examples", test_examples);
    g_test_add_func("/cli/reference-examples", test_reference_examples);
    g_test_add_func("/cli/failing-scenario", test_failing_scenario);
    g_test_add_func("/cli/sim", test_sim);
    g_test_add_func("/cli/bad-input-csv", test_bad_input_csv);
    g_test_add_func("/cli/text-stays-text", test_text_stays_text);
    g_test_add_func("/cli/build", test_build);
    g_test_add_func("/cli/usage", test_usage);
    g_test_add_func("/cli/blocks", test_blocks);
    g_test_add_func("/cli/block-reference-is-current", test_reference_is_current);
    g_test_add_func("/cli/diff", test_diff);
    return g_test_run();
}
