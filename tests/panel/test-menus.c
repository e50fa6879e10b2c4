/* Keys against screens: moving, editing, limits and access. */
#include "boiler.h"
#include "runtime/engine/carry.h"

#define MORE(mode) "Mode " mode "|Login|Passwords|"
#define SERVICE "Curve|Shift   0||"

static void start(Desk *desk)
{
    desk_load(desk, BOILER("", ""));
    desk_run(desk, 200);
}

static void assert_cursor(const Desk *desk, unsigned row, unsigned column, bool editing)
{
    GwPanelView panel = desk_panel(desk);

    g_assert_true(panel.cursor);
    g_assert_cmpuint(panel.row, ==, row);
    g_assert_cmpuint(panel.column, ==, column);
    g_assert_cmpint(panel.editing, ==, editing);
}

static void test_moving(Desk *desk, gconstpointer unused)
{
    start(desk);
    assert_display(desk, HOME("55.0"));
    assert_cursor(desk, 2, 10, false);
    desk_press(desk, "up down");
    assert_cursor(desk, 3, 0, false);
    desk_press(desk, "down");
    assert_display(desk, MORE(" Off"));
    assert_value(desk, "home.sub0", 0);
    assert_value(desk, "more.sub0", 1);
    desk_press(desk, "down down down");
    assert_cursor(desk, 2, 0, false);
    desk_press(desk, "up up up");
    assert_cursor(desk, 3, 0, false);
    desk_press(desk, "down esc");
    desk_set(desk, "flow", -7.26);
    assert_display(desk, "Kotelna č. 1|Flow  -7.3 °C|Wanted 55.0 °C|Service");
    desk_run(desk, 1000);

    GwValue line = desk_value(desk, "panel.line_1");
    g_assert_cmpstr(line.text, ==, "Flow  -7.3 °C");
    desk_set(desk, "home.enb_kask", 0);
    desk_press(desk, "down down");
    assert_cursor(desk, 3, 0, false);
}

static void test_editing(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_press(desk, "enter 62.4 del 5");
    assert_display(desk, HOME("62.5"));
    assert_cursor(desk, 2, 10, true);
    assert_value(desk, "wanted", 55);
    desk_press(desk, "enter");
    assert_value(desk, "wanted", 62.5);
    desk_press(desk, "enter up up up down enter");
    assert_value(desk, "wanted", 62.7);
    desk_press(desk, "enter 30 esc");
    assert_display(desk, HOME("62.7"));
    desk_press(desk, "down down enter up up up");
    assert_display(desk, MORE("Auto"));
    desk_press(desk, "enter");
    assert_value(desk, "more.edit0", 2);
    assert_journal(desk, "setting,home.edit2init,62.5,Wanted\n"
                         "setting,home.edit2init,62.7,Wanted\n"
                         "setting,more.edit0init,2,Mode\n");

    /* Looking at a value does not round it. */
    desk_set(desk, "home.edit2init", 33.33);
    desk_press(desk, "esc enter enter");
    assert_value(desk, "wanted", 33.33);
}

static void test_limits(Desk *desk, gconstpointer unused)
{
    static const char *const refused[] = {"90.1", "19.9", "-55", "", "55.55", "5-5", "5.5.", "."};

    start(desk);
    desk_press(desk, "enter 95 enter");
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|Wanted   95 °C|Only 20.0..90.0");
    for (unsigned i = 0; i < G_N_ELEMENTS(refused); i++) {
        desk_press(desk, "esc enter del del del del");
        desk_press(desk, refused[i]);
        desk_press(desk, "enter");
        assert_value(desk, "wanted", 55);
        assert_cursor(desk, 2, 10, true);
    }
    desk_press(desk, "90 enter");
    assert_value(desk, "wanted", 90);
    desk_press(desk, "enter up enter");
    assert_value(desk, "wanted", 90);
    desk_press(desk, "enter 20 down enter");
    assert_value(desk, "wanted", 20);

    /* A point in a whole number must not make 0.5 into 5. */
    desk_press(desk, "down enter 2222 enter down enter 0.5 enter esc enter -10 enter");
    assert_journal(desk, "setting,home.edit2init,90,Wanted\nsetting,home.edit2init,20,Wanted\n"
                         "level,users.userlevel,2,users\nsetting,service.edit1init,-10,Shift\n");
}

