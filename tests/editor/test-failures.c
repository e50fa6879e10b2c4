/* Inputs that fail in simulation: in scenarios, in a CSV of inputs, and by hand. */
#include "editor/debug/recording.h"
#include "editor/model/steps.h"
#include "editor/target/sim/scenario.h"
#include "fixture.h"

/* `heat` is on while `t` is below 40, `copy` follows `t`, and `lamp` follows `u`. */
#define HEATER(t_attributes, more)                                                                 \
    "<signal name='t' type='real' input='modbus 1/1 ir 0' " t_attributes "/>"                      \
    "<signal name='u' type='real' input='modbus 1/1 ir 1' quality='ok'/>"                          \
    "<signal name='ok' type='bool'/><signal name='copy' type='real'/>"                             \
    "<signal name='heat' type='bool' output='modbus 1/1 coil 0' safe='0'/>"                        \
    "<signal name='lamp' type='real' output='modbus 1/1 hr 0' scale='0 1000 0 100' safe='7'/>"     \
    "<sheet><block id='low' type='pl2.Amin'><set pin='ina' value='40'/></block>"                   \
    "<wire from='t' to='low.inb'/><wire from='low.binout' to='heat'/>"                             \
    "<wire from='t' to='copy'/><wire from='u' to='lamp'/></sheet>" more

/* It comes first, so the control sheet reads what it writes in the same scan. */
#define MODEL                                                                                      \
    "<signal name='water' type='real' initial='30'/><signal name='burning' type='bool'/>"          \
    "<sheet plant='true'><block id='pipe' type='pl2.Aplus'/><block id='flame' type='pl2.Not'/>"    \
    "<wire from='water' to='pipe.ina'/><wire from='pipe.aout' to='t'/>"                            \
    "<wire from='heat' to='flame.in0' invert='true'/><wire from='flame.q' to='burning'/></sheet>"

/* Plays steps that are typed one after another with semicolons, and gives the failures. */
static char *failures_of(const char *xml, const char *steps)
{
    g_autoptr(GwProgram) program = compile(xml);
    g_autoptr(GArray) events = gw_array_new(GwEvent);
    g_auto(GStrv) lines = g_strsplit(steps, ";", -1);

    for (GStrv line = lines; *line; line++) {
        g_autoptr(GError) error = NULL;
        GwEvent event = {gw_origin_new()};

        gw_step_parse(*line, &event, &error);
        g_assert_no_error(error);
        g_array_append_val(events, event);
    }

    g_autoptr(GwDiagnostics) failures =
        gw_scenario_run(program, &(GwScenario){.duration = GW_ABSENT, .events = events});
    return gw_diagnostics_format(failures, "p");
}

#define assert_passes(xml, steps)                                                                  \
    do {                                                                                           \
        g_autofree char *failures = failures_of(xml, steps);                                       \
        g_assert_cmpstr(failures, ==, "");                                                         \
    } while (0)

static void test_safe_or_last(void)
{
    assert_passes(PROJECT(HEATER("safe='99'", "")),
                  "0s set t = 30; 0s expect heat = 1; 1s fail t; 1s expect t = 99 until 2.9s;"
                  "1s expect heat = 0; 2s set t = 35; 3s mend t; 3s expect t = 35;"
                  "3s expect heat = 1");
    assert_passes(PROJECT(HEATER("", "")),
                  "0s set t = 30; 1s fail t; 1s expect copy = 30 until 2.9s; 2s set t = 60;"
                  "2s expect heat = 1; 3s mend t; 3s expect heat = 0");
}

static void test_whatever_the_model_writes(void)
{
    assert_passes(PROJECT(MODEL HEATER("", "")),
                  "0s expect copy = 30; 1s fail t; 1s set water = 60;"
                  "1s expect copy = 30 until 2.9s; 3s mend t; 3s expect copy = 60");
    assert_passes(PROJECT(MODEL HEATER("safe='99'", "")),
                  "1s fail t; 1s expect copy = 99 until 2s");
}

