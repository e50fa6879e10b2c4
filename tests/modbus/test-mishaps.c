/* The master with dead units and with replies that go wrong, in simulated time. */
#include "field.h"

/* Eight units with a sensor, a relay that is on and a valve that is open. */
static Field *plant_new(unsigned thinking_ms)
{
    Field *field = field_on_rtu();

    for (unsigned unit = 1; unit <= 8; unit++) {
        field->units[unit].thinking_ms = thinking_ms;
        field_output(field, 1, "%u coil 0", unit);
        field_input(field, "%u ir 0", unit);
        field_output(field, 500, "%u hr 0", unit);
    }
    return field;
}

static void kill_first_four(Field *field)
{
    for (unsigned unit = 1; unit <= 4; unit++)
        field->units[unit].dead = true;
}

static void stop(Field *field)
{
    field_forget(field);
    for (GwTap *tap = field->taps; tap < field->taps + field->count; tap++) {
        tap->urgent = tap->output;
        tap->raw = tap->output ? 0 : tap->raw;
    }
}

static bool are_tried(const Field *field, unsigned first_unit)
{
    for (size_t i = 0; i < field->count; i++) {
        if (field->taps[i].urgent && field->taps[i].site.device >= first_unit)
            return false;
    }
    return true;
}

/* The stop comes at every phase of their dying: before the master knows, during a retry, and during
 * a probe. */
static void test_stop_with_dead_units(void)
{
    unsigned longest_ms = 0;

    for (unsigned dead_ms = 0; dead_ms < 12000; dead_ms += 97) {
        g_autoptr(Field) field = plant_new(10);

        field_run(field, 3000);
        kill_first_four(field);
        field_run(field, dead_ms);
        stop(field);

        unsigned stopped_ms = field_ms(field);
        FIELD_AWAIT(field, are_tried(field, 5), 650);
        longest_ms = MAX(longest_ms, field_ms(field) - stopped_ms);
        FIELD_AWAIT(field, are_tried(field, 1), 2000);
        for (size_t unit = 1; unit <= 8; unit++) {
            const GwTap *relay = &field->taps[3 * (unit - 1)];

            g_assert_true(unit <= 4
                              ? !relay->good && relay->failure == GW_QUALITY_SILENT
                              : relay->good && !COILS(field, unit)[0] && !HOLDING(field, unit)[0]);
            g_assert_true(unit > 4 || dead_ms < 6000 || field_count(field, unit, 0) == 1);
        }
    }
    g_test_message("the live units were safe after %u ms at most", longest_ms);
}

static void test_stopped_start(void)
{
    g_autoptr(Field) field = plant_new(10);

    kill_first_four(field);
    stop(field);
    FIELD_AWAIT(field, are_tried(field, 5), 800);
}

static void test_haste_loses_no_slow_unit(void)
{
    g_autoptr(Field) field = plant_new(280);

    stop(field);
    FIELD_AWAIT(field, are_tried(field, 1), 10000);
    for (size_t i = 0; i < field->count; i++)
        g_assert_true(field->taps[i].good || !field->taps[i].output);
}

static void test_changed_values_go_first(void)
{
    g_autoptr(Field) field = plant_new(5);

    for (size_t i = 0; i + 1 < field->count; i++)
        field->taps[i].raw = 0;
    field_run(field, 3000);
    stop(field);
    FIELD_AWAIT(field, field->requests->len > 0, 50);
    g_assert_true(field_request(field, 0)->unit == 8 && field_request(field, 0)->function == 6);
}

static void test_retry_is_fresh(void)
{
    g_autoptr(Field) field = field_on_rtu();
    GwTap *valve = field_output(field, 10, "1 hr 0");

    field->units[1].fates[0].unheard = true;
    field_run(field, 100);
    valve->raw = 20;
    FIELD_AWAIT(field, valve->good, 300);
    g_assert_true(field_request(field, 1)->value == 20 && valve->sent == 20);
}

