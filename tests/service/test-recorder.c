/* The recorder with a station in simulated time, and the figures that come of its history. */
#include "editor/print/period.h"
#include "editor/supervise/recorder.h"
#include "editor/supervise/sql.h"
#include "editor/supervise/summary.h"
#include "fixture.h"
#include "rig.h"
#include "runtime/drivers/buses.h"

#define START (RIG_EPOCH / 1000)
#define FLOW_SIGNAL ((GwAddress){256, 1, 3})
#define DRY ((GwAddress){256, 2, 3})
#define NAME "Bob's\"; DROP TABLE item; --"

static const char plant[] = PROJECT("<signal name='flow' type='real' unit='°C' "
                                    "initial='50'/><signal name='dry' type='bool'/><sheet name='s'>"
                                    "<block id='log' type='pl2.vzorky'><set pin='delta_t' "
                                    "value='60'/></block><wire from='flow' to='log.vz3'/>"
                                    "<block id='low' type='pl2.havbin'><set pin='SHAM' "
                                    "value='0'/><set pin='Text_line_0' value='No water'/></block>"
                                    "<wire from='dry' to='low.has'/></sheet>");

typedef struct Centre {
    Rig *rig;
    GwRecording *recording;
    GwHistory *history;
    GString *said;
    gint64 keep;
} Centre;

static bool find(void *data, const char *name, GwListedStation *station, GError **error)
{
    *station = (GwListedStation){gw_intern(name), .link = ((Centre *)data)->rig->client->settings};
    return true;
}

static void say(void *data, const char *message)
{
    g_string_append_printf(((Centre *)data)->said, "%s\n", message);
}

static GwTransport *open_line(void *data, const GwLinkSettings *link)
{
    return &((Centre *)data)->rig->transport;
}

static void restart(Centre *centre)
{
    g_autofree char *path = scratch_file("history.db", NULL);

    g_clear_pointer(&centre->recording, gw_recording_free);
    centre->recording = gw_recording_new(
        path, &(GwRecorderSettings){60, centre->keep, find, say, centre, .open = open_line}, NULL);
    centre->history = gw_recording_history(centre->recording);
}

static void set_up(Centre *centre, gconstpointer unused)
{
    *centre = (Centre){rig_new_with(GW_SLOT_MAX, 256 << 10, 128 << 10), .said = g_string_new(NULL)};
    rig_start(centre->rig);
    rig_download(centre->rig, sample_of(plant));
    restart(centre);
    g_assert_true(gw_history_choose(centre->history, NAME ":flow", true, false, NULL));
}

static void tear_down(Centre *centre, gconstpointer unused)
{
    g_assert_true(gw_history_check(centre->history, NULL));
    gw_recording_free(centre->recording);
    rig_free(centre->rig);
    g_string_free(centre->said, TRUE);
}

static gint64 now_of(const Centre *centre)
{
    return START + (gint64)centre->rig->now_us / G_USEC_PER_SEC;
}

static void record_until(Centre *centre, gint64 minute)
{
    for (; now_of(centre) < START + minute * 60; rig_run(centre->rig, 5000))
        gw_recording_turn(centre->recording, now_of(centre));
}

static GwSummary summarise(GwHistory *history, unsigned item, gint64 from_minute, gint64 to_minute)
{
    g_autoptr(GArray) items = gw_history_items(history);

    return gw_history_summarise(history, &g_array_index(items, GwRecordedItem, item),
                                START + from_minute * 60, START + to_minute * 60);
}

static void lose_everything(Rig *rig, bool to_station, GByteArray *frame)
{
    g_byte_array_set_size(frame, 0);
}

static void test_gaps_are_filled(Centre *centre, gconstpointer unused)
{
    record_until(centre, 5);
    rig_set(centre->rig, GW_COMMAND_WRITE, FLOW_SIGNAL, 70);
    centre->rig->meddler = lose_everything;
    record_until(centre, 15);
    assert_contains(centre->said->str, "does not answer");
    g_assert_cmpint(summarise(centre->history, 0, 8, 14).known, ==, 0);

    centre->rig->meddler = NULL;
    record_until(centre, 17);
    assert_contains(centre->said->str, "all is well again");
    g_assert_cmpint(summarise(centre->history, 0, 1, 16).known, ==, 15 * 60);
    g_assert_cmpfloat(summarise(centre->history, 0, 1, 4).mean, ==, 50);
    g_assert_cmpfloat(summarise(centre->history, 0, 8, 14).mean, ==, 70);

    /* Likewise while the recorder is down, and with a station whose clock is hours off. */
    rig_set(centre->rig, GW_COMMAND_SET_CLOCK, (GwAddress){0},
            (double)(now_of(centre) + 5 * 3600) * 1000);
    rig_set(centre->rig, GW_COMMAND_WRITE, FLOW_SIGNAL, 30);
    rig_run(centre->rig, 10 * 60000);
    restart(centre);
    record_until(centre, 29);
    g_assert_cmpint(summarise(centre->history, 0, 20, 26).known, ==, 6 * 60);
    g_assert_cmpfloat(summarise(centre->history, 0, 20, 26).mean, ==, 30);
}

