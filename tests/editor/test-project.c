/* The project file: what is read, what is refused, and what is written back. */
#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/model/file/reader.h"
#include "fixture.h"

#include <glib/gstdio.h>
#include <unistd.h>

static const char canonical[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<!-- first -->\n"
    "<project format=\"1\" name=\"Čerpadlo &lt;ÚT&gt; &amp; &quot;żółć&quot;\">\n"
    "  <station address=\"3\" prefix=\"A1B2\"/>\n"
    "  <loop id=\"1\" period=\"20ms\"/>\n"
    "  <signal name=\"a\" type=\"real\" instance=\"7\" initial=\"1.50\" unit=\"°C\" "
    "retain=\"true\" modbus=\"0\" comment=\"two&#10;lines\"/>\n"
    "  <sheet name=\"One\" loop=\"1\">\n"
    "    <!-- kept -->\n"
    "    <!-- both -->\n"
    "    <block id=\"b\" type=\"autograf.ADD\" size=\"3\" instance=\"2\" x=\"20\" y=\"8\">\n"
    "      <set pin=\"A2\" value=\"5\"/>\n"
    "    </block>\n"
    "    <block id=\"odd\" type=\"no.Such\" x=\"1\" y=\"2\"/>\n"
    "    <read signal=\"a\" x=\"5\" y=\"11\"/>\n"
    "    <read signal=\"a\" x=\"5\" y=\"13\"/>\n"
    "    <note x=\"0\" y=\"0\">&lt;b&gt;&#10;  x</note>\n"
    "    <wire from=\"a\" to=\"b.A0\" invert=\"true\"/>\n"
    "    <wire from=\"a\" to=\"b.A1\" feedback=\"true\" via=\"9\" from-flag=\"2\"/>\n"
    "    <wire from=\"ghost.Y\" to=\"odd.in\"/>\n"
    "  </sheet>\n"
    "  <scenario name=\"S\" for=\"90min\">\n"
    "    <at time=\"1500ms\" expect=\"b.Y\" value=\"5\" within=\"1\"/>\n"
    "  </scenario>\n"
    "  <!-- last -->\n"
    "</project>\n";

static void test_round_trip(void)
{
    g_autoptr(GwProject) project = parse(canonical);
    g_autofree char *text = text_of(project);

    g_assert_cmpstr(project->name, ==, "Čerpadlo <ÚT> & \"żółć\"");
    g_assert_cmpstr(text, ==, canonical);
}

static void test_cut_off(void)
{
    for (size_t length = 0; length < strlen(canonical) - 1; length++) {
        g_autoptr(GBytes) bytes = g_bytes_new(canonical, length);
        g_autoptr(GError) error = NULL;

        g_assert_null(gw_project_parse(bytes, "p", &error));
        g_assert_true(g_str_has_prefix(error->message, "p:"));
    }
}

static void test_encodings(void)
{
    static const char *const encodings[] = {"UTF-16", "windows-1250", "ISO-8859-2"};

    for (unsigned i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autofree char *xml = g_strdup_printf(
            "<?xml version='1.0' encoding='%s'?>\r\n<PROJECT Format=' 1 ' name='Šťáva'/>",
            encodings[i]);
        gsize length;
        char *encoded = g_convert(xml, -1, encodings[i], "UTF-8", NULL, &length, NULL);
        g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, length);
        g_autoptr(GwProject) project = gw_project_parse(bytes, "p", NULL);

        g_assert_cmpstr(project->name, ==, "Šťáva");
    }
}

static void test_undeclared_encodings(void)
{
    static const char *const encodings[] = {"UTF-8",        "UTF-16LE", "UTF-16BE",
                                            "WINDOWS-1250", "CP852",    "ISO-8859-2"};
    static const char *const heads[] = {"", "\r\n <?xml version='1.0' encoding='UTF-8'?>\r\n\r\n"};

    for (unsigned i = 0; i < 2 * G_N_ELEMENTS(encodings); i++) {
        g_autofree char *xml = g_strconcat(heads[i % 2],
                                           "<project format='1' name='Šťáva, żółć'><signal name=' "
                                           "s ' type='REAL' initial='1,5' writable='1'/></project>",
                                           NULL);
        gsize length;
        char *encoded = g_convert(xml, -1, encodings[i / 2], "UTF-8", NULL, &length, NULL);
        g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, length);
        g_autoptr(GwProgram) program = gw_compile_source(bytes, 0);
        g_autofree char *problems = gw_diagnostics_format(program->diagnostics, "p");

        g_assert_nonnull(program->image);
        g_assert_cmpstr(program->project->name, ==, "Šťáva, żółć");
        g_assert_cmpuint(program->diagnostics->warnings, ==,
                         !g_str_has_prefix(encodings[i / 2], "UTF"));
        assert_contains(problems, *problems ? encodings[i / 2] : "");
    }
}