static void test_start_with_dead_units(void)
{
    g_autoptr(Field) field = plant_new(5);

    kill_first_four(field);
    FIELD_AWAIT(field, field->taps[field->count - 2].good, 4 * 320 + 250);
    for (size_t i = 0; i < field->count; i++) {
        const GwTap *tap = &field->taps[i];

        FIELD_AWAIT(field, tap->good || tap->failure == GW_QUALITY_SILENT, 4000);
        g_assert_true(tap->good == (tap->site.device > 4));
    }
    g_assert_cmpuint(field_ms(field), <, 4000);
}

static void test_rest_and_return(void)
{
    GwModbusSettings settings = gw_modbus_default_settings();

    settings.refresh_ms = 3600000;

    g_autoptr(Field) field = field_new(settings);
    const GwTap *relay = field_output(field, 1, "1 coil 0");
    const GwTap *sensor = field_input(field, "1 ir 0");

    field_run(field, 2000);
    field->units[1] = (Unit){.dead = true};
    FIELD_AWAIT(field, !sensor->good && !relay->good, 800);
    field_forget(field);
    field_run(field, 1000 + 2000 + 4000 + 8000 + 8000 + 5 * 330);
    g_assert_cmpuint(field->requests->len, ==, 5);
    g_assert_cmpuint(field->hang_ups, >, 0);
    field->units[1].dead = false;
    FIELD_AWAIT(field, sensor->good && relay->good, 8500);
    g_assert_cmpuint(COILS(field, 1)[0], ==, 1);
}

static void test_request_that_is_never_answered(void)
{
    g_autoptr(Field) field = field_on_rtu();
    const GwTap *contact = field_input(field, "1 di 0");
    const GwTap *sensor = field_input(field, "1 ir 0");

    field->units[1].ignored = 1 << 2;
    FIELD_AWAIT(field, sensor->good, 3000);
    for (unsigned i = 0; i < 300; i++) {
        field_run(field, 100);
        g_assert_true(sensor->good && !contact->good && contact->failure == GW_QUALITY_SILENT);
    }
}

static void test_gateway_without_target(void)
{
    g_autoptr(Field) field = field_on_tcp();
    const GwTap *sensor = field_input(field, "1 ir 0");

    field->units[1].fates[0].exception = field->units[1].fates[1].exception = 11;
    FIELD_AWAIT(field, sensor->failure == GW_QUALITY_SILENT, 50);
    FIELD_AWAIT(field, sensor->good, 1050);
}

static void test_lost_port(void)
{
    g_autoptr(Field) field = plant_new(5);

    field_run(field, 2010);
    field->connection = 0;
    field_run(field, 1);
    for (size_t i = 0; i < field->count; i++)
        g_assert_true(!field->taps[i].good && field->taps[i].failure == GW_QUALITY_PORT_DOWN);
    stop(field);
    field_run(field, 1);
    g_assert_true(are_tried(field, 1) && field->requests->len == 0);
    field->connection = 2;
    for (size_t i = 0; i < field->count; i++)
        FIELD_AWAIT(field, field->taps[i].good, 1500);
}

/* It hangs up a moment after each reply, so every second request goes into the void. */
static Fate hang_up_late(Field *field, const Request *request)
{
    bool is_gone = field->requests->len % 2 == 0;

    field->connection += is_gone;
    return (Fate){.unheard = is_gone};
}

static void check_good(Field *field, const GwTap *tap)
{
    g_assert_true(tap->good);
}

static void test_slave_that_hangs_up(void)
{
    g_autoptr(Field) field = field_on_tcp();
    const GwTap *sensor = field_input(field, "1 ir 0");
    const GwTap *fan = field_output(field, 1, "1 hr 0 bit 1");

    field->choose = hang_up_late;
    field->watch = check_good;
    HOLDING(field, 1)[0] = 0xF0;
    FIELD_AWAIT(field, sensor->good && fan->good, 50);
    field_run(field, 3000);
    g_assert_cmphex(HOLDING(field, 1)[0], ==, 0xF2);
}

static void test_reply_that_lay_through_a_stall(void)
{
    g_autoptr(Field) field = field_on_tcp();
    const GwTap *sensor = field_input(field, "1 ir 0");
    static const uint8_t reply[] = {0, 1, 0, 0, 0, 5, 1, 4, 2, 0, 99};

    field->units[1].fates[0].unanswered = true;
    field_run(field, 1);
    field->now_us += 10000000;
    g_assert_true(gw_modbus_master_hear(&field->master, reply, sizeof reply, field->now_us));
    FIELD_AWAIT(field, sensor->good, 50);
    g_assert_cmpfloat(sensor->raw, ==, 0);
}