static const char *first_trouble(const Centre *centre)
{
    g_autoptr(GArray) items = gw_history_items(centre->history);

    return g_array_index(items, GwRecordedItem, 0).trouble;
}

/* The station's own records hold the forced value too, and must not fill the gap later. */
static void test_forced_leaves_a_gap(Centre *centre, gconstpointer unused)
{
    record_until(centre, 5);
    rig_set(centre->rig, GW_COMMAND_FORCE, FLOW_SIGNAL, 99);
    record_until(centre, 15);
    g_assert_cmpstr(first_trouble(centre), ==, "forced to 99");

    rig_command(centre->rig, GW_COMMAND_RELEASE_ALL);
    restart(centre);
    record_until(centre, 20);
    g_assert_null(first_trouble(centre));
    g_assert_cmpint(summarise(centre->history, 0, 7, 14).known, ==, 0);
    g_assert_cmpfloat(summarise(centre->history, 0, 1, 19).mean, ==, 50);
}

static void test_bad_leaves_a_gap(Centre *centre, gconstpointer unused)
{
    centre->rig->options.buses = gw_buses;
    rig_start(centre->rig);
    record_until(centre, 5);
    rig_download(centre->rig,
                 sample_of(PROJECT("<signal name='flow' type='real' safe='99' input='file 2'/>")));
    record_until(centre, 15);
    g_assert_cmpstr(first_trouble(centre), ==, "bad: port 2 is not mapped");
    g_assert_cmpint(summarise(centre->history, 0, 1, 4).known, ==, 3 * 60);
    g_assert_cmpint(summarise(centre->history, 0, 7, 14).known, ==, 0);
}

static GwRecordedAlarm first_alarm(const Centre *centre, unsigned count)
{
    g_autoptr(GArray) alarms = gw_history_alarms(centre->history, 10);

    for (unsigned i = alarms->len; i-- > 0;) {
        if (g_str_equal(g_array_index(alarms, GwRecordedAlarm, i).name,
                        "The station does not answer"))
            g_array_remove_index(alarms, i);
    }
    g_assert_cmpuint(alarms->len, ==, count);
    return g_array_index(alarms, GwRecordedAlarm, 0);
}

static void test_alarms(Centre *centre, gconstpointer unused)
{
    record_until(centre, 2);
    rig_set(centre->rig, GW_COMMAND_WRITE, DRY, 1);
    record_until(centre, 3);

    GwRecordedAlarm alarm = first_alarm(centre, 1);
    g_assert_cmpstr(alarm.name, ==, "No water");
    g_assert_cmpstr(alarm.station, ==, NAME);
    g_assert_true(alarm.listed && !alarm.gone && !alarm.acknowledged &&
                  ABS(alarm.raised - START - 122) <= 5);

    rig_set(centre->rig, GW_COMMAND_WRITE, DRY, 0);
    restart(centre);
    record_until(centre, 4);
    g_assert_true(first_alarm(centre, 1).listed && first_alarm(centre, 1).gone);

    /* One that cannot be delivered lapses. */
    centre->rig->meddler = lose_everything;
    g_assert_true(gw_history_acknowledge(centre->history, alarm.id, now_of(centre), NULL));
    record_until(centre, 6);
    centre->rig->meddler = NULL;
    record_until(centre, 8);
    g_assert_true(first_alarm(centre, 1).listed && !first_alarm(centre, 1).acknowledged);

    g_assert_true(gw_history_acknowledge(centre->history, alarm.id, now_of(centre), NULL));
    record_until(centre, 9);
    g_assert_true(!first_alarm(centre, 1).listed && first_alarm(centre, 1).acknowledged);
}

static void test_retention(Centre *centre, gconstpointer unused)
{
    centre->keep = 6 * 3600;
    restart(centre);
    record_until(centre, 9 * 60);

    gint64 oldest = now_of(centre) - gw_sql(centre->history, "SELECT min(time) FROM sample", "");
    g_assert_true(oldest >= 6 * 3600 && oldest <= 7 * 3600 + 60);

    gw_recording_turn(centre->recording, now_of(centre) + 3000 * 24 * 3600);
    g_assert_cmpint(summarise(centre->history, 0, 510, 530).known, ==, 20 * 60);
}

static void test_one_recorder_at_a_time(Centre *centre, gconstpointer unused)
{
    g_autofree char *path = scratch_file("history.db", NULL);
    g_autoptr(GError) error = NULL;

    g_assert_null(gw_recording_new(path, &(GwRecorderSettings){0}, &error));
    assert_contains(error->message, "another recorder");
    gw_sql(centre->history, "PRAGMA user_version = 99", "");
    g_assert_null(gw_history_open(path, false, NULL));
}

/* Two days from midnight. The flow is 40 for 18 hours and then 80, while the pump runs; the meter
 * counts 100 a minute and wraps. */
