/* PLCopen XML: small files against the standard's rules, the samples, and the round trip. */
#include "editor/import/import.h"
#include "imported.h"

#define FILE_OF(pous)                                                                              \
    "<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><pous>" pous "</pous></types>"    \
    "<instances><configurations><configuration name='c'><resource name='r'>"                       \
    "<task name='t' interval='T#50ms'><pouInstance name='i' typeName='main'/></task>"              \
    "</resource></configuration></configurations></instances></project>"
#define POU(name, kind, interface, body)                                                           \
    "<pou name='" name "' pouType='" kind "'><interface>" interface "</interface><body><FBD>" body \
    "</FBD></body></pou>"
#define PROGRAM(variables, body)                                                                   \
    POU("main", "program", "<localVars>" variables "</localVars>", body)
#define VAR(name, type) "<variable name='" name "'><type><" type "/></type></variable>"
#define VAR_AT(name, type, value)                                                                  \
    "<variable name='" name "'><type><" type "/></type><initialValue><simpleValue value='" value   \
    "'/></initialValue></variable>"
#define FROM(id, pin)                                                                              \
    "<connectionPointIn><connection refLocalId='" #id "' formalParameter='" pin                    \
    "'/></connectionPointIn>"
#define READ(id, text)                                                                             \
    "<inVariable localId='" #id "'><expression>" text "</expression></inVariable>"
#define WRITE(attributes, text, from)                                                              \
    "<outVariable " attributes ">" from "<expression>" text "</expression></outVariable>"
#define PIN(name, attributes, from)                                                                \
    "<variable formalParameter='" name "' " attributes ">" from "</variable>"
#define BLOCK(id, attributes, pins)                                                                \
    "<block localId='" #id "' " attributes "><inputVariables>" pins "</inputVariables></block>"
#define BINARY(id, type, a, b)                                                                     \
    BLOCK(id, "typeName='" type "'", PIN("IN1", "", FROM(a, "")) PIN("IN2", "", FROM(b, "")))

static char *round_trip(const char *xml)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = parse(xml);
    g_autofree char *exported = gw_export_plcopen(project, &error);

    g_assert_no_error(error);
    return import_text("again.xml", exported, NULL);
}

typedef struct Act {
    const char *given;
    unsigned ms;
    const char *expected;
} Act;

/* As it is imported, and again after an export. The acts end with one of no length. */
static void play(const char *file, const Act *acts)
{
    g_autofree char *first = import_text("p.xml", file, NULL);
    g_autofree char *second = round_trip(first);

    for (unsigned i = 0; i < 2; i++) {
        g_autoptr(Plant) plant = plant_new(i ? second : first);

        for (const Act *act = acts; act->ms; act++) {
            plant_give(plant, act->given);
            plant_run(plant, act->ms);
            plant_check(plant, act->expected);
        }
    }
}

/* clang-format off */
static void test_wrapping(void)
{
    play(FILE_OF(PROGRAM(
             VAR_AT("s", "SINT", "126") VAR("u", "UINT"),
             READ(1, "s") READ(2, "1") READ(3, "u")
             BINARY(4, "ADD", 1, 2) WRITE("localId='6'", "s", FROM(4, "OUT"))
             BINARY(5, "SUB", 3, 2) WRITE("localId='7'", "u", FROM(5, "OUT")))),
         (Act[]){{"", 50, "s=127 u=65535"}, {"", 50, "s=-128 u=65534"}, {0}});
}

