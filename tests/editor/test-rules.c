/* The execution rules of docs/reference/execution.md, one by one. */
#include "fixture.h"

#define INT(name) "<signal name='" name "' type='int'/>"
#define BOOL(name) "<signal name='" name "' type='bool'/>"
#define WIRE(from, to) "<wire from='" from "' to='" to "'/>"
#define FEEDBACK(from, to) "<wire from='" from "' to='" to "' feedback='true'/>"
#define SET(pin, value) "<set pin='" pin "' value='" value "'/>"

/* Y = A0 + 1 */
#define NEXT(id, more) "<block id='" id "' type='autograf.ADD'>" SET("A1", "1") more "</block>"
#define COUNTER(id, more) NEXT(id, more) FEEDBACK(id ".Y", id ".A0")

static void test_data_flow(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT(
        INT("mid") INT("out") "<sheet>" NEXT("c", "") NEXT("b", "") NEXT("a", "") WIRE("c.Y", "out")
            WIRE("mid", "c.A0") WIRE("b.Y", "mid") WIRE("a.Y", "b.A0") "</sheet>"));

    plant_expect(plant, "out", "3 3");
}

static void test_sheet_order(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT(
        INT("n") INT("early") INT("late") "<sheet>" WIRE("n", "early") "</sheet><sheet>" COUNTER(
            "c", "") WIRE("c.Y", "n") "</sheet><sheet>" WIRE("n", "late") "</sheet>"));

    plant_expect(plant, "early", "0 1 2");
    plant_expect(plant, "late", "4 5");
}

static void test_priority(void)
{
    const char *xml = PROJECT("<sheet>" COUNTER("c", SET("priorita", "5"))
                                  NEXT("r", SET("priorita", "1")) WIRE("c.Y", "r.A0") "</sheet>");
    g_autoptr(Plant) plant = plant_new(xml);
    g_autofree char *problems = problems_of(xml);

    plant_expect(plant, "r.Y", "1 2 3");
    assert_contains(problems, "warning: wire from 'c.Y' to 'r.A0': priorita");
}

static void test_feedback_forward(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT(INT("s") "<sheet>" COUNTER("c", "") NEXT(
        "r", "") FEEDBACK("c.Y", "r.A0") FEEDBACK("c.Y", "s") "</sheet>"));

    plant_expect(plant, "r.Y", "1 2 3");
    plant_expect(plant, "s", "3 4");
}

static void test_unmarked_cycle(void)
{
    const char *xml = PROJECT("<sheet>" NEXT("first", "") NEXT("second", "") WIRE(
        "first.Y", "second.A0") WIRE("second.Y", "first.A0") "</sheet>");
    g_autoptr(Plant) plant = plant_new(xml);
    g_autofree char *problems = problems_of(xml);

    plant_expect(plant, "first.Y", "1 3 5");
    assert_contains(problems, "warning: wire from 'second.Y' to 'first.A0': it closes a cycle");
}

static void test_read_then_clear(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT(
        BOOL("flag") BOOL("never") "<sheet><block id='seen' type='pl2.Not'/>" WIRE("never", "flag")
            FEEDBACK("flag", "seen.in0") "</sheet>"));

    plant_set(plant, "flag", 1);
    plant_expect(plant, "seen.q", "0 1");
    g_assert_cmpfloat(plant_get(plant, "flag"), ==, 0);
}

static void test_swap(void)
{
    g_autoptr(Plant) plant = plant_new(
        PROJECT(INT("a") INT("b") "<sheet>" FEEDBACK("a", "b") FEEDBACK("b", "a") "</sheet>"));

    plant_set(plant, "a", 7);
    plant_expect(plant, "b", "7 0 7 0");
}

static void test_later_writer_wins(void)
{
    const char *xml = PROJECT(INT("s") "<sheet>" COUNTER("c", "") WIRE(
        "c.Y", "s") "</sheet><sheet>" NEXT("one", "") WIRE("one.Y", "s") "</sheet>");
    g_autoptr(Plant) plant = plant_new(xml);
    g_autofree char *problems = problems_of(xml);

    plant_expect(plant, "s", "1 1 1");
    assert_contains(problems, "later wins");
}

