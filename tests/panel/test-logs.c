/* What the recorders write, and how the rings are kept and read. */
#include "desk.h"

#define VALUES SIGNAL("flow", "real") SIGNAL("pump", "bool")
#define RECORDER(settings) BLOCK("log", "pl2.vzorky", settings) WIRE("flow", "log.vz3")
#define FIGURES BLOCK("figures", "pl2.Hdbmain", "")

#define assert_history(desk, rows) assert_like(G_STRLOC, desk_log(desk, GW_LOG_HISTORY, true), rows)

static void run_to(Desk *desk, unsigned seconds)
{
    desk_run(desk, seconds * UINT64_C(1000) - desk_engine(desk)->now);
}

static void test_samples(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT(VALUES, RECORDER(SET("delta_t", "60") SET("delt3", "2"))
                                        WIRE("pump", "log.vz7")));
    run_to(desk, 10);
    desk_set(desk, "flow", 1.5);
    run_to(desk, 20);
    desk_set(desk, "flow", 2);
    desk_set(desk, "pump", 1);
    run_to(desk, 90);
    desk_set(desk, "log.record", 1);
    run_to(desk, 121);
    assert_history(desk, "00:00:00,sample,flow,0,\n00:00:00,sample,pump,0,\n"
                         "00:00:20,sample,flow,2,\n"
                         "00:01:00,sample,flow,2,\n00:01:00,sample,pump,1,\n"
                         "00:01:30,sample,flow,2,\n00:01:30,sample,pump,1,\n"
                         "00:02:00,sample,flow,2,\n00:02:00,sample,pump,1,\n");
    assert_value(desk, "log.pbankcom", 9);
}

static void test_by_the_clock(Desk *desk, gconstpointer unused)
{
    /* clang-format off */
    desk_load(desk, PROJECT(VALUES,
        BLOCK("a", "pl2.Hdba", SET("flags0", "37") SET("interval0", "15") SET("fixmin", "20")
                               SET("flood10", "80"))
        BLOCK("b", "pl2.Hdbb", "")
        WIRE("flow", "a.ain0") "<wire from='pump' to='b.bin9' invert='true'/>"));
    /* clang-format on */
    desk_engine(desk)->epoch += 7 * 60000;
    run_to(desk, 60);
    desk_set(desk, "flow", 50);
    desk_set(desk, "pump", 1);
    run_to(desk, 600);
    desk_set(desk, "flow", 81);
    run_to(desk, 24 * 60);
    assert_history(desk, "00:07:00,sample,b.bin9,1,\n00:07:00,sample,flow,0,\n"
                         "00:08:00,sample,b.bin9,0,\n00:15:00,sample,flow,50,\n"
                         "00:17:00,sample,flow,81,\n00:20:00,sample,flow,81,\n"
                         "00:30:00,sample,flow,81,\n");
}

static void test_messages(Desk *desk, gconstpointer unused)
{
    /* clang-format off */
    desk_load(desk, PROJECT(VALUES,
        BLOCK("texts", "pl2.journal_txt", LINE(1, "Pump on") LINE(5, "Pump off") LINE(2, "Flow"))
        RECORDER(SET("redir0", "2") SET("redir3", "3")) WIRE("pump", "log.vz0")));
    /* clang-format on */
    desk_set(desk, "pump", 1);
    desk_set(desk, "flow", 5);
    desk_set(desk, "flow", 0);
    desk_set(desk, "pump", 0);
    assert_journal(desk,
                   "message,texts.Text_line_1,1,Pump on\nmessage,texts.Text_line_2,5,Flow\n"
                   "message,texts.Text_line_2,0,Flow\nmessage,texts.Text_line_1,0,Pump off\n");
}

/* Record n is taken in second n, so 3000 s give the records 0 to 2999. */
static void test_wrap(Desk *desk, gconstpointer unused)
{
    g_autoptr(GArray) records = gw_array_new(GwLogView);
    GwLogPlace place = {0};

    desk_load(desk, PROJECT(VALUES, RECORDER(SET("delta_t", "1")) FIGURES));
    desk_run(desk, 2999500 - desk_engine(desk)->now);
    assert_value(desk, "figures.amount", GW_HISTORY_RECORDS);
    assert_value(desk, "figures.end", 3000);
    if (desk->rig)
        rig_command(desk->rig, GW_COMMAND_STOP);
    desk_restart(desk);

    /* A start records too, but a station that is stopped makes no scan. */
    unsigned end = desk->rig ? 3000 : 3001;
    GwPlantSource source = desk_source(desk);
    g_assert_true(gw_fetch_log(&source, GW_LOG_HISTORY, &place, records, NULL));
    g_assert_cmpuint(records->len, ==, GW_HISTORY_RECORDS);

    const GwLogView *first = &g_array_index(records, GwLogView, 0);
    for (unsigned i = 0; i + 1 < records->len; i++) {
        g_assert_cmpuint(first[i].sequence, ==, end - GW_HISTORY_RECORDS + i);
        g_assert_cmpint(first[i].clock, ==, first->clock + i * 1000);
    }
}

