/* What SAIA gives the editor through the seam: colours, live values, faults and charts. */
#include "editor/draw/language.h"
#include "editor/target/sim/simulator.h"
#include "imported.h"

static GwProgram *compile_listing(const char *signals, const char *source)
{
    g_autofree char *text = saia_lines(source);
    g_autofree char *xml = g_strdup_printf(
        PROJECT("%s<sheet name='drawn'/><sheet name='il' loop='1'><listing>%s</listing></sheet>"),
        signals, text);

    return compile(xml);
}

static GwTarget *run(const GwProgram *program)
{
    GwSimulator *simulator = gw_simulator_new();

    g_assert_true(gw_simulator_load(simulator, program, NULL));
    gw_simulator_step(simulator);
    return GW_TARGET(simulator);
}

static void test_colours(void)
{
    static const char letters[] = {
        [GW_SYNTAX_COMMENT] = 'c', [GW_SYNTAX_KEYWORD] = 'k',   [GW_SYNTAX_NUMBER] = 'n',
        [GW_SYNTAX_STRING] = 's',  [GW_SYNTAX_DIRECTIVE] = 'd', [GW_SYNTAX_LABEL] = 'l'};
    const char *text = "COB 0\nagain: STH I 5 ; čti\n\nTEXT 1 \"a;b\"";
    g_autoptr(GArray) spans = gw_array_new(GwSyntaxSpan);
    g_autoptr(GString) found = g_string_new(NULL);

    gw_language_view(gw_language_find("saia", NULL))->highlight(text, gw_next_line(text), spans);
    GW_EACH (const GwSyntaxSpan, span, spans)
        g_string_append_printf(found, "%c(%.*s)", letters[span->syntax],
                               (int)(span->end - span->start), span->start);
    g_assert_cmpstr(found->str, ==, "l(again)k(STH)n(5)c(; čti)d(TEXT)n(1)s(\"a;b\")");
}

/* R1 is a whole number that a line takes as a real, and R3 has no signal. */
static void test_line_values(void)
{
    static const char *const expected[] = {"", "", "7", "7 –", NULL, "1.5 1.5 3", ""};
    g_autoptr(GwProgram) program = compile_listing(
        "<signal name='R0' type='int'/><signal name='R1' type='int'/>"
        "<signal name='sum' alias='R2' type='real'/>",
        "COB 0 / 0 / LD R 0 7 / COPY R 0 R 3 / LD R 1 1.5 / FADD R 1 R 1 R 2 / ECOB");
    g_autoptr(GwTarget) target = run(program);

    for (unsigned line = 0; line < G_N_ELEMENTS(expected); line++) {
        g_autofree char *values = gw_line_values(program, target, (GwListingPlace){1, line});

        if (expected[line])
            g_assert_cmpstr(values, ==, expected[line]);
    }
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"COB 0 / 0 / ECOB", NULL},
        {"COB 0 / 0 / HALT / ECOB", "HALT has stopped the listings. A restart runs them again."},
        {"COB 0 / 0 / SEI K 8191 / STHX F 5 / ECOB",
         "The latest exception was XOB 12, on line 4 of 'il'."},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwProgram) program = compile_listing("", cases[i][0]);
        g_autoptr(GwTarget) target = run(program);
        g_autoptr(GArray) probes = gw_array_new(GwProbe);
        g_autofree char *fault = gw_listing_describe_fault(program, 1, target, probes);

        g_assert_cmpstr(fault, ==, cases[i][1]);
        g_assert_cmpuint(probes->len, >, 0);
    }
}

static void test_diagrams(void)
{
    g_autoptr(GwProgram) program = compile_listing("<signal name='ST0' type='bool' instance='9'/>",
                                                   "SB 3 / IST 0 / EST / ESB");
    g_autoptr(GPtrArray) of_drawing = gw_listing_diagrams(program, 0);
    g_autoptr(GPtrArray) diagrams = gw_listing_diagrams(program, 1);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);

    g_assert_cmpuint(of_drawing->len, ==, 0);
    g_assert_cmpuint(diagrams->len, ==, 1);

    const GwDiagram *diagram = diagrams->pdata[0];

    g_assert_cmpstr(diagram->name, ==, "SB 3");
    g_assert_cmpint(diagram->line_at(diagram, 5, 0.5 * diagram->row_height), ==, GW_ABSENT);
    g_assert_cmpint(diagram->line_at(diagram, 5, 1.5 * diagram->row_height), ==, 1);
    diagram->add_probes(diagram, probes);
    g_assert_cmpuint(probes->len, ==, 1);
    g_assert_cmpuint(g_array_index(probes, GwProbe, 0).address.instance, ==, 9);
}

/* The assembler must not read the other listing, which would be an error to it. */
static void test_beside_another_language(void)
{
    g_autofree char *problems = problems_of(
        PROJECT("<sheet name='a'><listing language='esperanto'>x := 1;</listing></sheet>"
                "<sheet name='b'><listing>COB 0\n0\nECOB</listing></sheet>"));

    g_assert_cmpstr(
        problems, ==,
        "p:1: error: sheet 'a': this Gatewright was built without the language 'esperanto'\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/saia-view/colours", test_colours);
    g_test_add_func("/saia-view/line-values", test_line_values);
    g_test_add_func("/saia-view/faults", test_faults);
    g_test_add_func("/saia-view/diagrams", test_diagrams);
    g_test_add_func("/saia-view/beside-another-language", test_beside_another_language);
    return g_test_run();
}