static void test_pins(void)
{
    play(FILE_OF(PROGRAM(
             VAR("x", "BOOL") VAR("rose", "BOOL") VAR("not_x", "BOOL") VAR("ran", "BOOL")
             VAR_AT("n", "INT", "16#10"),
             READ(1, "x") READ(2, "TRUE") READ(3, "n") READ(4, "2")
             "<connector localId='5' name='link'>" FROM(1, "") "</connector>"
             "<continuation localId='6' name='LINK'/>"
             BLOCK(7, "typeName='AND'",
                   PIN("IN1", "edge='rising'", FROM(6, "")) PIN("IN2", "", FROM(2, "")))
             BLOCK(8, "typeName='MUL'",
                   PIN("EN", "", FROM(1, "")) PIN("IN1", "", FROM(3, "")) PIN("IN2", "", FROM(4, "")))
             WRITE("localId='9'", "rose", FROM(7, "OUT"))
             WRITE("localId='10' negated='true'", "not_x", FROM(1, ""))
             WRITE("localId='11'", "n", FROM(8, "OUT"))
             WRITE("localId='12'", "ran", FROM(8, "ENO")))),
         (Act[]){{"", 50, "rose=0 not_x=1 n=16 ran=0"},
                 {"x=1", 50, "rose=1 not_x=0 n=32 ran=1"},
                 {"", 50, "rose=0 n=64"},
                 {"x=0", 50, "n=64 ran=0"},
                 {0}});
}

/* c is assigned before b, so it lags by a scan. */
static void test_order(void)
{
    play(FILE_OF(PROGRAM(
             VAR("a", "INT") VAR("b", "INT") VAR("c", "INT") VAR("d", "INT"),
             READ(1, "a") READ(2, "b")
             WRITE("localId='3' executionOrderId='2'", "b", FROM(1, ""))
             WRITE("localId='4' executionOrderId='3'", "d", FROM(2, ""))
             WRITE("localId='5' executionOrderId='1'", "c", FROM(2, "")))),
         (Act[]){{"a=7", 50, "b=7 c=0 d=7"}, {"", 50, "c=7"}, {0}});
}

static void test_function_block(void)
{
    static const char file[] = FILE_OF(
        POU("Late", "functionBlock",
            "<inputVars>" VAR("go", "BOOL") "</inputVars>"
            "<outputVars>" VAR("done", "BOOL") "</outputVars>"
            "<localVars>" VAR("t", "derived name='TON'") "</localVars>",
            READ(1, "go") READ(2, "T#1s500ms")
            BLOCK(3, "typeName='TON' instanceName='t'",
                  PIN("IN", "", FROM(1, "")) PIN("PT", "", FROM(2, "")))
            WRITE("localId='4'", "done", FROM(3, "Q")))
        POU("main", "program",
            "<localVars retain='true'>" VAR("x", "BOOL") "</localVars>"
            "<localVars>" VAR("y", "BOOL") VAR("one", "derived name='Late'") "</localVars>",
            READ(1, "x")
            BLOCK(2, "typeName='Late' instanceName='one'", PIN("go", "", FROM(1, "")))
            WRITE("localId='3'", "y", FROM(2, "done"))));
    g_autofree char *xml = import_text("p.xml", file, NULL);
    g_autofree char *again = round_trip(xml);
    g_autoptr(GwProject) project = parse(again);

    assert_contains(xml, "<module name=\"Late\"");
    g_assert_true(gw_project_signal(project, gw_intern("x"))->retain);
    g_assert_false(gw_project_signal(project, gw_intern("y"))->retain);
    play(file, (Act[]){{"x=1", 1500, "y=0"}, {"", 1, "y=1"}, {0}});
}

static void test_placeholders(void)
{
    g_autofree char *report = NULL;
    g_autofree char *xml = import_text(
        "p.xml",
        FILE_OF(PROGRAM("\n" VAR("wide", "LINT") VAR("s", "SINT"),
                        "\n" BLOCK(1, "typeName='PID_FANCY'", "")
                        "\n<jump localId='2'/>"
                        "\n" READ(3, "300") WRITE("localId='4'", "s", FROM(3, "")))),
        &report);
    g_autofree char *problems = problems_of(xml);

    g_assert_cmpstr(
        report, ==,
        "p.xml:2: error: variable 'wide': the type LINT is wider than ours, or not elementary\n"
        "p.xml:3: error: main: PID_FANCY: it is not a standard block that we have\n"
        "p.xml:4: error: main: <jump> has no counterpart\n"
        "p.xml:5: error: main: the constant does not fit 's'\n");
    for (const char *const *reason =
             (const char *[]){"LINT", "PID_FANCY", "<jump>", "does not fit", NULL};
         *reason; reason++)
        assert_contains(problems, *reason);
}
/* clang-format on */