static void test_shared_quality(void)
{
    assert_passes(PROJECT(HEATER("quality='ok'", "")),
                  "0s expect ok = 1; 1s fail t; 1s expect ok = 0 until 3.9s; 2s fail u;"
                  "2.5s set ok = 1; 3s mend t; 4s mend u; 4s expect ok = 1");
    assert_passes(
        PROJECT(HEATER("quality='ok'", "<sheet plant='true'><block id='one' type='pl2.Not'/>"
                                       "<wire from='one.q' to='ok'/></sheet>")),
        "0s expect ok = 1; 1s fail t; 1s expect ok = 0 until 2s");
}

static void test_quality_by_hand(void)
{
    assert_passes(PROJECT(HEATER("quality='ok'", "")),
                  "0s expect ok = 0; 1s set ok = 1; 1s expect ok = 1; 2s set ok = 0;"
                  "3s set t = 5; 3s expect ok = 0; 3s expect copy = 5");
}

static void test_no_value(void)
{
    assert_passes(PROJECT(HEATER("", "")),
                  "0s fail t; 0s set u = 50; 0s expect heat = 0 until 1.9s; 0s expect lamp = 50;"
                  "1s set t = 30; 2s mend t; 2s expect heat = 1; 3s fail t; 3s expect heat = 1");
    assert_passes(PROJECT(HEATER("", "")), "0s fail u; 0s expect lamp = 7; 1s set lamp = 9;"
                                           "1s expect-raw lamp = 70; 1s expect heat = 1");
    assert_passes(PROJECT(HEATER("initial='20'", "")),
                  "0s set t = 60; 0s fail t; 0s expect copy = 20; 0s expect heat = 1");
}

static void test_model_runs_on_safe_values(void)
{
    assert_passes(PROJECT(MODEL HEATER("", "")),
                  "0s fail t; 0s expect heat = 0 until 1.9s; 0s expect burning = 0 until 1.9s;"
                  "1s set water = 35; 1s expect pipe.aout = 35; 2s mend t; 2s expect copy = 35;"
                  "3s expect burning = 1");
}

static void test_valid(void)
{
    assert_passes(PROJECT(MODEL HEATER("valid='10 90' quality='ok'", "")),
                  "0s expect ok = 1; 0s expect copy = 30; 1s set water = 90.5;"
                  "1s expect copy = 30 until 1.9s; 1s expect ok = 0; 2s set water = 90;"
                  "2s expect copy = 90; 2s expect ok = 1");
    assert_passes(PROJECT(MODEL HEATER("valid='10 90'", "")),
                  "0s set water = 5; 0s expect heat = 0 until 1.9s; 2s set water = 15;"
                  "2s expect heat = 1");
    assert_passes(PROJECT(HEATER("valid='10 90'", "")),
                  "0s expect heat = 0; 1s set t = 20; 1s expect heat = 1; 2s set t = 200;"
                  "2s expect copy = 20");
}

/* A listing writes back every signal that it shares, the safe value of a broken input too. */
static void test_listing(void)
{
    assert_passes(PROJECT("<signal name='I0' type='bool' input='gpio 1 0' safe='0'/>"
                          "<signal name='O7' type='bool' output='gpio 1 1' safe='0'/>"
                          "<sheet><listing>COB 0\n0\nSTH I 0\nOUT O 7\nECOB</listing></sheet>"),
                  "0s set I0 = 1; 0s expect O7 = 1; 1s fail I0; 1s expect O7 = 0 until 1.9s;"
                  "2s mend I0; 2s expect O7 = 1");
}

static void test_raw(void)
{
    g_autofree char *wrong =
        failures_of(PROJECT(HEATER("", "")), "0s set u = 12.34; 0s expect-raw lamp = 124");

    assert_passes(PROJECT(HEATER("", "")), "0s set u = 120; 0s expect-raw lamp = 3E8h");
    assert_contains(wrong, "'lamp' at 0s: it is 123, not 124");
}

