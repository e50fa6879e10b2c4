/* Rewinding, trends, conditions, "Why?" and scenarios. */
#include "editor/debug/recording.h"
#include "editor/debug/why.h"
#include "editor/model/steps.h"
#include "editor/session/monitor.h"
#include "editor/session/scenario-results.h"
#include "editor/target/sim/scenario.h"
#include "fixture.h"

/* Each scan, at 100 ms, adds `step` to `total`. */
#define COUNTER_BODY                                                                               \
    "<signal name='step' type='int' initial='1'/><signal name='total' type='int'/>"                \
    "<sheet name='s'><block id='sum' type='pl2.Iplus'/><wire from='step' to='sum.in0'/>"           \
    "<wire from='sum.aout' to='sum.in1' feedback='true'/><wire from='sum.aout' "                   \
    "to='total'/></sheet>"
#define COUNTER PROJECT(COUNTER_BODY)

typedef struct Bench {
    GwDocument *document;
    GwSession *session;
    GwMonitor *monitor;
    GwSimulator *simulator;
} Bench;

static Bench bench_new(const char *xml)
{
    g_autoptr(GwProject) project = parse(xml);
    Bench bench = {gw_document_new()};

    gw_document_reset(bench.document, project, NULL, NULL);
    bench.session = gw_session_new(bench.document);
    bench.monitor = gw_monitor_new(bench.session);
    gw_session_simulate(bench.session);
    gw_session_command(bench.session, GW_COMMAND_STOP);
    bench.simulator = gw_session_simulator(bench.session);
    return bench;
}

static void bench_clear(Bench *bench)
{
    g_object_unref(bench->monitor);
    g_object_unref(bench->session);
    g_object_unref(bench->document);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bench, bench_clear)

static GwProbe probe_of(const Bench *bench, const char *reference)
{
    GwSymbol symbol;

    g_assert_true(
        gw_symbols_lookup(gw_session_program(bench->session)->symbols, reference, &symbol, NULL));
    return gw_probe(&symbol);
}

static double get(const Bench *bench, const char *reference)
{
    GwReading reading;

    g_assert_true(
        gw_target_read(GW_TARGET(bench->simulator), probe_of(bench, reference).address, &reading));
    return gw_value_number(&reading.value);
}

static void change(const Bench *bench, GwCommandKind kind, const char *reference, double number)
{
    GwProbe probe = probe_of(bench, reference);

    gw_target_command(GW_TARGET(bench->simulator),
                      &(GwCommand){kind, probe, gw_value_from_number(probe.type, number)});
}

static void test_rewind(void)
{
    g_auto(Bench) bench = bench_new(COUNTER);

    gw_simulator_advance(bench.simulator, 1000);
    change(&bench, GW_COMMAND_WRITE, "step", 100);
    gw_simulator_advance(bench.simulator, 1000);
    gw_simulator_seek(bench.simulator, 400);
    g_assert_cmpfloat(get(&bench, "total"), ==, 5);
    g_assert_cmpfloat(get(&bench, "step"), ==, 1);
    gw_simulator_seek(bench.simulator, 1200);
    g_assert_cmpfloat(get(&bench, "total"), ==, 10 + 300);

    /* Going on from the past forgets the write that came later. */
    gw_simulator_seek(bench.simulator, 499);
    change(&bench, GW_COMMAND_WRITE, "step", 2);
    gw_simulator_advance(bench.simulator, 1500);
    g_assert_cmpfloat(get(&bench, "total"), ==, 5 + 30);
    gw_simulator_seek(bench.simulator, 1200);
    g_assert_cmpfloat(get(&bench, "total"), ==, 5 + 16);
}

static void test_bounded_timeline(void)
{
    g_autoptr(Plant) plant = plant_new(COUNTER);
    GwItem total = plant_item(plant, "total");
    GwItem step = plant_item(plant, "step");
    g_autoptr(GwTimeline) timeline =
        gw_timeline_new(gw_machine_new(plant->program->image, NULL), 40 * sizeof(GwEngine));
    GwEngine *engine = gw_timeline_engine(timeline);
    guint64 first;
    guint64 last;
    GwValue value;

    for (guint64 second = 1; second <= 2000; second++)
        gw_timeline_run(timeline, second * 1000, NULL, NULL);
    gw_timeline_range(timeline, &first, &last);
    g_assert_cmpuint(first, <=, 1000000);
    gw_timeline_seek(timeline, 1234500);
    gw_engine_read(engine, gw_item_address(&total), &value);
    g_assert_cmpint(value.cell.i, ==, 12345);

    /* Changes from outside cannot be thinned, so the oldest go. */
    for (int i = 0; i < 100; i++) {
        gw_engine_write(engine, gw_item_address(&step), gw_value_from_number(GW_INT, i));
        gw_timeline_commit(timeline, NULL);
        gw_timeline_run(timeline, engine->now + 1000, NULL, NULL);
    }
    gw_timeline_range(timeline, &first, &last);
    g_assert_cmpuint(last - first, <, 40000);
}

