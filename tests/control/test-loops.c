/* The Line 2 controllers in closed loop with process models. Every sheet scans ten times a second.
 *
 * The circuit gains 0.8 K for each percent of opening, so 60 degrees need 75 percent. */
#include "fixture.h"

#define BLOCK(id, type, settings) "<block id='" id "' type='" type "'>" settings "</block>"
#define SET(pin, value) "<set pin='" pin "' value='" #value "'/>"
#define WIRE(from, to) "<wire from='" from "' to='" to "'/>"
#define FEEDBACK(from, to) "<wire from='" from "' to='" to "' feedback='true'/>"
#define SHEET(body) PROJECT("<sheet>" body "</sheet>")

/* clang-format off */
#define CIRCUIT(opening, measured)                                                                 \
    BLOCK("pipe", "plant.DeadTime", SET("delay", 5))                                               \
    BLOCK("flow", "plant.Lag", SET("gain", 0.8) SET("tau", 60))                                    \
    WIRE(opening, "pipe.in") WIRE("pipe.out", "flow.in") FEEDBACK("flow.out", measured)

#define VALVE(open, close, measured)                                                               \
    BLOCK("valve", "plant.Valve", "")                                                              \
    WIRE(open, "valve.open") WIRE(close, "valve.close") CIRCUIT("valve.position", measured)

static const char three_point[] = SHEET(
    BLOCK("pid", "pl2.PID", SET("TUP", 60))
    BLOCK("servo", "pl2.BSERVO", "")
    WIRE("pid.TAU", "servo.in")
    VALVE("servo.out2", "servo.out1", "pid.TUZ"));

static const char modulating[] = SHEET(
    BLOCK("pid", "pl2.PID", SET("TUP", 60))
    BLOCK("servo", "pl2.ASERVO", "")
    WIRE("pid.STAU", "servo.in")
    CIRCUIT("servo.out", "pid.TUZ"));

static const char fast[] = SHEET(
    BLOCK("pid", "pl2.FastPID", SET("required", 60) SET("PITI", 120) SET("brange", 120))
    VALVE("pid.Bopen", "pid.Bclose", "pid.measured"));

static const char three_state[] = SHEET(
    BLOCK("r", "pl2.R3state", SET("required", 60) SET("rangeup", 100) SET("rangedown", 100))
    VALVE("r.up", "r.down", "r.measured"));

/* Each boiler is good for 23 K, so 69 degrees need three. */
static const char cascade[] = SHEET(
    BLOCK("demand", "pl2.Urci_TV", SET("in0", 61))
    BLOCK("count", "pl2.Pockot", SET("pocetkotlu", 4))
    BLOCK("order", "pl2.Stridac", SET("number", 4))
    BLOCK("heat", "pl2.Compute", SET("Equation", C+D+E+F))
    BLOCK("flow", "plant.Lag", SET("gain", 23) SET("tau", 300))
    WIRE("demand.out0", "count.pozTV") WIRE("count.pockotout", "order.reqnum")
    WIRE("order.out0", "heat.C") WIRE("order.out1", "heat.D")
    WIRE("order.out2", "heat.E") WIRE("order.out3", "heat.F")
    WIRE("heat.G", "flow.in") FEEDBACK("flow.out", "count.zmerTV"));

static const char two_states[] = SHEET(
    BLOCK("idle", "pl2.State", SET("state0", 2))
    BLOCK("busy", "pl2.State", SET("state0", 1))
    WIRE("idle.flag", "busy.I0") WIRE("idle.flag", "busy.reset")
    FEEDBACK("busy.flag", "idle.I0") FEEDBACK("busy.flag", "idle.reset"));
/* clang-format on */

typedef struct Span {
    double low, high;
} Span;

/* Runs, and returns the extremes of the flow temperature. */
static Span run(const Plant *plant, unsigned minutes)
{
    Span span = {G_MAXDOUBLE, -G_MAXDOUBLE};

    for (unsigned second = 0; second < minutes * 60; second++) {
        plant_scan(plant, 10);

        double flow = plant_get(plant, "flow.out");
        span = (Span){MIN(span.low, flow), MAX(span.high, flow)};
    }
    return span;
}

#define assert_holds(plant, wanted, within)                                                        \
    do {                                                                                           \
        Span held = run(plant, 20);                                                                \
        g_assert_cmpfloat(held.low, >=, (wanted) - (within));                                      \
        g_assert_cmpfloat(held.high, <=, (wanted) + (within));                                     \
    } while (0)

static void test_settles(gconstpointer xml)
{
    g_autoptr(Plant) plant = plant_new(xml);

    g_assert_cmpfloat(run(plant, 20).high, <, 63);
    assert_holds(plant, 60, 0.5);
    plant_set(plant, "flow.gain", 1.2);
    run(plant, 20);
    assert_holds(plant, 60, 0.5);
}