static void test_mistakes(void)
{
    static const char *const cases[][2] = {
        {"fail='heat'", "warning: scenario 's': 'heat' has no input channel"},
        {"mend='low.ina'", "'low.ina' has no input channel"},
        {"fail='tt'", "did you mean 't'"},
        {"fail='t' until='2s'", "'fail' and 'mend' take only a time"},
        {"fail='t' mend='t'", "error: <at> takes only one of"},
        {"", "error: <at> needs either"},
        {"set='t'", "error: <at> needs the attribute 'value'"},
        {"expect='t' value='1' raw='true'", "'raw' belongs to an 'expect' of a signal with an out"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *xml = g_strdup_printf(
            PROJECT(HEATER("", "<scenario name='s'><at time='1s' %s/></scenario>")), cases[i][0]);
        g_autofree char *problems = problems_of(xml);

        assert_contains(problems, cases[i][1]);
    }

    g_autofree char *failures = failures_of(PROJECT(HEATER("", "")), "1s fail copy");
    assert_contains(failures, "'copy' at 1s: 'copy' has no input channel");
}

static void test_typing(void)
{
    static const char *const steps[] = {"5s fail flow", "9min mend hot water",
                                        "1s set fail safe = 1", "2s expect-raw valve = 5 within 1"};
    GwEvent event = {0};

    for (unsigned i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_assert_true(gw_step_parse(steps[i], &event, NULL));

        g_autofree char *text = gw_step_format(&event);
        g_assert_cmpstr(text, ==, steps[i]);
    }
    g_assert_false(gw_step_parse("5s fail", &event, NULL));
    g_assert_false(gw_step_parse("soon fail flow", &event, NULL));
}

static void test_csv(void)
{
    g_autofree char *path = scratch_file("p.gwp", PROJECT(HEATER("safe='99' quality='ok'", "")));
    g_autofree char *inputs = scratch_file("in.csv", "time,t\n0,30\n1,Fail\n2,mend\n");
    g_autofree char *out = NULL;

    g_assert_cmpint(
        run_gwctl(&out, NULL, "sim '%s' --for 3s --input '%s' --watch t,ok,heat", path, inputs), ==,
        0);
    g_assert_cmpstr(out, ==, "time,t,ok,heat\n0,30,1,1\n1,99,0,0\n2,30,1,1\n");
}

typedef struct Bench {
    GwProgram *program;
    GwSimulator *simulator;
} Bench;

static GwProbe probe_of(const Bench *bench, const char *reference)
{
    GwSymbol symbol;

    g_assert_true(gw_symbols_lookup(bench->program->symbols, reference, &symbol, NULL));
    return gw_probe(&symbol);
}

/* And lets a second pass. */
static void order(const Bench *bench, GwCommandKind kind, const char *reference, double number)
{
    GwProbe probe = probe_of(bench, reference);

    gw_target_command(GW_TARGET(bench->simulator),
                      &(GwCommand){kind, probe, gw_value_from_number(probe.type, number)});
    gw_simulator_advance(bench->simulator, 1000);
}

static double shown(const Bench *bench, const char *reference)
{
    GwReading reading;

    g_assert_true(
        gw_target_read(GW_TARGET(bench->simulator), probe_of(bench, reference).address, &reading));
    return gw_value_number(&reading.value);
}

static void load(Bench *bench, const char *xml)
{
    g_clear_pointer(&bench->program, gw_program_unref);
    bench->program = compile(xml);
    g_assert_true(gw_simulator_load(bench->simulator, bench->program, NULL));
}

static void open_bench(Bench *bench, gconstpointer xml)
{
    bench->simulator = gw_simulator_new();
    load(bench, xml);
}

static void close_bench(Bench *bench, gconstpointer xml)
{
    g_object_unref(bench->simulator);
    gw_program_unref(bench->program);
}

static void test_rewind(Bench *bench, gconstpointer xml)
{
    order(bench, GW_COMMAND_WRITE, "water", 31);
    order(bench, GW_COMMAND_FAIL, "t", 0);
    order(bench, GW_COMMAND_WRITE, "water", 60);
    order(bench, GW_COMMAND_MEND, "t", 0);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 60);

    gw_simulator_seek(bench->simulator, 2500);
    gw_simulator_advance(bench->simulator, 5000);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 31);
    gw_simulator_seek(bench->simulator, 500);
    order(bench, GW_COMMAND_WRITE, "water", 32);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 32);
}