static void test_played_inputs_rewind(void)
{
    g_auto(Bench) bench = bench_new(COUNTER);
    g_autoptr(GBytes) csv = bytes_of("time,step\n0.5,10\n1,0\n");
    g_autoptr(GArray) stimuli =
        gw_stimuli_parse(csv, "c", gw_session_program(bench.session),
                         gw_timeline_engine(gw_simulator_timeline(bench.simulator)), NULL);

    gw_simulator_advance(bench.simulator, 1000);
    gw_simulator_play(bench.simulator, stimuli);
    for (unsigned i = 0; i < 2; i++) {
        gw_simulator_advance(bench.simulator, 5000);
        g_assert_cmpfloat(get(&bench, "total"), ==, 15 + 50);
        gw_simulator_seek(bench.simulator, 1600);
        g_assert_cmpfloat(get(&bench, "total"), ==, 15 + 20);
    }
}

static void test_trend(void)
{
    g_auto(Bench) bench = bench_new(COUNTER);

    g_assert_true(gw_monitor_add_trace(bench.monitor, "step", NULL));
    g_assert_true(gw_monitor_add_trace(bench.monitor, "total", NULL));
    g_assert_false(gw_monitor_add_trace(bench.monitor, "totl", NULL));
    gw_simulator_advance(bench.simulator, 1000);
    gw_simulator_seek(bench.simulator, 100);
    change(&bench, GW_COMMAND_WRITE, "step", 0);
    gw_simulator_advance(bench.simulator, 1000);

    g_autofree char *csv = gw_trend_to_csv(gw_monitor_trend(bench.monitor));
    g_assert_cmpstr(csv, ==, "time,step,total\n0,1,1\n0.1,1,2\n0.2,0,2\n");
}

static void test_trend_keeps_peaks(void)
{
    g_auto(Bench) bench = bench_new(COUNTER);
    double highest = 0;

    gw_monitor_add_trace(bench.monitor, "total", NULL);
    gw_simulator_advance(bench.simulator, 5000);
    change(&bench, GW_COMMAND_FORCE, "total", 1e9);
    gw_simulator_advance(bench.simulator, 100);
    gw_session_command(bench.session, GW_COMMAND_RELEASE_ALL);
    gw_simulator_advance(bench.simulator, (guint64)GW_TRACE_SAMPLES * 400);

    const GwTrace *trace = &g_array_index(gw_monitor_trend(bench.monitor)->traces, GwTrace, 0);
    GW_EACH (const GwTrendPoint, sample, trace->samples)
        highest = MAX(highest, sample->value);
    g_assert_cmpuint(trace->samples->len, <=, GW_TRACE_SAMPLES);
    g_assert_cmpfloat(highest, ==, 1e9);
    g_assert_cmpfloat_with_epsilon(gw_trace_value_at(trace, 1000000), 10001, 100);
}

static void test_pause_when(void)
{
    static const struct {
        const char *text;
        double total;
    } cases[] = {{"total >= 7", 7},
                 {"TOTAL>3,5 and step", 4},
                 {"not step or total = 9 and step<2", 9},
                 {"not total <= step", 2}};
    static const char *const wrong[] = {"totl > 1", "total >", "total > 1 and", "total > 1x"};

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Bench) bench = bench_new(COUNTER);

        g_assert_false(gw_monitor_pause_when(bench.monitor, wrong[i], NULL));
        g_assert_true(gw_monitor_pause_when(bench.monitor, cases[i].text, NULL));
        gw_simulator_advance(bench.simulator, 60000);
        g_assert_cmpfloat(get(&bench, "total"), ==, cases[i].total);
    }
}

