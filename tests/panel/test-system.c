/* Setpar, Flag, Flash and Sysmon's figures. */
#include "desk.h"

/* clang-format off */
#define SETTER PROJECT(                                                                            \
    SIGNAL("slope", "real"),                                                                       \
    BLOCK("set", "pl2.Setpar", SET("object", "151") SET("item", "5"))                              \
    BLOCK("curve", "pl2.Ekviterm", "")                                                             \
    BLOCK("users", "pl2.Hesla", "")                                                                \
    WIRE("slope", "set.In"))
/* clang-format on */

/* The curve gives 20 + 20 x its slope. */
static void test_setpar_writes_after_the_scan(void)
{
    g_autoptr(GwProgram) regrouped = gw_compile_source(sample_of(SETTER)->source, 0);
    g_autoptr(GwProgram) plain = gw_compile(regrouped->project, GW_COMPILE_PLAIN);
    GwProgram *programs[] = {regrouped, plain};

    for (unsigned i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autoptr(GwMachine) machine = gw_machine_new(programs[i]->image, NULL);
        Desk desk = {NULL, machine, programs[i]};

        desk_run(&desk, 100);
        assert_value(&desk, "curve.out", 50);
        assert_value(&desk, "curve.sklon", 0);
        desk_run(&desk, 100);
        assert_value(&desk, "curve.out", 20);
    }
}

static void test_setpar(Desk *desk, gconstpointer unused)
{
    static const GwAddress refused[] = {{151, 1, 3}, {151, 1, 11}, {151, 1, 20},
                                        {151, 1, 0}, {151, 2, 5},  {163, 1, 20}};

    desk_load(desk, SETTER);
    desk_set(desk, "slope", 2.75);
    assert_value(desk, "curve.sklon", 2.75);
    assert_value(desk, "set.out", 2);
    desk_set(desk, "slope", 21);
    g_assert_cmpuint(desk_faults(desk, "set.out"), ==, GW_FAULT_RANGE);
    desk_set(desk, "set.Block", 1);
    desk_set(desk, "slope", 3);
    g_assert_cmpuint(desk_faults(desk, "set.out"), ==, 0);
    desk_restart(desk);
    assert_value(desk, "curve.sklon", 2.75);
    for (unsigned i = 0; i < G_N_ELEMENTS(refused); i++) {
        desk_set(desk, "set.object", refused[i].object);
        desk_set(desk, "set.instance", refused[i].instance);
        desk_set(desk, "set.item", refused[i].item);
        desk_set(desk, "set.Block", 0);
        g_assert_cmpuint(desk_faults(desk, "set.out"), ==, GW_FAULT_RANGE);
        desk_set(desk, "set.Block", 1);
    }
}

/* clang-format off */
#define EVENTS(more) PROJECT(                                                                      \
    SIGNAL("erase", "bool"),                                                                       \
    TERMINAL more BLOCK("flag", "pl2.Flag", "") BLOCK("save", "pl2.Flash", "")                     \
    WIRE("erase", "flag.erase") WIRE("panel.scf3", "save.in0"))
/* clang-format on */

static void erase_flags(Desk *desk)
{
    desk_set(desk, "erase", 1);
    desk_set(desk, "erase", 0);
}

/* On a station, the write that ends the erasing leaves com and rx0 set. */
static void test_flags(Desk *desk, gconstpointer on_station)
{
    unsigned link = on_station ? 8 + 64 : 0;

    desk_load(desk, EVENTS(""));
    desk_run(desk, 200);
    assert_value(desk, "flag.reset", 1);
    erase_flags(desk);
    assert_value(desk, "flag.bitflags", link);
    desk_press(desk, "f1 esc");
    assert_value(desk, "flag.bitflags", link + 16);
    desk_press(desk, "f3 enter");
    assert_display(desk, "Retained values||ENTER save now|Saving");
    assert_value(desk, "flag.bitflags", link + 16 + 2);
    erase_flags(desk);
    desk_load(desk, EVENTS(BLOCK("late", "pl2.Flag", "")));
    desk_run(desk, 200);
    assert_value(desk, "flag.bitflags", link + 32);
    assert_value(desk, "late.reset", 0);
    desk_restart(desk);
    assert_value(desk, "flag.bitflags", 1 + 4);
}

static void test_flash_saves(Desk *desk, gconstpointer unused)
{
    /* clang-format off */
    desk_load(desk, PROJECT(
        SIGNAL("now", "bool") SIGNAL("count", "real") "<signal name='kept' type='real' retain='true'/>",
        BLOCK("save", "pl2.Flash", "")
        BLOCK("set", "pl2.Setpar", SET("object", "10") SET("item", "16"))
        WIRE("now", "set.In") WIRE("count", "kept")));
    /* clang-format on */
    desk_set(desk, "count", 5);
    desk_set(desk, "now", 1);
    desk_run(desk, 2000);
    desk_set(desk, "count", 6);
    desk_run(desk, 5000);
    rig_cycle_power(desk->rig);
    assert_value(desk, "kept", 5);
}

static void test_figures(Desk *desk, gconstpointer unused)
{
    desk_load(desk, PROJECT("", BLOCK("all", "pl2.Sysmon", "")));
    desk_run(desk, 1000);
    desk->rig->station.pace.loops[1].last_us = 25000;
    gw_station_tend(&desk->rig->station);
    assert_value(desk, "all.address", 1);
    assert_value(desk, "all.loop2", 25);
    g_assert_cmphex(desk_value(desk, "all.CRC").cell.u, ==, desk->program->checksum);
}

static void test_others_pay_nothing(Desk *desk, gconstpointer unused)
{
    desk_load(desk, SETTER);
    g_assert_cmpuint(desk_engine(desk)->frames_at, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/system/setpar-writes-after-the-scan", test_setpar_writes_after_the_scan);
    desk_add("/system/setpar", test_setpar);
    desk_add("/system/flags", test_flags);
    desk_add_station("/system/flash-saves", test_flash_saves);
    desk_add_station("/system/figures", test_figures);
    desk_add_bare("/system/others-pay-nothing", test_others_pay_nothing);
    return g_test_run();
}
