/* Latching, acknowledging and journalling. */
#include "desk.h"

/* clang-format off */
#define PLANT(before) PROJECT(                                                                     \
    SIGNAL("dry", "bool") SIGNAL("flow", "real"),                                                  \
    before TERMINAL                                                                                \
    BLOCK("low", "pl2.havbin", SET("SHAM", "0") LINE(0, "Málo vody"))                              \
    BLOCK("hot", "pl2.havan", "")                                                                  \
    BLOCK("loop", "gate.TwoState", SET("SHAM", "0"))                                               \
    BLOCK("all", "pl2.Sysmon", "")                                                                 \
    BLOCK("users", "pl2.Hesla", SET("user1", "11"))                                                \
    WIRE("dry", "low.has") WIRE("flow", "hot.has"))
/* clang-format on */

static void test_latching(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "dry", 1);
    assert_alarms(desk, "Málo vody:al ");
    g_assert_true(desk_panel(desk).error);
    desk_acknowledge(desk, "low.HAVA");
    desk_acknowledge(desk, "low.HAVA");
    assert_alarms(desk, "Málo vody:alk ");
    desk_set(desk, "dry", 0);
    desk_set(desk, "flow", 96);
    assert_alarms(desk, "Málo vody:l hot:al ");
    assert_value(desk, "low.HAVA", 1);
    desk_set(desk, "flow", 89);
    desk_acknowledge(desk, "hot.HAVA");
    assert_value(desk, "hot.HAVA", 0);
    assert_alarms(desk, "Málo vody:l ");
    desk_set(desk, "low.kvit", 1);
    assert_value(desk, "low.HAVA", 0);
    assert_alarms(desk, "");
    g_assert_false(desk_panel(desk).error);
    assert_journal(desk, "raised,low.HAVA,1,Málo vody\nacknowledged,low.HAVA,1,Málo vody\n"
                         "gone,low.HAVA,0,Málo vody\nraised,hot.HAVA,1,hot\ngone,hot.HAVA,0,hot\n"
                         "acknowledged,hot.HAVA,0,hot\nacknowledged,low.HAVA,0,Málo vody\n");
}

static void test_two_state_modes(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "loop.IN", 1);
    assert_alarms(desk, "");
    assert_journal(desk, "");
    desk_set(desk, "loop.ALARM", 1);
    assert_alarms(desk, "loop:a ");
    desk_set(desk, "loop.IN", 0);
    assert_alarms(desk, "");
    assert_journal(desk, "raised,loop.H,1,loop\ngone,loop.H,0,loop\n");
    desk_set(desk, "loop.ALARM", 0);
    desk_set(desk, "loop.KVIT", 1);
    desk_set(desk, "loop.IN", 1);
    desk_set(desk, "loop.IN", 0);
    assert_alarms(desk, "loop:l ");
    g_assert_false(desk_panel(desk).error);
    desk_acknowledge(desk, NULL);
    assert_value(desk, "loop.H", 0);
}

static void test_on_the_panel(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "panel.access", 1);
    desk_set(desk, "flow", 96);
    desk_press(desk, "f1");
    assert_display(desk, "Alarm 1/1|hot|2026-03-29 00:00:0?|Active    ENTER ack.");

    /* The list grows before it, and ENTER still means the alarm that was shown. */
    desk_set(desk, "dry", 1);
    desk_set(desk, "dry", 0);
    desk_press(desk, "enter");
    assert_alarms(desk, "Málo vody:l hot:al ");
    desk_press(desk, "11 enter");
    assert_display(desk, "Alarm 2/2|hot|2026-03-29 00:00:0?|Active, acknowledged");
    desk_press(desk, "up");
    assert_display(desk, "Alarm 1/2|Málo vody|2026-03-29 00:00:0?|Gone     ENTER reset");
    desk_set(desk, "flow", 0);
    desk_press(desk, "del");
    assert_display(desk, "No alarms|||");
    desk_press(desk, "f2 down");
    assert_display(desk, "Journal 2/8|Málo vody|2026-03-29 00:00:0?|Acknowledged");
}

