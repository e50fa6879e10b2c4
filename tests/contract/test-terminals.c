/* What a start, a missing value and a stall do inside the program, behind a port that is only an
 * array of numbers. */
#include "library/common/modbus/job.h"
#include "rig.h"
#include "runtime/drivers/buses.h"
#include "runtime/station/field.h"
#include "runtime/station/points.h"

#define PROJECT(body) "<project format='1'><loop id='2' period='100ms'/>" body "</project>"
#define SENSOR(more) "<signal name='t' type='real' input='modbus 1/1 ir 0' " more "/>"
#define HEATER(coil) "<signal name='heat' type='bool' safe='0' output='modbus 1/1 coil " #coil "'/>"
#define COLD(from)                                                                                 \
    "<block id='cold' type='autograf.COMP'><set pin='B' value='40'/></block>"                      \
    "<wire from='" from "' to='cold.A'/><wire from='cold.LT' to='heat'/>"

enum { PLACES = 8, DEAD = -999, LATE_US = 700000, OBJECT_MODBUS_RX = 1 };

typedef struct Plant {
    Rig *rig;
    GwTerminalPort port;
    GwTaps taps;
    GwTap room[PLACES];
    double sensors[PLACES];
    bool relays[PLACES], was_on[PLACES], relays_are_dead;
    uint64_t answers_from_us;
} Plant;

static void serve(Plant *plant, GwTap *tap)
{
    unsigned index = tap->site.index;

    g_assert_nonnull(plant->rig->station.engine); /* a program may have to set the device up */
    if (tap->output ? plant->relays_are_dead : plant->sensors[index] == DEAD) {
        gw_tap_fail(tap, GW_QUALITY_SILENT, 0);
    } else if (tap->output) {
        plant->was_on[index] |= plant->relays[index] = tap->raw != 0;
        gw_tap_sent(tap, tap->raw);
    } else if (plant->rig->now_us >= plant->answers_from_us) {
        gw_tap_read(tap, plant->sensors[index]);
    }
}

static uint64_t turn(Rig *rig)
{
    Plant *plant = rig->owner;
    uint64_t due = gw_station_scan(&rig->station);

    gw_station_sync_taps(&rig->station, &plant->taps);
    g_assert_cmpuint(gw_station_renew_taps(&rig->station, &plant->taps), <=, PLACES);
    for (size_t i = 0; i < plant->taps.count; i++)
        serve(plant, &plant->taps.at[i]);
    gw_station_sync_taps(&rig->station, &plant->taps);
    return due;
}

static void yield(void *rig)
{
    rig_scan_for(rig, 10000);
}

static const GwBus *modbus(void)
{
    GwSite site;

    g_assert_cmpint(gw_site_parse(gw_buses, "modbus 1/1 ir 0", false, &site), ==, GW_SITE_OK);
    return site.bus;
}

static void power_up(Plant *plant)
{
    plant->port = (GwTerminalPort){1, modbus()};
    plant->taps = (GwTaps){&plant->port, plant->room, .room = PLACES};
    plant->answers_from_us = plant->rig->now_us + LATE_US;
    rig_cycle_power(plant->rig);
}

static void set_up(Plant *plant, gconstpointer unused)
{
    Rig *rig = plant->rig = rig_new_with(GW_SLOT_MAX, 128 << 10, 32 << 10);

    rig->turn = turn;
    rig->owner = plant;
    rig->platform.yield = yield;
    rig->storage_us = 20000;
    rig->options = (GwStationOptions){.buses = gw_buses, .ports = &plant->port, .port_count = 1};
    power_up(plant);
}

static void tear_down(Plant *plant, gconstpointer unused)
{
    rig_free(plant->rig);
}

static void start(Plant *plant, const char *source)
{
    plant->answers_from_us = G_MAXUINT64;
    rig_download(plant->rig, sample_of(source));
    plant->answers_from_us = plant->rig->now_us + LATE_US;
    rig_run(plant->rig, 3000);
}

static GwPointReading read_point(const Plant *plant, const char *name)
{
    const GwStation *station = &plant->rig->station;
    GwPointInfo point;

    g_assert_cmpint(gw_points_find(station, gw_points_generation(station), name, &point), ==,
                    GW_OK);

    GwPointReading reading = {point.address};
    g_assert_cmpint(gw_points_read(station, gw_points_generation(station), &reading, 1, NULL), ==,
                    GW_OK);
    return reading;
}