static void test_changes_and_restarts(Bench *bench, gconstpointer xml)
{
    order(bench, GW_COMMAND_WRITE, "t", 30);
    order(bench, GW_COMMAND_FAIL, "t", 0);
    order(bench, GW_COMMAND_WRITE, "t", 35);
    load(bench, PROJECT("<signal name='first' type='int'/>" HEATER("quality='ok'", "")));
    gw_simulator_advance(bench->simulator, 1000);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 30);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 1);
    order(bench, GW_COMMAND_MEND, "t", 0);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 35);

    order(bench, GW_COMMAND_FAIL, "t", 0);
    order(bench, GW_COMMAND_WARM_RESTART, "t", 0);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 0);
    order(bench, GW_COMMAND_FORCE, "t", 20);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 1);
    order(bench, GW_COMMAND_RELEASE, "t", 0);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 0);
    order(bench, GW_COMMAND_COLD_RESTART, "t", 0);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 1);
}

static void test_range_added_while_running(Bench *bench, gconstpointer xml)
{
    order(bench, GW_COMMAND_WRITE, "t", 5);
    load(bench, PROJECT(HEATER("valid='10 90' quality='ok'", "")));
    gw_simulator_advance(bench->simulator, 1000);
    g_assert_cmpfloat(shown(bench, "ok"), ==, 0);
    g_assert_cmpfloat(shown(bench, "heat"), ==, 1);
}

static void test_recording(Bench *bench, gconstpointer xml)
{
    g_autoptr(GwProject) project = gw_project_copy(bench->program->project);

    order(bench, GW_COMMAND_WRITE, "t", 30);
    order(bench, GW_COMMAND_FAIL, "t", 0);
    order(bench, GW_COMMAND_MEND, "t", 0);
    g_assert_true(gw_record_scenario(project, "r", bench->program, bench->simulator, NULL));

    const GwScenario *scenario = &g_array_index(project->scenarios, GwScenario, 0);
    g_autoptr(GwDiagnostics) failures = gw_scenario_run(bench->program, scenario);
    g_autofree char *text = text_of(project);

    g_assert_cmpuint(failures->errors, ==, 0);
    assert_contains(text, "<at time=\"0s\" set=\"ok\" value=\"0\"/>");
    assert_contains(text, "<at time=\"1s\" fail=\"t\"/>");
    assert_contains(text, "<at time=\"2s\" mend=\"t\"/>");

    g_assert_true(gw_replay_scenario(bench->simulator, bench->program, scenario, 1500, NULL));
    while (gw_target_state(GW_TARGET(bench->simulator))->running)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpfloat(shown(bench, "copy"), ==, 99);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/failures/safe-or-last", test_safe_or_last);
    g_test_add_func("/failures/whatever-the-model-writes", test_whatever_the_model_writes);
    g_test_add_func("/failures/shared-quality", test_shared_quality);
    g_test_add_func("/failures/quality-by-hand", test_quality_by_hand);
    g_test_add_func("/failures/no-value", test_no_value);
    g_test_add_func("/failures/model-runs-on-safe-values", test_model_runs_on_safe_values);
    g_test_add_func("/failures/valid", test_valid);
    g_test_add_func("/failures/listing", test_listing);
    g_test_add_func("/failures/raw", test_raw);
    g_test_add_func("/failures/mistakes", test_mistakes);
    g_test_add_func("/failures/typing", test_typing);
    g_test_add_func("/failures/csv", test_csv);
    g_test_add("/failures/rewind", Bench, PROJECT(MODEL HEATER("", "")), open_bench, test_rewind,
               close_bench);
    g_test_add("/failures/changes-and-restarts", Bench, PROJECT(HEATER("", "")), open_bench,
               test_changes_and_restarts, close_bench);
    g_test_add("/failures/range-added-while-running", Bench, PROJECT(HEATER("", "")), open_bench,
               test_range_added_while_running, close_bench);
    g_test_add("/failures/recording", Bench, PROJECT(HEATER("safe='99' quality='ok'", "")),
               open_bench, test_recording, close_bench);
    return g_test_run();
}