/* The supply can give 40 degrees at most, for three hours. Closing from 100 to 25 percent takes the
 * motor 90 s, and the flow three time constants more. */
static void test_no_windup(gconstpointer xml)
{
    g_autoptr(Plant) plant = plant_new(xml);

    plant_set(plant, "flow.gain", 0.4);
    run(plant, 180);
    assert_holds(plant, 40, 0.01);
    plant_set(plant, "pid.#7", 10);
    g_assert_cmpfloat(run(plant, 5).low, <, 25);
    run(plant, 25);
    assert_holds(plant, 10, 0.5);
}

/* The valve starts elsewhere than the controller assumes, and is faster or slower than maxtime. */
static void test_unknown_valve(void)
{
    static const double travels[] = {60, 120, 220};

    for (unsigned i = 0; i < G_N_ELEMENTS(travels) * 2; i++) {
        g_autoptr(Plant) plant = plant_new(three_point);
        double wanted = i % 2 ? 10 : 75;

        plant_set(plant, "valve.travel", travels[i / 2]);
        plant_set(plant, "valve.initial", i % 2 ? 100 : 0);
        plant_set(plant, "pid.TUP", wanted);
        run(plant, 40);
        assert_holds(plant, wanted, 0.5);
    }
}

static void test_safety_chain(void)
{
    g_autoptr(Plant) plant = plant_new(three_point);

    run(plant, 20);
    plant_set(plant, "servo.zavri", 1);
    run(plant, 2);
    g_assert_true(plant_get(plant, "valve.closed"));
    run(plant, 60);
    plant_set(plant, "servo.zavri", 0);
    g_assert_cmpfloat(run(plant, 20).high, <, 66);
    assert_holds(plant, 60, 0.5);
}

static void test_motor_rests_when_steady(void)
{
    g_autoptr(Plant) plant = plant_new(three_point);
    unsigned running = 0;

    run(plant, 30);
    for (unsigned scan = 0; scan < 6000; scan++) {
        plant_scan(plant, 1);
        running += plant_get(plant, "servo.out1") || plant_get(plant, "servo.out2");
    }
    g_assert_cmpuint(running, <, 60);
}

/* A pulse of one scan needs an error half a kelvin beyond the dead band of 1 K. */
static void test_three_state(void)
{
    g_autoptr(Plant) plant = plant_new(three_state);

    run(plant, 40);
    assert_holds(plant, 60, 1.5);
}

static void test_cascade(void)
{
    g_autoptr(Plant) plant = plant_new(cascade);

    run(plant, 120);
    assert_holds(plant, 69, 3);
    plant_expect(plant, "count.pockotout", "3");
    plant_expect(plant, "order.out3", "0");

    plant_set(plant, "order.switch1", 1);
    plant_scan(plant, 1);
    plant_set(plant, "order.switch1", 0);
    plant_expect(plant, "order.out0", "0");
    assert_holds(plant, 69, 3);

    plant_set(plant, "order.error2", 1);
    plant_set(plant, "count.error2", 1);
    plant_expect(plant, "order.out0", "1");
    assert_holds(plant, 69, 3);

    plant_set(plant, "count.stop", 1);
    plant_expect(plant, "heat.G", "0");
    plant_set(plant, "count.stop", 0);
    plant_set(plant, "demand.in0", 80);
    plant_expect(plant, "heat.G", "1 1");
}

static void test_two_states(void)
{
    g_autoptr(Plant) plant = plant_new(two_states);

    plant_set(plant, "idle.set", 1);
    plant_scan(plant, 1);
    plant_set(plant, "idle.set", 0);
    for (unsigned turn = 0; turn < 4; turn++) {
        plant_set(plant, "idle.Input", turn % 2 + 1);
        plant_set(plant, "busy.Input", turn % 2 + 1);
        plant_scan(plant, 1);
        plant_expect(plant, "idle.flag", turn % 2 ? "1 1" : "0 0");
        plant_expect(plant, "busy.flag", turn % 2 ? "0 0" : "1 1");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/loops/three-point/settles", three_point, test_settles);
    g_test_add_data_func("/loops/three-point/no-windup", three_point, test_no_windup);
    g_test_add_func("/loops/three-point/unknown-valve", test_unknown_valve);
    g_test_add_func("/loops/three-point/safety-chain", test_safety_chain);
    g_test_add_func("/loops/three-point/rests-when-steady", test_motor_rests_when_steady);
    g_test_add_data_func("/loops/modulating/settles", modulating, test_settles);
    g_test_add_data_func("/loops/modulating/no-windup", modulating, test_no_windup);
    g_test_add_data_func("/loops/fast/settles", fast, test_settles);
    g_test_add_data_func("/loops/fast/no-windup", fast, test_no_windup);
    g_test_add_func("/loops/three-state", test_three_state);
    g_test_add_func("/loops/cascade", test_cascade);
    g_test_add_func("/loops/two-states", test_two_states);
    return g_test_run();
}
