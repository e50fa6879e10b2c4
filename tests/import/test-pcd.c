/* Listings over time, beside drawings, and on a station. */
#include "imported.h"
#include "runtime/engine/carry.h"
#include "site.h"

#include <signal.h>

static void test_timers(void)
{
    static const struct {
        const char *definition;
        unsigned base_ms;
    } cases[] = {{"", 100}, {"XOB 16 / DEFTB 1 / EXOB", 10}, {"DEFTB 100", 1000}};

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source = g_strconcat(
            "COB 0 / DYN F 0 / LD T 3 5 / LD C 50 5 / SETD O 1 7 / STH T 3 / OUT O 0 / ECOB / ",
            cases[i].definition, NULL);
        g_autoptr(Plant) plant = plant_saia(source);

        plant_run(plant, 5 * cases[i].base_ms);
        plant_check(plant, "T3=1 O0=1");
        plant_run(plant, 1);
        plant_check(plant, "T3=0 O0=0 C50=5 O1=0");
        plant_run(plant, 2 * cases[i].base_ms);
        plant_check(plant, "O1=1");
    }
}

static void test_next_cob(void)
{
    g_autoptr(Plant) plant =
        plant_saia("COB 0 / LD R 0 1 / NCOB / LD R 0 2 / NCOB / LD R 0 3 / ECOB");

    plant_expect(plant, "R0", "1 2 3 1 2");
}

