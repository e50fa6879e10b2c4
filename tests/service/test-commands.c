/* gwctl against a simulated RT station, and against a real one of ours. */
#include "editor/service/dummy.h"
#include "fixture.h"
#include "site.h"

static const char *rt_port;

/* RT stands for the options that reach the practice station. */
static void expect(Site *site, const char *command, int status, const char *part)
{
    g_autoptr(GString) line = g_string_new("gwctl ");

    g_string_replace(g_string_append(line, command), " RT", gw_intern_printf(" --port %s", rt_port),
                     0);
    g_assert_cmpint(site_run(site, line->str), ==, status);
    assert_contains(status == 0 || !*site->err ? site->out : site->err, part);
}

static Site *office_new(void)
{
    Site *site = site_new();
    g_autofree char *path = source_path("resources/practice-rt.csv");
    g_autofree char *table = contents_of(path);
    g_autoptr(GBytes) bytes = bytes_of(table);

    g_subprocess_launcher_setenv(site->launcher, "XDG_DATA_HOME", site->folder, TRUE);
    g_subprocess_launcher_setenv(site->launcher, "XDG_CONFIG_HOME", site->folder, TRUE);
    site_put(site, "rt.csv", bytes);
    return site;
}

static GwDummy *practise(void)
{
    g_autofree GwMemory *memory = NULL;
    g_autoptr(GwLabels) labels = NULL;

    gw_practice_station(&memory, &labels);

    GwDummy *dummy = gw_dummy_start(memory, labels, NULL, 9600, 1, NULL);
    rt_port = gw_dummy_port(dummy);
    return dummy;
}

static void test_memory(void)
{
    g_autoptr(GwDummy) dummy = practise();
    g_autoptr(Site) site = office_new();

    expect(site, gw_intern_printf("stations Školní port=%s labels=rt.csv", rt_port), 0, "");
    expect(site, "rt read 3101 3 RT", 0, "44 40 00\n");
    expect(site, "rt backup -o a.BNR RT", 0, "8000 to FFFF is saved in a.BNR.\n");
    expect(site, "rt set TIN1=18 --station Školní", 1, "add --unlock");
    expect(site, "rt set TIN1=18 TIN2=x --unlock --station Školní", 1, "TIN2");
    expect(site, "rt get TIN1 NAZEV --station Školní", 0, "20\nPractice station\n");
    expect(site, "rt set TIN1=18 --unlock --station Školní", 0, "");
    expect(site, "rt dump TIN1 3 --station Školní", 0, "9540  44 20 00");
    expect(site, "rt table curves --station Školní", 0, "\n-10,46,");
    expect(site, "rt backup -o b.BNR RT", 0, "8000 to FFFF is saved in b.BNR.\n");
    expect(site, "rt compare a.BNR b.BNR --labels rt.csv", 1, "9540h,TIN1,20,18\n");
    expect(site, "rt fill 9540 3 00 --unlock --file b.BNR", 0, "");
    expect(site, "rt get 9540:real --file b.BNR", 0, "0\n");
    expect(site, "rt restore a.BNR --unlock RT", 0, "8000 to FFFF is restored");
    expect(site, "rt get TIN1 --station Školní", 0, "20\n");
    expect(site, "rt restore rt.csv --unlock RT", 1, "32768");
}

static void test_points_and_keys(void)
{
    g_autoptr(GwDummy) dummy = practise();
    g_autoptr(Site) site = office_new();
    g_autoptr(GBytes) macro = bytes_of("12 enter\r\n");

    site_put(site, "macro.txt", macro);
    expect(site, "rt poll i1-2 a1 C5 R1 RT", 0, "0\n1\n1187\n1029\n20\n");
    expect(site, "rt command P3=1 R2=1.5 --unlock RT", 0, "");
    expect(site, "rt reset C1-8 --unlock RT", 0, "");
    expect(site, "rt poll P2-3 R2 C5 RT", 0, "0\n1\n1.5\n0\n");
    expect(site, "rt keys --macro macro.txt --unlock RT", 0, "enter");
    expect(site, "rt modem 1 ATI --unlock RT", 0, "OK");
    expect(site, "terminal --frame E15C014B01 RT", 0,
           "> E1 5C 01 03 4B 01 48\n< E1 5C 01 06 4B 01 44 40 00 49\n");
    expect(site, "search --timeout 5000 RT", 0, "--baud 9600 --address 1\n");
}

static void test_recording(void)
{
    g_autoptr(GwDummy) dummy = practise();
    g_autoptr(Site) site = office_new();

    expect(site, "record h.db 1:a1 1:9540:real 1:nonesuch --meter 1:C5 --every 1s --for 1s RT", 0,
           "");
    assert_contains(site->err, "nonesuch");
    expect(site, "overview h.db", 0, "\t1187\n");
    expect(site, "trend h.db 1:9540:real", 0, ",20\n");
    expect(site, "report h.db 2026-13", 1, "neither a day");
    expect(site, "overview rt.csv", 1, "rt.csv");
}

static void test_recipes(void)
{
    g_autoptr(Site) site = office_new();

    site_put(site, "p.gwp", sample_plant("", "", 2)->source);
    site_start(site, "");
    expect(site, "download p.gwp LINK", 0, "");
    expect(site, "recipe save p.gwp Winter curve.sklon setpoint", 0, "");
    expect(site, "write curve.sklon=0.5 setpoint=40 --project p.gwp LINK", 0, "");
    expect(site, "recipe save p.gwp Summer curve.sklon setpoint LINK", 0, "");
    expect(site, "recipe list p.gwp", 0, "Winter\nSummer\n");
    expect(site, "recipe compare p.gwp Winter Summer", 1, "curve.sklon,2,0.5\nsetpoint,55,40\n");
    expect(site, "recipe compare p.gwp Summer LINK", 0, "item,recipe,other\n");
    expect(site, "recipe apply p.gwp Winter LINK", 0, "");
    expect(site, "read curve.sklon setpoint --project p.gwp LINK", 0, "2\n55\n");
    expect(site, "recipe save p.gwp Bad flow", 1, "flow");
    expect(site, "recipe apply p.gwp Wintr LINK", 1, "Winter");
    expect(site, "recipe delete p.gwp Winter", 0, "");
    expect(site, "recipe apply p.gwp Winter LINK", 1, "Winter");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/commands/memory", test_memory);
    g_test_add_func("/commands/points-and-keys", test_points_and_keys);
    g_test_add_func("/commands/recording", test_recording);
    g_test_add_func("/commands/recipes", test_recipes);
    return g_test_run();
}