static void test_dates(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "low.SHAM", 7);
    desk_run(desk, 3600000 - 200);
    desk_set(desk, "dry", 1);
    desk_run(desk, 60000);
    assert_like(G_STRLOC, desk_log(desk, GW_LOG_JOURNAL, true),
                "01:00:07,raised,low.HAVA,1,Málo vody\n");
    desk_press(desk, "f1");
    assert_display(desk, "Alarm 1/1|Málo vody|2026-03-29 01:00:07|Active    ENTER ack.");
}

/* Two seconds are far less than the interval of ordinary saves. */
static void test_latch_lasts(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "dry", 1);
    desk_run(desk, 2000);
    desk_restart(desk);
    assert_value(desk, "dry", 0);
    assert_value(desk, "low.HAVA", 1);
    assert_value(desk, "all.error", 1);
    desk_load(desk, PLANT(BLOCK("new", "pl2.havbin", "")));
    assert_alarms(desk, "Málo vody:l ");
    assert_journal(desk, "raised,low.HAVA,1,Málo vody\ngone,low.HAVA,0,Málo vody\n");
    desk_acknowledge(desk, NULL);
    desk_restart(desk);
    assert_value(desk, "low.HAVA", 0);
}

static void test_chatter_spares_the_flash(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_set(desk, "dry", 1);
    desk_run(desk, 2000);

    unsigned syncs = desk->rig->flash.syncs;
    for (unsigned i = 0; i < 50; i++)
        desk_set(desk, "dry", i % 2);
    g_assert_cmpuint(desk->rig->flash.syncs, ==, syncs);
}

static void test_summary(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(""));
    desk_run(desk, 200);
    gw_engine_write(desk_engine(desk), desk_address(desk, "dry"), gw_value_from_number(GW_BOOL, 1));
    desk_set(desk, "all.erase_error", 1);
    assert_alarms(desk, "Málo vody:al ");
    assert_value(desk, "all.pulseerror", 1);
    desk_run(desk, 100);
    assert_value(desk, "all.pulseerror", 0);
    desk_set(desk, "flow", 96);

    GwValue second = desk_value(desk, "all.out1");
    g_assert_cmpstr(second.text, ==, "hot");
    desk_set(desk, "dry", 0);
    desk_set(desk, "all.erase_error", 1);
    assert_alarms(desk, "hot:alk ");
    second = desk_value(desk, "all.out1");
    g_assert_cmpstr(second.text, ==, "");
    assert_value(desk, "all.error", 1);
}

static void test_stuck_button(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PLANT(BLOCK("button", "pl2.Setpar", SET("object", "164") SET("item", "173"))));
    desk_set(desk, "button.In", 1);
    desk_set(desk, "dry", 1);
    desk_set(desk, "dry", 0);
    desk_run(desk, 2000);
    desk_restart(desk);
    assert_value(desk, "low.HAVA", 1);
    desk_set(desk, "button.In", 0);
    desk_set(desk, "button.In", 1);
    desk_run(desk, 100);
    assert_value(desk, "low.HAVA", 0);
}

/* They take several replies. */
static void test_many(Desk *desk, gconstpointer unused)
{
    g_autoptr(GString) blocks = g_string_new(NULL);
    g_autoptr(GString) listed = g_string_new(NULL);

    for (unsigned i = 0; i < 48; i++) {
        g_string_append_printf(blocks, BLOCK("a%u", "pl2.havbin", SET("has", "1")), i);
        g_string_append_printf(listed, "a%u:al ", i);
    }

    g_autofree char *xml = g_strdup_printf(PROJECT("", "%s"), blocks->str);
    desk_load(desk, xml);
    desk_run(desk, 8000);
    assert_alarms(desk, listed->str);
    g_assert_false(desk_panel(desk).present);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    desk_add("/alarms/latching", test_latching);
    desk_add("/alarms/two-state-modes", test_two_state_modes);
    desk_add("/alarms/on-the-panel", test_on_the_panel);
    desk_add_bare("/alarms/dates", test_dates);
    desk_add("/alarms/latch-lasts", test_latch_lasts);
    desk_add_station("/alarms/chatter-spares-the-flash", test_chatter_spares_the_flash);
    desk_add_bare("/alarms/summary", test_summary);
    desk_add("/alarms/stuck-button", test_stuck_button);
    desk_add("/alarms/many", test_many);
    return g_test_run();
}