static void test_graftec(void)
{
    g_autoptr(Plant) plant =
        plant_saia("COB 0 / STH I 9 / RSB H 0 0 / CSB 0 / ECOB / SB 0"
                   " / IST 0 I 4 O 0 O 1 / INC R 0 / EST"
                   " / TR 0 I 0 O 1 O 2 / STH I 0 / ETR / TR 1 I 0 O 4 / STH I 1 / ETR"
                   " / ST 1 I 0 O 2 / EST / TR 2 I 1 O 3 / STH I 2 / ETR / ST 3 I 2 O 3 / EST"
                   " / ST 2 I 0 O 3 / EST / TR 3 I 2 I 3 O 4 / ETR"
                   " / ST 4 I 3 I 1 O 4 / EST / TR 4 I 4 O 0 / STH I 4 / ETR / ESB");
    static const char *const story[][2] = {
        {"", "ST0=1 R0=1"},
        {"I0=1 I1=1", "ST0=0 ST1=1 ST2=1 ST4=0"}, /* the first alternative wins */
        {"I0=0 I1=0", "ST1=1 ST2=1"},             /* the join waits for both */
        {"I2=1", "ST1=0 ST2=0 ST3=0 ST4=1"},
        {"I4=1", "ST4=0 ST0=1 R0=2"},
        {"I4=0 I1=1", "ST0=0 ST4=1"},
        {"I1=0 I9=1", "ST0=1 ST4=0"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(story); i++) {
        plant_give(plant, story[i][0]);
        plant_scan(plant, 3);
        plant_check(plant, story[i][1]);
    }
}

/* Each runs where its sheet stands, and two listings are one program. */
static void test_beside_drawings(void)
{
    g_autoptr(Plant) plant = plant_new(
        PROJECT("<signal name='x' type='real'/><signal name='y' type='real'/><signal name='R0' "
                "type='real'/><signal name='R1' type='real'/>"
                "<sheet><wire from='x' to='R0'/></sheet>"
                "<sheet><listing>Input EQU R 0\nCOB 0\nCPB 1\nECOB</listing></sheet>"
                "<sheet><block id='half' type='gate.DIV'><set pin='B' value='4'/></block><wire "
                "from='R1' to='half.A'/><wire from='half.V' to='y'/></sheet>"
                "<sheet><listing>PB 1\nFMUL Input Input R 1\nEPB</listing></sheet>"));

    plant_set(plant, "x", 3);
    plant_expect(plant, "y", "2.25");
    g_assert_cmpint(gw_item_force(&plant->machine->engine, (GwItem[]){plant_item(plant, "R0")},
                                  gw_value_from_number(GW_REAL, 5)),
                    ==, GW_OK);
    plant_expect(plant, "y", "6.25 6.25");
}

#define LOADER                                                                                     \
    "<sheet name='l' loop='1'><listing>XOB 16\nLD R 1 55\nLD R 2 1.5\nLD R 3 7\nLD R 4 8\nSET F "  \
    "5\nEXOB\nCOB 0\nECOB</listing></sheet>"

static void test_new_signals_lose_nothing(void)
{
    g_autoptr(Plant) old = plant_new(
        PROJECT("<signal name='R2' type='int'/><signal name='R4' type='int' initial='3'/>" LOADER));
    g_autoptr(Plant) plant =
        plant_new(PROJECT("<signal name='R1' type='int'/><signal name='R2' type='real'/>"
                          "<signal name='R3' type='int' initial='9'/><signal name='R4' type='int'/>"
                          "<signal name='F5' type='bool'/>" LOADER));

    plant_run(old, 100);
    gw_engine_carry(&plant->machine->engine, &old->machine->engine);
    plant_run(plant, 100);
    plant_check(plant, "R1=55 R2=1.5 R3=9 R4=8 F5=1");
}

static void put_program(Site *site, const char *source)
{
    g_autofree char *lines = saia_lines(source);
    g_autofree char *xml = import_text("p.src", lines, NULL);
    g_autoptr(GBytes) bytes = bytes_of(xml);

    site_put(site, "p.gwp", bytes);
    g_assert_cmpint(site_run(site, "gwctl download p.gwp LINK"), ==, 0);
}

static bool reads(Site *site, const char *items, const char *values)
{
    g_autofree char *command = g_strdup_printf("gwctl read %s --project p.gwp LINK", items);

    return site_run(site, command) == 0 && g_str_equal(site->out, values);
}

#define KEEPER                                                                                     \
    "DEFVM 9 / XOB 16 / INC R 1 / EXOB / COB 0 / STH I 0 / SET F 9 / SET F 10 / LD C 50 7 / LD T " \
    "0 9000 / CPB H 1 / GET DB 1 R 3 / ECOB / PB 1 / PUT R 2 DB 1 / EPB / DB 1 [1] 5"

static void test_station(void)
{
    g_autoptr(Site) site = site_new();

    site_start(site, "");
    put_program(site, KEEPER);
    WAIT_FOR(reads(site, "R1 R3", "1\n5\n"));
    g_assert_cmpint(site_run(site, "gwctl write R2=44 I0=1 --project p.gwp LINK"), ==, 0);
    WAIT_FOR(reads(site, "F9 F10 C50 R3", "1\n1\n7\n44\n"));
    g_assert_cmpint(site_run(site, "gwctl write R2=0 I0=0 --project p.gwp LINK"), ==, 0);

    /* A change of program keeps everything, and is no start. */
    put_program(site, KEEPER " / COB 1 / LD R 4 1 / ECOB");
    WAIT_FOR(reads(site, "R4 R1 F9 F10 C50 R3", "1\n1\n1\n1\n7\n44\n"));
    g_assert_cmpint(site_stop(site, SIGTERM), ==, 0);
    site_start(site, "");
    WAIT_FOR(reads(site, "R1 F9 F10 C50 T0 R3", "2\n1\n0\n7\n0\n44\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pcd/timers", test_timers);
    g_test_add_func("/pcd/next-cob", test_next_cob);
    g_test_add_func("/pcd/graftec", test_graftec);
    g_test_add_func("/pcd/beside-drawings", test_beside_drawings);
    g_test_add_func("/pcd/new-signals-lose-nothing", test_new_signals_lose_nothing);
    g_test_add_func("/pcd/change-and-restart", test_station);
    return g_test_run();
}