static GwHistory *two_days(void)
{
    g_autofree char *path = scratch_file("history.db", NULL);
    GwHistory *history = gw_history_open(path, true, NULL);

    gw_history_choose(history, "=a:flow", true, false, NULL);
    gw_history_choose(history, "=a:pump", true, false, NULL);
    gw_history_choose(history, "=a:C1", true, true, NULL);
    gw_sql_begin(history);
    gw_sql(history, "UPDATE item SET type = ? WHERE id = 2", "i", (gint64)GW_BOOL);
    for (gint64 minute = 0; minute <= 2 * 1440; minute++) {
        bool evening = minute % 1440 >= 18 * 60;
        const double values[] = {evening ? 80 : 40, evening, (double)(minute * 100 % 65536)};

        for (unsigned i = 0; i < G_N_ELEMENTS(values); i++)
            gw_history_add_sample(history, i + 1, START + minute * 60, 60, values[i]);
    }
    g_assert_true(gw_sql_commit(history, NULL));
    return history;
}

static void test_reports(void)
{
    g_autoptr(GwHistory) history = two_days();
    g_autoptr(GwTabular) day = gw_period_report(history, "2026-03-30", NULL);
    g_autoptr(GwTabular) month = gw_period_report(history, "2026-03", NULL);
    g_autofree char *daily = gw_tabular_to_csv(day);
    g_autofree char *monthly = gw_tabular_to_csv(month);
    g_autofree char *pdf = scratch_file("report.pdf", NULL);
    g_autofree char *text = NULL;

    assert_contains(daily, "2026-03-30,'=a,flow,,40,80,50,,,24\n");
    assert_contains(daily, "2026-03-30,'=a,pump,,,,,6,,24\n");
    assert_contains(daily, ",,,144000,24\n");
    assert_contains(monthly, "2026-03,'=a,pump,,,,,12,,48.033\n");
    assert_contains(monthly, "2026-03-28,'=a,pump,,,,,,,0\n");

    g_assert_true(gw_period_report_write(month, "2026-03", pdf, NULL));
    g_assert_true(g_spawn_command_line_sync(gw_intern_printf("pdftotext %s -", pdf), &text, NULL,
                                            NULL, NULL));
    assert_contains(text, "Report for 2026-03");
    assert_contains(text, "288000");
}

static void test_meter_totals(void)
{
    static const struct {
        double readings[5], total; /* a minute apart; the total is from the second on */
    } cases[] = {
        {{9000, 9001, 0, 0, 9004}, 3}, /* its station restarts */
        {{9000, 0, 0, 9003, 9004}, 4}, /* just as the period begins */
        {{9000, 9001, 0, 2, 5}, 5},    /* it is replaced */
        {{9000, 9001, 9002, 3, 5}, 6}, /* and has counted by the next sample */
        {{0, 0, 0, 2, 5}, 5},          /* it is new */
    };
    g_autofree char *path = scratch_file("meters.db", NULL);
    g_autoptr(GwHistory) history = gw_history_open(path, true, NULL);

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GwRecordedItem item = {i + 1, .name = "heat", .meter = true};

        for (gint64 minute = 0; minute < 5; minute++)
            gw_history_add_sample(history, item.id, START + minute * 60, 60,
                                  cases[i].readings[minute]);
        g_assert_cmpfloat(gw_history_summarise(history, &item, START + 60, START + 300).total, ==,
                          cases[i].total);
    }
}

static void test_trends(void)
{
    g_autoptr(GwHistory) history = two_days();
    g_autoptr(GArray) items = gw_history_items(history);

    gw_history_add_sample(history, 1, START + 3630, 60, 99);
    for (gint64 days = 3; days <= 300; days *= 100) {
        g_autoptr(GwTrend) trend =
            gw_history_trend(history, items, START, START + days * 24 * 3600);
        const GwTrace *flow = (const GwTrace *)(void *)trend->traces->data;

        while (!g_str_equal(flow->name, "=a:flow"))
            flow++;
        g_assert_cmpfloat(gw_trace_value_at(flow, (START + 20 * 3600) * 1000), ==, 80);
        g_assert_cmpfloat(gw_trace_value_at(flow, (START + (days > 3 ? 5500 : 3640)) * 1000), ==,
                          99);
        g_assert_true(isnan(gw_trace_value_at(flow, (START + 50 * 3600) * 1000)));
    }
}

int main(int argc, char **argv)
{
    g_setenv("TZ", "UTC", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add("/recorder/gaps-are-filled", Centre, NULL, set_up, test_gaps_are_filled, tear_down);
    g_test_add("/recorder/forced", Centre, NULL, set_up, test_forced_leaves_a_gap, tear_down);
    g_test_add("/recorder/bad", Centre, NULL, set_up, test_bad_leaves_a_gap, tear_down);
    g_test_add("/recorder/alarms", Centre, NULL, set_up, test_alarms, tear_down);
    g_test_add("/recorder/retention", Centre, NULL, set_up, test_retention, tear_down);
    g_test_add("/recorder/one-at-a-time", Centre, NULL, set_up, test_one_recorder_at_a_time,
               tear_down);
    g_test_add_func("/recorder/reports", test_reports);
    g_test_add_func("/recorder/meter-totals", test_meter_totals);
    g_test_add_func("/recorder/trends", test_trends);
    return g_test_run();
}