static void test_loops(void)
{
    g_autoptr(Plant) plant = plant_new(
        PROJECT(INT("fast") INT("seen") "<sheet loop='3'>" COUNTER("slow", "")
                    COUNTER("moved", SET("rychlost", "2"))
                        WIRE("fast", "seen") "</sheet><sheet loop='1'>" COUNTER("quick", "")
                            WIRE("quick.Y", "fast") "</sheet>"));

    gw_engine_run_until(&plant->machine->engine, 1001);
    g_assert_cmpfloat(plant_get(plant, "quick.Y"), ==, 101);
    g_assert_cmpfloat(plant_get(plant, "moved.Y"), ==, 11);
    g_assert_cmpfloat(plant_get(plant, "slow.Y"), ==, 3);
    g_assert_cmpfloat(plant_get(plant, "seen"), ==, 101);
}

static void test_ends(void)
{
    g_autoptr(Plant) plant =
        plant_new(PROJECT(BOOL("stop") INT("fed") "<sheet>" COUNTER("rest", "") COUNTER(
            "slower",
            SET("rychlost", "3")) "<block id='end' type='autograf.ENDS'/><block id='gate' "
                                  "type='autograf.AND'/>" COUNTER("feeder", "")
                                      WIRE("feeder.Y", "gate.D0") WIRE("feeder.Y", "fed")
                                          WIRE("stop", "gate.D1")
                                              WIRE("gate.Q", "end.IF") "</sheet><sheet>" COUNTER(
                                                  "next", "") "</sheet>"));

    plant_expect(plant, "rest.Y", "1 2");
    plant_set(plant, "stop", 1);
    plant_expect(plant, "rest.Y", "2 2 2 2 2");
    g_assert_cmpfloat(plant_get(plant, "fed"), ==, 7);
    g_assert_cmpfloat(plant_get(plant, "next.Y"), ==, 7);
    g_assert_cmpfloat(plant_get(plant, "slower.Y"), ==, 1);
    plant_set(plant, "stop", 0);
    plant_expect(plant, "rest.Y", "3 4");
}

static void test_conversions(void)
{
    const char *xml =
        PROJECT("<signal name='r' type='real'/><signal name='back' type='real'/>" INT("i") BOOL("b")
                    INT("not") "<sheet>" WIRE("r", "i") WIRE("r", "b")
                        WIRE("b", "back") "<wire from='r' to='not' invert='true'/></sheet>");
    g_autoptr(Plant) plant = plant_new(xml);
    g_autofree char *problems = problems_of(xml);

    g_assert_true(g_regex_match_simple(
        "^p:1: warning: wire from 'r' to 'i': a real becomes an int.*\n$", problems, 0, 0));
    plant_expect(plant, "not", "1");
    plant_set(plant, "r", -2.9);
    plant_expect(plant, "i", "-2");
    plant_set(plant, "r", 0.25);
    plant_expect(plant, "back", "1");
    plant_expect(plant, "not", "0");
    plant_set(plant, "r", 1e20);
    plant_expect(plant, "i", "2147483647");
    g_assert_cmpuint(gw_engine_faults(&plant->machine->engine, plant_item(plant, "i").instance), ==,
                     GW_FAULT_OVERFLOW);
}

static void test_faults_age(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT("<sheet><block id='d' type='pl2.Idiv'>" SET(
        "in0", "6") SET("in1", "0") "</block></sheet>"));
    const GwInstance *instance = plant_item(plant, "d.aout").instance;
    GwEngine *engine = &plant->machine->engine;

    plant_expect(plant, "d.aout", "0");
    g_assert_cmpuint(gw_engine_faults(engine, instance), ==, GW_FAULT_DIVISION);
    plant_set(plant, "d.in1", 2);
    plant_expect(plant, "d.aout", "3");
    g_assert_cmpuint(gw_engine_faults(engine, instance), ==, GW_FAULT_DIVISION << GW_FAULT_EARLIER);
    gw_engine_clear_faults(engine);
    g_assert_cmpuint(gw_engine_faults(engine, instance), ==, 0);
}

static void test_write_back(void)
{
    g_autoptr(Plant) plant =
        plant_new(PROJECT(INT("left") "<sheet><block id='x' type='autograf.XSTPR'>" SET("D", "1")
                              SET("T", "100") "</block>" WIRE("left", "x.CNT") "</sheet>"));

    plant_scan(plant, 3);

    double before = plant_get(plant, "left");
    plant_scan(plant, 10);
    g_assert_cmpfloat(plant_get(plant, "left"), ==, before - 10);
    g_assert_cmpfloat(plant_get(plant, "left"), >, 80);
}