static void assert_why(const Bench *bench, const char *reference, const char *expected)
{
    gw_simulator_advance(bench->simulator, 100);

    g_autoptr(GwWhy) why =
        gw_why(gw_session_program(bench->session), GW_TARGET(bench->simulator), reference, NULL);
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const GwCause, cause, why->causes)
        g_string_append_printf(text, "%u:%s ", cause->depth, cause->name);
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void test_why(void)
{
    g_auto(Bench) bench = bench_new(PROJECT(
        "<signal name='a' type='bool'/><signal name='b' type='bool' initial='1'/><signal name='c' "
        "type='bool'/>"
        "<signal name='x' type='real' initial='5'/><signal name='y' type='real' initial='9'/>"
        "<signal name='hot' type='bool'/><signal name='pump' type='bool'/>"
        "<sheet name='1'><block id='max' type='pl2.Abig'/><block id='cmp' type='pl2.Amin'><set "
        "pin='inb' value='20'/></block>"
        "<wire from='x' to='max.ina'/><wire from='y' to='max.inb'/><wire from='max.aout' "
        "to='cmp.ina'/>"
        "<wire from='cmp.binout' to='hot'/></sheet>"
        "<sheet name='2'><block id='all' type='autograf.AND' size='4'/><wire from='a' to='all.D0'/>"
        "<wire from='b' to='all.D1'/><wire from='c' to='all.D2'/><wire from='hot' to='all.D3' "
        "invert='true'/>"
        "<wire from='all.Q' to='pump'/></sheet>"));

    assert_why(&bench, "pump", "0:pump 1:all.Q 2:a 2:c");
    change(&bench, GW_COMMAND_WRITE, "a", 1);
    change(&bench, GW_COMMAND_WRITE, "c", 1);
    change(&bench, GW_COMMAND_WRITE, "x", 30);
    assert_why(&bench, "pump", "0:pump 1:all.Q 2:hot 3:cmp.binout 4:max.aout 5:x 4:cmp.inb");
    change(&bench, GW_COMMAND_FORCE, "hot", 0);
    assert_why(&bench, "all.Q", "0:all.Q 1:a 1:b 1:c 1:hot");
}

static void test_why_through_a_module(void)
{
    g_auto(Bench) bench =
        bench_new(PROJECT("<signal name='a' type='bool'/><signal name='lamp' type='bool'/><sheet "
                          "name='s'><block id='m' type='module.M'/>"
                          "<wire from='a' to='m.in'/><wire from='m.out' to='lamp'/></sheet>"
                          "<module name='M'><signal name='in' type='bool' role='input'/><signal "
                          "name='out' type='bool' role='output'/>"
                          "<sheet name='s'><block id='n' type='pl2.Not'/><wire from='in' "
                          "to='n.in0'/><wire from='n.q' to='out'/></sheet></module>"));

    assert_why(&bench, "lamp", "0:lamp 1:m.out 2:m/n.q 3:m.in 4:a");
}

static void test_why_ends_at_a_listing(void)
{
    g_auto(Bench) bench = bench_new(PROJECT(
        "<signal name='I0' type='bool'/><signal name='F1' type='bool'/><signal name='lamp' "
        "type='bool'/>"
        "<sheet name='s'><wire from='F1' to='lamp'/></sheet>"
        "<sheet name='list'><listing>COB 0\n0\nSTH I 0\nOUT F 1\nSTH F 1\nECOB</listing></sheet>"));
    const GwProgram *program = gw_session_program(bench.session);
    g_autoptr(GwWhy) why = gw_why(program, GW_TARGET(bench.simulator), "lamp", NULL);
    const GwCause *last = &g_array_index(why->causes, GwCause, why->causes->len - 1);

    g_assert_cmpstr(last->name, ==, "F1");
    g_assert_cmpstr(last->remark, ==, "Written by a listing");
    g_assert_cmpuint(last->uid, ==, gw_project_sheet(program->project, 1)->origin.uid);
    g_assert_cmpuint(last->listing_line, ==, 4);
    g_assert_cmpuint(gw_program_listing_writer(program, "I0").uid, ==, 0);
}

static char *steps_of(const GwScenario *scenario)
{
    GString *text = g_string_new(NULL);

    GW_EACH (const GwEvent, event, scenario->events) {
        g_autofree char *line = gw_step_format(event);
        g_string_append_printf(text, "%s;", line);
    }
    return g_string_free(text, FALSE);
}