/* Whose value it is */

static void check_own(Field *field, const GwTap *tap)
{
    const GwSite *site = &tap->site;

    if (tap->good && !tap->output)
        g_assert_cmpuint((unsigned)tap->raw / 100, ==, site->device * 10 + site->index);
}

/* A register's value is 100 times its own number, and up to 99 more. */
static Field *sensors_new(bool echo)
{
    GwModbusSettings settings = gw_modbus_default_settings();

    settings.echo = echo;

    Field *field = field_new(settings);
    field->watch = check_own;
    for (unsigned unit = 1; unit <= 2; unit++) {
        for (unsigned i = 0; i < 6; i += 2) {
            field_input(field, "%u ir %u", unit, i);
            INPUTS(field, unit)[i] = (uint16_t)((unit * 10 + i) * 100);
        }
    }
    return field;
}

static void test_late_replies(void)
{
    for (unsigned late_ms = 290; late_ms < 1290; late_ms += 11) {
        g_autoptr(Field) field = sensors_new(late_ms % 2);

        field_run(field, 3000);
        field->units[1].fates[0].late_ms = field->units[1].fates[1].late_ms = late_ms;
        field_forget(field);
        field_run(field, 2000);
        g_assert_cmpuint(field_count(field, 2, 4), >=, 30); /* of the 60 that were due */
        field_run(field, 2000);
        for (size_t i = 0; i < field->count; i++)
            g_assert_true(field->taps[i].good);
    }
}

static void test_reply_to_the_master_before(void)
{
    for (unsigned late_ms = 1; late_ms < 1290; late_ms += 7) {
        g_autoptr(Field) field = sensors_new(false);
        GwModbusSettings settings = gw_modbus_default_settings();

        field->units[1].fates[0].late_ms = late_ms;
        field_run(field, 1);
        gw_modbus_master_init(&field->master, &settings);
        field->taps[0] = field->taps[1];
        field->count = 1;
        field_run(field, 2000);
        g_assert_true(field->taps[0].good);
    }
}

static Fate repeat_always(Field *field, const Request *request)
{
    return (Fate){.copy_ms = GPOINTER_TO_UINT(field->data)};
}

/* The copy of one register's 0 must not hide for ever that another is no longer 0. */
static void test_unit_that_repeats_everything(void)
{
    for (unsigned copy_ms = 1; copy_ms < 130; copy_ms += 3) {
        g_autoptr(Field) field = field_on_rtu();
        const GwTap *first = field_input(field, "1 ir 0");
        const GwTap *second = field_input(field, "1 ir 2");

        field->choose = repeat_always;
        field->data = GUINT_TO_POINTER(copy_ms);
        field_run(field, 3000);
        INPUTS(field, 1)[2] = 5;
        FIELD_AWAIT(field, second->raw == 5 || first->raw != 0, 500);
        for (unsigned i = 0; i < 200; i++) {
            g_assert_true(first->good && first->raw == 0 && second->raw == 5);
            field_run(field, 10);
        }
    }
}

static void check_written(Field *field, const GwTap *tap)
{
    if (tap->good && tap->output && tap->sent == tap->raw)
        g_assert_cmpfloat(HOLDING(field, 1)[tap->site.index + 1], ==, tap->sent);
}

/* The reply to function 16 is the same whatever was written. */
static void test_write_that_did_not_happen(void)
{
    for (unsigned ms = 20; ms < 1290; ms += 7) {
        g_autoptr(Field) field = field_on_rtu();
        GwTap *valve = field_output(field, 1, "1 hr 0 u32");

        field->watch = check_written;
        field_run(field, 3500);
        field->units[1].fates[0] = ms % 2 ? (Fate){.late_ms = ms} : (Fate){.copy_ms = ms};
        valve->raw = 2;
        FIELD_AWAIT(field, HOLDING(field, 1)[1] == 2, 10);
        field_run(field, ms - 5);
        field->units[1].fates[0].unheard = true;
        valve->raw = 3;
        valve->urgent = true;
        FIELD_AWAIT(field, valve->good && valve->sent == 3, 3000);
    }
}