static void test_time_beyond_32_bits(void)
{
    g_autoptr(Plant) plant = plant_new(PROJECT("<sheet><block id='d' type='pl2.Delay'>" SET(
        "in0", "1") SET("timelh", "250") "</block></sheet>"));

    plant->machine->engine.now = 4294967200;
    plant_expect(plant, "d.q", "0 0 0 1");
}

static void test_long_chain(void)
{
    enum { LENGTH = 30000 };
    g_autoptr(GString) xml = g_string_new("<project format='1'><sheet>");

    for (int i = LENGTH; i > 0; i--)
        g_string_append_printf(xml, NEXT("n%d", "") WIRE("n%d.Y", "n%d.A0"), i, i - 1, i);
    g_string_append(xml, NEXT("n0", "") "</sheet></project>");

    g_autoptr(Plant) plant = plant_new(xml->str);
    plant_expect(plant, "n30000.Y", "30001");
}

static void assert_same_values(const GwEngine *a, const GwEngine *b)
{
    for (unsigned i = 0; i < a->image.instances; i++) {
        GwRecord record = gw_engine_record(a, &a->instances[i]);

        for (GwSlots s = gw_slots(record.type, record.size); gw_slots_next(&s);) {
            GwItem first = gw_item_at(a, &a->instances[i], &record, &s.slot);
            GwItem second = gw_item_at(b, &b->instances[i], &record, &s.slot);
            GwValue one = gw_item_read(a, &first);
            GwValue other = gw_item_read(b, &second);

            g_assert_true(gw_value_equal(&one, &other));
        }
    }
}

static void test_regrouping_changes_nothing(void)
{
    for (unsigned seed = 0; seed < 150; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GwProject) project = random_project(random, 45);
        g_autoptr(GwProgram) plain = gw_compile(project, GW_COMPILE_PLAIN);
        g_autoptr(GwProgram) grouped = gw_compile(project, 0);
        g_autoptr(GwMachine) a = gw_machine_new(plain->image, NULL);
        g_autoptr(GwMachine) b = gw_machine_new(grouped->image, NULL);

        g_assert_cmpuint(g_bytes_get_size(grouped->image), <, g_bytes_get_size(plain->image));
        for (unsigned scan = 1; scan <= 60; scan++) {
            GwSymbol input =
                gw_symbol_of_signal(&g_array_index(project->signals, GwSignal, scan % 6));
            GwValue value =
                gw_value_from_number(input.slot.pin->type, g_rand_int_range(random, -1, 3));

            gw_engine_write(&a->engine, input.address, value);
            gw_engine_write(&b->engine, input.address, value);
            gw_engine_scan(&a->engine, NULL, NULL);
            gw_engine_run_until(&b->engine, a->engine.now);
            assert_same_values(&a->engine, &b->engine);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rules/a-value-crosses-a-sheet-in-one-scan", test_data_flow);
    g_test_add_func("/rules/sheets-in-file-order", test_sheet_order);
    g_test_add_func("/rules/priority", test_priority);
    g_test_add_func("/rules/feedback-outside-a-cycle", test_feedback_forward);
    g_test_add_func("/rules/unmarked-cycle", test_unmarked_cycle);
    g_test_add_func("/rules/read-a-flag-then-clear-it", test_read_then_clear);
    g_test_add_func("/rules/swap", test_swap);
    g_test_add_func("/rules/later-writer-wins", test_later_writer_wins);
    g_test_add_func("/rules/loops", test_loops);
    g_test_add_func("/rules/ends", test_ends);
    g_test_add_func("/rules/conversions", test_conversions);
    g_test_add_func("/rules/faults-age", test_faults_age);
    g_test_add_func("/rules/write-back", test_write_back);
    g_test_add_func("/rules/time-beyond-32-bits", test_time_beyond_32_bits);
    g_test_add_func("/rules/long-chain", test_long_chain);
    g_test_add_func("/rules/regrouping-changes-nothing", test_regrouping_changes_nothing);
    return g_test_run();
}