static double value_of(const Plant *plant, const char *name)
{
    GwPointReading reading = read_point(plant, name);

    return gw_value_number(&reading.value);
}

/* The samples of the history, without repeats. */
static char *recorded(const Plant *plant)
{
    GwRecordList list = {gw_points_generation(&plant->rig->station), GW_LOG_HISTORY};
    GString *text = g_string_new(NULL);

    while (gw_points_next_record(&plant->rig->station, &list)) {
        g_autofree char *sample = g_strdup_printf("%g;", list.record.value.r);

        if (!strstr(text->str, sample))
            g_string_append(text, sample);
    }
    return g_string_free(text, FALSE);
}

/* A filter that began at 0 would keep the heater on for minutes. */
static const char filtered[] = PROJECT(
    SENSOR("") HEATER(0) "<signal name='other' type='real' input='modbus 1/1 ir 1'/>"
                         "<signal name='fan' type='bool' safe='0' output='modbus 1/1 coil 1'/>"
                         "<sheet name='s'>"
                         "<block id='lag' type='pl2.Aflt'><set pin='tconst' value='600'/></block>"
                         "<block id='log' type='pl2.vzorky'><set pin='delt0' value='1'/></block>"
                         "<wire from='t' to='lag.ina'/><wire from='t' to='log.vz0'/>"
                         "<wire from='other' to='log.vz1'/><wire from='other' to='fan'/>" COLD(
                             "lag.aout") "</sheet>");

static void test_slow_sensor(Plant *plant, gconstpointer unused)
{
    plant->sensors[0] = 60;
    plant->sensors[1] = 7;
    start(plant, filtered);

    g_autofree char *samples = recorded(plant);
    g_assert_cmpstr(samples, ==, "60;7;");
    g_assert_cmpfloat(value_of(plant, "lag.aout"), ==, 60);
    g_assert_false(plant->was_on[0]);
}

static void test_dead_sensor(Plant *plant, gconstpointer unused)
{
    plant->sensors[0] = DEAD;
    plant->sensors[1] = 7;
    plant->relays[0] = true;
    start(plant, filtered);
    g_assert_true(!plant->relays[0] && plant->relays[1]);
    g_assert_cmpint(read_point(plant, "t").quality, ==, GW_QUALITY_SILENT);
    g_assert_cmpint(read_point(plant, "lag.aout").quality, ==, GW_QUALITY_NO_VALUE);
    g_assert_cmpint(read_point(plant, "heat").quality, ==, GW_QUALITY_NO_VALUE);

    plant->sensors[0] = 60;
    rig_run(plant->rig, 1000);

    g_autofree char *samples = recorded(plant);
    g_assert_cmpstr(samples, ==, "7;60;");
    g_assert_cmpfloat(value_of(plant, "lag.aout"), ==, 60);
    g_assert_cmpint(read_point(plant, "heat").quality, ==, GW_QUALITY_GOOD);
    g_assert_false(plant->was_on[0]);
}

static void test_ways_round_a_dead_sensor(Plant *plant, gconstpointer unused)
{
#define WITH(sensor, sheet)                                                                        \
    PROJECT(SENSOR(sensor)                                                                         \
                HEATER(0) "<signal name='ok' type='bool'/><signal name='x' type='int'/>"           \
                          "<sheet name='s'>" sheet "</sheet>")
    static const struct {
        const char *source;
        bool heats;
    } cases[] = {
        {WITH("safe='5'", COLD("t")), true},
        {WITH("initial='0'", COLD("t")), true},
        {WITH("quality='ok'", COLD("t") "<wire from='ok' to='x'/>"), true},
        {WITH("quality='ok'", COLD("t"))},
        {WITH("writable='true'", COLD("t"))},
        /* Through a signal and a feedback wire, a table, and the end of a sheet. */
        {WITH("", "<wire from='t' to='x' feedback='true'/>" COLD("x"))},
        {WITH("",
              "<block id='put' type='autograf.MEM'><set pin='BLK' value='0'/></block>"
              "<block id='get' type='autograf.MEM'/><wire from='t' to='put.X'/>" COLD("get.Y"))},
        {WITH("", "<block id='end' type='autograf.ENDS'/><wire from='t' to='end.IF'/>" COLD("x"))},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        Plant fresh = {.sensors = {DEAD}};

        g_test_message("case %u", i);
        set_up(&fresh, NULL);
        start(&fresh, cases[i].source);
        g_assert_cmpint(fresh.was_on[0], ==, cases[i].heats);
        tear_down(&fresh, NULL);
    }
}