static void test_export_refusal(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = parse(PROJECT("<sheet><block id='b' type='gate.AND'/></sheet>"));

    g_assert_null(gw_export_plcopen(project, &error));
    assert_contains(error->message, "block 'b' is a gate.AND");
}

static char *sample(const char *name)
{
    g_autofree char *path = source_path(gw_intern_printf("../shared/samples/plcopen/%s.xml", name));

    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return contents_of(path);
    g_test_skip("the samples are not here");
    return NULL;
}

#define LAMPS(red, orange, green) "O_LEDRed=" #red " O_LEDOrange=" #orange " O_LEDGreen=" #green

/* Red for 6 s, green for 6 s and orange for 4 s. */
static void test_traffic_light(void)
{
    g_autofree char *file = sample("traffic_light");

    if (file)
        play(file, (Act[]){{"", 5900, LAMPS(1, 0, 0)},
                           {"", 300, LAMPS(0, 0, 1)},
                           {"", 5700, LAMPS(0, 0, 1)},
                           {"", 300, LAMPS(0, 1, 0)},
                           {"", 3700, LAMPS(0, 1, 0)},
                           {"", 400, LAMPS(1, 0, 0)},
                           {"", 6000, LAMPS(0, 0, 1)},
                           {0}});
}

/* Each channel is its balance, 6 or 4 by the model, 5 and the volume. The lamp lights from 26. */
static void test_norm(void)
{
    g_autofree char *file = sample("norm");

    if (file)
        play(file, (Act[]){{"BalControl=2 VolControl=3", 300, "RightAmplif=21 LeftAmplif=17 LED=0"},
                           {"ModelType=1 BalControl=-4 VolControl=8", 300,
                            "RightAmplif=18 LeftAmplif=26 LED=1"},
                           {0}});
}

/* The lines are those of the files' own <ST>, <IL>, <LD>, <SFC>, <action> and <arrayValue>. */
static void test_other_samples(void)
{
    static const char *const reports[][2] = {
        {"mqtt_client", ""},
        {"bacnet", "p.xml:573: error: Simulator: its body is in ST, not FBD\n"},
        {"first_steps", "p.xml:67: error: AverageVal: its body is in ST, not FBD\n"
                        "p.xml:483: error: CounterST: its body is in ST, not FBD\n"
                        "p.xml:690: error: CounterSFC: its body is in SFC, not FBD\n"
                        "p.xml:942: error: CounterIL: its body is in IL, not FBD\n"
                        "p.xml:995: error: CounterLD: its body is in LD, not FBD\n"},
        {"five_languages",
         "p.xml:40: error: variable 'IN2': its initial value is no simple value of its type\n"
         "p.xml:289: error: LDTest: its body is in LD, not FBD\n"
         "p.xml:450: error: ILTest: its body is in IL, not FBD\n"
         "p.xml:494: error: SFCTest: the action 'ACT1' has no counterpart\n"
         "p.xml:509: error: SFCTest: its body is in SFC, not FBD\n"
         "p.xml:857: error: STTest: its body is in ST, not FBD\n"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(reports); i++) {
        g_autofree char *file = sample(reports[i][0]);
        g_autofree char *report = NULL;

        if (!file)
            return;
        g_free(import_text("p.xml", file, &report));
        g_assert_cmpstr(report, ==, reports[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plcopen/wrapping", test_wrapping);
    g_test_add_func("/plcopen/pins", test_pins);
    g_test_add_func("/plcopen/order", test_order);
    g_test_add_func("/plcopen/function-block", test_function_block);
    g_test_add_func("/plcopen/placeholders", test_placeholders);
    g_test_add_func("/plcopen/export-refusal", test_export_refusal);
    g_test_add_func("/plcopen/traffic-light", test_traffic_light);
    g_test_add_func("/plcopen/norm", test_norm);
    g_test_add_func("/plcopen/other-samples", test_other_samples);
    return g_test_run();
}