typedef struct Dice {
    GRand *chance;
    unsigned may_repeat_ms[FIELD_UNITS];
} Dice;

/* As the manual allows: any replies are lost, corrupt or late, and one at a time is repeated. */
static Fate choose_at_random(Field *field, const Request *request)
{
    Dice *dice = field->data;
    unsigned ms = (unsigned)g_rand_int_range(dice->chance, 1, 1280);
    const Fate fates[] = {{.unheard = true},
                          {.unanswered = true},
                          {.corrupt = true},
                          {.late_ms = ms},
                          {.copy_ms = ms}};
    unsigned lot = (unsigned)g_rand_int_range(dice->chance, 0, 30);
    Fate fate = lot < G_N_ELEMENTS(fates) ? fates[lot] : (Fate){0};

    if (field_ms(field) < dice->may_repeat_ms[request->unit])
        fate.copy_ms = 0;
    if (fate.copy_ms)
        dice->may_repeat_ms[request->unit] = field_ms(field) + 1300;
    return fate;
}

static void check_all(Field *field, const GwTap *tap)
{
    check_own(field, tap);
    if (tap->good && tap->output && tap->sent == tap->raw)
        g_assert_cmpfloat(HOLDING(field, 2)[1], ==, tap->sent);
}

static void test_histories(void)
{
    for (unsigned seed = 0; seed < (g_test_thorough() ? 10000 : 150); seed++) {
        g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
        g_autoptr(Field) field = sensors_new(seed % 2);
        GwTap *valve = field_output(field, 0, "2 hr 0 u32");

        field->choose = choose_at_random;
        field->watch = check_all;
        field->data = &(Dice){chance};
        for (unsigned step = 1; step < 100; step++) {
            const GwSite *site = &field->taps[g_rand_int_range(chance, 0, 6)].site;

            INPUTS(field, site->device)[site->index]++;
            valve->raw = g_rand_boolean(chance) ? step : valve->raw;
            field_run(field, (unsigned)g_rand_int_range(chance, 1, 400));
        }
        field->choose = NULL;
        field_run(field, 12000);
        for (const GwTap *tap = field->taps; tap < valve; tap++)
            g_assert_true(tap->good &&
                          tap->raw == INPUTS(field, tap->site.device)[tap->site.index]);
        g_assert_true(valve->good && HOLDING(field, 2)[1] == valve->raw);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modbus/mishaps/stop-with-dead-units", test_stop_with_dead_units);
    g_test_add_func("/modbus/mishaps/stopped-start", test_stopped_start);
    g_test_add_func("/modbus/mishaps/haste-loses-no-slow-unit", test_haste_loses_no_slow_unit);
    g_test_add_func("/modbus/mishaps/changed-values-go-first", test_changed_values_go_first);
    g_test_add_func("/modbus/mishaps/retry-is-fresh", test_retry_is_fresh);
    g_test_add_func("/modbus/mishaps/start-with-dead-units", test_start_with_dead_units);
    g_test_add_func("/modbus/mishaps/rest-and-return", test_rest_and_return);
    g_test_add_func("/modbus/mishaps/never-answered", test_request_that_is_never_answered);
    g_test_add_func("/modbus/mishaps/gateway-without-target", test_gateway_without_target);
    g_test_add_func("/modbus/mishaps/lost-port", test_lost_port);
    g_test_add_func("/modbus/mishaps/hangs-up", test_slave_that_hangs_up);
    g_test_add_func("/modbus/mishaps/stall", test_reply_that_lay_through_a_stall);
    g_test_add_func("/modbus/mishaps/late-replies", test_late_replies);
    g_test_add_func("/modbus/mishaps/restart", test_reply_to_the_master_before);
    g_test_add_func("/modbus/mishaps/repeats-everything", test_unit_that_repeats_everything);
    g_test_add_func("/modbus/mishaps/write-that-did-not-happen", test_write_that_did_not_happen);
    g_test_add_func("/modbus/mishaps/histories", test_histories);
    return g_test_run();
}