/* The test stands in for the driver, which leaves the result in the block's state. */
static void answer_block(Plant *plant, uint16_t word)
{
    GwVisit visit;

    g_assert_true(gw_visit_begin(&visit, &plant->rig->station));

    GwModbusJob *job = gw_visit_block(&visit, (GwAddress){OBJECT_MODBUS_RX}).state;
    g_assert_true(gw_modbus_job_is_open(job));
    job->words[0] = word;
    job->phase = GW_JOB_DONE;
    gw_visit_end(&visit);
    rig_run(plant->rig, 1000);
}

static void test_block_that_reads_a_device(Plant *plant, gconstpointer unused)
{
#define POLLED(more)                                                                               \
    PROJECT(HEATER(0) "<signal name='x' type='int'/><sheet name='s'><block id='rx' "               \
                      "type='pl2.ModbusRX'/>" COLD("rx.out0") more "</sheet>")
    g_autoptr(GBytes) source = g_bytes_new_static(POLLED(""), strlen(POLLED("")));
    g_autoptr(GwProgram) program = gw_compile_source(source, 0);

    gw_program_review(program);

    g_autofree char *warnings = gw_diagnostics_format(program->diagnostics, "p");

    g_assert_nonnull(strstr(warnings, "block 'rx' drives the output 'heat'"));
    start(plant, POLLED(""));
    rig_download(plant->rig, sample_of(POLLED("<block id='more' type='pl2.Not'/>")));
    rig_run(plant->rig, 1000);
    g_assert_cmpint(read_point(plant, "heat").quality, ==, GW_QUALITY_NO_VALUE);
    answer_block(plant, 60);
    g_assert_false(plant->was_on[0]);
    answer_block(plant, 20);
    g_assert_true(plant->relays[0]);

    /* A value outlasts a change, even though the device has failed since. */
    rig_run(plant->rig, 10000);
    rig_download(plant->rig, sample_of(POLLED("")));
    rig_run(plant->rig, 1000);
    g_assert_true(plant->relays[0] && value_of(plant, "rx.error"));

    /* A program that reads the pin decides for itself. */
    rig_download(plant->rig, sample_of(POLLED("<wire from='rx.error' to='x'/>")));
    power_up(plant);
    rig_run(plant->rig, 1000);
    g_assert_true(plant->relays[0]);
}

/* A frost pump is safe when it runs. Its new relay must not click on before the first scan. */
static void test_moved_output(Plant *plant, gconstpointer unused)
{
#define PUMP_ON(coil)                                                                              \
    PROJECT(SENSOR("") "<signal name='heat' type='bool' safe='1' output='modbus 1/1 coil " coil    \
                       "'/><sheet name='s'>" COLD("t") "</sheet>")
    plant->sensors[0] = 60;
    start(plant, PUMP_ON("0"));
    g_assert_false(plant->relays[0]);
    rig_download(plant->rig, sample_of(PUMP_ON("6")));
    rig_run(plant->rig, 1000);
    g_assert_true(plant->relays[0]);
    g_assert_false(plant->was_on[6]);
}

static void test_input_while_stopped(Plant *plant, gconstpointer unused)
{
    plant->sensors[0] = 60;
    start(plant, PROJECT(SENSOR("safe='-10'")));
    rig_command(plant->rig, GW_COMMAND_STOP);
    g_assert_cmpfloat(value_of(plant, "t"), ==, -10);
    g_assert_cmpint(read_point(plant, "t").quality, ==, GW_QUALITY_STOPPED);
    rig_command(plant->rig, GW_COMMAND_RUN);
    g_assert_cmpfloat(value_of(plant, "t"), ==, 60);
    g_assert_cmpint(read_point(plant, "t").quality, ==, GW_QUALITY_GOOD);
}

static void test_filter_after_restart(Plant *plant, gconstpointer unused)
{
    start(plant, PROJECT(SENSOR("filter='1h'")));
    plant->sensors[0] = 60;
    rig_run(plant->rig, 1000);
    g_assert_cmpfloat(value_of(plant, "t"), <, 1);
    rig_command(plant->rig, GW_COMMAND_WARM_RESTART);
    rig_run(plant->rig, 1000);
    g_assert_cmpfloat(value_of(plant, "t"), ==, 60);
}