static void test_screens_that_only_show(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_set(desk, "home.dispedit", 0);
    desk_press(desk, "enter");
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|Wanted 55.0 °C|No access");
    for (const char *key = "\r60\r"; *key; key++)
        desk_set(desk, "panel.keyin", *key);
    assert_value(desk, "wanted", 60);
    desk_set(desk, "home.dispedit", 1);
    desk_set(desk, "home.prehledka", 1);
    desk_press(desk, "enter 70 enter");
    assert_value(desk, "wanted", 60);
}

static void test_block_page(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_press(desk, "down enter 2222 enter enter");
    assert_display(desk, "Heating curve|sklon            1.5|posuv             20|"
                         "TVPM              90");
    desk_press(desk, "enter 21 enter");
    assert_display(desk, "Heating curve|sklon             21|posuv             20|Only 0..20");
    desk_press(desk, "1.25 up enter");
    assert_value(desk, "curve.sklon", 1.26);

    /* 20 + 1.26 x 20 */
    desk_press(desk, "down down down down down down");
    assert_display(desk, "Heating curve|TVPN              20|input              0|"
                         "output          45.2");
    desk_press(desk, "enter");
    assert_display(desk, "Heating curve|TVPN              20|No access|output          45.2");
    desk_press(desk, "left");
    assert_display(desk, SERVICE);
}

static void test_levels(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_press(desk, "down enter 123");
    assert_display(desk, "Password|***||");
    desk_press(desk, "enter");
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|Wrong password|Service");
    desk_press(desk, "enter enter enter 0 enter");
    assert_value(desk, "users.userlevel", 0);
    desk_press(desk, "enter 11 enter");
    assert_value(desk, "users.userlevel", 1);
    assert_display(desk, "Password|||");
    desk_press(desk, "4444 enter");
    assert_value(desk, "users.userlevel", 4);
    assert_display(desk, SERVICE);

    desk_press(desk, "down enter 5");
    desk_run(desk, 298000);
    assert_value(desk, "users.userlevel", 4);
    desk_run(desk, 3000);
    assert_value(desk, "users.userlevel", 0);
    assert_value(desk, "service.edit1", 0);
    assert_display(desk, HOME("55.0"));

    desk_press(desk, "down down down enter enter 2222 enter");
    assert_display(desk, "Access level 2||ENTER log in|DEL   log out");
    desk_press(desk, "del");
    assert_value(desk, "users.userlevel", 0);
    desk_press(desk, "down enter 2222 enter");
    desk_restart(desk);
    assert_value(desk, "users.userlevel", 0);
}

static void test_guessing(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_press(desk, "down");
    for (unsigned i = 0; i < 5; i++)
        desk_press(desk, "enter 9 enter");
    desk_press(desk, "enter 2222 enter");
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|Wait a minute|Service");
    desk_run(desk, 60000);
    desk_press(desk, "enter 2222 enter");
    assert_display(desk, SERVICE);
}

static void test_changing_a_password(Desk *desk, gconstpointer unused)
{
    start(desk);
    desk_press(desk, "down down down down enter 11 enter enter 987");
    assert_display(desk, "Passwords|user1            ***|user1a          ****|"
                         "user1b          ****");
    desk_press(desk, "enter down down down");
    assert_cursor(desk, 3, 19, false);
    assert_value(desk, "users.user1", 987);
    assert_journal(desk, "level,users.userlevel,1,users\nsetting,users.user1,0,user1 users\n");
}

static bool count_tuned(void *count, const GwItem *item, const GwValue *value)
{
    return ++*(unsigned *)count;
}

/* The new screen takes instance 1, so every other one moves. */
static void test_settings_last(Desk *desk, gconstpointer unused)
{
    unsigned tuned = 0;

    start(desk);
    desk_press(desk, "enter 62.5 enter");
    desk_restart(desk);
    assert_value(desk, "wanted", 62.5);
    desk_press(desk, "enter 70");
    desk_load(desk, BOILER(BLOCK("new", "pl2.Screen", LINE(2, "{2:0..99}")), ""));
    assert_display(desk, HOME("62.5"));
    desk_press(desk, "enter enter");
    assert_value(desk, "wanted", 62.5);
    assert_value(desk, "new.edit2", 0);
    assert_journal(desk, "setting,home.edit2init,62.5,Wanted\n");
    gw_engine_each_tuned(desk_engine(desk), 0, count_tuned, &tuned);
    g_assert_cmpuint(tuned, ==, 1);
}