static void test_instances(void)
{
    g_autoptr(GwProject) project =
        parse(PROJECT("<sheet><block id='a' type='pl2.Not'/><block id='b' type='pl2.Or2'/><block "
                      "id='c' type='pl2.Not'/></sheet>"
                      "<sheet><block id='d' type='pl2.Not' instance='2'/></sheet>"));
    const GwNode *nodes = &g_array_index(gw_project_sheet(project, 0)->nodes, GwNode, 0);

    g_assert_cmpint(nodes[0].instance, ==, 1);
    g_assert_cmpint(nodes[1].instance, ==, 1);
    g_assert_cmpint(nodes[2].instance, ==, 3);
}

#define SHEET(body)                                                                                \
    PROJECT("<signal name='s' type='int'/><signal name='t' type='text'/><sheet><block id='b' "     \
            "type='autograf.ADD'/>" body "</sheet>")

static const char *const refusals[][2] = {
    {"", "p:1: error: the file is empty"},
    {"<html/>", "not a Gatewright project"},
    {"<project format='2' colour='red'><novelty/></project>", "has format 2"},
    {"<project/>", "needs the attribute 'format'"},
    {"<!DOCTYPE project [<!ENTITY e SYSTEM 'entity.txt'>]><project format='1' name='&e;'/>",
     "DOCTYPE"},
    {"<project format='1' name='ěščř\xC8"
     "erpadlo'/>",
     "not UTF-8"},
    {PROJECT("<signl name='a'/>"), "did you mean 'signal'?"},
    {PROJECT("<signal name='a' type='bool' retian='1'/>"), "did you mean 'retain'?"},
    {PROJECT("<signal name='a' type='float'/>"), "not one of bool, int, real, text"},
    {PROJECT("<signal name='a.b' type='int'/>"), "has a dot"},
    {PROJECT("<signal name='a' type='int' initial='1.5'/>"), "not a whole number"},
    {PROJECT("<signal name='a' type='real' initial='nan'/>"), "not a number"},
    {PROJECT("<signal name='a' type='real' initial='1e39'/>"), "too large"},
    {PROJECT("<signal name='a' type='real' initial='1,500'/>"), "decimals or thousands"},
    {PROJECT("<signal name='a' type='int'/><signal name='a' type='int'/>"), "already a signal"},
    {PROJECT("<signal name='a' type='real' modbus='4'/><signal name='b' type='int' modbus='5'/>"),
     "'a' already has the Modbus register 5"},
    {PROJECT("<loop id='1' period='0ms'/>"), "from 1 ms to 1 h"},
    {PROJECT("<loop id='1' period='10'/>"), "not a duration"},
    {PROJECT("<station address='254'/>"), "out of the range 1 to 253"},
    {PROJECT("words"), "stray text"},
    {SHEET("<block id='c' type='autograf.FLOPP'/>"), "did you mean 'autograf.FLOP'?"},
    {SHEET("<block id='c' type='Ekviterm'/>"), "did you mean 'pl2.Ekviterm'?"},
    {SHEET("<block id='b' type='pl2.Not'/>"), "already a block"},
    {SHEET("<block id='c' type='autograf.ADD' instance='1'/><block id='d' type='autograf.ADD' "
           "instance='1'/>"),
     "already has the instance number 1"},
    {SHEET("<block id='c' type='autograf.ADD' size='300'/>"), "size 300"},
    {SHEET("<block id='c' type='pl2.Not' size='2'/>"), "has no size"},
    {SHEET("<block id='c' type='autograf.SUB'><set pin='A' value='40000'/></block>"),
     "block 'c', pin 'A': 40000 is out of range"},
    {SHEET("<block id='c' type='autograf.SUB'><set pin='Y' value='1'/></block>"), "cannot be set"},
    {SHEET("<block id='c' type='pl2.Almt'><set pin='hlimit' value='1'/><set pin='#8' "
           "value='2'/></block>"),
     "set twice"},
    {SHEET("<wire from='z' to='b.A0'/>"), "no signal 'z'"},
    {SHEET("<wire from='s' to='bb.A0'/>"), "did you mean 'b'?"},
    {SHEET("<wire from='s' to='b.a0'/>"), "did you mean 'A0'?"},
    {SHEET("<wire from='s' to='b.A5'/>"), "too small for pin 'A5'"},
    {SHEET("<wire from='s' to='b.Y'/>"), "cannot end at an output"},
    {SHEET("<wire from='b.A0' to='s'/>"), "cannot start at an input"},
    {SHEET("<wire from='t' to='b.A0'/>"), "text and numbers"},
    {SHEET("<wire from='s' to='b.A0'/><wire from='s' to='b.A0'/>"), "already has a wire"},
    {SHEET("<wire from='b.Y' to='s'/><wire from='b.Y' to='s'/>"), "already writes the signal"},
    {SHEET("</sheet><sheet><wire from='s' to='b.A0'/>"), "move the wire there"},
};