static void test_desk_without_ports(Plant *plant, gconstpointer unused)
{
#define ON_DESK(more)                                                                              \
    PROJECT("<signal name='t' type='real' input='modbus 9/1 ir 0'/>" HEATER(0) more                \
            "<sheet name='s'>" COLD("t") "</sheet>")
    start(plant, ON_DESK(""));
    g_assert_false(plant->was_on[0]);
    rig_set(plant->rig, GW_COMMAND_WRITE, read_point(plant, "t").address, 0);
    rig_download(plant->rig, sample_of(ON_DESK("<signal name='more' type='int'/>")));
    rig_run(plant->rig, 1000);
    g_assert_true(plant->relays[0]);
    g_assert_cmpint(read_point(plant, "t").quality, ==, GW_QUALITY_NO_PORT);
}

/* The sheet has ended, so its wire no longer overwrites what is written. */
static void test_write_to_a_resting_output(Plant *plant, gconstpointer unused)
{
    plant->sensors[0] = 60;
    start(plant,
          PROJECT(SENSOR("") HEATER(0) "<sheet name='s'><block id='end' type='autograf.ENDS'>"
                                       "<set pin='IF' value='1'/></block>" COLD("t") "</sheet>"));
    rig_set(plant->rig, GW_COMMAND_WRITE, read_point(plant, "heat").address, 1);
    rig_run(plant->rig, 1000);
    g_assert_false(plant->was_on[0]);
    g_assert_cmpfloat(value_of(plant, "heat"), ==, 0);
}

static void test_debts_outlast_power_cuts(Plant *plant, gconstpointer unused)
{
#define ON_COIL(coil) PROJECT(SENSOR("") HEATER(coil) "<sheet name='s'>" COLD("t") "</sheet>")
    start(plant, ON_COIL(0));
    g_assert_true(plant->relays[0]);
    plant->relays_are_dead = true;
    rig_download(plant->rig, sample_of(ON_COIL(6)));
    rig_download(plant->rig, sample_of(ON_COIL(7)));
    power_up(plant);
    rig_run(plant->rig, 3000);
    power_up(plant);
    plant->relays_are_dead = false;
    rig_run(plant->rig, 3000);
    g_assert_true(!plant->relays[0] && !plant->was_on[6] && plant->relays[7]);

    /* The address may be somebody else's now. */
    plant->relays[0] = true;
    power_up(plant);
    rig_run(plant->rig, 3000);
    g_assert_true(plant->relays[0]);
}

static void test_time_in_a_stall(Plant *plant, gconstpointer unused)
{
    start(plant, PROJECT("<sheet name='s'><block id='iec' type='iec.TON'><set pin='IN' value='1'/>"
                         "<set pin='PT' value='600000'/></block>"
                         "<block id='line2' type='pl2.Stopw'><set pin='start' value='1'/></block>"
                         "<block id='autograf' type='autograf.ON_DEL'><set pin='D' value='1'/>"
                         "<set pin='T' value='100'/></block></sheet>"));

    double before = value_of(plant, "iec.ET");
    plant->rig->now_us += 60 * G_USEC_PER_SEC;
    rig_run(plant->rig, 1000);
    g_assert_cmpfloat_with_epsilon(value_of(plant, "iec.ET"), before + 2000 + 1000, 101);
    while (!value_of(plant, "autograf.Q"))
        rig_run(plant->rig, 100);
    g_assert_cmpfloat_with_epsilon(value_of(plant, "iec.ET"), 10000, 101);
    g_assert_cmpfloat_with_epsilon(value_of(plant, "line2.secall"), 9.5, 0.51);
}

int main(int argc, char **argv)
{
#define ADD(name, test) g_test_add("/terminals/" name, Plant, NULL, set_up, test, tear_down)
    g_test_init(&argc, &argv, NULL);
    ADD("slow-sensor", test_slow_sensor);
    ADD("dead-sensor", test_dead_sensor);
    ADD("ways-round-a-dead-sensor", test_ways_round_a_dead_sensor);
    ADD("block-that-reads-a-device", test_block_that_reads_a_device);
    ADD("moved-output", test_moved_output);
    ADD("input-while-stopped", test_input_while_stopped);
    ADD("filter-after-restart", test_filter_after_restart);
    ADD("desk-without-ports", test_desk_without_ports);
    ADD("write-to-a-resting-output", test_write_to_a_resting_output);
    ADD("debts-outlast-power-cuts", test_debts_outlast_power_cuts);
    ADD("time-in-a-stall", test_time_in_a_stall);
    return g_test_run();
}
