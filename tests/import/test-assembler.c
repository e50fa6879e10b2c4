/* What the assembler takes, and what it says of the rest. */
#include "editor/import/import.h"
#include "editor/languages/saia/chart.h"
#include "editor/languages/saia/compiler.h"
#include "editor/model/diff.h"
#include "imported.h"

#define IN_COB(lines) "COB 0 0 / " lines " / ECOB"
#define CHANNEL(mode) IN_COB("SASI 0 1") " / TEXT 1 \"UART:9600;MODE:" mode "\""

static void test_messages(void)
{
    static const char *const cases[][2] = {
        {IN_COB("STJ I 0 / R 5"), "2: error: there is no instruction 'STJ'; did you mean 'STH'?"},
        {IN_COB("OUT I 0"), "2: error: OUT cannot take I here, only O, F"},
        {IN_COB("ADD R 1 / R 2"), "2: error: ADD takes 3 operands, not 2"},
        {IN_COB("ADD R 1 / R 2 / R 4096"), "4: error: 4096 is out of the range 0 to 4095"},
        {IN_COB("INC R 1 / R 2"), "3: error: INC has all its operands before 'R'"},
        {IN_COB("ADD R 1 K -1 R 2"), "2: error: -1 is out of the range 0 to 65535"},
        {IN_COB("LD T 1 1.5"), "2: error: LD cannot take a real here, only a number"},
        {IN_COB("LD R 1 1E19"),
         "2: error: 1E19 is beyond the reals of a PCD, which are 5.43E-20 to 9.22E18"},
        {IN_COB("LD R 1 4294967296"), "2: error: '4294967296' is not a number of 32 bits"},
        {IN_COB("MOV R 1 B 4 R 2 B 0"), "2: error: the positions of B are 0 to 3"},
        {"Pump EQU O 1 / " IN_COB("SET Pmup"),
         "3: error: there is no symbol 'PMUP'; did you mean 'Pump'?"},
        {"A1 EQU A1+1 / " IN_COB("NOP"), "1: error: 'A1' is defined by itself"},
        {"A1 EQU 1 / a1 EQU 2 / " IN_COB("NOP"), "2: error: 'a1' is already defined on line 1"},
        {IN_COB("JR away") " / PB 1 / away: EPB", "2: error: this block has no label 'AWAY'"},
        {IN_COB("JR 2 / LD R 0 1"),
         "2: error: the jump does not end at an instruction of this block"},
        {IN_COB("CPB 7"), "2: error: there is no PB 7"},
        {IN_COB("CFB 1 R 0") " / FB 1 / INC =2 / EFB",
         "2: error: FB 1 uses parameter 2, and this call gives 1"},
        {IN_COB("INC =1"), "2: error: only an FB has parameters"},
        {"COB 0 0 / NOP / PB 1 / EPB", "1: error: ECOB is lacking"},
        {IN_COB("NOP") " / NOP",
         "4: error: NOP stands outside every block; put it between COB and ECOB"},
        {IN_COB("NOP") " / " IN_COB("NOP"), "4: error: COB 0 is already on line 1 of 'p'"},
        {IN_COB("NOP") " / TEXT 1 [2] \"abc\"", "4: error: it has 3 elements, and room for 2"},
        {IN_COB("NOP") " / TEXT 1 \"abc", "4: error: the text lacks its closing quote"},
        {IN_COB("NOP") " / SB 0 / IST 0 O 0 / EST / TR 0 / ETR / ESB",
         "5: error: TR 0 lacks 'I 0' in its own list"},
        {IN_COB("SCON 0 / 1 / 1"),
         "2: error: SCON works on LAN1, which has no published wire format"},
        {IN_COB("LTXDX 0 / 1 / F 0"),
         "2: error: LTXDX works on LAN2, which has no published wire format"},
        {CHANNEL("MD0"), "2: error: TEXT 1, character 11: mode D has no published wire format"},
        {CHANNEL("MM4"), "2: error: TEXT 1, character 11: mode MM4 has no published wire format"},
        {CHANNEL("SS1"), "2: warning: S-Bus runs in data mode, not in break or parity mode; set "
                         "the other stations to it"},
        {"$INCLUDE io.inc / " IN_COB("NOP"),
         "1: error: a listing includes no file; put that file's text on a listing of its own"},
        {"Twice MACRO a / INC a / ENDM / " IN_COB("NOP"),
         "1: error: macros are not supported; write their lines out, or make an FB"},
        {IN_COB("DEFTC 4 / STH T 4"),
         "3: warning: the first 4 are timers and the rest counters, so this is C4"},
        {IN_COB("STH I 4 / OUT O 4"),
         "2: warning: I 4 and O 4 are one address in a PCD, but two signals here"},
        {IN_COB("NOP") " / XOB 0 / EXOB",
         "4: warning: XOB 0 never runs: only 8, 10, 11, 12, 13 and 16 are raised"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source = saia_lines(cases[i][0]);
        g_autofree char *expected = g_strdup_printf("p.src:%s\n", cases[i][1]);
        g_autofree char *report = NULL;
        g_autofree char *xml = import_text("p.src", source, &report);
        g_autofree char *problems = problems_of(xml);

        g_assert_cmpstr(report, ==, expected);
        /* It stays in the project. */
        assert_contains(problems,
                        strstr(expected, strstr(expected, "error") ? "error: " : "warning: ") + 9);
    }
}

static const char clean[] = "$TITLE Kotelna\n"
                            "Base EQU 100\n"
                            "Level EQU R Base+2*(3-1) ; výška hladiny, °C\n"
                            "Lamp EQU O 32\n"
                            "TEXT 1 \"Příliš\", Level.T\n"
                            "COB 0\n0\n"
                            "again: ADD Level\nK 1\nLevel+1\n"
                            "SET Lamp\nGET TEXT 1 R 200\nECOB\n";

static GwProgram *compile_bytes(const char *data, gsize length)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, length);
    g_autoptr(GwDiagnostics) report = gw_diagnostics_new();
    g_autoptr(GwProject) project = gw_import(bytes, "p.src", report, NULL);

    g_assert_cmpuint(report->list->len, ==, 0);
    g_assert_cmpstr(gw_project_signal(project, gw_intern("R104"))->comment, ==,
                    "Level: výška hladiny, °C");
    return gw_compile(project, 0);
}