static void test_summoning(Desk *desk, gconstpointer unused)
{
    desk_load(desk, BOILER("", BLOCK("show", "autograf.OBRAZ", SET("OBRAZ", "3"))
                                   BLOCK("back", "autograf.RECALL", "")));
    desk_press(desk, "down down");
    desk_set(desk, "show.ENB", 1);
    desk_press(desk, "esc");
    assert_display(desk, SERVICE);
    desk_press(desk, "down enter");
    assert_display(desk, "Password|||");
    desk_press(desk, "esc");
    desk_set(desk, "show.ENB", 0);
    desk_set(desk, "back.ENB", 1);
    assert_display(desk, MORE(" Off"));
    desk_press(desk, "esc");
    assert_display(desk, HOME("55.0"));
    desk_set(desk, "show.OBRAZ", 9);
    desk_set(desk, "show.ENB", 1);
    g_assert_cmpuint(desk_faults(desk, "show.ENB"), ==, GW_FAULT_RANGE);
}

/* The alarm remembers whether a 2 has come out: not from a password, nor on another screen. */
static void test_keys_as_logic(Desk *desk, gconstpointer unused)
{
    desk_load(desk, BOILER("", BLOCK("two", "pl2.Keyin", SET("keycode", "50"))
                                   BLOCK("seen", "pl2.havbin", SET("SHAM", "0"))
                                       WIRE("panel.keyout", "two.Key") WIRE("home.sub0", "two.Menu")
                                           WIRE("two.q", "seen.has")));
    desk_press(desk, "down enter 2222 enter 2");
    desk_run(desk, 2000);
    assert_value(desk, "seen.HAVA", 0);
    desk_press(desk, "esc 2");
    desk_run(desk, 2000);
    assert_value(desk, "seen.HAVA", 1);
}

static void test_lamps_and_mirrors(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT("", BLOCK("copy", "pl2.SKDM12", "")
                                    BLOCK("panel", "pl2.CKDM12",
                                          SET("green1", "1") SET("red3", "1") SET("green4", "1")
                                              SET("red4", "1") SET("beep", "1"))));
    desk_run(desk, 200);

    GwPanelView panel = desk_panel(desk);
    const GwLed leds[] = {GW_LED_GREEN, GW_LED_OFF, GW_LED_RED, GW_LED_YELLOW};
    g_assert_cmpmem(panel.leds, sizeof panel.leds, leds, sizeof leds);
    g_assert_true(panel.run && panel.backlight && panel.beep && !panel.error && !panel.cursor);
    assert_display(desk, "Gatewright||F1 alarms|F2 journal");
    desk_set(desk, "copy.keyin", GW_KEY_F1);

    GwValue line = desk_value(desk, "copy.line_0");
    g_assert_cmpstr(line.text, ==, "No alarms");
}

/* Whatever is pressed, a set point stays within its limits and a guarded one stays untouched. */
static void test_monkey(Desk *desk, gconstpointer unused)
{
    static const char *const keys[] = {"up",  "down", "down", "enter", "enter", "enter", "right",
                                       "esc", "del",  "f1",   "f2",    "9",     "3",     "-",
                                       ".",   "0",    "\x80", "\xC5",  "\x8A",  "\xFE"};
    g_autoptr(GRand) random = g_rand_new_with_seed(4);

    start(desk);
    desk_set(desk, "dry", 1);
    for (unsigned i = 0; i < 20000; i++) {
        desk_press(desk, keys[g_rand_int_range(random, 0, G_N_ELEMENTS(keys))]);
        g_free(desk_display(desk));
        g_assert_cmpuint(desk_faults(desk, "home.edit2"), ==, 0);
        g_assert_cmpuint(desk_faults(desk, "more.edit0"), ==, 0);
    }
    assert_value(desk, "service.edit1", 0);
    assert_value(desk, "curve.sklon", 1.5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    desk_add("/menus/moving", test_moving);
    desk_add("/menus/editing", test_editing);
    desk_add("/menus/limits", test_limits);
    desk_add("/menus/screens-that-only-show", test_screens_that_only_show);
    desk_add("/menus/block-page", test_block_page);
    desk_add("/menus/levels", test_levels);
    desk_add("/menus/guessing", test_guessing);
    desk_add("/menus/changing-a-password", test_changing_a_password);
    desk_add("/menus/settings-last", test_settings_last);
    desk_add("/menus/summoning", test_summoning);
    desk_add("/menus/keys-as-logic", test_keys_as_logic);
    desk_add("/menus/lamps-and-mirrors", test_lamps_and_mirrors);
    desk_add_bare("/menus/monkey", test_monkey);
    return g_test_run();
}