static void test_recording(void)
{
    g_auto(Bench) bench = bench_new(COUNTER);
    GwProgram *program = gw_session_program(bench.session);
    g_autoptr(GwProject) project = gw_project_copy(program->project);
    g_autoptr(GError) error = NULL;

    gw_simulator_advance(bench.simulator, 1000);
    change(&bench, GW_COMMAND_WRITE, "step", 3);
    gw_simulator_advance(bench.simulator, 1001);
    g_assert_true(gw_record_scenario(project, "r", program, bench.simulator, NULL));

    const GwScenario *scenario = &g_array_index(project->scenarios, GwScenario, 0);
    g_autofree char *steps = steps_of(scenario);
    g_autoptr(GwDiagnostics) failures = gw_scenario_run(program, scenario);

    g_assert_cmpstr(steps, ==, "999ms expect total = 10;1s set step = 3;2s expect total = 43;");
    g_assert_cmpuint(failures->errors, ==, 0);
    change(&bench, GW_COMMAND_FORCE, "step", 0);
    gw_simulator_advance(bench.simulator, 1000);
    g_assert_false(gw_record_scenario(project, "forced", program, bench.simulator, &error));
    assert_contains(error->message, "forces");
}

static void test_failure_leads_to_its_instant(void)
{
    g_auto(Bench) bench = bench_new(PROJECT(
        COUNTER_BODY "<scenario name='band'><at time='1s' set='step' value='2'/>"
                     "<at time='0s' expect='total' value='0' within='15' until='1min'/></scenario>"
                     "<scenario name='holds'><at time='0s' expect='total' value='0' within='15' "
                     "until='1.4s'/></scenario>"));
    g_autoptr(GwScenarioResults) results = gw_scenario_results_new(bench.session);
    const GwProgram *program = gw_session_program(bench.session);

    g_assert_true(gw_scenario_results_run(results, NULL));
    while (gw_scenario_results_pending(results))
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpuint(gw_scenario_results_failures(results, 0)->errors, ==, 1);
    g_assert_cmpuint(gw_scenario_results_failures(results, 1)->errors, ==, 0);

    /* 10 after 0.9 s, then 12, 14 and 16. */
    gint64 time =
        g_array_index(gw_scenario_results_failures(results, 0)->list, GwDiagnostic, 0).time;
    g_assert_cmpint(time, ==, 1200);
    g_assert_true(gw_replay_scenario(bench.simulator, program,
                                     &g_array_index(program->project->scenarios, GwScenario, 0),
                                     time, NULL));
    while (gw_target_state(GW_TARGET(bench.simulator))->running)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpfloat(get(&bench, "total"), ==, 16);
}

static void test_steps(void)
{
    static const char *const typed[][2] = {
        {" 90 s SET flow set=21,5", "90s set flow set = 21.5"},
        {"1h expect a.b = -1 within 0,5 until 2 h", "1h expect a.b = -1 within 0.5 until 2h"},
        {"0 expect a = 1 until 1d", "0s expect a = 1 until 1d"},
        {"1s set a = 1 until 2s", NULL},
        {"soon set a = 1", NULL},
        {"1s a = 1", NULL},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(typed); i++) {
        GwEvent event = {0};
        g_autofree char *text =
            gw_step_parse(typed[i][0], &event, NULL) ? gw_step_format(&event) : NULL;

        g_assert_cmpstr(text, ==, typed[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/debug/rewind", test_rewind);
    g_test_add_func("/debug/rewind-in-bounded-memory", test_bounded_timeline);
    g_test_add_func("/debug/rewind-played-inputs", test_played_inputs_rewind);
    g_test_add_func("/debug/trend", test_trend);
    g_test_add_func("/debug/trend-keeps-peaks", test_trend_keeps_peaks);
    g_test_add_func("/debug/pause-when", test_pause_when);
    g_test_add_func("/debug/why", test_why);
    g_test_add_func("/debug/why-through-a-module", test_why_through_a_module);
    g_test_add_func("/debug/why-ends-at-a-listing", test_why_ends_at_a_listing);
    g_test_add_func("/debug/recording", test_recording);
    g_test_add_func("/debug/failure-leads-to-its-instant", test_failure_leads_to_its_instant);
    g_test_add_func("/debug/steps", test_steps);
    return g_test_run();
}