static void test_refusals(void)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autofree char *problems = problems_of(refusals[i][0]);

        assert_contains(problems, refusals[i][1]);
        assert_contains(problems, ": error: ");
    }
}

static void test_one_pass(void)
{
    g_autofree char *problems = problems_of(
        "<project format='1'>\n<sheet>\n<wire from='x' to='c.D'/>\n<block id='a' "
        "type='pl2.Nope'/>\n"
        "<blok/>\n<block id='c' type='autograf.FLOP'>\n<set pin='T' value='-1'/></block>\n"
        "<wire from='a.q' to='c.CLR'/></sheet></project>");

    g_assert_true(g_regex_match_simple(
        "^p:3: error: .*\np:4: error: .*\np:5: error: .*\np:7: error: .*\n$", problems, 0, 0));
}

static void test_literals(void)
{
    static const struct {
        const char *text;
        gint64 ms;
    } durations[] = {{"0", 0},           {"9990ms", 9990},  {"1.5s", 1500},
                     {" 2 min", 120000}, {"0,5H", 1800000}, {"7d", 604800000}};
    static const char *const reals[] = {"0.1", "-42.19923", "16777216", "1e-10", "3.4028235e+38"};
    GwValue value;
    gint64 ms;

    for (unsigned i = 0; i < G_N_ELEMENTS(durations); i++) {
        g_assert_true(gw_duration_parse(durations[i].text, &ms, NULL));
        g_assert_cmpint(ms, ==, durations[i].ms);
    }
    g_assert_false(gw_duration_parse("0.5ms", &ms, NULL));
    g_assert_false(gw_duration_parse("-1s", &ms, NULL));
    for (unsigned i = 0; i < G_N_ELEMENTS(reals); i++) {
        g_assert_true(gw_value_parse(GW_REAL, reals[i], &value, NULL));

        g_autofree char *text = gw_value_format(&value);
        g_assert_cmpstr(text, ==, reals[i]);
    }
    g_assert_true(gw_value_parse(GW_REAL, " 21,5 ", &value, NULL));
    g_assert_cmpfloat(value.cell.r, ==, 21.5);
}

static void test_write_through_link(void)
{
    g_autofree char *path = scratch_file("real.gwp", "old");
    g_autofree char *link = scratch_file("link.gwp", NULL);
    g_autofree char *nowhere = scratch_file("no/such.gwp", NULL);
    g_autoptr(GBytes) bytes = bytes_of("new");
    g_autoptr(GError) error = NULL;
    GStatBuf status;

    g_assert_cmpint(g_chmod(path, 0660), ==, 0);
    g_assert_cmpint(symlink(path, link), ==, 0);
    g_assert_true(gw_file_write(link, bytes, NULL));

    g_autofree char *text = contents_of(path);
    g_assert_cmpstr(text, ==, "new");
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpint(g_stat(path, &status), ==, 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0660);
    g_assert_false(gw_file_write(nowhere, bytes, &error));
    assert_contains(error->message, "such.gwp: No such file");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/round-trip", test_round_trip);
    g_test_add_func("/project/cut-off-anywhere", test_cut_off);
    g_test_add_func("/project/encodings", test_encodings);
    g_test_add_func("/project/undeclared-encodings", test_undeclared_encodings);
    g_test_add_func("/project/instances", test_instances);
    g_test_add_func("/project/refusals", test_refusals);
    g_test_add_func("/project/all-problems-in-one-pass", test_one_pass);
    g_test_add_func("/project/literals", test_literals);
    g_test_add_func("/project/write-through-link", test_write_through_link);
    return g_test_run();
}