static void test_numbers_wrap(Desk *desk, gconstpointer unused)
{
    g_autoptr(GArray) records = gw_array_new(GwLogView);
    GwLogPlace place = {0};

    desk_load(desk, PROJECT(VALUES, RECORDER(SET("delta_t", "1"))));

    GwEngine *engine = desk_engine(desk);
    GwPlantSource source = desk_source(desk);
    *(GwRing *)&engine->cells[engine->areas[GW_AREA_HISTORY]] =
        (GwRing){GW_RING_VERSION, UINT32_MAX - 2};
    for (unsigned seconds = 1; seconds <= 6; seconds++) {
        run_to(desk, seconds);
        g_assert_true(gw_fetch_log(&source, GW_LOG_HISTORY, &place, records, NULL));
        g_assert_cmpuint(records->len, ==, seconds);
    }
    g_assert_cmpuint(place.last.sequence, ==, 2);
}

static void test_erasing(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT(VALUES, RECORDER(SET("delta_t", "10")) FIGURES));
    run_to(desk, 25);
    desk_set(desk, "figures.erase", 1);
    assert_value(desk, "figures.amount", 0);
    run_to(desk, 31);
    assert_value(desk, "figures.end", 4);
    assert_history(desk, "00:00:30,sample,flow,0,\n");
}

/* Signals are numbered in the order of the file, so the change moves one and deletes the other. */
static void test_sources_follow_a_change(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT(VALUES, RECORDER("") WIRE("pump", "log.vz4")));
    desk_run(desk, 200);
    desk_load(desk, PROJECT(SIGNAL("other", "real") SIGNAL("flow", "real"), RECORDER("")));
    assert_history(desk, "00:00:0?,sample,flow,0,\n00:00:0?,sample,256/0/3,0,\n");
}

/* The lost records' numbers are given again, to other records. */
static void test_reader_notices_a_power_cut(Desk *desk, gconstpointer unused)
{
    g_autoptr(GArray) records = gw_array_new(GwLogView);
    GwLogPlace place = {0};

    desk_load(desk, PROJECT(VALUES, RECORDER(SET("delta_t", "1"))));
    desk_set(desk, "flow", 7);
    desk_run(desk, 20000);

    GwPlantSource source = desk_source(desk);
    g_assert_true(gw_fetch_log(&source, GW_LOG_HISTORY, &place, records, NULL));
    g_assert_cmpfloat(place.last.value.cell.r, ==, 7);
    desk_restart(desk);
    desk_run(desk, 30000);
    g_assert_true(gw_fetch_log(&source, GW_LOG_HISTORY, &place, records, NULL));
    g_assert_cmpuint(records->len, >, 30);
    GW_EACH (const GwLogView, record, records) {
        g_assert_cmpuint(record->sequence, ==, gw_array_index_of(records, record));
        g_assert_cmpfloat(record->value.cell.r, ==, 0);
    }
}

/* 200 records a second are more than 9600 bit/s can carry. */
static void test_reader_ends(Desk *desk, gconstpointer unused)
{
    /* clang-format off */
    desk_load(desk, PROJECT("",
        BLOCK("noise", "plant.Noise", "")
        BLOCK("log", "pl2.Hdba", SET("flags0", "2") SET("hyst20", "0") SET("flags1", "2")
                                 SET("hyst21", "0"))
        WIRE("noise.out", "log.ain0") WIRE("noise.out", "log.ain1")
        "</sheet><loop id='2' period='10ms'/><sheet name='T'>"));
    /* clang-format on */
    desk_run(desk, 5000);
    g_free(desk_log(desk, GW_LOG_HISTORY, false));
}

static void test_history_page(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT(VALUES, TERMINAL RECORDER(SET("delt3", "1"))
                                        BLOCK("page", "pl2.journal", SET("bankno", "1"))
                                            WIRE("panel.scf5", "page.menu")));
    desk_run(desk, 200);
    desk_set(desk, "flow", 61.5);
    desk_press(desk, "f5");
    assert_display(desk, "History 1/2|flow|2026-03-29 00:00:0?|Value 61.5");
    desk_press(desk, "down down");
    assert_display(desk, "History 2/2|flow|2026-03-29 00:00:0?|Value 0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    desk_add_bare("/logs/samples", test_samples);
    desk_add_bare("/logs/by-the-clock", test_by_the_clock);
    desk_add("/logs/messages", test_messages);
    desk_add("/logs/wrap", test_wrap);
    desk_add_bare("/logs/numbers-wrap", test_numbers_wrap);
    desk_add_bare("/logs/erasing", test_erasing);
    desk_add("/logs/sources-follow-a-change", test_sources_follow_a_change);
    desk_add_station("/logs/reader-notices-a-power-cut", test_reader_notices_a_power_cut);
    desk_add_station("/logs/reader-ends", test_reader_ends);
    desk_add("/logs/history-page", test_history_page);
    return g_test_run();
}