static void test_ordinary_files(void)
{
    g_autoptr(GwProgram) expected = compile_bytes(clean, strlen(clean));
    g_autoptr(GString) typed = g_string_new(clean);
    g_autoptr(Plant) plant = plant_import("p.src", clean);

    plant_scan(plant, 1);
    plant_check(plant, "R105=1 O32=1 R200=0x50FDA16C R201=0x69E75231 R202=0x30340000");
    g_string_replace(typed, "\n", " \r\n\t", 0);
    g_string_replace(typed, "ADD Level", "add\tLEVEL", 0);
    g_string_replace(typed, "O 32", "o32", 0);
    g_string_replace(typed, "COB 0", "\fCob\t0", 0);
    g_string_append(typed, "\x1A");
    for (const char *const *encoding =
             (const char *[]){"UTF-8", "CP852", "WINDOWS-1250", "UTF-16", NULL};
         *encoding; encoding++) {
        gsize length;
        g_autofree char *bytes = g_convert(typed->str, -1, *encoding, "UTF-8", NULL, &length, NULL);
        g_autoptr(GwProgram) program = compile_bytes(bytes, length);

        g_assert_true(g_bytes_equal(program->image, expected->image));
    }
}

static void test_project_file(void)
{
    static const char xml[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<project format=\"1\">\n"
                              "  <sheet name=\"a\">\n    <!--why-->\n    <listing>\n"
                              "\nTEXT 1 \"&lt;13&gt; &amp; ]]&gt;\"\n\tCOB 0\n\tSTH I 1\n\tOOT F "
                              "1\n\tECOB</listing>\n  </sheet>\n</project>\n";
    g_autoptr(GBytes) bytes = bytes_of(xml);
    g_autoptr(GwProgram) program = gw_compile_source(bytes, 0);
    g_autofree char *written = text_of(program->project);
    g_autofree char *problems = problems_of(xml);
    g_autoptr(GwProject) changed = gw_project_copy(program->project);

    g_assert_cmpstr(written, ==, xml);
    assert_contains(problems, "p:9: warning: sheet 'a', line 4: there is no signal 'I1'");
    assert_contains(problems, "p:10: error: sheet 'a', line 5: there is no instruction 'OOT'");
    gw_project_edit_sheet(changed, 0)->listing =
        gw_intern("\nTEXT 1 \"<13> & ]]>\"\n\tCOB 0\n\tSTH I 1\n\tOUT F 1\n\tECOB");

    g_autoptr(GArray) changes = gw_diff(program->project, changed);

    g_assert_cmpuint(changes->len, ==, 1);
    g_assert_true(g_array_index(changes, GwChange, 0).logic);
    g_assert_cmpstr(g_array_index(changes, GwChange, 0).text, ==,
                    "sheet 'a': its listing differs in lines 5 to 5");
}

/* The example has an alternative round two parallel branches. */
static void test_chart(void)
{
    static const char *const rows[] = {"ST0",     "TR0",     "ST1", "TR1 - TR2", "ST2 ST4",
                                       "TR3 TR4", "ST3 ST5", "TR5", "ST6",       "TR6"};
    g_autofree char *path = source_path("resources/examples/brine-mixer.gwp");
    g_autofree char *xml = contents_of(path);
    g_autoptr(GwProgram) program = compile(xml);
    g_autoptr(GwChartLayout) layout = gw_chart_layout_new(
        program, &g_array_index(gw_saia_program(program)->assembly->charts, GwChart, 0));

    for (unsigned row = 0; row < G_N_ELEMENTS(rows); row++) {
        g_autoptr(GString) found = g_string_new(NULL);

        for (unsigned column = 0; column < 3; column++) {
            const GwChartNode *node = gw_chart_node_at(layout, (column + 0.5) * GW_CHART_COLUMN,
                                                       (row + 1.5) * GW_CHART_ROW);

            g_string_append(
                found,
                node ? gw_intern_printf("%s%u ", node->kind == GW_IL_TR ? "TR" : "ST", node->number)
                     : "- ");
        }
        while (strchr("- ", found->str[found->len - 1]))
            g_string_truncate(found, found->len - 1);
        g_assert_cmpstr(found->str, ==, rows[row]);
    }
}

static void test_command(void)
{
    g_autofree char *good = scratch_file("good.src", clean);
    g_autofree char *bad = scratch_file("bad.src", "COB 0\nLRXS 1\nF 0\nECOB\n");
    g_autofree char *other = scratch_file("letter.txt", "Dear Sir,\n");
    g_autofree char *err = NULL;

    g_assert_cmpint(run_gwctl(NULL, NULL, "import '%s' -o '%s.gwp'", good, good), ==, 0);
    g_assert_cmpint(run_gwctl(NULL, NULL, "check '%s.gwp'", good), ==, 0);
    g_assert_cmpint(run_gwctl(NULL, &err, "import '%s' -o '%s.gwp'", bad, bad), ==, 1);
    assert_contains(err, "bad.src:2: error: LRXS works on LAN2");
    g_assert_cmpint(run_gwctl(NULL, NULL, "check '%s.gwp'", bad), ==, 1);
    g_assert_cmpint(run_gwctl(NULL, NULL, "import '%s' -o '%s.gwp'", other, other), ==, 1);
    g_assert_cmpint(run_gwctl(NULL, NULL, "import '%s' -o '%s'", good, good), ==, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assembler/messages", test_messages);
    g_test_add_func("/assembler/ordinary-files", test_ordinary_files);
    g_test_add_func("/assembler/project-file", test_project_file);
    g_test_add_func("/assembler/chart", test_chart);
    g_test_add_func("/assembler/command", test_command);
    return g_test_run();
}
